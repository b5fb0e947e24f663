// The end of all of a factory's beans.
import type { BeanStore } from '../stores/bean-store.js';
import type { Faults } from '../tasks/faults.js';
import { isPromise, type Task } from '../tasks/task.js';
import { callUser } from '../tasks/user-code.js';
import type { FactoryState } from '../factory-state.js';

/** Whatever may still use a singleton ends first: the servers' requests, and the beans of every scope. */
export function* destroyBeans(state: FactoryState, faults: Faults): Task<void> {
  yield* state.servers.drain(faults);
  yield* closeOpenStores(state, faults);
  for (const [name, scope] of state.scopes) {
    yield* faults.from(callUser(state.runner, 'closing the scope', { name, at: undefined }, () => scope.close?.()));
  }
  yield* state.singletons.destroyAll(faults);
  state.servers.cutOff();
}

export function listAsOpen({ openStores }: FactoryState, store: BeanStore, scope: string): void {
  if (store.isClosed || openStores.has(store)) return;
  openStores.set(store, scope);
  (store.listedIn ??= []).push(openStores);
}

/** The stores of one scope close at the same time. Requests go first and sessions last, since the one uses the other. */
function* closeOpenStores({ openStores, runner }: FactoryState, faults: Faults): Task<void> {
  const others = [...openStores.values()].filter((scope) => scope !== 'session').reverse();
  for (const scope of new Set(['request', ...others, 'session'])) {
    const stores = [...openStores].filter(([, each]) => each === scope);
    const closings = stores.map(([store]) => runner.start(store.destroyAll(faults)));
    for (const closing of closings) if (isPromise(closing)) yield closing;
  }
}
