import { Fault } from '../fault.js';
import { entriesOf, hasKey, isCollection, isDictionary, itemAt, itemsOf, listOf, MapEntry } from './collections.js';
import { putValue, valueAt, type Collection, type Dictionary } from './collections.js';
import { areEqual } from './equality.js';
import type { Methods } from './types.js';
import { isNumeric, plain } from './numbers.js';
import { describe, toIndex } from './text.js';

export const COLLECTION_METHODS: Methods<Collection> = {
  size: (self) => sizeOf(self),
  isEmpty: (self) => sizeOf(self) === 0,
  contains,
  containsAll: (self, items) => itemsIn(items).every((item) => contains(self, item)),
  toArray: (self) => listOf(itemsOf(self)),
  iterator: (self) => new JavaIterator([...self]),
  add,
  addAll: (self, items) => itemsIn(items).filter((item) => add(self, item)).length > 0,
  remove: (self, item) => (Array.isArray(self) ? removeFromList(self, item) : self.delete(plain(item))),
};

export const LIST_METHODS: Methods<unknown[]> = {
  get: (self, index) => itemAt(self, toIndex(self, index)),
  getFirst: (self) => itemAt(self, toIndex(self, 0)),
  getLast: (self) => itemAt(self, toIndex(self, self.length - 1)),
  set: (self, index, item) => self.splice(toIndex(self, index), 1, plain(item))[0],
  indexOf: (self, item) => self.findIndex((each) => areEqual(each, plain(item))),
  lastIndexOf: (self, item) => self.findLastIndex((each) => areEqual(each, plain(item))),
  subList: (self, from, to) => {
    const end = toIndex(self, to, self.length);
    return listOf(itemsOf(self).slice(toIndex(self, from, end), end));
  },
};

export const MAP_METHODS: Methods<Dictionary> = {
  size: (self) => entriesOf(self).length,
  isEmpty: (self) => entriesOf(self).length === 0,
  get: valueAt,
  getOrDefault: (self, key, fallback) => (hasKey(self, key) ? valueAt(self, key) : fallback),
  getProperty: (self, key, fallback = null) => valueAt(self, key) ?? fallback,
  containsKey: hasKey,
  containsValue: (self, value) => entriesOf(self).some(([, each]) => areEqual(each, value)),
  keySet,
  stringPropertyNames: keySet,
  values: (self) => listOf(entriesOf(self).map(([, value]) => value)),
  entrySet: (self) => new Set(entriesOf(self).map(([key, value]) => new MapEntry(key, value))),
  put,
  putAll: (self, other) => {
    if (!isDictionary(other)) throw new Fault(`${describe(other)} is not a map`);
    for (const [key, value] of entriesOf(other)) putValue(self, key, value);
  },
  setProperty: put,
  remove: (self, key) => {
    const earlier = valueAt(self, key);
    if (self instanceof Map) self.delete(plain(key));
    else delete self[String(plain(key))];
    return earlier;
  },
};

/** `iterator().next()` is how Java takes the first item of a set. */
class JavaIterator {
  readonly #items: readonly unknown[];
  #position = 0;

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  hasNext(): boolean {
    return this.#position < this.#items.length;
  }

  next(): unknown {
    return this.#items[toIndex(this.#items, this.#position++)];
  }
}

function sizeOf(self: Collection): number {
  return Array.isArray(self) ? self.length : self.size;
}

function contains(self: Collection, item: unknown): boolean {
  return [...self].some((each) => areEqual(each, item));
}

function add(self: Collection, item: unknown, ...inserted: unknown[]): boolean {
  const before = sizeOf(self);
  if (!Array.isArray(self)) self.add(plain(item));
  else if (inserted.length === 0) self.push(plain(item));
  else self.splice(toIndex(self, item, self.length), 0, plain(inserted[0]));
  return sizeOf(self) > before;
}

function removeFromList(self: unknown[], itemOrIndex: unknown): unknown {
  if (isNumeric(itemOrIndex)) return self.splice(toIndex(self, itemOrIndex), 1)[0];
  const index = self.findIndex((each) => areEqual(each, itemOrIndex));
  if (index >= 0) self.splice(index, 1);
  return index >= 0;
}

function keySet(self: Dictionary): Set<unknown> {
  return new Set(entriesOf(self).map(([key]) => key));
}

function put(self: Dictionary, key: unknown, value: unknown): unknown {
  const earlier = valueAt(self, key);
  putValue(self, key, value);
  return earlier;
}

function itemsIn(argument: unknown): unknown[] {
  if (isCollection(argument)) return itemsOf(argument);
  throw new Fault(`${describe(argument)} is not a collection`);
}
