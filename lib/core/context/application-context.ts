import type { Annotation, AnnotationType } from '../classes/decorators/annotations.js';
import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanNameGenerator, ScanOptions } from '../definitions/components.js';
import type { BeansDocument, BeanSpec, Class } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { maskError } from '../diagnostics/mask-error.js';
import type { Environment } from '../environment/environment.js';
import type { BeanFactory } from '../factory/bean-factory.js';
import type { BeanPostProcessor } from '../factory/callbacks.js';
import type { DefinitionPostProcessor } from '../factory/factory-callbacks.js';
import type { FactoryState } from '../factory/factory-state.js';
import { BeanLookup } from '../factory/look-up/bean-lookup.js';
import type { OpenScope } from '../factory/look-up/open-scope.js';
import type { Task } from '../factory/tasks/task.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { Resource } from '../resources/resource.js';
import { addComponents } from './components.js';
import { Container, type ContainerParts } from './container.js';
import { ApplicationEvent, isApplicationEvent, PayloadApplicationEvent } from './events/events.js';
import type { ApplicationListener } from './events/listeners.js';
import type { LocaleSpec, MessageSource, MessageSourceResolvable } from './message-source.js';
import type { RequestScope } from './scopes/request-scope.js';
import type { SessionScope } from './scopes/session-scope.js';
import { ShutdownHook } from './shutdown/shutdown-hook.js';
import { Transitions } from './transitions.js';
import type { Log } from '../diagnostics/log.js';

export interface ContextSettings {
  /** Its beans can be used here, and it hears this context's events. */
  readonly parent?: ApplicationContext | undefined;
  readonly id?: string | undefined;
  readonly displayName?: string | undefined;
  /** For tests: each bean to what replaces it, an instance or `{ $bean: definition }`. */
  readonly overrides?: Readonly<Record<string, unknown>> | undefined;
  /** Names each component whose decorator gives no name. */
  readonly beanNameGenerator?: BeanNameGenerator | undefined;
  /** Beans that do not need each other wait at the same time. */
  readonly parallel?: boolean | undefined;
  /** Milliseconds that the beans of one phase get to stop. */
  readonly stopTimeout?: number | undefined;
  /** Milliseconds after which a close names the beans that hold it up, and goes on without them. */
  readonly shutdownTimeout?: number | undefined;
  /** Milliseconds of idleness that end a session. */
  readonly sessionTimeout?: number | undefined;
  /** Called when the post-processors, messages and multicaster are there, and before the other singletons are. */
  readonly onRefresh?: ((context: ApplicationContext) => unknown) | undefined;
}

export interface ContextParts extends ContainerParts {
  readonly settings: ContextSettings;
}

/** An application: its beans, with their environment, resources, messages, events and life cycle. */
export class ApplicationContext extends BeanLookup implements MessageSource, AsyncDisposable {
  id: string;
  displayName: string;
  readonly parent: ApplicationContext | undefined;
  readonly environment: Environment;
  readonly resourceLoader: ResourceLoader;
  /** For the messages of extensions, which go where Beanwire's own do. */
  readonly log: Log;
  /** When the last refresh began. */
  startupDate: Date | undefined;
  /** @internal */
  container: Container;
  /** @internal */
  shutdownHook: ShutdownHook | undefined;
  readonly #parts: ContextParts;
  #transitions: Transitions;
  /** What was set up from code, to do again for a second refresh. */
  readonly #setUp: ((container: Container) => void)[] = [];

  /** @internal Users call `createContext` or `loadContext`, which supply the default parts. */
  constructor(parts: ContextParts) {
    super(new Map());
    const { settings } = parts;
    this.id = settings.id ?? 'application';
    this.displayName = settings.displayName ?? this.id;
    this.parent = settings.parent;
    this.environment = parts.environment;
    this.resourceLoader = parts.resources;
    this.log = parts.log;
    this.#parts = parts;
    this.container = this.#newContainer();
    this.#transitions = new Transitions(this.container);
    this.handedOut = this.beanFactory.state.handedOut;
  }

  get beanFactory(): BeanFactory {
    return this.container.factory;
  }

  get registry(): BeanDefinitionRegistry {
    return this.container.registry;
  }

  get requestScope(): RequestScope {
    return this.container.requestScope;
  }

  get sessionScope(): SessionScope {
    return this.container.sessionScope;
  }

  /** Reads files, or a document given as data. It rejects with all that is wrong in them. */
  async load(source: string | readonly string[] | BeansDocument): Promise<this> {
    const locations = typeof source === 'string' ? [source] : source;
    this.container.sources.add(async (_, loader) =>
      Array.isArray(locations)
        ? (await loader()).load(locations)
        : (await loader()).loadDocument(locations as BeansDocument),
    );
    await this.container.sources.whenRead();
    return this;
  }

