import { describeType } from '../../classes/types/describe-type.js';
import type { Type } from '../../classes/types/type.js';
import type { Class } from '../../definitions/document.js';
import { BeansError, failure } from '../../diagnostics/beans-error.js';
import { SINGLETON } from '../../linker/plan.js';
import { ambiguousBean, isQualified } from '../../linker/values/autowire.js';
import type { FactoryState } from '../factory-state.js';
import { sortByOrder } from '../order.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import { getAllNow, getLater, getNow, namesInHierarchy, namesOfType, now, uniqueAmong } from './requests.js';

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
  getIfAvailable(): T | undefined;
  getIfAvailable(defaultSupplier: () => T): T;
  getIfAvailable(defaultSupplier?: () => T): T | undefined {
    const bean = this.#names().length > 0 ? this.getObject() : undefined;
    return defaultSupplier ? (bean ?? defaultSupplier()) : bean;
  }

  ifAvailable(consumer: (bean: T) => unknown): void {
    const bean = this.getIfAvailable();
    if (bean !== undefined && bean !== null) consumer(bean);
  }

  /** Undefined unless there is exactly one such bean, or one that wins the tie. */
  getIfUnique(): T | undefined;
  getIfUnique(defaultSupplier: () => T): T;
  getIfUnique(defaultSupplier?: () => T): T | undefined {
    const name = uniqueAmong(this.#state, this.#names());
    const bean = name === undefined ? undefined : this.#get(name);
    return defaultSupplier ? (bean ?? defaultSupplier()) : bean;
  }

  ifUnique(consumer: (bean: T) => unknown): void {
    const bean = this.getIfUnique();
    if (bean !== undefined && bean !== null) consumer(bean);
  }

  /** Every such bean, in the order of the definitions and with the ancestors' last. One whose class the filter refuses is not built. */
  stream(filter?: (type: Class) => boolean, includeNonSingletons = true): T[] {
    return this.#all(filter, includeNonSingletons).flatMap(({ bean }) => (bean === null ? [] : [bean]));
  }

  /** The same, by `order`. */
  orderedStream(filter?: (type: Class) => boolean, includeNonSingletons = true): T[] {
    return sortByOrder(this.#all(filter, includeNonSingletons)).flatMap(({ bean }) => (bean === null ? [] : [bean]));
  }

  forEach(consumer: (bean: T) => unknown): void {
    for (const bean of this) consumer(bean);
  }

  /** Every such bean, by `order`. */
  [Symbol.iterator](): Iterator<T> {
    return sortByOrder(this.#all())
      .map(({ bean }) => bean)
      .values();
  }

  #all(filter?: (type: Class) => boolean, includeNonSingletons = true): { bean: T; order: number | undefined }[] {
    const { catalog, reflector } = this.#state.linker;
    const names = this.#names(namesInHierarchy).filter((name) => {
      if (!includeNonSingletons && (catalog.definitionOf(name)?.scope || SINGLETON) !== SINGLETON) return false;
      return !filter || filter(reflector.classOf(catalog.typeOf(name)) ?? Object);
    });
    const beans = getAllNow(this.#state, names, this.#explicit) as T[];
    return names.map((name, index) => ({ bean: beans[index]!, order: catalog.definitionOf(name)?.order }));
  }

  #get(key: string | Type, args: unknown[] = []): T {
    return getNow(this.#state, { key, args: args.length > 0 ? args : undefined, explicit: this.#explicit }) as T;
  }

  #names(search = namesOfType): string[] {
    const outcome = this.#state.runner.start(search(this.#state, this.#type));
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
