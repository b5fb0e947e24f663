import type { Awaitable } from '../../definitions/awaitable.js';
import { BeansError, failure } from '../../diagnostics/beans-error.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { obtain } from '../../factory/look-up/obtain.js';
import { sortByOrder, type Ranked } from '../../factory/order.js';
import type { Task } from '../../factory/tasks/task.js';
import { callUser } from '../../factory/tasks/user-code.js';
import type { FactoryState } from '../../factory/factory-state.js';
import { hasMethod } from '../../linker/catalog/roles.js';
import type { ApplicationEvent } from './events.js';
import { declaredEventType, deliveryOf, wantedBy, type ApplicationListener } from './listeners.js';

/** A bean named `applicationEventMulticaster` with these methods replaces the default. */
export interface ApplicationEventMulticaster {
  /** `name` is the listener's, if it is a bean. */
  addApplicationListener(listener: ApplicationListener<never>, name?: string): void;
  removeApplicationListener(listener: ApplicationListener<never>): void;
  /** A listener that may not exist yet, or that is made anew for each event. */
  addApplicationListenerBean(name: string): void;
  multicastEvent(event: ApplicationEvent): Awaitable<void>;
}

export type ErrorHandler = ((error: unknown) => unknown) | { handleError(error: unknown): unknown };
export type TaskExecutor = ((task: () => unknown) => unknown) | { execute(task: () => unknown): unknown };

interface Listening extends Ranked {
  readonly bean: ApplicationListener<never>;
  readonly name: string;
}

/** Calls the listeners one after another by their order, and waits for each that returns a promise. */
export class SimpleApplicationEventMulticaster implements ApplicationEventMulticaster {
  static readonly beanTypes = { properties: { errorHandler: undefined, taskExecutor: undefined } };

  /** Gets what a listener throws, and the other listeners still hear the event. Without it, the publisher gets it. */
  errorHandler: ErrorHandler | undefined;
  /** Is given each call of a listener, to make when it likes. */
  taskExecutor: TaskExecutor | undefined;
  readonly #listeners = new Map<ApplicationListener<never>, string | undefined>();
  readonly #beanNames = new Set<string>();
  #state: FactoryState | undefined;

  setBeanFactory(factory: BeanFactory): void {
    this.#state = factory.state;
  }

  addApplicationListener(listener: ApplicationListener<never>, name?: string): void {
    this.#listeners.set(listener, name);
  }

  removeApplicationListener(listener: ApplicationListener<never>): void {
    this.#listeners.delete(listener);
  }

  addApplicationListenerBean(name: string): void {
    this.#beanNames.add(name);
  }

  multicastEvent(event: ApplicationEvent): Awaitable<void> {
    const state = this.#state;
    if (!state) throw failure('invalid-argument', undefined, { message: 'this multicaster was given no bean factory' });
    if (this.#listeners.size + this.#beanNames.size > 0) return state.runner.run(this.#multicast(state, event));
  }

  *#multicast(state: FactoryState, event: ApplicationEvent): Task<void> {
    const { reflector, catalog } = state.linker;
    const { taskExecutor: executor } = this;
    for (const { bean, name } of yield* this.#listenersOf(state, event)) {
      const args = deliveryOf(event, wantedBy(bean, reflector), reflector);
      if (!args) continue;
      const owner = { name, at: catalog.definitionOf(name)?.at };
      const hear = callUser(state.runner, 'onApplicationEvent()', owner, () =>
        bean.onApplicationEvent(args[0] as never),
      );
      if (!executor) {
        yield* this.#handlingErrors(state, hear, name);
        continue;
      }
      const task = (): unknown => state.runner.run(this.#handlingErrors(state, hear, name));
      yield* callUser(state.runner, 'the executor', owner, () =>
        typeof executor === 'function' ? executor(task) : executor.execute(task),
      );
    }
  }

  *#handlingErrors(state: FactoryState, hear: Task, name: string): Task<void> {
    const { errorHandler: handler } = this;
    try {
      yield* hear;
    } catch (thrown) {
      if (!handler) throw thrown;
      const error = thrown instanceof BeansError && thrown.code === 'bean-failed' ? thrown.cause : thrown;
      yield* callUser(state.runner, 'the error handler', { name, at: undefined }, () =>
        typeof handler === 'function' ? handler(error) : handler.handleError(error),
      );
    }
  }

  *#listenersOf(state: FactoryState, event: ApplicationEvent): Task<Listening[]> {
    const { reflector, catalog } = state.linker;
    const listeners = new Map(this.#listeners);
    for (const name of this.#beanNames) {
      // A lazy listener is not built for an event that its class shows it does not want.
      if (!deliveryOf(event, declaredEventType(catalog.typeOf(name), reflector), reflector)) continue;
      if (state.singletons.isClosed || !catalog.hasLocal(name)) continue;
      const bean: unknown = yield obtain(state, name);
      if (!hasMethod(bean, 'onApplicationEvent')) {
        const message = `"${name}" is defined as a listener, but what took its place has no method onApplicationEvent()`;
        throw failure('wrong-bean-type', catalog.definitionOf(name)?.at, { message, subject: name });
      }
      listeners.set(bean, name);
    }
    return sortByOrder(
      Array.from(listeners, ([bean, name]) => ({
        bean,
        name: name ?? '(application listener)',
        order: name === undefined ? undefined : catalog.definitionOf(name)?.order,
      })),
    );
  }
}
