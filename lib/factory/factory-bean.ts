import type { Place } from '../diagnostics/source.js';
import { SINGLETON, type BeanPlan } from '../linker/plan.js';
import { Building } from './building.js';
import type { FactoryBean } from './callbacks.js';
import { applyHook } from './initialize.js';
import { learnProduct } from './learn-types.js';
import { cycleThrough, join } from './share.js';
import type { Task } from './task.js';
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
  if (other) return yield* join(shop, other, at);

  const { fiber } = runner;
  const building = (fiber.building = new Building(plan, fiber, at, store));
  underWay.set(name, building);
  try {
    const bean = yield* makeProduct(shop, factory, plan);
    ready.set(name, bean);
    learnProduct(shop, name, bean);
    building.settle({ bean });
    return bean;
  } catch (failure) {
    building.settle({ failure });
    throw failure;
  } finally {
    underWay.delete(name);
    fiber.building = building.requester;
  }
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
  const owner = { name: plan.name, at: plan.definition.at };
  const product = yield* callUser(shop.runner, 'getObject()', owner, () => (factory as FactoryBean).getObject());
  if (product === undefined || product === null) return null;
  return yield* applyHook(shop, 'postProcessAfterInitialization', product, plan);
}
