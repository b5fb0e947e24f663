import { isOpen, UNKNOWN, type Type } from '../../classes/types/type.js';
import type { Definition } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import type { BeanDefinitionRegistry } from '../../definitions/registry.js';
import { scopedTargetOf } from '../../definitions/scoped-target.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { NearNames } from '../../diagnostics/near-names.js';
import { isFactoryReference, withoutFactoryPrefix } from '../bean-name.js';
import { predictTypes, UNKNOWN_TYPES, type PredictedTypes, type TypeSources } from './predict-types.js';
import { typePlays, type BeanRole } from './roles.js';
import { TypeIndex } from './type-index.js';
import { givenValueOf, isChained } from '../../definitions/given.js';

interface TypedName {
  readonly name: string;
  readonly types: PredictedTypes;
}

/** Which beans there are, and of what types: as definitions predict them, until an instance shows better. */
export class Catalog {
  readonly registry: BeanDefinitionRegistry;
  parent: Catalog | undefined;
  /** Each may know the class of what a post-processor will put in a bean's place. The first answer counts. */
  readonly predictors: ((type: Class | undefined, name: string) => Class | null | undefined)[] = [];
  readonly #sources: TypeSources;
  /** Beans that have no definition, such as singletons registered from code. */
  readonly #registeredSingletons = new Set<string>();
  readonly #seen = new Map<string, PredictedTypes>();
  readonly #predicted = new Map<string, PredictedTypes>();
  readonly #players = new Map<BeanRole, readonly string[]>();
  #concrete: readonly TypedName[] | undefined;
  #nearNames: NearNames | undefined;
  #index: { types: TypeIndex; untyped: Set<string> } | undefined;

  constructor(registry: BeanDefinitionRegistry, sources: TypeSources, parent?: Catalog) {
    this.registry = registry;
    this.parent = parent;
    this.#sources = sources;
  }

  beanName(name: string): string {
    return this.registry.canonicalName(withoutFactoryPrefix(name));
  }

  hasLocal(name: string): boolean {
    const beanName = this.beanName(name);
    return this.registry.containsBeanDefinition(beanName) || this.#registeredSingletons.has(beanName);
  }

  /** This catalog or the nearest ancestor that has the bean. */
  holderOf(name: string): Catalog | undefined {
    return this.hasLocal(name) ? this : this.parent?.holderOf(this.nameForParent(name));
  }

  /** An alias of this registry may stand for a bean of the parent. */
  nameForParent(name: string): string {
    return (isFactoryReference(name) ? '&' : '') + this.beanName(name);
  }

