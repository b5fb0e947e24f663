// One scan: from base packages to the definitions of the classes in them.
import { realpathSync } from 'node:fs';
import { exportAt, exportNames } from '../../classes/modules/exports.js';
import { ModulePaths } from '../../classes/modules/module-paths.js';
import { isClass } from '../../classes/values.js';
import type { BeanNameGenerator, ComponentRequest, ScanOptions } from '../../definitions/components.js';
import type { Class } from '../../definitions/document.js';
import { failure, throwIfErrors } from '../../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { hasMethod } from '../../linker/roles.js';
import { SCAN_OPTIONS, strayOptions } from '../option-names.js';
import type { ComponentOptions, Registrar } from '../registrar.js';
import type { Session } from '../session.js';
import { COMPONENTS, filterOf, type Filter } from './filters.js';
import { Outliner, type OutlinedClass } from './outline.js';
import { modulesIn, type PackageModule } from './packages.js';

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
  const { classes } = session.context;
  const names: string[] = [];
  await session.attempt('the scan', at, async () => {
    throwIfErrors(strayOptions(options, SCAN_OPTIONS, 'a scan'));
    const finder = new ComponentFinder(await filtersOf(options, at, session), session, declares);
    const componentOptions = await componentOptionsOf(request, session);
    const { resourcePattern = '**/*' } = options;
    const search = { classes, resourcePattern, from: at?.source.file, isTrusted: request.isTrusted ?? false };
    for (const base of basePackagesOf(options, session)) {
      for (const module of (await session.attempt('the scan', at, () => modulesIn(base, search))) ?? []) {
        for (const type of (await session.attempt('the scan', at, () => finder.classesIn(module))) ?? []) {
          if (type === declares) continue;
          const add = (): Promise<string | undefined> => registrar.addScanned(type, componentOptions);
          const name = await session.attempt(`defining ${type.name}`, session.placeOf(type) ?? at, add);
          if (name !== undefined) names.push(name);
        }
      }
    }
  });
  return names;
}

class ComponentFinder {
  readonly #filters: Filters;
  readonly #session: Session;
  readonly #outliner = new Outliner();
  /** That of the class which declares the scan. */
  readonly #ownFile: string | undefined;

  constructor(filters: Filters, session: Session, declares: Class | undefined) {
    this.#ownFile = declares && session.placeOf(declares)?.source.file;
    this.#filters = filters;
    this.#session = session;
  }

  async classesIn(module: PackageModule): Promise<Class[]> {
    const { include, exclude } = this.#filters;
    const { context, reflector } = this.#session;
    const qualified = (name: string): string => (module.packageName ? `${module.packageName}.${name}` : name);
    const exported =
      'module' in module
        ? exportedClasses(await context.classes.exportsOf(module.module))
        : await this.#classesInFile(module.file, qualified);
    return exported.filter((type) => {
      // Pointcuts know a class's package by its names.
      context.classes.remember(qualified(type.name), type);
      const matches = (filter: Filter): boolean => filter.matches(type, qualified(type.name));
      return include.some(matches) && !exclude.some(matches) && !reflector.isAbstract(type);
    });
  }

  async #classesInFile(file: string, qualified: (name: string) => string): Promise<Class[]> {
    const { include, exclude } = this.#filters;
    const needsAll = include.some((filter) => filter !== COMPONENTS);
    const wanted = this.#outliner.classesIn(file, needsAll).filter((outlined) => {
      const foresee = (filter: Filter): boolean | undefined =>
        filter.foresee(outlined, outlined.name && qualified(outlined.name));
      return include.some((filter) => foresee(filter) !== false) && !exclude.some(foresee);
    });
    const isOwnFile = this.#ownFile !== undefined && stemOf(this.#ownFile) === stemOf(file);
    if (wanted.length <= Number(isOwnFile)) return [];
    refuseWaitingEntry(file, wanted[0]!.at);

    const { classes } = this.#session.context;
    const exported = exportedClasses(await classes.exportsOf(file));
    const exportedNames = new Set(exported.map(({ name }) => name));
    const hidden = wanted.filter(({ name, isComponent }) => isComponent === 'yes' && name && !exportedNames.has(name));
    if (include.includes(COMPONENTS)) this.#session.report(...hidden.map(notExported));

    // A module lists its exports by name, and may pass on those of others.
    const ranks = new Map(wanted.map(({ name }, index) => [name, index]));
    const offsetOf = (type: Class): number => this.#session.placeOf(type)?.start ?? 0;
    return exported
      .filter(({ name }) => ranks.has(name) || ranks.has(undefined))
      .sort((a, b) => (ranks.has(undefined) ? offsetOf(a) - offsetOf(b) : ranks.get(a.name)! - ranks.get(b.name)!));
  }
}

function stemOf(file: string): string {
  return file.replace(/(\.d)?\.\w+$/, '');
}

/** Its import would wait for its top-level `await`, and that waits for this scan. */
function refuseWaitingEntry(file: string, at: Place): void {
  const entry = process.argv[1];
  if (!entry || !/^(\w[^\n{]*\b)?await\b/m.test(at.source.text)) return;
  if (new ModulePaths().resolve(entry, '.') !== realpathSync.native(file)) return;
  throw failure('class-load-failed', at, {
    message: 'a scan cannot import the file that starts the program while that waits at its top level',
    hint: 'move its components to another file',
  });
}

function exportedClasses(exports: object): Class[] {
  return [...new Set(exportNames(exports).map((name) => exportAt(exports, [name])))].filter(isClass);
}

function notExported({ name, at }: OutlinedClass): Diagnostic {
  return error('invalid-decorator', at, {
    message: `the component ${name} is not exported, so a scan cannot reach it`,
    subject: name,
    hint: 'export it, and see that its decorators have their parentheses',
  });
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
