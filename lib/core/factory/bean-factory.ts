import type { Annotation, AnnotationType } from '../classes/decorators/annotations.js';
import type { ConversionService } from '../classes/conversion-service.js';
import type { PropertyEditor } from '../classes/conversion/editors.js';
import type { ClassRegistry } from '../classes/registry/class-registry.js';
import type { TypeSpec } from '../classes/types/bean-types.js';
import { toType } from '../classes/types/type-specs.js';
import type { Awaitable } from '../definitions/awaitable.js';
import type { Definition } from '../definitions/definition.js';
import type { AutowireMode, Class } from '../definitions/document.js';
import { toDefinition } from '../definitions/normalize.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { BeansError, failure } from '../diagnostics/beans-error.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { unknownScope } from '../linker/beans/link-bean.js';
import { BEAN_REPLACER, plays } from '../linker/catalog/roles.js';
import { Linker, type LinkerParts } from '../linker/linker.js';
import { loadClasses } from '../linker/load-classes.js';
import { PROTOTYPE, SINGLETON } from '../linker/plan.js';
import { missingBean } from '../linker/values/link-reference.js';
import type { BeanPostProcessor } from './callbacks.js';
import { createBean, createInnerBean } from './create/create-bean.js';
import { destroyBeans } from './destroy/destroy-beans.js';
import { editorAsConverter, type PropertyEditorRegistrar } from './editors.js';
import { FactoryState, type BuildSteps } from './factory-state.js';
import { annotationOnBean } from './look-up/annotations.js';
import { BeanLookup } from './look-up/bean-lookup.js';
import { classOfInstance, typesOfInstance } from './look-up/learn-types.js';
import { OpenScope } from './look-up/open-scope.js';
import { forCaller, now } from './look-up/requests.js';
import { LOWEST_PRECEDENCE, orderOf } from './order.js';
import { Shortcuts } from './shortcuts/shortcuts.js';
import { startSingletons } from './start-singletons.js';
import type { Scope } from './stores/scope.js';
import { Faults } from './tasks/faults.js';
import type { Task } from './tasks/task.js';
import { adoptTypeHooks } from './type-hooks.js';
import {
  autowiredDefinition,
  autowireUnmanaged,
  configureUnmanaged,
  createUnmanaged,
  destroyUnmanaged,
  initializeUnmanaged,
  instantiateUnmanaged,
  populateUnmanaged,
  postProcessUnmanaged,
  resolveUnmanaged,
} from './unmanaged-beans.js';

export interface FactoryParts extends Omit<LinkerParts, 'parent'> {
  readonly parent: BeanFactory | undefined;
  readonly allowCircularReferences: boolean;
  readonly warn: (diagnostic: Diagnostic, bean?: string) => void;
}

export interface DependencyDescriptor {
  readonly type: TypeSpec;
  /** A parameter's or a field's name, which settles a tie. */
  readonly name?: string | undefined;
  readonly qualifier?: string | undefined;
  /** True unless it says otherwise. */
  readonly required?: boolean | undefined;
}

const STEPS: BuildSteps = { createBean, createInnerBean, createShortcuts: (state) => new Shortcuts(state) };

/** Builds beans from the definitions in its registry. It works by itself, or inside a context. */
export class BeanFactory extends BeanLookup {
  readonly registry: BeanDefinitionRegistry;
  readonly classes: ClassRegistry;
  readonly parent: BeanFactory | undefined;
  /** @internal */
  readonly state: FactoryState;
  readonly #valueResolvers: ((text: string) => string | null)[] = [];

  /** @internal Users call `createBeanFactory`, which supplies the default parts. */
  constructor(parts: FactoryParts) {
    const parent = parts.parent?.state;
    const state = new FactoryState(new Linker({ ...parts, parent: parent?.linker }), {
      ...parts,
      parent,
      steps: STEPS,
    });
    super(state.handedOut);
    this.state = state;
    this.registry = parts.registry;
    this.classes = parts.classes;
    this.parent = parts.parent;
    state.awareValues.set('setBeanFactory', () => this);
    this.registerResolvableDependency(BeanFactory, this);
  }

  get conversionService(): ConversionService {
    return this.state.linker.conversion;
  }

  set conversionService(service: ConversionService) {
    this.state.linker.conversion = service;
  }

  getConversionService(): ConversionService {
    return this.conversionService;
  }

