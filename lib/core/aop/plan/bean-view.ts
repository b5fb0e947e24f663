import type { BeanTypes, TypeSpec } from '../../classes/types/bean-types.js';
import { findMember } from '../../classes/values.js';
import type { Argument, Definition, Value } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import type { Place } from '../../diagnostics/source.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { orderOf } from '../../factory/order.js';
import type { Linker } from '../../linker/linker.js';
import { pointcutOf } from '../matching.js';
import type { DeclaredBean, Pointcut } from '../model.js';
import type { AopDeclaration } from './declarations.js';

/** Ends a declaration that asks for what only the built bean can tell. */
export class NeedsInstance extends Error {}

interface ViewedContext {
  readonly linker: Linker;
  /** The tools have none. */
  readonly factory: BeanFactory | undefined;
  view(name: string): BeanView;
  declarationOf(bean: BeanView): AopDeclaration | undefined;
}

/** Reads a bean from its definition and, where that cannot tell, from its instance if it has one. */
export class BeanView implements DeclaredBean {
  readonly name: string | undefined;
  readonly definition: Definition | undefined;
  instance: object | undefined;
  readonly #context: ViewedContext;
  #singleton: object | undefined;

  constructor(context: ViewedContext, name: string | undefined, definition: Definition | undefined) {
    this.#context = context;
    this.name = name;
    this.definition = definition;
  }

  get class(): Class | undefined {
    const { catalog, reflector } = this.#context.linker;
    if (this.name === undefined && !this.definition) return undefined;
    const { instance, product } =
      this.name === undefined ? catalog.typesOfInner(this.definition!) : catalog.typesOf(this.name);
    return reflector.classOf(this.name?.startsWith('&') ? instance : (product ?? instance));
  }

  get scope(): string {
    return this.definition?.scope || 'singleton';
  }

  placeOf(property?: string): Place | undefined {
    return this.#written(property)?.at ?? this.definition?.at;
  }

  property<T = unknown>(name: string, type?: TypeSpec): T | undefined {
    const { definition } = this;
    try {
      if (!definition || definition.calls.length > 0 || !this.#arguments()) throw new NeedsInstance();
      const written = this.#written(name);
      if (definition.factoryMethod || (!written && /^by/.test(definition.autowire ?? ''))) throw new NeedsInstance();
      const value = written && this.#read(written);
      return (value === undefined || !type ? value : this.#converted(value, type)) as T | undefined;
    } catch (thrown) {
      return this.#fromInstance(name, thrown);
    }
  }

  reference(property: string): DeclaredBean | undefined {
    const written = this.#written(property);
    return written?.kind === 'ref' || written?.kind === 'bean' ? (this.#read(written) as BeanView) : undefined;
  }

  pointcut(property: string): Pointcut | undefined {
    const value = this.property<BeanView | Pointcut | string>(property);
    if (!(value instanceof BeanView)) return value ? pointcutOf({ pointcut: value }) : undefined;
    const declared = this.#context.declarationOf(value);
    return declared?.kind === 'pointcut' ? declared.pointcut : this.#fromInstance(property, new NeedsInstance());
  }

  isSingleton(): boolean {
    return this.#singleton !== undefined || this.#context.factory!.isSingleton(this.name!);
  }

  get(): object {
    if (this.#singleton) return this.#singleton;
    const bean = this.#context.factory!.getBean<object>(this.name!);
    if (this.isSingleton()) this.#singleton = bean;
    return bean;
  }

  getIfBuilt(): object | undefined {
    const isBuilt = this.name !== undefined && this.#context.factory?.containsSingleton(this.name);
    return isBuilt && this.isSingleton() ? this.get() : undefined;
  }

  /** It is built for this only if its class may state an order. */
  order(): number | undefined {
    const { factory, linker } = this.#context;
    const written = this.#written('order');
    const stated = written?.kind === 'text' ? Number(written.text) : written?.kind === 'constant' && written.value;
    if (typeof stated === 'number' && !Number.isNaN(stated)) return stated;
    const Class = this.class;
    const mayState =
      !Class ||
      findMember(Class.prototype, 'getOrder') !== undefined ||
      linker.reflector.property({ kind: 'class', class: Class }, 'order') !== undefined;
    const mayAsk = factory && mayState && this.name !== undefined && this.isSingleton();
    return (mayAsk ? orderOf(this.get()) : undefined) ?? this.definition?.order;
  }

  #written(property: string | undefined): Value | undefined {
    return this.definition?.properties.find(({ name }) => name === property)?.value ?? this.#arguments()?.get(property);
  }

  /** The constructor's arguments, by the names that `beanTypes` gives them. Undefined if it gives none. */
  #arguments(): Map<string | undefined, Value> | undefined {
    const { args = [] } = this.definition ?? {};
    if (args.length === 0) return new Map();
    const signatures = [(this.class as { beanTypes?: BeanTypes } | undefined)?.beanTypes?.args ?? []].flat();
    const names = signatures.map((each) => Object.keys(each)).find(({ length }) => length === args.length);
    const nameOf = ({ name, index }: Argument, rank: number): string =>
      name ?? names![index ?? rank]?.replace('?', '') ?? '';
    const byName = names && new Map(args.map((each, rank) => [nameOf(each, rank), each.value]));
    return byName?.size === args.length ? byName : undefined;
  }

  #fromInstance<T>(property: string, thrown: unknown): T | undefined {
    if (!(thrown instanceof NeedsInstance) || !this.instance) throw thrown;
    return (Reflect.get(this.instance, property) as T | null) ?? undefined;
  }

  #converted(value: unknown, type: TypeSpec): unknown {
    try {
      if ([value].flat().some((each) => each instanceof BeanView)) throw new NeedsInstance();
      return this.#context.linker.conversion.convert(value, type);
    } catch {
      // Linking reports a value of the wrong type.
      throw new NeedsInstance();
    }
  }

  #read(value: Value): unknown {
    const { catalog } = this.#context.linker;
    if (value.kind === 'text' && !/[$#]\{/.test(value.text)) return value.text;
    if (value.kind === 'constant') return value.value ?? undefined;
    if (value.kind === 'typed') return this.#read(value.value);
    if (value.kind === 'idref' && catalog.holderOf(value.name)) return value.name;
    if (value.kind === 'ref' && !value.toParent && !value.method) return this.#context.view(value.name);
    if (value.kind === 'bean') {
      return new BeanView(this.#context, undefined, catalog.registry.mergeInner(value.definition));
    }
    if ('items' in value) return value.items.map((item) => this.#read(item));
    if (!('entries' in value)) throw new NeedsInstance();
    return Object.fromEntries(value.entries.map(([key, item]) => [String(this.#read(key)), this.#read(item)]));
  }
}
