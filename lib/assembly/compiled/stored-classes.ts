import {
  ClassRegistry,
  type ClassRegistryOptions,
  type FoundClass,
} from '../../core/classes/registry/class-registry.js';
import { exportAt } from '../../core/classes/modules/exports.js';
import { ancestry, isClass } from '../../core/classes/values.js';
import { BeansError } from '../../core/diagnostics/beans-error.js';
import type { StoredClass } from './format.js';

/** Pairs each stored class with the class that is running, and gives it back the name that a minifier took. */
export class StoredClasses {
  /** By their index. One that a module no longer exports is undefined. */
  readonly values: unknown[] = [];
  readonly #byValue = new Map<unknown, StoredClass>();
  readonly #twins = new Map<string, StoredClass[]>();

  constructor(classes: readonly StoredClass[], modules: readonly (object | null)[]) {
    for (const stored of classes) {
      const { from, path, up } = stored;
      if (typeof from === 'string') this.#twins.set(from, [...(this.#twins.get(from) ?? []), stored]);
      const exported = typeof from === 'string' ? undefined : exportAt(modules[from]!, path);
      const value = up === undefined ? exported : isClass(exported) && ancestry(exported)[up];
      this.values.push(value);
      if (typeof value !== 'function') continue;
      this.#byValue.set(value, stored);
      restoreName(value, stored.name ?? path[path.length - 1]);
    }
  }

  storedOf(value: unknown): StoredClass | undefined {
    return this.#byValue.get(value);
  }

  /** Twins are loaded on demand, and a later release may have arranged their ancestors in another way. */
  meetTwin(name: string, value: unknown): void {
    const stored = this.#twins.get(name);
    if (!stored || !isClass(value)) return;
    const classes = ancestry(value);
    // The twin is stored first, and then its ancestors. They can be paired by position while their number is the same.
    if (isMinified() && classes.length === stored.length) {
      classes.forEach((Class, up) => restoreName(Class, stored[up]!.name));
    }
    for (const Class of classes) {
      const own = stored.find((each) => each.name === Class.name);
      if (own && !this.#byValue.has(Class)) this.#byValue.set(Class, own);
    }
  }
}

function isMinified(): boolean {
  return StoredClasses.name !== 'StoredClasses';
}

/** A getter keeps its answer through minifying. */
function restoreName(fn: object, name: string | undefined): void {
  if (Reflect.get(fn, 'name') !== name && !Object.getOwnPropertyDescriptor(fn, 'name')?.get) {
    Reflect.defineProperty(fn, 'name', { value: name, configurable: true });
  }
}

export class CompiledClassRegistry extends ClassRegistry {
  readonly #stored: StoredClasses;

  constructor(options: ClassRegistryOptions, stored: StoredClasses) {
    super(options);
    this.#stored = stored;
  }

  override remember(name: string, Class: unknown): void {
    super.remember(name, Class);
    this.#stored.meetTwin(name, Class);
  }

  override find(name: string, from?: string): FoundClass {
    try {
      return super.find(name, from);
    } catch (thrown) {
      if (!(thrown instanceof BeansError) || thrown.code !== 'unknown-class') throw thrown;
      const hint = 'a compiled application has only the modules that were found when it was compiled';
      throw new BeansError(
        thrown.diagnostics.map((each) => (each.hint?.startsWith('did you mean') ? each : { ...each, hint })),
      );
    }
  }
}
