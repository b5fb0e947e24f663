import { failure, type BeanTypes, type NamedClasses } from '../../../extension.js';
import { required } from '../required.js';
import { itemsOf } from './values.js';

type CollectionClass = (new () => unknown) | null;

/** Makes a collection into a bean of its own: a copy of its source, in the class that is asked for. */
abstract class CollectionFactoryBean<T extends object> {
  static readonly pure = true;
  static readonly namedClasses: NamedClasses = (textOf) =>
    ['targetListClass', 'targetSetClass', 'targetMapClass'].map(textOf);

  singleton = true;
  #shared: T | undefined;

  afterPropertiesSet(): void {
    if (this.singleton) this.fill(this.getObject());
  }

  /** An item that refers back to the collection is given it while it is still empty. */
  getObject(): T {
    if (this.singleton) return (this.#shared ??= this.create());
    const collection = this.create();
    this.fill(collection);
    return collection;
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  protected abstract create(): T;
  protected abstract fill(collection: T): void;
}

export class ListFactoryBean extends CollectionFactoryBean<unknown[]> {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { sourceList: undefined, targetListClass: 'class', singleton: Boolean },
    methods: { getObject: { returns: Array } },
  };

  /** As in Spring, text is one item, whatever commas it holds. */
  sourceList: unknown = null;
  targetListClass: CollectionClass = null;

  getObjectType(): ArrayConstructor {
    return Array;
  }

  protected create(): unknown[] {
    return instantiate<unknown[]>(this.targetListClass, Array);
  }

  protected fill(list: unknown[]): void {
    for (const item of itemsOf(required(this.sourceList, 'sourceList'))) list.push(item);
  }
}

export class SetFactoryBean extends CollectionFactoryBean<Set<unknown>> {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { sourceSet: { $set: undefined }, targetSetClass: 'class', singleton: Boolean },
    methods: { getObject: { returns: Set } },
  };

  sourceSet: ReadonlySet<unknown> | null = null;
  targetSetClass: CollectionClass = null;

  getObjectType(): SetConstructor {
    return Set;
  }

  protected create(): Set<unknown> {
    return instantiate(this.targetSetClass, Set);
  }

  protected fill(set: Set<unknown>): void {
    for (const item of required(this.sourceSet, 'sourceSet')) set.add(item);
  }
}

export class MapFactoryBean extends CollectionFactoryBean<Map<unknown, unknown>> {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { sourceMap: { $map: [undefined, undefined] }, targetMapClass: 'class', singleton: Boolean },
    methods: { getObject: { returns: Map } },
  };

  sourceMap: ReadonlyMap<unknown, unknown> | null = null;
  targetMapClass: CollectionClass = null;

  getObjectType(): MapConstructor {
    return Map;
  }

  protected create(): Map<unknown, unknown> {
    return instantiate<Map<unknown, unknown>>(this.targetMapClass, Map);
  }

  protected fill(map: Map<unknown, unknown>): void {
    for (const [key, value] of required(this.sourceMap, 'sourceMap')) map.set(key, value);
  }
}

function instantiate<T>(Target: CollectionClass, Kind: new () => T): T {
  const collection = new (Target ?? Kind)();
  if (collection instanceof Kind) return collection;
  const message = `${Target!.name} cannot be the class of this collection: it does not extend ${Kind.name}`;
  throw failure('type-mismatch', undefined, { message });
}
