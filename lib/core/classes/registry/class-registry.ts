import type { Class } from '../../definitions/document.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { BeanTypes } from '../types/bean-types.js';
import { ClassOrigins, type Origin } from './class-origins.js';
import { inNearPackages, invalidClasses, loadFailure, unknownClass, unknownExport } from '../modules/class-failures.js';
import {
  ClassLocations,
  type BuiltIns,
  type FailedLookup,
  type MappedPackage,
  type ModuleCandidate,
} from '../modules/class-locations.js';
import { exportAt } from '../modules/exports.js';
import { FileModules, type ModuleHost } from '../modules/module-host.js';
import { ModulePaths } from '../modules/module-paths.js';
import { namedType } from '../types/named-types.js';
import { typeOfClass } from '../types/type-specs.js';
import type { Type } from '../types/type.js';
import { hasMembers } from '../values.js';

export type { BuiltIns };

export interface FoundClass {
  readonly name: string;
  /** The class. Where a whole module is named, it is the default export, if there is one. */
  readonly value: unknown;
  /** Those of its module. */
  readonly exports?: object;
}

/** @internal */
export interface FoundExport {
  readonly value: unknown;
  /** The export that it is a member of, if it is no export itself. */
  readonly holder?: unknown;
  readonly origin?: Origin | undefined;
}

/** Each name to a class, or each package to a path or to a module's exports. */
export type ClassesOption = Readonly<
  Record<string, string | Class | { readonly class: Class; readonly beanTypes?: BeanTypes } | object>
>;

export interface ClassRegistryOptions {
  /** False keeps a configuration from naming modules, by a class name or by a package mapping. */
  readonly modules?: boolean | undefined;
  readonly builtIns?: BuiltIns | undefined;
  readonly parent?: ClassRegistry | undefined;
  /** @internal */
  readonly host?: ModuleHost | undefined;
}

/** A near name costs a pass over all names, so a file full of unknown classes gets them only for the first. */
const MOST_NEAR_NAMES = 100;

/** Finds the class that a name stands for. */
export class ClassRegistry {
  /** @internal */
  origins: ClassOrigins;
  /** @internal Where source code is found and read. */
  readonly paths: ModulePaths;
  #parent: ClassRegistry | undefined;
  readonly #locations: ClassLocations;
  readonly #registered = new Map<string, FoundClass>();
  readonly #beanTypes = new Map<unknown, BeanTypes>();
  /** By declaring file, then by name. */
  readonly #found = new Map<string | undefined, Map<string, FoundClass>>();
  readonly #names = new Map<unknown, string[]>();
  #unknownCount = 0;

  /** @internal */
  constructor({ modules = true, builtIns = [], parent, host = new FileModules() }: ClassRegistryOptions = {}) {
    this.#parent = parent;
    this.#locations = new ClassLocations(modules, builtIns, host);
    this.paths = host.paths ?? new ModulePaths();
    this.origins = parent?.origins ?? new ClassOrigins();
  }

  /** @internal Before any module is loaded, since what is known of their origins is the family's. */
  setParent(parent: ClassRegistry | undefined): void {
    this.#parent = parent;
    this.origins = parent?.origins ?? this.origins;
  }

  register(name: string, Class: Class, beanTypes?: BeanTypes): void {
    if (typeof Class !== 'function') throw invalidClasses(name);
    this.#registered.set(name, { name, value: Class });
    this.remember(name, Class);
    if (beanTypes) this.#beanTypes.set(Class, beanTypes);
  }

  /** `path` is a module, a folder, or a module's exports. It starts from the file `from`, or the working directory. */
  mapPackage(name: string, path: string | object, from?: string): void {
    this.#locations.map(name, path, from, false);
    this.#found.clear();
  }

  /** @internal */
  configure(classes: ClassesOption): void {
    for (const [name, entry] of Object.entries(classes)) {
      if (typeof entry === 'function') this.register(name, entry as Class);
      else if (typeof entry !== 'string' && !hasMembers(entry)) throw invalidClasses(name);
      else if (typeof entry === 'string' || !('class' in entry)) this.#locations.map(name, entry, undefined, true);
      else this.register(name, entry.class, entry.beanTypes);
    }
    this.#found.clear();
  }

