import { brandOf } from '../aop/proxy/brand.js';
import { callMember, type DecoratedMember } from '../classes/decorators/members.js';
import type { Type } from '../classes/types/type.js';
import type { ApplicationContext } from '../context/application-context.js';
import type { Container } from '../context/container.js';
import { ApplicationEvent } from '../context/events/events.js';
import { deliveryOf } from '../context/events/listeners.js';
import { failingStalls } from '../context/stalls.js';
import type { Awaitable } from '../definitions/awaitable.js';
import type { Class } from '../definitions/document.js';
import { isScopedTarget, scopedTargetOf } from '../definitions/scoped-target.js';
import type { Place } from '../diagnostics/source.js';
import type { FactoryState } from '../factory/factory-state.js';
import { obtain } from '../factory/look-up/obtain.js';
import { sortByOrder } from '../factory/order.js';
import type { Task } from '../factory/tasks/task.js';
import { callUser } from '../factory/tasks/user-code.js';
import { scopeOf } from '../linker/beans/link-bean.js';
import { hasMethod, typePlays } from '../linker/catalog/roles.js';
import { PROTOTYPE, SINGLETON } from '../linker/plan.js';

/** The bean whose code is called, and the place that a failure is reported at. */
export interface CalledBean {
  readonly name: string;
  readonly at: Place | undefined;
}

export interface ListenerOptions {
  /** An event of this type, or a published value of it, which then comes unwrapped. */
  readonly type: Type;
  readonly order?: number | undefined;
}

/**
 * Calls beans as the container does. What they throw becomes a `bean-failed` that names the bean, and a call that holds
 * up a close is named too. `what` completes "… of bean x failed". There is a promise only if something had to wait.
 */
export class BeanCalls {
  readonly #container: Container;
  readonly #state: FactoryState;

  constructor(context: ApplicationContext) {
    this.#container = context.container;
    this.#state = context.beanFactory.state;
  }

  /** The singletons and prototypes that have the method. An instance tells where there is one, and otherwise the type. */
  namesWith(method: string): string[] {
    const { catalog, reflector } = this.#state.linker;
    const { instances, products } = this.#state.singletons;
    const role = { needs: 'all', methods: [method] } as const;
    return catalog.localNames().filter((name) => {
      // A scoped proxy would look for its target, in a scope that need not be open.
      const built = catalog.hasLocal(scopedTargetOf(name)) ? [] : [products.ready.get(name), instances.ready.get(name)];
      const has = built.some((each) => hasMethod(each, method));
      if (!has && !typePlays(catalog.typeOf(name), role, reflector)) return false;
      const definition = catalog.definitionOf(name);
      const isCallable = !definition || [SINGLETON, PROTOTYPE].includes(scopeOf(definition));
      return isCallable && !definition?.abstract && !isScopedTarget(name);
    });
  }

  /** Builds those beans, and gives them by their order. */
  beansWith<T>(method: string): Promise<(CalledBean & { readonly bean: T })[]> {
    return this.#toTheEnd(this.#obtainAll<T>(this.namesWith(method)));
  }

  call(bean: CalledBean, what: string, action: () => unknown): Awaitable<unknown> {
    return this.#run(callUser(this.#state.runner, what, bean, action));
  }

  /** Gets the bean, and calls the method through its proxies. A `#private` one is called on their target. */
  callMethod(bean: CalledBean, what: string, method: DecoratedMember, args: readonly unknown[]): Awaitable<unknown> {
    return this.#run(this.#callMethod(bean, what, method, args));
  }

  /** For the work of a program: it is timed, its servers close with the context, and it fails if it can never end. */
  async runJob(bean: CalledBean, what: string, action: () => unknown): Promise<void> {
    const state = this.#state;
    await this.#toTheEnd(state.timed('ran', bean.name, state.servers.callAndClaim(what, bean, action)));
  }

  /** Listens on a bean's behalf until the context is closed. */
  addListener(beanName: string, { type, order }: ListenerOptions, hear: (event: unknown) => unknown): void {
    const { reflector } = this.#state.linker;
    const onApplicationEvent = (event: ApplicationEvent): unknown => {
      const delivery = deliveryOf(event, type, reflector);
      return delivery && hear(delivery[0]);
    };
    const listener = { eventType: ApplicationEvent, order, onApplicationEvent };
    this.#container.events.add(listener, beanName);
  }

  /** An instance of a class that helps to define beans and is none itself. It gets the Aware callbacks. */
  createHelper<T>(type: Class): T {
    const helper = new (type as new () => T)();
    for (const [method, value] of this.#state.awareValues) if (hasMethod(helper, method)) helper[method](value());
    return helper;
  }

  #run<T>(task: Task<T>): Awaitable<T> {
    let result: T;
    function* keepingResult(): Task<void> {
      result = yield* task;
    }
    const waiting = this.#state.runner.run(keepingResult());
    return waiting ? waiting.then(() => result) : result!;
  }

  async #toTheEnd<T>(task: Task<T>): Promise<T> {
    const work = this.#run(task);
    await failingStalls(this.#state.runner, work as Promise<void>);
    return work;
  }

  *#obtainAll<T>(names: readonly string[]): Task<(CalledBean & { bean: T })[]> {
    const found = [];
    for (const name of names) {
      const { at, order } = this.#state.linker.catalog.definitionOf(name) ?? {};
      found.push({ name, at, order, bean: (yield obtain(this.#state, name)) as T });
    }
    return sortByOrder(found);
  }

  *#callMethod(owner: CalledBean, what: string, method: DecoratedMember, args: readonly unknown[]): Task {
    const state = this.#state;
    const target = scopedTargetOf(owner.name);
    const bean = yield obtain(state, method.access && state.linker.catalog.hasLocal(target) ? target : owner.name);
    const receiver = (method.access && brandOf(bean)?.root) ?? bean;
    return yield* callUser(state.runner, what, owner, () => callMember(method, receiver, args));
  }
}
