// Sorting waits until the order is looked at, so filling one costs no more than filling a Map.
import { ExpressionFault, java } from '../../../extension.js';
import { initialEntries, initialItems } from './collections.js';

type Order = (a: unknown, b: unknown) => number;

const BEAN_TYPES = { args: { 'source?': undefined } };

/** The order of one collection, and whether an addition has upset it. */
class Sorting {
  readonly #order: Order;
  isDue = true;

  constructor(source: unknown) {
    this.#order = comparatorIn(source) ?? java.compare;
  }

  sorted<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
    const sorted = [...items].sort((a, b) => this.#order(keyOf(a), keyOf(b)));
    this.isDue = false;
    return sorted;
  }
}

export class TreeMap extends Map<unknown, unknown> {
  static readonly beanTypes = BEAN_TYPES;
  readonly #sorting: Sorting;

  /** Takes a map to copy, or a comparator. */
  constructor(source?: unknown) {
    super();
    this.#sorting = new Sorting(source);
    for (const [key, value] of comparatorIn(source) ? [] : initialEntries(source)) this.set(key, value);
  }

  override set(key: unknown, value: unknown): this {
    this.#sorting.isDue ||= !this.has(key);
    return super.set(key, value);
  }

  firstKey(): unknown {
    return end([...this.keys()], 0);
  }

  lastKey(): unknown {
    return end([...this.keys()], -1);
  }

  #sort(): void {
    if (!this.#sorting.isDue) return;
    const entries = this.#sorting.sorted(super.entries(), ([key]) => key);
    this.clear();
    for (const [key, value] of entries) super.set(key, value);
  }

  static {
    sortBeforeReading(this.prototype, Map.prototype, (map) => map.#sort());
  }
}

export class TreeSet extends Set<unknown> {
  static readonly beanTypes = BEAN_TYPES;
  readonly #sorting: Sorting;

  /** Takes a collection to copy, or a comparator. */
  constructor(source?: unknown) {
    super();
    this.#sorting = new Sorting(source);
    for (const item of comparatorIn(source) ? [] : initialItems(source)) this.add(item);
  }

  override add(item: unknown): this {
    this.#sorting.isDue ||= !this.has(item);
    return super.add(item);
  }

  first(): unknown {
    return end([...this], 0);
  }

  last(): unknown {
    return end([...this], -1);
  }

  #sort(): void {
    if (!this.#sorting.isDue) return;
    const items = this.#sorting.sorted(super.values(), (item) => item);
    this.clear();
    for (const item of items) super.add(item);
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
function comparatorIn(source: unknown): Order | undefined {
  if (typeof source === 'function') return source as Order;
  const comparator = source as { compare?: Order } | null | undefined;
  return typeof comparator?.compare === 'function' ? comparator.compare.bind(comparator) : undefined;
}

function end(items: readonly unknown[], index: 0 | -1): unknown {
  if (items.length === 0) throw new ExpressionFault('it is empty');
  return items.at(index);
}