  registerBean(type: Class, options?: BeanSpec): this {
    this.container.sources.add((registry) => registry.registerBean(type, options));
    return this;
  }

  registerBeanDefinition(name: string, definition: BeanSpec): this {
    this.container.sources.add((registry) => registry.registerBeanDefinition(name, definition));
    return this;
  }

  /** Makes a bean of each class as its decorators say, and turns decorators on for all beans. */
  register(...classes: Class[]): this {
    addComponents(this.container, { classes });
    return this;
  }

  /** The same for the components in mapped packages, or in folders, which start from the working directory. */
  scan(...where: string[] | [ScanOptions]): this {
    const scan = typeof where[0] === 'object' ? where[0] : { basePackages: where as string[] };
    addComponents(this.container, { scan, isTrusted: true });
    return this;
  }

  getBeanNamesForAnnotation(decorator: AnnotationType): string[] {
    return this.getAutowireCapableBeanFactory().getBeanNamesForAnnotation(decorator);
  }

  getBeansWithAnnotation<T = unknown>(decorator: AnnotationType): Map<string, T> {
    return this.getAutowireCapableBeanFactory().getBeansWithAnnotation(decorator);
  }

  /** On the bean's class or an ancestor, or else on its factory method. */
  findAnnotationOnBean<Args extends readonly unknown[]>(
    name: string,
    decorator: AnnotationType<Args>,
  ): Annotation<Args> | undefined {
    return this.getAutowireCapableBeanFactory().findAnnotationOnBean(name, decorator);
  }

  /** These run before those that are beans, in the order that they are added. */
  addBeanFactoryPostProcessor(processor: DefinitionPostProcessor): this {
    return this.#configure((container) => container.definitionPostProcessors.push(processor));
  }

  addBeanPostProcessor(processor: BeanPostProcessor): this {
    return this.#configure(({ factory }) => factory.addBeanPostProcessor(processor));
  }

