import { describeType } from '../classes/describe-type.js';
import type { Type } from '../classes/type.js';
import type { BeanStore } from './bean-store.js';
import { sortByOrder } from './order.js';
import { getLater, getNow, namesOfType, now, uniqueAmong } from './requests.js';
import type { Workshop } from './workshop.js';

/** Looks beans of one type up when asked, so that their holder can outlive them, or do without. */
export class BeanProvider<T = unknown> implements Iterable<T> {
  readonly #shop: Workshop;
  readonly #type: Type;
  readonly #stores: ReadonlyMap<string, BeanStore> | undefined;

  /** @internal */
  constructor(shop: Workshop, type: Type, stores?: ReadonlyMap<string, BeanStore>) {
    this.#shop = shop;
    this.#type = type;
    this.#stores = stores;
  }

  getObject(...args: unknown[]): T {
    return this.#get(this.#type, args);
  }

  getObjectAsync(...args: unknown[]): Promise<T> {
    const request = { key: this.#type, args: args.length > 0 ? args : undefined, stores: this.#stores };
    return getLater(this.#shop, request) as Promise<T>;
  }

  /** Undefined where there is no such bean; it still throws where there are several. */
  getIfAvailable(): T | undefined {
    return this.#names().length > 0 ? this.getObject() : undefined;
  }

  /** Undefined unless there is exactly one such bean, or one primary. */
  getIfUnique(): T | undefined {
    const name = uniqueAmong(this.#shop, this.#names());
    return name === undefined ? undefined : this.#get(name);
  }

  /** Every such bean, by `order`. */
  [Symbol.iterator](): Iterator<T> {
    const { catalog } = this.#shop.linker;
    const ranked = this.#names().map((name) => ({ bean: this.#get(name), order: catalog.definitionOf(name)?.order }));
    return sortByOrder(ranked)
      .map(({ bean }) => bean)
      .values();
  }

  #get(key: string | Type, args: unknown[] = []): T {
    return getNow(this.#shop, { key, args: args.length > 0 ? args : undefined, stores: this.#stores }) as T;
  }

  #names(): string[] {
    const outcome = this.#shop.runner.start(namesOfType(this.#shop, this.#type));
    return now(this.#shop, outcome, `the ${describeType(this.#type)}`);
  }
}
