import { describeType } from '../../classes/describe-type.js';
import type { Type } from '../../classes/type.js';
import { BeansError, failure } from '../../diagnostics/beans-error.js';
import type { FactoryState } from '../factory-state.js';
import { ambiguousBean, isQualified } from '../../linker/values/autowire.js';
import { sortByOrder } from '../order.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import { getAllNow, getLater, getNow, namesOfType, now, uniqueAmong } from './requests.js';

/** Looks beans of one type up when asked, so that their holder can outlive them, or do without. */
export class BeanProvider<T = unknown> implements Iterable<T> {
  readonly #state: FactoryState;
  readonly #type: Type;
  readonly #explicit: ExplicitStore | undefined;
  readonly #qualifier: string | undefined;

  /** @internal */
  constructor(state: FactoryState, type: Type, explicit?: ExplicitStore, qualifier?: string) {
    this.#qualifier = qualifier;
    this.#state = state;
    this.#type = type;
    this.#explicit = explicit;
  }

  getObject(...args: unknown[]): T {
    return this.#get(this.#key(), args);
  }

  getObjectAsync(...args: unknown[]): Promise<T> {
    const request = { key: this.#key(), args: args.length > 0 ? args : undefined, explicit: this.#explicit };
    return getLater(this.#state, request) as Promise<T>;
  }

  /** Undefined where there is no such bean; it still throws where there are several. */
  getIfAvailable(): T | undefined {
    return this.#names().length > 0 ? this.getObject() : undefined;
  }

  /** Undefined unless there is exactly one such bean, or one primary. */
  getIfUnique(): T | undefined {
    const name = uniqueAmong(this.#state, this.#names());
    return name === undefined ? undefined : this.#get(name);
  }

  /** Every such bean, by `order`. */
  [Symbol.iterator](): Iterator<T> {
    const { catalog } = this.#state.linker;
    const names = this.#names();
    const beans = getAllNow(this.#state, names, this.#explicit) as T[];
    const ranked = names.map((name, index) => ({ bean: beans[index]!, order: catalog.definitionOf(name)?.order }));
    return sortByOrder(ranked)
      .map(({ bean }) => bean)
      .values();
  }

  #get(key: string | Type, args: unknown[] = []): T {
    return getNow(this.#state, { key, args: args.length > 0 ? args : undefined, explicit: this.#explicit }) as T;
  }

  #names(): string[] {
    const outcome = this.#state.runner.start(namesOfType(this.#state, this.#type));
    const names = now(this.#state, outcome, `the ${describeType(this.#type)}`);
    return names.filter((name) => isQualified(name, this.#qualifier, this.#state.linker.catalog));
  }

  #key(): string | Type {
    if (this.#qualifier === undefined) return this.#type;
    const names = this.#names();
    const name = uniqueAmong(this.#state, names);
    if (name !== undefined) return name;
    if (names.length > 0) throw new BeansError([ambiguousBean(names, this.#type, this.#state.linker.catalog)]);
    const message = `no bean is of type ${describeType(this.#type)} qualified as "${this.#qualifier}"`;
    throw failure('missing-bean', undefined, { message, subject: this.#qualifier });
  }
}