  setConversionService(service: ConversionService): void {
    this.conversionService = service;
  }

  /** Makes a converter from text of an editor, or of its class. */
  registerCustomEditor(type: Class, editor: PropertyEditor | Class<PropertyEditor>): void {
    this.conversionService.addConverter(type, editorAsConverter(type, editor));
    this.state.linker.forgetPlans();
  }

  addPropertyEditorRegistrar(registrar: PropertyEditorRegistrar): void {
    if (typeof registrar === 'function') registrar(this);
    else registrar.registerCustomEditors(this);
  }

  getParentBeanFactory(): BeanFactory | undefined {
    return this.parent;
  }

  /** Only before any bean is built. */
  setParentBeanFactory(parent: BeanFactory | undefined): void {
    for (let each = parent; each; each = each.parent) {
      if (each === this)
        throw failure('invalid-argument', undefined, { message: 'a factory cannot be its own ancestor' });
    }
    if (this.getSingletonNames().some((name) => this.containsBeanDefinition(name)))
      throw failure('already-refreshed', undefined, { message: 'the parent is set before any bean is built' });
    Object.assign(this, { parent });
    this.state.setParent(parent?.state);
  }

  /** Imports the modules of the classes that the definitions name, then builds each singleton that is not lazy. */
  async preInstantiateSingletons({ parallel = false } = {}): Promise<void> {
    await loadClasses(this.registry, this.classes);
    this.state.linker.forgetAll();
    await this.state.runner.run(startSingletons(this.state, parallel));
  }

  /** Destroys each singleton after those that depend on it. It goes on past failures, and then rejects with them all. */
  async destroySingletons(): Promise<void> {
    const faults = new Faults();
    try {
      await this.state.runner.run(destroyBeans(this.state, faults));
    } finally {
      this.state.singletons.isClosed = false;
    }
    faults.throwIfAny();
  }

  /** Destroys one singleton and those that depend on it. Asking for them again builds new ones. */
  async destroySingleton(name: string): Promise<void> {
    const faults = new Faults();
    await this.state.runner.run(this.state.singletons.destroy([this.registry.canonicalName(name)], faults));
    faults.throwIfAny();
  }

  /** From here on, a change of a definition throws. New ones may still be added. */
  freezeConfiguration(): void {
    this.registry.freeze();
  }

  isConfigurationFrozen(): boolean {
    return this.registry.isFrozen;
  }

  setAllowBeanDefinitionOverriding(isAllowed: boolean): void {
    this.registry.allowOverriding(isAllowed);
  }

  setAllowCircularReferences(isAllowed: boolean): void {
    this.state.allowCircularReferences = isAllowed;
  }

  /** Lets a cycle keep the original of a bean that a post-processor then replaces. */
  setAllowRawInjectionDespiteWrapping(isAllowed: boolean): void {
    this.state.allowRawInjection = isAllowed;
  }

  /** The names of the definitions, then those of the singletons that have none. */
  getBeanNamesIterator(): IterableIterator<string> {
    return this.state.linker.catalog.localNames().values();
  }

  getBeanNamesForAnnotation(decorator: AnnotationType): string[] {
    const { catalog } = this.state.linker;
    return catalog
      .localNames()
      .filter((name) => !catalog.definitionOf(name)?.abstract && this.findAnnotationOnBean(name, decorator));
  }

  getBeansWithAnnotation<T = unknown>(decorator: AnnotationType): Map<string, T> {
    return new Map(this.getBeanNamesForAnnotation(decorator).map((name) => [name, this.getBean<T>(name)]));
  }

  /** On the bean's class or an ancestor, or else on its factory method. */
  findAnnotationOnBean<Args extends readonly unknown[]>(
    name: string,
    decorator: AnnotationType<Args>,
  ): Annotation<Args> | undefined {
    return annotationOnBean(this.getType(name, false), name, decorator, this.state.linker);
  }

  /** The bean's rank in a sorted list. */
  getOrder(name: string): number {
    const bean = this.getBean(name);
    return orderOf(bean) ?? this.state.linker.catalog.definitionOf(name)?.order ?? LOWEST_PRECEDENCE;
  }

