import type { Place } from '../diagnostics/source.js';
import { SINGLETON, type BeanPlan } from '../linker/plan.js';
import { Building } from './building.js';
import type { FactoryBean } from './callbacks.js';
import type { Fiber } from './fiber.js';
import { applyHook } from './initialize.js';
import { learnProduct } from './learn-types.js';
import { cycleThrough, join } from './share.js';
import type { Task } from './task.js';
import { makesOwnProducts, noteUnstored } from './unclaimed.js';
import { callUser } from './user-code.js';
import { toDefinition } from '../definitions/normalize.js';
import type { Workshop } from './workshop.js';

export function isShared(factory: unknown): boolean {
  return (factory as FactoryBean).isSingleton?.() !== false;
}

/** What a top-level factory bean makes: once, if both the factory and its product are singletons. */
export function* productOf(shop: Workshop, factory: unknown, name: string, at: Place | undefined): Task {
  const { singletons: store, linker, runner } = shop;
  const { ready, underWay } = store.products;
  if (ready.has(name)) return ready.get(name);
  const plan = linker.catalog.registry.containsBeanDefinition(name)
    ? linker.plan(name)
    : linker.planOutsider(name, toDefinition({ scope: SINGLETON }), { skips: 'creation' });

  if (store.instances.ready.get(name) !== factory || !isShared(factory)) {
    return yield* freshProduct(shop, factory, plan, at);
  }
  const other = underWay.get(name);
  const { fiber } = runner;
  if (other && !canMakeAgain(fiber, other)) return yield* join(shop, other, at);

  const building = (fiber.building = new Building(plan, fiber, at, store));
  underWay.set(name, building);
  try {
    const product = yield* rawProduct(shop, factory, plan);
    const bean = ready.has(name) ? ready.get(name) : yield* postProcessed(shop, product, plan);
    ready.set(name, bean);
    learnProduct(shop, name, bean);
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

function* freshProduct(shop: Workshop, factory: unknown, plan: BeanPlan, at: Place | undefined): Task {
  const { fiber } = shop.runner;
  const building = (fiber.building = new Building(plan, fiber, at, undefined));
  let product;
  try {
    product = yield* makeProduct(shop, factory, plan);
  } finally {
    fiber.building = building.requester;
  }
  const unfinished = product === null && shop.singletons.instances.underWay.get(plan.name);
  if (unfinished) throw cycleThrough([{ fiber, target: unfinished, at }], 'factory-bean');
  return product;
}

export function* makeProduct(shop: Workshop, factory: unknown, plan: BeanPlan): Task {
  const product = yield* rawProduct(shop, factory, plan);
  // A product that its factory shares is the factory's to destroy.
  if (product && makesOwnProducts(factory) && !isShared(factory)) noteUnstored(shop, plan, product, true);
  return yield* postProcessed(shop, product, plan);
}

function rawProduct(shop: Workshop, factory: unknown, plan: BeanPlan): Task {
  const owner = { name: plan.name, at: plan.definition.at };
  return callUser(shop.runner, 'getObject()', owner, () => (factory as FactoryBean).getObject());
}

function* postProcessed(shop: Workshop, product: unknown, plan: BeanPlan): Task {
  if (product === undefined || product === null) return null;
  return yield* applyHook(shop, 'postProcessAfterInitialization', product, plan);
}
