import type { Class } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { failure } from '../diagnostics/beans-error.js';
import { BeanFactory } from '../factory/bean-factory.js';
import { destroyBeans } from '../factory/destroy-beans.js';
import { Faults } from '../factory/faults.js';
import type { Call, Fiber } from '../factory/fiber.js';
import { deferred, type Task } from '../factory/task.js';
import { callUser } from '../factory/user-code.js';
import { LIFECYCLE, plays } from '../linker/catalog/roles.js';
import type { ApplicationContext } from './application-context.js';
import type { ContextParts } from './context-parts.js';
import { Deadline, DEFAULT_SHUTDOWN_TIMEOUT } from './deadline.js';
import { DefinitionSources } from './definition-sources.js';
import { EventBus } from './events/event-bus.js';
import { ContextClosedEvent } from './events/events.js';
import { DefaultLifecycleProcessor, type LifecycleProcessor } from './lifecycle-processor.js';
import type { MessageSource } from './messages/message-source.js';
import type { DefinitionPostProcessor } from './refresh/post-process-definitions.js';
import { REFRESH_STEPS } from './refresh/steps.js';
import { RequestScope } from './scopes/request-scope.js';
import { SessionScope } from './scopes/session-scope.js';
import { failingStalls } from './stalls.js';
import { LONGEST_TIMER } from './timers.js';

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
  #deadline: Deadline | undefined;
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
      this.factory.state.runner,
      parent && ((event) => parent.isActive() && parent.publishEvent(event)),
    );
    this.factory.state.observers.push(this.events);
    this.requestScope = new RequestScope(parts.warn);
    this.sessionScope = new SessionScope(parts.warn);
  }

  /** Milliseconds. Whoever has given the life-cycle beans a time of their own means them to have it. */
  get shutdownTimeout(): number {
    const perPhase = this.lifecycle instanceof DefaultLifecycleProcessor && this.lifecycle.statedTimeout;
    const stated = this.parts.settings.shutdownTimeout;
    return Math.min(stated ?? DEFAULT_SHUTDOWN_TIMEOUT + (perPhase || 0), LONGEST_TIMER);
  }

  get awaitedByClose(): Call[] {
    return this.state === 'closed' ? [] : (this.#deadline?.awaitedCalls ?? []);
  }

  start(): Promise<void> {
    return this.#run(this.#start());
  }

  close(): Promise<void> {
    return this.#run(this.#close());
  }

  *callLifecycle(method: 'onRefresh' | 'onClose' | 'start' | 'stop'): Task<void> {
    const owner = { name: 'lifecycleProcessor', at: undefined };
    yield* callUser(this.factory.state.runner, `${method}()`, owner, () => this.lifecycle?.[method]());
  }

  throwIfCancelled(): void {
    if (this.#isCancelled)
      throw failure('context-closed', undefined, { message: 'the context was closed while it started' });
  }

  async #run(task: Task<void>): Promise<void> {
    const { runner } = this.factory.state;
    await failingStalls(runner, runner.run(task));
  }

  *#start(): Task<void> {
    const over = deferred();
    this.state = 'starting';
    this.factory.state.runner.fiber.mayWait = true;
    this.#starting = { fiber: this.factory.state.runner.fiber, over: over.promise };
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
    const { runner, singletons } = this.factory.state;
    const { fiber } = runner;
    if (this.#starting) {
      this.#isCancelled = true;
      // No further bean is begun. A caller that the start is waiting for cannot wait for the start in turn.
      singletons.isClosed = true;
      this.#setDeadline();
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

  #setDeadline(): void {
    const { runner } = this.factory.state;
    const fibers = [runner.fiber, this.#starting?.fiber ?? runner.fiber];
    this.#deadline ??= new Deadline(runner, this.shutdownTimeout, fibers);
  }

  /** Each step is taken whatever became of the one before. */
  *#tearDown(faults: Faults, isAnnounced: boolean): Task<void> {
    const { runner, singletons, servers } = this.factory.state;
    const over = deferred();
    this.#closing = { fiber: runner.fiber, over: over.promise };
    this.state = 'closing';
    this.#setDeadline();
    try {
      if (isAnnounced) yield* faults.from(this.events.publish(new ContextClosedEvent(this.context)));
      // A life-cycle bean closes its own server, in its phase.
      yield* servers.drain(faults, (name) => plays(singletons.instances.ready.get(name), LIFECYCLE));
      yield* faults.from(this.callLifecycle('onClose'));
      yield* destroyBeans(this.factory.state, faults);
    } finally {
      this.#deadline?.cancel();
      this.state = 'closed';
      this.factory.state.forgetHandedOut();
      over.resolve();
    }
  }
}
