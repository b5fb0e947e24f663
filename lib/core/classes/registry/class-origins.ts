import type { Class } from '../../definitions/document.js';
import type { ModuleOrigin } from '../modules/class-locations.js';
import { memberOf } from '../modules/exports.js';
import { hasMembers, prototypeChain, prototypeOf } from '../values.js';

/** Where a class or function came from, so that its source can be found. */
export interface Origin extends ModuleOrigin {
  /** The export's name, and then those of members nested in it. */
  readonly path: readonly string[];
}

/** Remembers which module exported what. */
export class ClassOrigins {
  readonly #origins = new Map<unknown, Origin>();
  readonly #modules = new Map<object, ModuleOrigin>();
  /** Modules whose other exports are not listed yet, since most applications never ask about those. */
  #unlisted: [object, ModuleOrigin][] = [];
  #byName: Map<string, Class[]> | undefined;

  add(value: unknown, { file, specifier, folder }: ModuleOrigin, path: readonly string[]): void {
    if (typeof value !== 'function' || this.#origins.has(value)) return;
    this.#origins.set(value, { file, specifier, folder, path });
    if (this.#byName) addByName(this.#byName, value as Class, path);
  }

  addModule(exports: object, origin: ModuleOrigin): void {
    if (this.#modules.has(exports)) return;
    this.#modules.set(exports, origin);
    this.#unlisted.push([exports, origin]);
  }

  of(value: unknown): Origin | undefined {
    const known = this.#origins.get(value);
    if (known) return known;
    this.#listModules();
    return this.#origins.get(value);
  }

  all(): ReadonlyMap<unknown, Origin> {
    this.#listModules();
    return this.#origins;
  }

  /** Of a method of something exported, or of one of the `exports`. */
  ofMember(holder: object, name: string, exports: object | undefined): Origin | undefined {
    const outer = this.#origins.get(holder);
    if (outer && outer.path[0] !== 'default') return { ...outer, path: [...outer.path, name] };
    const module = exports && this.#modules.get(exports);
    return module && { ...module, path: [name] };
  }

  /** The nearest exported class of an object, for one whose prototype does not lead to it. */
  classOf(value: object): Class | undefined {
    const classes = [...this.all().keys()] as Class[];
    return prototypeChain(value).flatMap((each) => classes.find((Class) => prototypeOf(Class) === each) ?? [])[0];
  }

  /** By its own name or that of its export, which is the one that a package declares. */
  named(name: string): readonly Class[] {
    this.#listModules();
    if (!this.#byName) {
      this.#byName = new Map();
      for (const [Class, { path }] of this.#origins) addByName(this.#byName, Class as Class, path);
    }
    return this.#byName.get(name) ?? [];
  }

  /**
   * Getters are left alone: packages use them to warn of old names and to load optional parts. But TypeScript that is
   * loaded as CommonJS has a getter for every export.
   */
  #listModules(): void {
    for (const [exports, origin] of this.#unlisted) {
      const isTypeScript = /\.(c?ts|tsx)$/.test(origin.file ?? '');
      for (const holder of [exports, memberOf(exports, 'default')].filter(hasMembers)) {
        for (const name of Object.keys(holder)) {
          const value: unknown = isTypeScript
            ? memberOf(holder, name)
            : Object.getOwnPropertyDescriptor(holder, name)?.value;
          this.add(value, origin, [name]);
        }
      }
    }
    this.#unlisted = [];
  }
}

function addByName(byName: Map<string, Class[]>, Class: Class, path: readonly string[]): void {
  for (const name of new Set([Class.name, path.at(-1) ?? ''])) {
    const sameName = byName.get(name);
    if (sameName) sameName.push(Class);
    else byName.set(name, [Class]);
  }
}
