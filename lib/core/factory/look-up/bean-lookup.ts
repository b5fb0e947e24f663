import { ANY, type Type } from '../../classes/types/type.js';
import type { Class } from '../../definitions/document.js';
import { BeansError, failure } from '../../diagnostics/beans-error.js';
import { isFactoryReference } from '../../linker/bean-name.js';
import { scopeOf } from '../../linker/beans/link-bean.js';
import type { Catalog } from '../../linker/catalog/catalog.js';
import { PROTOTYPE, SINGLETON } from '../../linker/plan.js';
import { missingBean } from '../../linker/values/link-reference.js';
import type { FactoryBean } from '../callbacks.js';
import { isShared } from '../create/factory-bean.js';
import type { FactoryState } from '../factory-state.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import { classOfBean, revealTypeOf } from './bean-class.js';
import { NamedBeanHolder } from './named-bean-holder.js';
import { obtain } from './obtain.js';
import { BeanProvider } from './provider.js';
import { getAllNow, getLater, getNow, nameOfType, now, type Request } from './requests.js';
import { revealTypes } from './reveal-types.js';

/** Bean names to their types. `beanwire types` fills it in, which makes a misspelt name a compile error. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be merged into
export interface Beans {}

/** Any name, until `Beans` lists some. */
export type UnlistedName = [keyof Beans] extends [never] ? string : never;

/** A boolean is Spring's `includeNonSingletons`. */
type TypeSearch = boolean | { readonly includeAncestors?: boolean | undefined };

/** The questions that a factory, a context and an open scope all answer. */
export abstract class BeanLookup {
  /** @internal The factory's own map, for the one path that must cost no more than a look-up. */
  protected handedOut: ReadonlyMap<unknown, unknown>;

  /** @internal */
  constructor(handedOut: ReadonlyMap<unknown, unknown>) {
    this.handedOut = handedOut;
  }

  /** @internal Throws where beans cannot be asked for. */
  protected abstract factoryState(): FactoryState;

  /** @internal */
  protected explicit(): ExplicitStore | undefined {
    return undefined;
  }

