// Serves objects that are no beans of the registry: Spring's AutowireCapableBeanFactory.
import type { Definition } from '../definitions/definition.js';
import type { BeanPlan } from '../linker/plan.js';
import { Building } from './building.js';
import { createBean } from './create-bean.js';
import { disposerOf } from './dispose.js';
import { Faults } from './faults.js';
import { applyHook, initialize } from './initialize.js';
import { classOfInstance } from './learn-types.js';
import { executable } from './obtain.js';
import { populate } from './populate.js';
import { forCaller } from './requests.js';
import type { Task } from './task.js';
import type { Workshop } from './workshop.js';

export function* createOutsider(shop: Workshop, name: string, definition: Definition): Task {
  const plan = executable(shop, shop.linker.planOutsider(name, definition));
  return yield* forCaller(shop, createBean(shop, new Building(plan, shop.runner.fiber, undefined, undefined)));
}

export function* populateOutsider(shop: Workshop, bean: unknown, name: string, definition: Definition): Task<void> {
  const plan = executable(shop, planAround(shop, bean, name, definition));
  yield* populate(shop, new Building(plan, shop.runner.fiber, undefined, undefined), bean);
  // The caller has the object, and through it all that it was given.
  shop.runner.fiber.unstored = undefined;
}

export function* initializeOutsider(shop: Workshop, bean: unknown, name: string, definition: Definition): Task {
  const plan = planAround(shop, bean, name, definition);
  return yield* applyHook(shop, 'postProcessAfterInitialization', yield* initialize(shop, plan, bean), plan);
}

export function* configureOutsider(shop: Workshop, bean: unknown, name: string, definition: Definition): Task {
  yield* populateOutsider(shop, bean, name, definition);
  return yield* initializeOutsider(shop, bean, name, definition);
}

export function* destroyOutsider(shop: Workshop, bean: unknown, name: string, definition: Definition): Task<void> {
  const faults = new Faults();
  const disposer = disposerOf(shop, planAround(shop, bean, name, definition), bean);
  if (disposer) yield* disposer(faults);
  faults.throwIfAny();
}

function planAround({ linker }: Workshop, bean: unknown, name: string, definition: Definition): BeanPlan {
  return linker.planOutsider(name, definition, { instanceClass: classOfInstance(bean), skips: 'creation' });
}