  localNames(): string[] {
    const undefinedOnes = [...this.#registeredSingletons].filter((name) => !this.registry.containsBeanDefinition(name));
    return [...this.registry.getBeanDefinitionNames(), ...undefinedOnes];
  }

  nearestName(name: string): string | undefined {
    return (this.#nearNames ??= new NearNames(this.allNames())).nearest(name);
  }

  /** Merged; absent for a bean with no definition, or with a fault among its parents. */
  definitionOf(name: string): Definition | undefined {
    const beanName = this.beanName(name);
    const written = this.registry.definition(beanName);
    if (!written) return this.#registeredSingletons.has(beanName) ? undefined : this.parent?.definitionOf(beanName);
    return written.parent ? unlessFaulty(() => this.registry.merged(beanName)) : written;
  }

  typesOf(name: string): PredictedTypes {
    const beanName = this.beanName(name);
    const known = this.#known(beanName);
    if (known) return known;
    return this.hasLocal(beanName) ? this.#predict(beanName) : (this.parent?.typesOf(beanName) ?? UNKNOWN_TYPES);
  }

  /** The type of what `getBean(name)` gives. */
  typeOf(name: string): Type {
    const { instance, product, promised } = this.typesOf(name);
    return isFactoryReference(name) ? instance : (promised ?? product ?? instance);
  }

  /** False where the bean may have more members than its type: it may be of a subclass, or have been added to. */
  isOfExactClass(name: string): boolean {
    const definition = this.definitionOf(name);
    const isMadeElsewhere =
      definition && (definition.factoryMethod || givenValueOf(definition) || isChained(definition));
    return !isMadeElsewhere && !this.typesOf(name).product;
  }

  typesOfDefinition(definition: Definition): PredictedTypes {
    const { factoryBean } = definition;
    return predictTypes(definition, factoryBean === undefined ? undefined : this.typeOf(factoryBean), this.#sources);
  }

  typesOfInner(written: Definition): PredictedTypes {
    const definition = unlessFaulty(() => this.registry.mergeInner(written));
    return definition ? this.typesOfDefinition(definition) : UNKNOWN_TYPES;
  }

  /** Local beans, in the order of their definitions. A factory bean that fits, where its product does not, has `&`. */
  namesOfType(type: Type): string[] {
    if (type.kind === 'any') return this.#allConcrete().map(({ name }) => name);
    const names = this.#indexed().types.namesFitting(type);
    const found = new Set(names);
    return names.filter((name) => !isFactoryReference(name) || !found.has(name.slice(1)));
  }

  namesOfTypeWithAncestors(type: Type): string[] {
    const inherited = this.parent?.namesOfTypeWithAncestors(type).filter((name) => !this.hasLocal(name)) ?? [];
    return [...this.namesOfType(type), ...inherited];
  }

  /** Local beans whose type only an instance can show. */
  untypedNames(): ReadonlySet<string> {
    return this.#indexed().untyped;
  }

  namesPlaying(role: BeanRole): readonly string[] {
    const known = this.#players.get(role);
    if (known) return known;
    const { reflector } = this.#sources;
    const names: string[] = [];
    this.#allConcrete().forEach(({ name, types }) => {
      if (typePlays(types.product ?? types.instance, role, reflector)) names.push(name);
      else if (types.product && typePlays(types.instance, role, reflector)) names.push(`&${name}`);
    });
    this.#players.set(role, names);
    return names;
  }

  addSingleton(name: string, types: PredictedTypes = UNKNOWN_TYPES): void {
    this.#registeredSingletons.add(name);
    this.learn(name, types);
  }

  learn(name: string, types: PredictedTypes): void {
    this.#seen.set(name, types);
    this.#forgetLists();
    this.#file(name, types);
  }

  /** Unlike what is learnt from an instance, this holds only until the definitions change. */
  expect(name: string, types: PredictedTypes): void {
    this.#predicted.set(name, types);
    this.#forgetLists();
    this.#file(name, types);
  }

  /** The bean's instance is gone. */
  forget(name: string): void {
    this.#registeredSingletons.delete(name);
    if (!this.#seen.delete(name)) return;
    this.#index = undefined;
    this.#forgetLists();
  }

  /** The definitions or the classes have changed. */
  forgetPredictions(): void {
    if (this.#predicted.size > 0) this.#predicted.clear();
    this.#forgetLists();
    this.#nearNames = undefined;
    this.#index = undefined;
  }

  allNames(): string[] {
    return [...this.localNames(), ...this.registry.aliasNames(), ...(this.parent?.allNames() ?? [])];
  }

  #known(beanName: string): PredictedTypes | undefined {
    return this.#seen.get(beanName) ?? this.#predicted.get(beanName);
  }

  /** A factory bean's type decides its product's, so the far end of a chain of them comes first. */
  #predict(beanName: string, written?: Definition): PredictedTypes {
    const own = written && !written.parent ? written : this.definitionOf(beanName);
    if (own && !own.abstract && own.factoryBean === undefined) {
      const types = this.#replaced(
        beanName,
        this.#seenThroughProxy(beanName, predictTypes(own, undefined, this.#sources)),
      );
      this.#predicted.set(beanName, types);
      return types;
    }
    const chain: [string, Definition][] = [];
    for (let name: string | undefined = beanName; name !== undefined && !this.#known(name);) {
      this.#predicted.set(name, UNKNOWN_TYPES);
      const definition = this.definitionOf(name);
      if (!definition || definition.abstract) break;
      chain.push([name, definition]);
      const factory: string | undefined = definition.factoryBean;
      name = factory !== undefined && this.hasLocal(factory) ? this.beanName(factory) : undefined;
    }
    for (const [name, definition] of chain.reverse())
      this.#predicted.set(name, this.#replaced(name, this.typesOfDefinition(definition)));
    return this.#predicted.get(beanName)!;
  }

  #replaced(name: string, types: PredictedTypes): PredictedTypes {
    if (this.predictors.length === 0 || types.product) return types;
    const { reflector } = this.#sources;
    for (const predict of this.predictors) {
      const predicted = predict(reflector.classOf(types.instance), name);
      if (typeof predicted === 'function') return { instance: reflector.typeOfClass(predicted) };
    }
    return types;
  }

  /** A scoped proxy is of its target's class, which the tools could not learn from an instance. */
  #seenThroughProxy(beanName: string, types: PredictedTypes): PredictedTypes {
    const target = types.product && this.registry.definitions.get(scopedTargetOf(beanName));
    const type = target && !target.factoryBean ? this.typeOf(scopedTargetOf(beanName)) : undefined;
    return type?.kind === 'class' ? { ...types, product: type } : types;
  }

  #allConcrete(): readonly TypedName[] {
    if (this.#concrete) return this.#concrete;
    const { registry } = this;
    const concrete: TypedName[] = [];
    const add = (written: Definition | undefined, name: string): void => {
      // As in Spring, an alias hides a definition of the same name.
      if (written?.abstract || registry.isAlias(name)) return;
      concrete.push({ name, types: this.#known(name) ?? this.#predict(name, written) });
    };
    registry.definitions.forEach(add);
    for (const name of this.#registeredSingletons) if (!registry.containsBeanDefinition(name)) add(undefined, name);
    return (this.#concrete = concrete);
  }

  #forgetLists(): void {
    this.#concrete = undefined;
    if (this.#players.size > 0) this.#players.clear();
  }

  #indexed(): { types: TypeIndex; untyped: Set<string> } {
    if (!this.#index) {
      const all = this.#allConcrete();
      this.#index = { types: new TypeIndex(this.#sources.reflector), untyped: new Set() };
      for (const { name, types } of all) this.#file(name, types);
    }
    return this.#index;
  }

  #file(name: string, { instance, product, promised }: PredictedTypes): void {
    if (!this.#index) return;
    const { types, untyped } = this.#index;
    const known = [product ?? instance, promised ?? UNKNOWN].filter((type) => !isOpen(type));
    types.set(name, known);
    if (product) types.set(`&${name}`, [instance], name);
    if (known.length > 0) untyped.delete(name);
    else untyped.add(name);
  }
}

function unlessFaulty(merge: () => Definition): Definition | undefined {
  try {
    return merge();
  } catch (thrown) {
    diagnosticsOf(thrown);
    return undefined;
  }
}
