import type { Class } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { failure } from '../diagnostics/beans-error.js';
import { BeanFactory } from '../factory/bean-factory.js';
import { Faults } from '../factory/faults.js';
import type { Fiber } from '../factory/fiber.js';
import { deferred, type Task } from '../factory/task.js';
import { callUser } from '../factory/user-code.js';
import type { ApplicationContext } from './application-context.js';
import type { ContextParts } from './context-parts.js';
import { DefinitionSources } from './definition-sources.js';
import { EventBus } from './events/event-bus.js';
import { ContextClosedEvent } from './events/events.js';
import type { LifecycleProcessor } from './lifecycle-processor.js';
import type { MessageSource } from './messages/message-source.js';
import type { DefinitionPostProcessor } from './refresh/post-process-definitions.js';
import { REFRESH_STEPS } from './refresh/steps.js';
import { RequestScope } from './scopes/request-scope.js';
import { SessionScope } from './scopes/session-scope.js';
import { failingStalls } from './stalls.js';

export type State = 'new' | 'starting' | 'active' | 'closing' | 'closed' | 'failed';

/** A start or a close that is under way. */
interface Transition {
  readonly fiber: Fiber;
  readonly over: Promise<void>;
}

/** One life of a context, from a refresh to a close: its factory and all that hangs on it. */
export class Container {
  readonly context: ApplicationContext;
  readonly contextClass: Class<ApplicationContext>;
  readonly parts: ContextParts;
  readonly factory: BeanFactory;
  readonly registry: BeanDefinitionRegistry;
  readonly sources: DefinitionSources;
  readonly events: EventBus;
  readonly requestScope: RequestScope;
  readonly sessionScope: SessionScope;
  readonly definitionPostProcessors: DefinitionPostProcessor[] = [];
  messages: MessageSource | undefined;
  lifecycle: LifecycleProcessor | undefined;
  state: State = 'new';
  #starting: Transition | undefined;
  #closing: Transition | undefined;
  #isCancelled = false;

  constructor(context: ApplicationContext, contextClass: Class<ApplicationContext>, parts: ContextParts) {
    const { parent } = parts.settings;
    this.context = context;
    this.contextClass = contextClass;
    this.parts = parts;
    this.factory = new BeanFactory(parts.factoryParts());
    this.registry = this.factory.registry;
    this.sources = new DefinitionSources(this.registry, this.factory.classes, parts);
    // A child may outlive its parent, and must still be able to close.
    this.events = new EventBus(
      this.factory.shop.runner,
      parent && ((event) => parent.isActive() && parent.publishEvent(event)),
    );
    this.factory.shop.observers.push(this.events);
    this.requestScope = new RequestScope(parts.warn);
    this.sessionScope = new SessionScope(parts.warn);
  }

  start(): Promise<void> {
    return this.#run(this.#start());
  }

  close(): Promise<void> {
    return this.#run(this.#close());
  }

  *callLifecycle(method: 'onRefresh' | 'onClose' | 'start' | 'stop'): Task<void> {
    const owner = { name: 'lifecycleProcessor', at: undefined };
    yield* callUser(this.factory.shop.runner, `${method}()`, owner, () => this.lifecycle?.[method]());
  }

  throwIfCancelled(): void {
    if (this.#isCancelled)
      throw failure('context-closed', undefined, { message: 'the context was closed while it started' });
  }

  async #run(task: Task<void>): Promise<void> {
    const { runner } = this.factory.shop;
    await failingStalls(runner, runner.run(task));
  }

  *#start(): Task<void> {
    const over = deferred();
    this.state = 'starting';
    this.#starting = { fiber: this.factory.shop.runner.fiber, over: over.promise };
    try {
      for (const step of REFRESH_STEPS) {
        this.throwIfCancelled();
        yield* step(this) ?? [];
      }
      if (this.state === 'starting') this.state = 'active';
    } catch (thrown) {
      const faults = new Faults();
      if (!this.#closing) yield* this.#tearDown(faults, false);
      this.state = this.#isCancelled ? 'closed' : 'failed';
      throw faults.after(thrown);
    } finally {
      this.#starting = undefined;
      over.resolve();
    }
  }

  *#close(): Task<void> {
    const { runner, singletons } = this.factory.shop;
    const { fiber } = runner;
    if (this.#starting) {
      this.#isCancelled = true;
      // No further bean is begun. A caller that the start is waiting for cannot wait for the start in turn.
      singletons.isClosed = true;
      if (!fiber.isWithin(this.#starting.fiber)) yield this.#starting.over;
    }
    if (this.#closing) {
      if (!fiber.isWithin(this.#closing.fiber)) yield this.#closing.over;
      return;
    }
    const faults = new Faults();
    yield* this.#tearDown(faults, this.state !== 'new');
    faults.throwIfAny();
  }

  /** Each step is taken whatever became of the one before. */
  *#tearDown(faults: Faults, isAnnounced: boolean): Task<void> {
    const { runner, singletons, scopes } = this.factory.shop;
    const over = deferred();
    this.#closing = { fiber: runner.fiber, over: over.promise };
    this.state = 'closing';
    try {
      if (isAnnounced) yield* faults.from(this.events.publish(new ContextClosedEvent(this.context)));
      yield* faults.from(this.callLifecycle('onClose'));
      for (const [name, scope] of scopes) {
        yield* faults.from(callUser(runner, 'closing the scope', { name, at: undefined }, () => scope.close?.()));
      }
      yield* singletons.destroyAll(faults);
    } finally {
      this.state = 'closed';
      this.factory.shop.forgetHandedOut();
      over.resolve();
    }
  }
}