  /** Further arguments stand in for the definition's, where a new instance is made. */
  getBean<T>(name: string, type: Class<T>): T;
  getBean<Name extends keyof Beans>(name: Name, ...args: unknown[]): Beans[Name];
  getBean<T = unknown>(name: UnlistedName, ...args: unknown[]): T;
  getBean<T>(type: Class<T>, ...args: unknown[]): T;
  getBean(key: string | Class, ...rest: unknown[]): unknown {
    if (rest.length === 0) {
      const bean = this.handedOut.get(key) ?? this.factoryState().shortcuts.ready.get(key)?.(this.explicit());
      if (bean !== undefined) return bean;
    }
    return getNow(this.factoryState(), this.#request(key, rest));
  }

  getBeanAsync<T>(name: string, type: Class<T>): Promise<T>;
  getBeanAsync<Name extends keyof Beans>(name: Name, ...args: unknown[]): Promise<Beans[Name]>;
  getBeanAsync<T = unknown>(name: UnlistedName, ...args: unknown[]): Promise<T>;
  getBeanAsync<T>(type: Class<T>, ...args: unknown[]): Promise<T>;
  async getBeanAsync(key: string | Class, ...rest: unknown[]): Promise<unknown> {
    return getLater(this.factoryState(), this.#request(key, rest));
  }

  /** The bean that `getBean(type)` gives, with its name. */
  resolveNamedBean<T>(type: Class<T>): NamedBeanHolder<T> {
    const state = this.factoryState();
    const name = now(state, state.runner.start(nameOfType(state, this.#typeOf(type))), `the ${type.name}`);
    return new NamedBeanHolder(name, this.getBean(name, type));
  }

  getBeanProvider<T>(type: Class<T>): BeanProvider<T> {
    return new BeanProvider(this.factoryState(), this.#typeOf(type), this.explicit());
  }

  containsBean(name: string): boolean {
    const { catalog } = this.factoryState().linker;
    return catalog.holderOf(name) !== undefined && (!isFactoryReference(name) || this.isFactoryBean(name));
  }

  containsLocalBean(name: string): boolean {
    return this.factoryState().linker.catalog.hasLocal(name) && this.containsBean(name);
  }

  containsBeanDefinition(name: string): boolean {
    return this.factoryState().linker.catalog.registry.containsBeanDefinition(name);
  }

  getBeanDefinitionNames(): string[] {
    return [...this.factoryState().linker.catalog.registry.getBeanDefinitionNames()];
  }

  getBeanDefinitionCount(): number {
    return this.factoryState().linker.catalog.registry.getBeanDefinitionCount();
  }

  isSingleton(name: string): boolean {
    if (this.#scopeOf(name) !== SINGLETON || !this.containsBean(name)) return false;
    const factory = this.#factoryOf(name);
    return !factory || isShared(factory);
  }

  isPrototype(name: string): boolean {
    const scope = this.#scopeOf(name);
    if (scope !== SINGLETON) return scope === PROTOTYPE && this.containsBean(name);
    const factory = this.#factoryOf(name);
    return factory !== undefined && (!isShared(factory) || factory.isPrototype?.() === true);
  }

  isFactoryBean(name: string): boolean {
    return this.#existing(name).linker.catalog.typesOf(name).product !== undefined;
  }

  isTypeMatch(name: string, type: Class): boolean {
    const state = this.#existing(name);
    const { catalog, reflector } = state.linker;
    const wanted = this.#typeOf(type);
    if (!this.containsBean(name)) return false;
    if (type === Object) return true;
    revealTypeOf(state, name);
    if (reflector.fits(catalog.typeOf(name), wanted) === 'yes') return true;
    return catalog.namesOfTypeWithAncestors(wanted).includes(catalog.nameForParent(name));
  }

  /** Undefined where only an instance could tell, and there is none yet. A factory bean may be built to be asked. */
  getType(name: string): Class | undefined;
  getType(name: string, allowFactoryBeanInit: boolean): Class | undefined;
  getType(name: string, allowFactoryBeanInit = true): Class | undefined {
    const state = this.#existing(name);
    if (allowFactoryBeanInit) revealTypeOf(state, name);
    return classOfBean(state, name);
  }

  /** The bean's other names. For an alias, the bean's own name comes first. */
  getAliases(name: string): string[] {
    const prefix = isFactoryReference(name) ? '&' : '';
    const names = new Set<string>();
    let catalog: Catalog | undefined = this.factoryState().linker.catalog;
    for (let beanName = name; catalog; catalog = catalog.hasLocal(beanName) ? undefined : catalog.parent) {
      beanName = catalog.beanName(beanName);
      for (const each of [beanName, ...catalog.registry.getAliases(beanName)]) names.add(prefix + each);
    }
    names.delete(name);
    return [...names];
  }

  getBeanNamesForType(type: Class, { includeAncestors }?: { includeAncestors?: boolean | undefined }): string[];
  /** Without `allowEagerInit`, no bean is built to learn its type. */
  getBeanNamesForType(type: Class, includeNonSingletons: boolean, allowEagerInit?: boolean): string[];
  /** Null stands for any type. */
  getBeanNamesForType(type: null, includeNonSingletons?: boolean, allowEagerInit?: boolean): string[];
  getBeanNamesForType(type: Class | null, options?: TypeSearch, allowEagerInit?: boolean): string[] {
    return this.#namesOfType(type, options, allowEagerInit);
  }

  getBeansOfType<T>(type: Class<T>, options?: { includeAncestors?: boolean }): Map<string, T>;
  getBeansOfType<T>(type: Class<T>, includeNonSingletons: boolean, allowEagerInit?: boolean): Map<string, T>;
  getBeansOfType(type: null, includeNonSingletons?: boolean, allowEagerInit?: boolean): Map<string, unknown>;
  getBeansOfType<T>(type: Class<T> | null, options?: TypeSearch, allowEagerInit?: boolean): Map<string, T> {
    const names = this.#namesOfType(type, options, allowEagerInit);
    const beans = getAllNow(this.factoryState(), names, this.explicit());
    return new Map(names.map((name, index) => [name, beans[index] as T]));
  }

  #namesOfType(type: Class | null, options: TypeSearch = {}, allowEagerInit = true): string[] {
    const state = this.factoryState();
    const { catalog } = state.linker;
    const wanted = type === null || type === Object ? ANY : this.#typeOf(type);
    if (allowEagerInit && wanted !== ANY && catalog.untypedNames().size > 0)
      now(state, state.runner.start(revealTypes(state)), 'a bean of unknown type');
    if (typeof options === 'object' && options.includeAncestors) return catalog.namesOfTypeWithAncestors(wanted);
    const mayAsk = (name: string): boolean =>
      allowEagerInit || state.singletons.instances.ready.has(catalog.beanName(name));
    const isSingleton = (name: string): boolean =>
      mayAsk(name) ? this.isSingleton(name) : this.#scopeOf(name) === SINGLETON;
    return options === false ? catalog.namesOfType(wanted).filter(isSingleton) : catalog.namesOfType(wanted);
  }

  #request(key: string | Class, rest: unknown[]): Request {
    const explicit = this.explicit();
    const args = rest.length > 0 ? rest : undefined;
    if (typeof key !== 'string') return { key: this.#typeOf(key), args, explicit };
    return rest.length === 1 && isClass(rest[0])
      ? { key, requiredType: this.#typeOf(rest[0]), explicit }
      : { key, args, explicit };
  }

  #typeOf(type: Class): Type {
    if (typeof type === 'function') return this.factoryState().linker.reflector.typeOfClass(type);
    throw failure('invalid-argument', undefined, {
      message: `a bean is asked for by a name or a class, but this is ${type === null ? 'null' : typeof type}`,
      hint: 'a class is undefined while a circular import is loading it',
    });
  }

  #existing(name: string): FactoryState {
    const state = this.factoryState();
    if (!state.linker.catalog.holderOf(name))
      throw new BeansError([missingBean(name, undefined, state.linker.catalog)]);
    return state;
  }

  #scopeOf(name: string): string {
    const definition = this.#existing(name).linker.catalog.definitionOf(name);
    return definition ? scopeOf(definition) : SINGLETON;
  }

  /** The factory bean whose product the name stands for. */
  #factoryOf(name: string): FactoryBean | undefined {
    if (isFactoryReference(name) || !this.isFactoryBean(name)) return undefined;
    const state = this.factoryState();
    return now(state, state.runner.start(obtain(state, `&${name}`)), `"${name}"`) as FactoryBean;
  }
}

/** Tells a required type from a callback that is passed as an argument. */
function isClass(value: unknown): value is Class {
  if (typeof value !== 'function' || !value.prototype) return false;
  const prototype = value.prototype as object;
  if (!Object.getOwnPropertyDescriptor(value, 'prototype')?.writable) return true;
  return Object.getOwnPropertyNames(prototype).length > 1 || Object.getPrototypeOf(prototype) !== Object.prototype;
}
