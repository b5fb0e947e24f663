import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanNameGenerator } from '../definitions/components.js';
import type { Class } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { failure } from '../diagnostics/beans-error.js';
import { BeanFactory, type FactoryParts } from '../factory/bean-factory.js';
import type { DefinitionPostProcessor } from '../factory/factory-callbacks.js';
import type { Call } from '../factory/tasks/fiber.js';
import type { Task } from '../factory/tasks/task.js';
import { callUser } from '../factory/tasks/user-code.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import { DefinitionSources, type SourceParts } from './definition-sources.js';
import { EventBus } from './events/event-bus.js';
import type { ApplicationEvent } from './events/events.js';
import { DefaultLifecycleProcessor, type LifecycleProcessor } from './life-cycle/lifecycle-processor.js';
import type { MessageSource } from './message-source.js';
import { RequestScope } from './scopes/request-scope.js';
import { SessionScope } from './scopes/session-scope.js';
import { Deadline, DEFAULT_SHUTDOWN_TIMEOUT } from './shutdown/deadline.js';
import { LONGEST_TIMER } from './timers.js';
import type { Log } from '../diagnostics/log.js';

export type State = 'new' | 'starting' | 'active' | 'closing' | 'closed' | 'failed';

/** Those of a context's settings that its container acts on. */
interface ContainerSettings {
  readonly overrides?: Readonly<Record<string, unknown>> | undefined;
  readonly beanNameGenerator?: BeanNameGenerator | undefined;
  readonly parallel?: boolean | undefined;
  readonly stopTimeout?: number | undefined;
  readonly shutdownTimeout?: number | undefined;
  readonly sessionTimeout?: number | undefined;
}

/** What a container is put together from. It knows no format and no twin itself. */
export interface ContainerParts extends SourceParts {
  readonly settings: ContainerSettings;
  readonly resources: ResourceLoader;
  readonly log: Log;
  /** Each refresh has a registry and a factory of its own. */
  factoryParts(): FactoryParts;
  /** For a context in which no bean is named `messageSource`. */
  createMessageSource(): MessageSource;
  /** Called only where a definition has `bind`. */
  bindProperties(container: Container): Promise<void>;
}

interface Publisher extends MessageSource {
  readonly displayName: string;
  readonly container: Container;
  isActive(): boolean;
  publishEvent(event: unknown): Awaitable<void>;
}

/** What a container needs of the context that it serves. */
interface ContainerHost {
  readonly context: Publisher;
  readonly contextClass: Class;
  readonly onRefresh: (() => unknown) | undefined;
  refreshedEvent(): ApplicationEvent;
  closedEvent(): ApplicationEvent;
}

/** One life of a context, from a refresh to a close: its factory and all that hangs on it. */
export class Container {
  readonly host: ContainerHost;
  readonly parts: ContainerParts;
  readonly factory: BeanFactory;
  readonly registry: BeanDefinitionRegistry;
  readonly sources: DefinitionSources;
  readonly events: EventBus;
  readonly requestScope: RequestScope;
  readonly sessionScope: SessionScope;
  readonly definitionPostProcessors: DefinitionPostProcessor[] = [];
  parent: Publisher | undefined;
  messages: MessageSource | undefined;
  lifecycle: LifecycleProcessor | undefined;
  state: State = 'new';
  deadline: Deadline | undefined;
  isCancelled = false;

  constructor(parts: ContainerParts, host: ContainerHost) {
    this.host = host;
    this.parts = parts;
    this.factory = new BeanFactory(parts.factoryParts());
    this.registry = this.factory.registry;
    this.sources = new DefinitionSources(this.registry, this.factory.classes, parts);
    this.events = new EventBus(this.factory.state);
    this.factory.state.observers.push(this.events);
    this.requestScope = new RequestScope(parts.warn);
    this.sessionScope = new SessionScope(parts.warn);
  }

  setParent(parent: Publisher | undefined): void {
    const factory = parent?.container.factory;
    this.parent = parent;
    // A child may outlive its parent, and must still be able to close.
    this.events.toParent = parent && ((event) => parent.isActive() && parent.publishEvent(event));
    if (factory !== this.factory.parent) this.factory.setParentBeanFactory(factory);
  }

  /** Milliseconds. Whoever has given the life-cycle beans a time of their own means them to have it. */
  get shutdownTimeout(): number {
    const perPhase = this.lifecycle instanceof DefaultLifecycleProcessor && this.lifecycle.statedTimeout;
    const stated = this.parts.settings.shutdownTimeout;
    return Math.min(stated ?? DEFAULT_SHUTDOWN_TIMEOUT + (perPhase || 0), LONGEST_TIMER);
  }

  get awaitedByClose(): Call[] {
    return this.state === 'closed' ? [] : (this.deadline?.awaitedCalls ?? []);
  }

  *callLifecycle(method: 'onRefresh' | 'onClose' | 'start' | 'stop'): Task<void> {
    const owner = { name: 'lifecycleProcessor', at: undefined };
    yield* callUser(this.factory.state.runner, `${method}()`, owner, () => this.lifecycle?.[method]());
  }

  throwIfCancelled(): void {
    if (this.isCancelled)
      throw failure('context-closed', undefined, { message: 'the context was closed while it started' });
  }
}
