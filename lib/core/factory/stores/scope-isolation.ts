// Keeps what belongs to one request or session from a bean that outlives it.
import { BeansError } from '../../diagnostics/beans-error.js';
import { SINGLETON, type Reference } from '../../linker/plan.js';
import type { FactoryBean } from '../callbacks.js';
import { lazyProxy } from '../create/lazy-proxy.js';
import type { FactoryState } from '../factory-state.js';
import { capturedBean, outlives } from '../../linker/dependencies/lifetimes.js';
import type { Building } from '../tasks/fiber.js';
import type { Task } from '../tasks/task.js';
import { withPath } from '../tasks/user-code.js';
import type { AmbientStore } from './ambient-store.js';
import { choiceFor, choicesIn, type ExplicitStore } from './explicit-store.js';

/** The bean in a store that this one is, or is built for. What user code asks for is that code's own to keep. */
export function keeperOf(building: Building): Building | undefined {
  let each: Building | undefined = building;
  while (each?.fiber === building.fiber) {
    if (each.store && each.plan.owner === undefined) return each;
    each = each.requester;
  }
  return undefined;
}

/** With `isOnlyRead`, the holder takes a value from the bean, as a session may from the request that began it. */
export function refuseCapture(state: FactoryState, holder: Building, reference: Reference, isOnlyRead = false): void {
  const { name, at, toParent } = reference;
  const scope = (toParent ? state.parent! : state).linker.catalog.definitionOf(name)?.scope;
  // A lazy dependency is resolved by a later fiber, at each use.
  if (!scope || !outlives(SINGLETON, scope) || holder.fiber !== state.runner.fiber) return;
  const keeper = keeperOf(holder)?.plan;
  if (!keeper || !outlives(keeper.scope, scope) || (isOnlyRead && keeper.scope !== SINGLETON)) return;
  const fault = capturedBean(keeper, holder.plan.owner ?? holder.plan.name, { name, scope }, at);
  throw new BeansError([withPath(fault, holder)]);
}

/** The open scopes that the bean under way belongs to, and in which it goes on looking beans up once it is built. */
export function openScopesOf(state: FactoryState): ExplicitStore | undefined {
  const fiber = state.runner.running;
  if (!fiber?.explicit) return undefined;
  return choicesIn(fiber.explicit)
    .filter((choice) => choiceFor(choice.scope, fiber.explicit) === choice && !isOutlived(choice, fiber.building))
    .reduceRight<ExplicitStore | undefined>((outer, choice) => ({ ...choice, outer }), undefined);
}

/** Whether the bean, or one that it is built for in that open scope, may last longer than the scope. */
function isOutlived(choice: ExplicitStore, building: Building | undefined): boolean {
  for (let each = building; each && choicesIn(each.fiber.explicit).includes(choice); each = each.requester) {
    if (each.store) return each.store !== choice.store && !outlives(choice.scope, each.plan.scope);
  }
  return false;
}

/** Undefined where the factory bean makes no scoped proxy. */
export function scopeBehindProxy(factory: unknown): string | undefined {
  return (factory as { scopeBehindProxy?: string }).scopeBehindProxy;
}

/** A scoped proxy follows the current request, so whoever belongs to an open scope gets one that stays there. */
export function inOpenScopes(state: FactoryState, factory: FactoryBean, product: unknown): unknown {
  const explicit = openScopesOf(state);
  const scope = explicit && scopeBehindProxy(factory);
  if (!choicesIn(explicit).some((choice) => choice.scope === scope)) return product;
  const { runner } = state;
  return lazyProxy(
    () => product,
    factory.getObjectType() ?? undefined,
    (use) => runner.within(runner.choicesFor(explicit), use),
  );
}

/** Of this factory and its ancestors. */
export function ambientStores({ scopes, parent }: FactoryState): AmbientStore[] {
  const found = parent ? ambientStores(parent) : [];
  for (const { ambient } of scopes.values()) if (ambient) found.push(ambient);
  return found;
}

/**
 * Builds a singleton. A timer or a connection that it opens would stay in the request that happened to ask first, and
 * run other requests' callbacks there. So that request is only lent to it, until it is built.
 */
export function withLentScopes(state: FactoryState, creation: Task): Task {
  const { fiber } = state.runner;
  if (fiber.loans || fiber.building?.store === state.singletons) return creation;
  const ambients = ambientStores(state);
  return ambients.some((each) => each.current()) ? lending(state, ambients, creation) : creation;
}

function* lending({ runner: { fiber } }: FactoryState, ambients: readonly AmbientStore[], creation: Task): Task {
  const loans = (fiber.loans = ambients.flatMap((each) => each.lend() ?? []));
  try {
    return yield creation;
  } finally {
    fiber.loans = undefined;
    for (const loan of loans) loan.end();
  }
}
