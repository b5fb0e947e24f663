import { toDefinition } from '../../definitions/normalize.js';
import type { Place } from '../../diagnostics/source.js';
import { SINGLETON, type BeanPlan } from '../../linker/plan.js';
import { applyHook } from './apply-hook.js';
import type { FactoryBean } from '../callbacks.js';
import type { FactoryState } from '../factory-state.js';
import { Building, buildingIn, type Fiber } from '../tasks/fiber.js';
import { learnProduct } from '../look-up/learn-types.js';
import { cycleThrough, join } from '../look-up/share.js';
import { inOpenScopes } from '../stores/scope-isolation.js';
import type { Task } from '../tasks/task.js';
import { makesOwnProducts, noteUnstored } from '../destroy/unclaimed.js';
import { callUser } from '../tasks/user-code.js';

export function isShared(factory: unknown): boolean {
  return (factory as FactoryBean).isSingleton?.() !== false;
}

/** What a top-level factory bean makes: once, if both the factory and its product are singletons. */
export function* productOf(state: FactoryState, factory: unknown, name: string, at: Place | undefined): Task {
  const { singletons: store, linker, runner } = state;
  const { ready, underWay } = store.products;
  if (ready.has(name)) return ready.get(name);
  const plan = linker.catalog.registry.containsBeanDefinition(name)
    ? linker.plan(name)
    : linker.planUnmanaged(name, toDefinition({ scope: SINGLETON }), { skips: 'creation' });

  if (store.instances.ready.get(name) !== factory || !isShared(factory)) {
    return yield* freshProduct(state, factory, plan, at);
  }
  const other = buildingIn(store.products, name);
  const { fiber } = runner;
  if (other && !canMakeAgain(fiber, other)) return yield* join(state, other, at);

  const building = (fiber.building = new Building(plan, fiber, at, store));
  underWay.set(name, building);
  try {
    const product = yield* rawProduct(state, factory, plan);
    const bean = ready.has(name) ? ready.get(name) : yield* postProcessed(state, product, plan);
    ready.set(name, bean);
    learnProduct(state, name, bean);
    building.settle({ bean });
    return bean;
  } catch (failure) {
    building.settle({ failure });
    throw failure;
  } finally {
    if (other) underWay.set(name, other);
    else underWay.delete(name);
    fiber.building = building.requester;
  }
}

/**
 * Making a product may build a singleton that needs the product. As in Spring, the factory is then asked again, which
 * gets that singleton's early reference and so comes to an end, and everybody is given this second product.
 */
function canMakeAgain(fiber: Fiber, first: Building): boolean {
  let passesEarly = false;
  for (let each = fiber.building; each; each = each.requester) {
    if (each === first) return passesEarly && fiber.isWithin(first.fiber);
    passesEarly ||= each.early !== undefined && each.plan.owner === undefined;
  }
  return false;
}

function* freshProduct(state: FactoryState, factory: unknown, plan: BeanPlan, at: Place | undefined): Task {
  const { fiber } = state.runner;
  const building = (fiber.building = new Building(plan, fiber, at, undefined));
  let product;
  try {
    product = yield* makeProduct(state, factory, plan);
  } finally {
    fiber.building = building.requester;
  }
  const unfinished = product === null && buildingIn(state.singletons.instances, plan.name);
  if (unfinished) throw cycleThrough([{ fiber, target: unfinished, at }], 'factory-bean');
  return product;
}

/** What a factory bean that is an inner bean makes. */
export function* innerProduct(state: FactoryState, factory: unknown, plan: BeanPlan): Task {
  return inOpenScopes(state, factory as FactoryBean, yield* makeProduct(state, factory, plan));
}

function* makeProduct(state: FactoryState, factory: unknown, plan: BeanPlan): Task {
  const product = yield* rawProduct(state, factory, plan);
  // A product that its factory shares is the factory's to destroy.
  if (product && makesOwnProducts(factory) && !isShared(factory)) noteUnstored(state, plan, product, true);
  return yield* postProcessed(state, product, plan);
}

function rawProduct(state: FactoryState, factory: unknown, plan: BeanPlan): Task {
  const owner = { name: plan.name, at: plan.definition.at };
  return callUser(state.runner, 'getObject()', owner, () => (factory as FactoryBean).getObject());
}

function* postProcessed(state: FactoryState, product: unknown, plan: BeanPlan): Task {
  if (product === undefined || product === null) return null;
  return yield* applyHook(state, 'postProcessAfterInitialization', product, plan);
}