  /** Imports what `find` will need. Undefined if there is nothing to wait for. It never rejects: `find` reports. */
  load(name: string, from?: string): Promise<void> | undefined {
    if (this.#known(name, from)) return undefined;
    for (const place of this.#placesOf(name, from)) {
      if ('reason' in place) continue;
      const pending = place.module.load();
      if (pending) return pending.then(() => this.load(name, from));
      if (this.#lookIn(place, name, from)) break;
    }
    return undefined;
  }

  /** What was not loaded is loaded with `require()`. */
  find(name: string, from?: string): FoundClass {
    const found = this.#search(name, from);
    if (!Array.isArray(found)) return found;
    throw unknownClass(name, found, this.#unknownCount++ < MOST_NEAR_NAMES ? this.#namesNear(name) : undefined);
  }

  /** @internal As `find`, but an unknown class gives nothing, which costs far less than its error. */
  lookUp(name: string, from?: string): FoundClass | undefined {
    const found = this.#search(name, from);
    return Array.isArray(found) ? undefined : found;
  }

  /** @internal As `find`, for an export of any kind. A module with no default export stands for itself. */
  findExport(name: string, from?: string): FoundExport {
    const registered = this.#registeredAs(name);
    if (registered) return registered;
    const tried = [];
    for (const place of this.#placesOf(name, from)) {
      const found = 'reason' in place ? undefined : this.#exportIn(place, name);
      if (found) return found;
      tried.push(place);
    }
    throw unknownExport(name, tried, this.#unknownCount++ < MOST_NEAR_NAMES ? this.#namesNear(name) : undefined);
  }

  /** @internal As `load`, for what `findType` will need. */
  loadType(name: string, from?: string): Promise<void> | undefined {
    const element = name.replaceAll('[]', '');
    return namedType(element) ? undefined : this.load(element, from);
  }

  /** @internal What a `type="…"` stands for. */
  findType(name: string, from?: string): Type | undefined {
    if (name.endsWith('[]')) {
      const element = this.findType(name.replace(/(\[\])+$/, ''), from);
      const dimensions = name.split('[]').slice(1);
      return element && dimensions.reduce<Type>((inner) => ({ kind: 'array', element: inner }), element);
    }
    const named = this.#registered.has(name) ? undefined : namedType(name);
    if (named) return named;
    const found = this.lookUp(name, from);
    if (!found || !hasMembers(found.value)) return undefined;
    return typeof found.value === 'function' ? typeOfClass(found.value as Class) : undefined;
  }

  /** @internal What was given with the class at registration. */
  beanTypesOf(Class: unknown): BeanTypes | undefined {
    return this.#beanTypes.get(Class) ?? this.#parent?.beanTypesOf(Class);
  }

  /** @internal */
  get allowsModules(): boolean {
    return this.#locations.allowsModules;
  }

  /** @internal What a scan can search: the mapped packages, and those of registered classes. */
  packages(): MappedPackage[] {
    const registered = [...this.#registered.values()].flatMap(({ name, value }) => {
      const dot = name.lastIndexOf('.');
      return dot > 0 ? { ...this.#locations.inside(value, name.slice(dot + 1), []), name: name.slice(0, dot) } : [];
    });
    return [...registered, ...this.#locations.packages(), ...(this.#parent?.packages() ?? [])];
  }

  /** @internal Imports a whole module, or the file at a path. */
  async exportsOf(module: ModuleCandidate | string): Promise<object> {
    const place = typeof module === 'string' ? this.#locations.moduleAt(module) : module;
    await place.module.load();
    const outcome = place.module.now();
    if ('cause' in outcome) throw loadFailure(place.origin?.file ?? place.prefix, place, outcome.cause);
    if (place.origin) this.origins.addModule(outcome.exports, place.origin);
    return outcome.exports;
  }

  /** @internal The names under which the class was registered or has been found. */
  namesOf(Class: unknown): readonly string[] {
    return [...(this.#names.get(Class) ?? []), ...(this.#parent?.namesOf(Class) ?? [])];
  }

  /** @internal The classes that `namesOf` has names for, without those of the parent. */
  namedClasses(): Iterable<unknown> {
    return this.#names.keys();
  }

  /** @internal The packages that are mapped, and those within them where a class has been found. */
  knownPackages(): string[] {
    const mapped = this.#locations.packageNames;
    const used = [...this.#names.values()].flat().map((name) => name.slice(0, Math.max(0, name.lastIndexOf('.'))));
    const inner = [...new Set(used)].filter((name) => mapped.some((outer) => name.startsWith(`${outer}.`)));
    return [...mapped, ...inner, ...(this.#parent?.knownPackages() ?? [])];
  }

  /** @internal */
  isFound(name: string, from: string | undefined): boolean {
    return this.#known(name, from) !== undefined;
  }

  /** @internal */
  isRegistered(name: string): boolean {
    return this.#registeredAs(name) !== undefined;
  }

  /** @internal Adds to `namesOf`. */
  remember(name: string, Class: unknown): void {
    const names = this.#names.get(Class);
    if (!names) this.#names.set(Class, [name]);
    else if (!names.includes(name)) names.push(name);
  }

  #known(name: string, from: string | undefined): FoundClass | undefined {
    return this.#registeredAs(name) ?? this.#found.get(from)?.get(name);
  }

  #registeredAs(name: string): FoundClass | undefined {
    return this.#registered.get(name) ?? (this.#parent && this.#parent.#registeredAs(name));
  }

  /** The class, or else the places that were tried. */
  #search(name: string, from: string | undefined): FoundClass | (ModuleCandidate | FailedLookup)[] {
    const known = this.#known(name, from);
    if (known) return known;
    const tried = [];
    for (const place of this.#placesOf(name, from)) {
      const found = 'reason' in place ? undefined : this.#lookIn(place, name, from);
      if (found instanceof BeansError) throw found;
      if (found) return found;
      tried.push(place);
    }
    return tried;
  }

  *#placesOf(name: string, from: string | undefined): Iterable<ModuleCandidate | FailedLookup> {
    const [outer = '', ...inner] = name.split('$');
    const registered = inner.length > 0 ? this.#registeredAs(outer) : undefined;
    if (registered) yield this.#locations.inside(registered.value, outer, inner);
    yield* this.#mappedPlacesOf(name);
    yield* this.#locations.elsewhere(name, from);
  }

  *#mappedPlacesOf(name: string): Iterable<ModuleCandidate | FailedLookup> {
    yield* this.#locations.inPackages(name);
    if (this.#parent) yield* this.#parent.#mappedPlacesOf(name);
  }

  #lookIn(place: ModuleCandidate, name: string, from: string | undefined): FoundClass | BeansError | undefined {
    const outcome = place.module.now();
    if ('cause' in outcome) return loadFailure(name, place, outcome.cause);
    const { exports } = outcome;
    for (const path of place.paths) {
      let value;
      try {
        value = exportAt(exports, path);
      } catch (cause) {
        return loadFailure(name, place, cause);
      }
      if (!hasMembers(value) && !place.isWhole) continue;
      if (place.origin) {
        this.origins.add(value, place.origin, path);
        this.origins.addModule(exports, place.origin);
      }
      const found = { name, value, exports };
      this.remember(name, value);
      if (!this.#found.get(from)?.set(name, found)) this.#found.set(from, new Map([[name, found]]));
      return found;
    }
    return undefined;
  }

  #exportIn(place: ModuleCandidate, name: string): FoundExport | undefined {
    const outcome = place.module.now();
    if ('cause' in outcome) throw loadFailure(name, place, outcome.cause);
    const { exports } = outcome;
    const { origin } = place;
    if (origin) this.origins.addModule(exports, origin);
    try {
      for (const path of place.paths) {
        const value = exportAt(exports, path);
        const holder = path.length > 1 ? exportAt(exports, path.slice(0, -1)) : undefined;
        if (value !== undefined) return { value, holder, origin: origin && { ...origin, path } };
      }
    } catch (cause) {
      throw loadFailure(name, place, cause);
    }
    return place.isWhole ? { value: exports, origin: origin && { ...origin, path: [] } } : undefined;
  }

  #namesNear(name: string): string[] {
    const inPackages = inNearPackages(name, this.#locations.packageNames);
    return [...this.#registered.keys(), ...inPackages, ...(this.#parent ? this.#parent.#namesNear(name) : [])];
  }
}