  /** The object is taken as finished: it gets no callback, and is not destroyed. */
  registerSingleton(name: string, bean: unknown): void {
    const { singletons, linker } = this.state;
    if (singletons.instances.ready.has(name)) {
      throw failure('duplicate-name', undefined, {
        message: `there is already a singleton named "${name}"`,
        subject: name,
      });
    }
    singletons.instances.ready.set(name, bean ?? null);
    linker.catalog.addSingleton(name, typesOfInstance(this.state, bean));
    linker.forgetPlans();
  }

  getSingleton(name: string): unknown {
    return this.state.singletons.instances.ready.get(name);
  }

  containsSingleton(name: string): boolean {
    return this.state.singletons.instances.ready.has(name);
  }

  getSingletonNames(): string[] {
    return [...this.state.singletons.instances.ready.keys()];
  }

  getSingletonCount(): number {
    return this.state.singletons.instances.ready.size;
  }

  isCurrentlyInCreation(name: string): boolean {
    return this.state.singletons.instances.underWay.has(name);
  }

  /** Has `dependent` destroyed before `name`. */
  registerDependentBean(name: string, dependent: string): void {
    this.state.singletons.graph.add(this.registry.canonicalName(name), dependent);
  }

  getDependentBeans(name: string): string[] {
    return this.state.singletons.graph.dependentsOf(this.registry.canonicalName(name));
  }

  getDependenciesForBean(name: string): string[] {
    return this.state.singletons.graph.dependenciesOf(this.registry.canonicalName(name));
  }

  /** Lets targets of a type be autowired with a value that is no bean. */
  registerResolvableDependency<T>(type: Class<T>, value: T): void {
    this.state.linker.addResolvable(type, value);
  }

  /** Properties of exactly this type are left out of autowiring by name and by type. */
  ignoreDependencyType(type: Class): void {
    this.state.linker.notAutowired.types.add(type);
    this.state.linker.forgetPlans();
  }

  /** So are the properties that this class declares, in every bean that is one of its kind. */
  ignoreDependencyInterface(type: Class): void {
    this.state.linker.notAutowired.settersOf.add(type);
    this.state.linker.forgetPlans();
  }

  addBeanPostProcessor(processor: BeanPostProcessor): void {
    adoptTypeHooks(this.state, processor);
    this.state.postProcessors.add(processor);
    this.state.shortcuts.clear();
    if (plays(processor, BEAN_REPLACER) && !('keepsTypes' in processor.constructor))
      this.state.linker.expectReplacements();
  }

  getBeanPostProcessorCount(): number {
    return this.state.postProcessors.count;
  }

  registerScope(name: string, scope: Scope): void {
    if (name === SINGLETON || name === PROTOTYPE) {
      throw failure('invalid-argument', undefined, {
        message: `the scope "${name}" cannot be replaced`,
        subject: name,
      });
    }
    if (typeof scope?.current !== 'function') {
      const hint = 'a scope has a method current() that gives the BeanStore now in use';
      throw failure('invalid-argument', undefined, { message: `what is given for "${name}" is not a scope`, hint });
    }
    this.state.scopes.set(name, scope);
    this.state.linker.addScopeName(name, scope.objectNames);
  }

  getRegisteredScope(name: string): Scope | undefined {
    return this.state.scopes.get(name);
  }

  getRegisteredScopeNames(): string[] {
    return [...this.state.scopes.keys()];
  }

  /** `objects` can be named by the expressions of the scope's beans. */
  openScope(name = 'request', objects?: Readonly<Record<string, unknown>>): OpenScope {
    if (!this.state.scopes.has(name)) throw new BeansError([unknownScope(name, this.state.scopes.keys(), undefined)]);
    return new OpenScope(this.state, name, objects);
  }

  /** A placeholder configurer offers its values here, which also tells the context that one is declared. */
  addEmbeddedValueResolver(resolver: (text: string) => string | null): void {
    this.#valueResolvers.push(resolver);
  }

  hasEmbeddedValueResolver(): boolean {
    return this.#valueResolvers.length > 0;
  }

