import { ancestry, type Class, type Reflection } from '../../../extension.js';

type Getter = readonly [key: string, read: (this: object) => unknown];

const GETTER = /^(?:get|is)([A-Z]+)(.*)$/;

/** Turns a result into what JSON can hold. What needs no change is not copied. */
export class JsonWriter {
  readonly #types: Reflection;
  readonly #usesGetters: boolean;
  readonly #getters = new Map<Class, readonly Getter[]>();

  /** With `usesGetters`, `getName()` gives the key `name`, as it does for Java's controllers. */
  constructor(types: Reflection, usesGetters: boolean) {
    this.#types = types;
    this.#usesGetters = usesGetters;
  }

  write(value: unknown): unknown {
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return this.#items(value);
    const prototype: unknown = Object.getPrototypeOf(value);
    if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return value;
    if (prototype === Object.prototype || !value.constructor || !prototype) return this.#fields(value);
    if (value instanceof Set) return this.#items([...value]);
    return this.#fields(Object.fromEntries(value instanceof Map ? value : this.#entriesOf(value)) as object);
  }

  #items(items: unknown[]): unknown[] {
    let copy: unknown[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const written = this.write(items[index]);
      if (written !== items[index]) (copy ??= [...items])[index] = written;
    }
    return copy ?? items;
  }

  #fields(object: object): object {
    let copy: Record<string, unknown> | undefined;
    for (const key in object) {
      const value = object[key as never] as unknown;
      if (typeof value === 'string' || typeof value === 'number') continue;
      const written = this.write(value);
      if (written !== value) (copy ??= { ...object })[key] = written;
    }
    return copy ?? object;
  }

  #entriesOf(instance: object): [string, unknown][] {
    const owner = instance.constructor as Class;
    if (!this.#getters.has(owner)) {
      this.#types.discover(owner);
      this.#getters.set(owner, this.#usesGetters ? gettersOf(owner) : []);
    }
    const type = this.#types.typeOfClass(owner);
    return [
      ...Object.entries(instance).filter(([key]) => !this.#types.property(type, key)?.isPrivate),
      ...this.#getters.get(owner)!.map(([key, read]): [string, unknown] => [key, read.call(instance)]),
    ];
  }
}

/** Those of ancestors come first, so that an override takes their place. */
function gettersOf(type: Class): Getter[] {
  return ancestry(type)
    .reverse()
    .flatMap((each) => Object.entries(Object.getOwnPropertyDescriptors(each.prototype as object)))
    .flatMap(([name, descriptor]): Getter[] => {
      const { get, value } = descriptor as { get?: Getter[1]; value?: Getter[1] };
      if (get) return name === '__proto__' ? [] : [[name, get]];
      const [, capitals, rest] = GETTER.exec(name) ?? [];
      return capitals && typeof value === 'function' && value.length === 0
        ? [[capitals.toLowerCase() + rest, value]]
        : [];
    });
}
