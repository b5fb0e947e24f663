// One scan: from base packages to the definitions of the classes in them.
import {
  failure,
  hasMethod,
  membersOf,
  ModuleFinder,
  oneOf,
  throwIfErrors,
  type BeanNameGenerator,
  type Class,
  type ClassInspector,
  type ComponentRequest,
  type Place,
  type ScanOptions,
} from '../../../extension.js';
import { Lookup } from '../decorators.js';
import { SCAN_OPTIONS, strayOptions } from '../option-names.js';
import type { Reading } from '../reading.js';
import type { ComponentOptions, Registrar } from '../registrar.js';
import { classSearcherOf, type ClassSearch, type ScannedClass } from './class-search.js';
import { COMPONENTS, filterOf, type ScanFilter } from './filters.js';

export type ScanRequest = ComponentRequest & { readonly scan: ScanOptions };

interface Filters {
  readonly include: readonly ScanFilter[];
  readonly exclude: readonly ScanFilter[];
}

/** Gives the names of the beans found. The class that `declares` the scan is not among them. */
export async function scan(
  request: ScanRequest,
  registrar: Registrar,
  reading: Reading,
  declares?: Class,
): Promise<string[]> {
  const { scan: options, at } = request;
  const { context, classes } = reading;
  const modules = new ModuleFinder(context.classes);
  const names: string[] = [];
  await reading.attempt('the scan', at, async () => {
    throwIfErrors(strayOptions(options, SCAN_OPTIONS, 'a scan'));
    const filters = await filtersOf(options, at, reading);
    const componentOptions = await componentOptionsOf(request, reading);
    const search = searchOf(request, filters, reading, declares);
    const take = async (found: readonly ScannedClass[]): Promise<void> => {
      // Pointcuts know a class's package by its names.
      for (const { type, qualifiedName } of found) modules.nameClass(qualifiedName, type);
      for (const { type, qualifiedName } of found) {
        const matches = (filter: ScanFilter): boolean => filter.matches(type, qualifiedName);
        const isWanted = await reading.attempt('the scan', at, () => {
          return filters.include.some(matches) && !filters.exclude.some(matches) && canBeBuilt(type, classes);
        });
        if (!isWanted || type === declares) continue;
        const add = (): Promise<string | undefined> => registrar.addScanned(type, componentOptions);
        const name = await reading.attempt(`defining ${type.name}`, reading.classes.placeOf(type) ?? at, add);
        if (name !== undefined) names.push(name);
      }
    };
    for (const base of basePackagesOf(options, reading)) {
      await search.attempt(() => classSearcherOf(context.registry)({ ...search, base, take }));
    }
  });
  return names;
}

/** As in Spring, a class may be abstract where the container supplies some of its methods. */
function canBeBuilt(type: Class, classes: ClassInspector): boolean {
  return !classes.types.isAbstract(type) || membersOf(type).some(({ annotations }) => oneOf(annotations, Lookup));
}

function searchOf(
  { scan: { resourcePattern = '**/*' }, at, isTrusted = false }: ScanRequest,
  { include, exclude }: Filters,
  reading: Reading,
  declares: Class | undefined,
): Omit<ClassSearch, 'base' | 'take'> {
  return {
    resourcePattern,
    at,
    isTrusted,
    classes: reading.context.classes,
    ownFile: declares && reading.classes.placeOf(declares)?.source.file,
    wantsComponents: include.includes(COMPONENTS),
    wantsOthers: include.some((filter) => filter !== COMPONENTS),
    mayBeWanted(outlined, name) {
      const foresee = (filter: ScanFilter): boolean | undefined => filter.foresee(outlined, name);
      return include.some((filter) => foresee(filter) !== false) && !exclude.some(foresee);
    },
    placeOf: (type) => reading.classes.placeOf(type),
    attempt: (work) => reading.attempt('the scan', at, work),
    report: (faults) => reading.report(...faults),
  };
}

function basePackagesOf({ basePackages = [] }: ScanOptions, { context }: Reading): string[] {
  const given = [basePackages].flat();
  if (given.length === 0 || given.some((each) => typeof each !== 'string')) {
    throw failure('invalid-argument', undefined, { message: 'a scan takes the names of packages or folders' });
  }
  // Spaces part the names of packages, as in Spring, but may stand in a path.
  return given
    .flatMap((each) => context.environment.resolveRequiredPlaceholders(each).split(/[,;\n]/))
    .flatMap((each) => (/[/\\]/.test(each) ? each.trim() : each.split(/\s+/)))
    .filter(Boolean);
}

async function filtersOf(options: ScanOptions, at: Place | undefined, reading: Reading): Promise<Filters> {
  const { useDefaultFilters = true, includeFilters = [], excludeFilters = [] } = options;
  const [include, exclude] = await Promise.all(
    [includeFilters, excludeFilters].map((list) => Promise.all(list.map((each) => filterOf(each, at, reading)))),
  );
  return { include: [...(useDefaultFilters ? [COMPONENTS] : []), ...include!], exclude: exclude! };
}

async function componentOptionsOf({ scan, defaults, at }: ScanRequest, reading: Reading): Promise<ComponentOptions> {
  const { nameGenerator, scopeResolver, scopedProxy, lazyInit } = scan;
  const methodOf = async <Method>(className: string, method: string): Promise<Method> => {
    const helper = reading.calls.createHelper(await reading.classes.findClass(className, at));
    if (hasMethod(helper, method)) return helper[method]!.bind(helper) as Method;
    throw failure('unknown-method', at, { message: `${className} has no method "${method}"`, subject: method });
  };
  return {
    defaults: { ...defaults, lazyInit: lazyInit ?? defaults?.lazyInit },
    scopedProxy,
    nameGenerator:
      typeof nameGenerator === 'string'
        ? await methodOf<BeanNameGenerator>(nameGenerator, 'generateBeanName')
        : nameGenerator,
    scope: scopeResolver ? await methodOf<ComponentOptions['scope']>(scopeResolver, 'resolveScopeMetadata') : undefined,
  };
}