  resolveEmbeddedValue(text: string): string | null {
    return this.#valueResolvers.reduce<string | null>(
      (value, resolve) => (value === null ? null : resolve(value)),
      text,
    );
  }

  /** @internal The text with its expressions evaluated, as an argument of that text would have them. */
  evaluateText(text: string): string | null {
    const definition = toDefinition({
      supplier: (value: unknown) => (value === null ? null : `${value as string}`),
      args: [text],
    });
    return this.#now(instantiateUnmanaged(this.state, '(embedded value)', definition), 'the embedded value') as
      string | null;
  }

  /** A new instance with every callback, which the factory does not keep. */
  createBean<T>(type: Class<T>, autowire?: AutowireMode): T;
  createBean<T>(type: Class<T>, autowire: AutowireMode, dependencyCheck: boolean): T;
  createBean<T>(type: Class<T>, autowire: AutowireMode = 'constructor', dependencyCheck = false): T {
    const definition = autowiredDefinition(type, autowire, dependencyCheck);
    return this.#now(createUnmanaged(this.state, type.name, definition), type.name) as T;
  }

  /** A new, autowired instance that gets no callback. `dependencyCheck` makes an unset property for a bean an error. */
  autowire<T>(type: Class<T>, autowire: AutowireMode, dependencyCheck = false): T {
    const definition = autowiredDefinition(type, autowire, dependencyCheck);
    return this.#now(autowireUnmanaged(this.state, type.name, definition), type.name) as T;
  }

  /** Sets the properties of an existing object from the beans that fit them. */
  autowireBean(bean: object, autowire: 'byName' | 'byType' = 'byType'): void {
    this.autowireBeanProperties(bean, autowire);
  }

  autowireBeanProperties(bean: object, autowire: 'no' | 'byName' | 'byType', dependencyCheck = false): void {
    const type = classOfInstance(bean) ?? Object;
    const definition = autowiredDefinition(type, autowire, dependencyCheck, ['no', 'byName', 'byType']);
    this.#now(populateUnmanaged(this.state, bean, type.name, definition), type.name);
  }

  /** Treats an existing object as the named definition would a new one, and gives what post-processors made of it. */
  configureBean<T extends object>(bean: T, name: string): T {
    return this.#now(configureUnmanaged(this.state, bean, name, this.#definition(name)), name) as T;
  }

  initializeBean<T extends object>(bean: T, name: string): T {
    return this.#now(initializeUnmanaged(this.state, bean, name, toDefinition({})), name) as T;
  }

  /** Sets the properties that the named definition states, with no autowiring and no callback. */
  applyBeanPropertyValues(bean: object, name: string): void {
    const definition = { ...toDefinition({}), properties: this.#definition(name).properties };
    this.#now(populateUnmanaged(this.state, bean, name, definition), name);
  }

  applyBeanPostProcessorsBeforeInitialization<T extends object>(bean: T, name: string): T {
    return this.#now(postProcessUnmanaged(this.state, 'postProcessBeforeInitialization', bean, name), name) as T;
  }

  applyBeanPostProcessorsAfterInitialization<T extends object>(bean: T, name: string): T {
    return this.#now(postProcessUnmanaged(this.state, 'postProcessAfterInitialization', bean, name), name) as T;
  }

  /** What autowiring would give a parameter of this description, in the bean `requestingBeanName`. */
  resolveDependency<T = unknown>(descriptor: Class<T> | DependencyDescriptor, requestingBeanName = ''): T | undefined {
    const {
      type,
      name,
      qualifier,
      required = true,
    } = typeof descriptor === 'function' ? ({ type: descriptor } as DependencyDescriptor) : descriptor;
    const label = name === undefined ? 'the dependency' : `the dependency "${name}"`;
    const target = { type: toType(type, `the type of ${label}`), label, isSecret: false, at: undefined };
    const dependency = { target, name, qualifier, holder: requestingBeanName, isOptional: !required };
    return this.#now(forCaller(this.state, resolveUnmanaged(this.state, dependency)), name ?? 'dependency') as
      T | undefined;
  }

  /** Destroys an object that the factory does not keep, such as a prototype. With a name, as that definition says. */
  destroyBean(bean: object, name?: string): Awaitable<void> {
    const definition = name === undefined ? toDefinition({}) : this.#definition(name);
    return this.state.runner.run(
      destroyUnmanaged(this.state, bean, name ?? classOfInstance(bean)?.name ?? 'object', definition),
    );
  }

  /** @internal */
  protected factoryState(): FactoryState {
    return this.state;
  }

  #definition(name: string): Definition {
    const { catalog } = this.state.linker;
    const definition = catalog.definitionOf(name);
    if (!definition) throw new BeansError([missingBean(name, undefined, catalog)]);
    return definition;
  }

  #now(task: Task, name: string): unknown {
    return now(this.state, this.state.runner.start(task), `"${name}"`);
  }
}
