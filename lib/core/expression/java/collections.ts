// Lists are arrays, sets are Sets, and maps are Maps or plain objects. A collection that an expression makes holds
// plain numbers, so that it can go to any bean, and keeps their Java types out of sight beside them.
import { isPlainObject } from '../../definitions/plain-data.js';
import { JavaNumber, plain } from './numbers.js';

export type Collection = unknown[] | Set<unknown>;
export type Dictionary = Map<unknown, unknown> | Record<string, unknown>;

const TYPED = Symbol('typed numbers');

interface Typed {
  [TYPED]?: Map<unknown, JavaNumber>;
}

/** What a selection or a projection of a map goes through. */
export class MapEntry {
  readonly #key: unknown;
  readonly #value: unknown;

  constructor(key: unknown, value: unknown) {
    this.#key = key;
    this.#value = value;
  }

  get key(): unknown {
    return this.#key;
  }

  get value(): unknown {
    return plain(this.#value);
  }

  getKey(): unknown {
    return this.key;
  }

  getValue(): unknown {
    return this.value;
  }

  /** The value with its Java type, which only the evaluator may see. */
  static typedValueOf(entry: MapEntry): unknown {
    return entry.#value;
  }
}

export function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || value instanceof Set;
}

export function isDictionary(value: unknown): value is Dictionary {
  return isPlainObject(value) || value instanceof Map || value === process.env;
}

export function listOf(items: readonly unknown[]): unknown[] {
  return remembering(items.map(plain), items.entries());
}

export function mapOf(entries: readonly (readonly [unknown, unknown])[]): Map<unknown, unknown> {
  const keyed = entries.map(([key, value]) => [plain(key), value] as const);
  return remembering(new Map(keyed.map(([key, value]) => [key, plain(value)])), keyed);
}

export function itemAt(list: readonly unknown[], index: number): unknown {
  return recalled(list, index, list[index]);
}

export function itemsOf(collection: Iterable<unknown>): unknown[] {
  return Array.from(collection, (item, index) => recalled(collection, index, item));
}

export function entriesOf(map: Dictionary): [unknown, unknown][] {
  const entries = map instanceof Map ? [...map] : Object.entries(map);
  return entries.map(([key, value]) => [key, recalled(map, key, value)]);
}

export function hasKey(map: Dictionary, key: unknown): boolean {
  return map instanceof Map ? map.has(plain(key)) : typeof key === 'string' && Object.hasOwn(map, key);
}

export function valueAt(map: Dictionary, key: unknown): unknown {
  if (!hasKey(map, key)) return null;
  return recalled(map, plain(key), map instanceof Map ? map.get(plain(key)) : map[key as string]);
}

export function putValue(map: Dictionary, key: unknown, value: unknown): void {
  if (map instanceof Map) map.set(plain(key), plain(value));
  else {
    const data = { value: plain(value), writable: true, enumerable: true, configurable: true };
    Object.defineProperty(map, String(plain(key)), data);
  }
}

function remembering<T extends object>(collection: T, entries: Iterable<readonly [unknown, unknown]>): T {
  const typed = new Map<unknown, JavaNumber>();
  for (const [key, value] of entries) if (value instanceof JavaNumber) typed.set(key, value);
  return typed.size === 0 ? collection : Object.defineProperty(collection, TYPED, { value: typed });
}

function recalled(collection: object, key: unknown, value: unknown): unknown {
  const typed = (collection as Typed)[TYPED]?.get(key);
  return typed && typed.plain === value ? typed : (value ?? null);
}
