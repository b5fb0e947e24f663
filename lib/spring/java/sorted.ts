// Sorting waits until the order is looked at, so filling one costs no more than filling a Map.
import { Fault } from '../../expression/fault.js';
import { compare } from '../../expression/java/equality.js';
import { initialEntries, initialItems } from './collections.js';

type Order = (a: unknown, b: unknown) => number;

export class TreeMap extends Map<unknown, unknown> {
  static readonly beanTypes = { args: { 'source?': undefined } };
  readonly #order: Order;
  #isSorted = false;

  /** Takes a map to copy, or a comparator. */
  constructor(source?: unknown) {
    super();
    const order = orderOf(source);
    this.#order = order ?? compare;
    for (const [key, value] of order ? [] : initialEntries(source)) this.set(key, value);
  }

  override set(key: unknown, value: unknown): this {
    this.#isSorted &&= this.has(key);
    return super.set(key, value);
  }

  firstKey(): unknown {
    return end([...this.keys()], 0);
  }

  lastKey(): unknown {
    return end([...this.keys()], -1);
  }

  #sort(): void {
    if (this.#isSorted) return;
    const entries = [...super.entries()].sort(([a], [b]) => this.#order(a, b));
    this.clear();
    for (const [key, value] of entries) super.set(key, value);
    this.#isSorted = true;
  }

  static {
    sortBeforeReading(this.prototype, Map.prototype, (map) => map.#sort());
  }
}

export class TreeSet extends Set<unknown> {
  static readonly beanTypes = { args: { 'source?': undefined } };
  readonly #order: Order;
  #isSorted = false;

  /** Takes a collection to copy, or a comparator. */
  constructor(source?: unknown) {
    super();
    const order = orderOf(source);
    this.#order = order ?? compare;
    for (const item of order ? [] : initialItems(source)) this.add(item);
  }

  override add(item: unknown): this {
    this.#isSorted &&= this.has(item);
    return super.add(item);
  }

  first(): unknown {
    return end([...this], 0);
  }

  last(): unknown {
    return end([...this], -1);
  }

  #sort(): void {
    if (this.#isSorted) return;
    const items = [...super.values()].sort(this.#order);
    this.clear();
    for (const item of items) super.add(item);
    this.#isSorted = true;
  }

  static {
    sortBeforeReading(this.prototype, Set.prototype, (set) => set.#sort());
  }
}

function sortBeforeReading<T extends object>(prototype: T, parent: object, sort: (collection: T) => void): void {
  for (const name of ['entries', 'keys', 'values', 'forEach', Symbol.iterator]) {
    const read = Reflect.get(parent, name) as (...args: unknown[]) => unknown;
    const value = function (this: T, ...args: unknown[]): unknown {
      sort(this);
      return read.apply(this, args);
    };
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}

/** A function, or an object with `compare`. */
function orderOf(source: unknown): Order | undefined {
  if (typeof source === 'function') return source as Order;
  const comparator = source as { compare?: Order } | null | undefined;
  return typeof comparator?.compare === 'function' ? comparator.compare.bind(comparator) : undefined;
}

function end(items: readonly unknown[], index: 0 | -1): unknown {
  if (items.length === 0) throw new Fault('it is empty');
  return items.at(index);
}