  /** Gives the function that removes the listener again. */
  addApplicationListener<Event = ApplicationEvent>(
    listener: ApplicationListener<Event> | ((event: Event) => unknown),
    eventType?: Class<Event>,
  ): () => void {
    const hear = typeof listener === 'function' ? listener : (event: Event) => listener.onApplicationEvent(event);
    const added = typeof listener === 'function' || eventType ? { onApplicationEvent: hear, eventType } : listener;
    const add = ({ events }: Container): void => events.add(added);
    this.#configure(add);
    return () => {
      if (this.#setUp.includes(add)) this.#setUp.splice(this.#setUp.indexOf(add), 1);
      this.container.events.remove(added);
    };
  }

  /** Builds and starts the beans. Called again, it destroys them first and reads the files anew. */
  async refresh(): Promise<this> {
    if (this.container.state !== 'new') await this.#renew();
    this.startupDate = new Date();
    await this.#transitions.start();
    return this;
  }

  /** Stops and destroys the beans. It goes on past failures, and then rejects with them all. */
  async close(): Promise<void> {
    try {
      await this.#transitions.close();
    } finally {
      this.shutdownHook?.remove();
      this.shutdownHook = undefined;
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Closes the context on a signal to stop, on an error that nothing catches, or when the process has nothing left to do. */
  registerShutdownHook(onFailure?: (error: unknown) => void): this {
    const report = (thrown: unknown): void =>
      onFailure
        ? onFailure(maskError(thrown, this.environment.secrets.mask()))
        : this.log.failure(thrown, console.error);
    this.shutdownHook ??= new ShutdownHook(this, report);
    return this;
  }

  /** From the start of a refresh until the context is closed. */
  isActive(): boolean {
    const { state } = this.container;
    return state === 'starting' || state === 'active' || state === 'closing';
  }

  isRunning(): boolean {
    return this.isActive() && (this.container.lifecycle?.isRunning() ?? false);
  }

  /** Starts every life-cycle bean that is not running. It gives a promise only if there is something to wait for. */
  start(): Awaitable<void> {
    return this.factoryState().runner.run(this.#switch('start', new ContextStartedEvent(this)));
  }

  stop(): Awaitable<void> {
    return this.factoryState().runner.run(this.#switch('stop', new ContextStoppedEvent(this)));
  }

  /** A value that is no `ApplicationEvent` is wrapped in one. It gives a promise only if a listener does. */
  publishEvent(event: unknown): Awaitable<void> {
    const { runner } = this.container.state === 'new' ? this.beanFactory.state : this.factoryState();
    const wrapped = isApplicationEvent(event) ? event : new PayloadApplicationEvent(this, event);
    return runner.run(this.container.events.publish(wrapped));
  }

  getMessage(
    code: string | MessageSourceResolvable,
    args?: readonly unknown[] | null,
    locale?: LocaleSpec,
    fallback?: string,
  ): string {
    const messages = this.container.messages ?? this.getBean('messageSource' as never);
    return messages.getMessage(code, args, locale, fallback);
  }

  getResource(location: string): Resource {
    return this.resourceLoader.getResource(location);
  }

  getResources(pattern: string): Resource[] {
    return this.resourceLoader.getResources(pattern);
  }

  getEnvironment(): Environment {
    return this.environment;
  }

  getBeanFactory(): BeanFactory {
    return this.beanFactory;
  }

  getParent(): ApplicationContext | undefined {
    return this.parent;
  }

  /** Before the refresh. The parent's properties and profiles count only for files that are loaded after this. */
  setParent(parent: ApplicationContext | undefined): void {
    if (this.container.state !== 'new')
      throw failure('already-refreshed', undefined, { message: 'the parent of a context is set before the refresh' });
    this.container.setParent(parent);
    Object.assign(this, { parent });
    if (parent) this.environment.merge(parent.environment);
  }

  getParentBeanFactory(): ApplicationContext | undefined {
    return this.parent;
  }

  getAutowireCapableBeanFactory(): BeanFactory {
    if (!this.isActive()) throw this.#inactive();
    return this.beanFactory;
  }

  getId(): string {
    return this.id;
  }

  getDisplayName(): string {
    return this.displayName;
  }

  /** Empty, as in Spring outside a servlet container. */
  getApplicationName(): string {
    return '';
  }

  /** Milliseconds since 1970, or 0 before the first refresh. */
  getStartupDate(): number {
    return this.startupDate?.getTime() ?? 0;
  }

  /** One instance of a scope, as an object to ask for beans and to close. */
  openScope(name = 'request', objects?: Readonly<Record<string, unknown>>): OpenScope {
    if (!this.isActive()) throw this.#inactive();
    return this.beanFactory.openScope(name, objects);
  }

  /** @internal */
  protected factoryState(): FactoryState {
    if (!this.isActive()) throw this.#inactive();
    return this.container.factory.state;
  }

  *#switch(method: 'start' | 'stop', event: ApplicationEvent): Task<void> {
    yield* this.container.callLifecycle(method);
    yield* this.container.events.publish(event);
  }

  #configure(setUp: (container: Container) => void): this {
    this.#setUp.push(setUp);
    setUp(this.container);
    return this;
  }

  #newContainer(): Container {
    const { onRefresh } = this.#parts.settings;
    const container = new Container(this.#parts, {
      context: this,
      contextClass: ApplicationContext,
      onRefresh: onRefresh && (() => onRefresh(this)),
      refreshedEvent: () => new ContextRefreshedEvent(this),
      closedEvent: () => new ContextClosedEvent(this),
    });
    container.setParent(this.parent);
    return container;
  }

  async #renew(): Promise<void> {
    const old = this.container;
    if (old.state === 'starting' || old.sources.files.length === 0) {
      const reason = old.state === 'starting' ? 'it is being refreshed now' : 'it has no files to read again';
      throw failure('already-refreshed', undefined, { message: `the context cannot be refreshed again: ${reason}` });
    }
    await this.#transitions.close();
    if (this.container !== old) return this.#renew();
    this.container = this.#newContainer();
    this.#transitions = new Transitions(this.container);
    this.handedOut = this.beanFactory.state.handedOut;
    for (const setUp of this.#setUp) setUp(this.container);
    for (const source of old.sources.all) this.container.sources.add(source);
  }

  #inactive(): BeansError {
    const { state } = this.container;
    if (state === 'new') {
      const message = `the context "${this.displayName}" has not been refreshed yet`;
      return failure('context-not-refreshed', undefined, { message, hint: 'await context.refresh() first' });
    }
    const message = `the context "${this.displayName}" ${state === 'failed' ? 'failed to start' : 'has been closed'}`;
    return failure('context-closed', undefined, { message });
  }
}

export abstract class ApplicationContextEvent extends ApplicationEvent<ApplicationContext> {
  getApplicationContext(): ApplicationContext {
    return this.source;
  }
}

// Listeners may tell events by their class's name, which must outlive a minifier.

export class ContextRefreshedEvent extends ApplicationContextEvent {
  static override readonly name = 'ContextRefreshedEvent';
}

export class ContextStartedEvent extends ApplicationContextEvent {
  static override readonly name = 'ContextStartedEvent';
}

export class ContextStoppedEvent extends ApplicationContextEvent {
  static override readonly name = 'ContextStoppedEvent';
}

export class ContextClosedEvent extends ApplicationContextEvent {
  static override readonly name = 'ContextClosedEvent';
}
