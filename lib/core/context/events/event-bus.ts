import type { Observer } from '../../factory/factory-state.js';
import type { Building } from '../../factory/tasks/fiber.js';
import type { Runner } from '../../factory/tasks/runner.js';
import type { Task } from '../../factory/tasks/task.js';
import { callUser } from '../../factory/tasks/user-code.js';
import { LISTENER, plays } from '../../linker/catalog/roles.js';
import type { ApplicationEvent } from './events.js';
import type { ApplicationListener } from './listeners.js';
import type { ApplicationEventMulticaster } from './multicaster.js';

type Listener = ApplicationListener<never>;

/** Holds listeners and events until the multicaster exists, and notices listeners among singletons, inner ones too. */
export class EventBus implements Observer {
  toParent: ((event: ApplicationEvent) => unknown) | undefined;
  readonly #factory: { readonly runner: Runner };
  readonly #listeners = new Map<Listener, string | undefined>();
  readonly #byKey = new Map<string, Listener>();
  #multicaster: ApplicationEventMulticaster | undefined;
  #early: ApplicationEvent[] | undefined = [];

  constructor(factory: { readonly runner: Runner }) {
    this.#factory = factory;
  }

  add(listener: Listener, name?: string): void {
    this.#listeners.set(listener, name);
    this.#multicaster?.addApplicationListener(listener, name);
  }

  remove(listener: Listener): void {
    this.#listeners.delete(listener);
    this.#multicaster?.removeApplicationListener(listener);
  }

  finished({ key, plan }: Building, bean: unknown): void {
    if (!plays(bean, LISTENER)) return;
    this.#byKey.set(key, bean as Listener);
    this.add(bean as Listener, plan.name);
  }

  removed(key: string): void {
    const listener = this.#byKey.get(key);
    if (this.#byKey.delete(key)) this.remove(listener!);
  }

  use(multicaster: ApplicationEventMulticaster): void {
    this.#multicaster = multicaster;
    for (const [listener, name] of this.#listeners) multicaster.addApplicationListener(listener, name);
  }

  /** Adds the listeners that are beans, and delivers what was published before. */
  *open(listenerNames: readonly string[]): Task<void> {
    for (const name of listenerNames) this.#multicaster!.addApplicationListenerBean(name);
    const early = this.#early ?? [];
    this.#early = undefined;
    for (const event of early) yield* this.#deliver(event);
  }

  *publish(event: ApplicationEvent): Task<void> {
    if (this.#early) this.#early.push(event);
    else yield* this.#deliver(event);
    const { toParent } = this;
    if (toParent)
      yield* callUser(this.#factory.runner, 'publishEvent()', { name: 'parent', at: undefined }, () => toParent(event));
  }

  #deliver(event: ApplicationEvent): Task {
    const owner = { name: 'applicationEventMulticaster', at: undefined };
    return callUser(this.#factory.runner, 'multicastEvent()', owner, () => this.#multicaster!.multicastEvent(event));
  }
}
