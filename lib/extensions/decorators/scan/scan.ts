// One scan: from base packages to the definitions of the classes in them.
import type { ClassSearch, ScannedClass } from '../../../core/context/class-search.js';
import type { BeanNameGenerator, ComponentRequest, ScanOptions } from '../../../core/definitions/components.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure, throwIfErrors } from '../../../core/diagnostics/beans-error.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { hasMethod } from '../../../core/linker/catalog/roles.js';
import { SCAN_OPTIONS, strayOptions } from '../option-names.js';
import type { ComponentOptions, Registrar } from '../registrar.js';
import type { Session } from '../session.js';
import { COMPONENTS, filterOf, type Filter } from './filters.js';

export type ScanRequest = ComponentRequest & { readonly scan: ScanOptions };

interface Filters {
  readonly include: readonly Filter[];
  readonly exclude: readonly Filter[];
}

/** Gives the names of the beans found. The class that `declares` the scan is not among them. */
export async function scan(
  request: ScanRequest,
  registrar: Registrar,
  session: Session,
  declares?: Class,
): Promise<string[]> {
  const { scan: options, at } = request;
  const { context, reflector, container } = session;
  const names: string[] = [];
  await session.attempt('the scan', at, async () => {
    throwIfErrors(strayOptions(options, SCAN_OPTIONS, 'a scan'));
    const filters = await filtersOf(options, at, session);
    const componentOptions = await componentOptionsOf(request, session);
    const search = searchOf(request, filters, session, declares);
    const take = async (found: readonly ScannedClass[]): Promise<void> => {
      // Pointcuts know a class's package by its names.
      for (const { type, qualifiedName } of found) context.classes.remember(qualifiedName, type);
      for (const { type, qualifiedName } of found) {
        const matches = (filter: Filter): boolean => filter.matches(type, qualifiedName);
        const isWanted = await session.attempt('the scan', at, () => {
          return filters.include.some(matches) && !filters.exclude.some(matches) && !reflector.isAbstract(type);
        });
        if (!isWanted || type === declares) continue;
        const add = (): Promise<string | undefined> => registrar.addScanned(type, componentOptions);
        const name = await session.attempt(`defining ${type.name}`, session.placeOf(type) ?? at, add);
        if (name !== undefined) names.push(name);
      }
    };
    for (const base of basePackagesOf(options, session)) {
      await search.attempt(() => container.parts.searchClasses({ ...search, base, take }));
    }
  });
  return names;
}

function searchOf(
  { scan: { resourcePattern = '**/*' }, at, isTrusted = false }: ScanRequest,
  { include, exclude }: Filters,
  session: Session,
  declares: Class | undefined,
): Omit<ClassSearch, 'base' | 'take'> {
  return {
    resourcePattern,
    at,
    isTrusted,
    classes: session.context.classes,
    ownFile: declares && session.placeOf(declares)?.source.file,
    wantsComponents: include.includes(COMPONENTS),
    wantsOthers: include.some((filter) => filter !== COMPONENTS),
    mayBeWanted(outlined, name) {
      const foresee = (filter: Filter): boolean | undefined => filter.foresee(outlined, name);
      return include.some((filter) => foresee(filter) !== false) && !exclude.some(foresee);
    },
    placeOf: (type) => session.placeOf(type),
    attempt: (work) => session.attempt('the scan', at, work),
    report: (faults) => session.report(...faults),
  };
}

function basePackagesOf({ basePackages = [] }: ScanOptions, { context }: Session): string[] {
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

async function filtersOf(options: ScanOptions, at: Place | undefined, session: Session): Promise<Filters> {
  const { useDefaultFilters = true, includeFilters = [], excludeFilters = [] } = options;
  const [include, exclude] = await Promise.all(
    [includeFilters, excludeFilters].map((list) => Promise.all(list.map((each) => filterOf(each, at, session)))),
  );
  return { include: [...(useDefaultFilters ? [COMPONENTS] : []), ...include!], exclude: exclude! };
}

async function componentOptionsOf({ scan, defaults, at }: ScanRequest, session: Session): Promise<ComponentOptions> {
  const { nameGenerator, scopeResolver, scopedProxy, lazyInit } = scan;
  const methodOf = async <Method>(className: string, method: string): Promise<Method> => {
    const helper = session.helperOf(await session.findClass(className, at));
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
