// Serves objects that are no beans of the registry: Spring's AutowireCapableBeanFactory.
import type { Definition } from '../definitions/definition.js';
import type { AutowireMode, Class } from '../definitions/document.js';
import { toDefinition } from '../definitions/normalize.js';
import { failure } from '../diagnostics/beans-error.js';
import { NOTHING, type BeanPlan, type Dependency } from '../linker/plan.js';
import { applyHook, type ReplacingHook } from './create/apply-hook.js';
import { createBean } from './create/create-bean.js';
import { initialize } from './create/initialize.js';
import { instantiate } from './create/instantiate.js';
import { executable } from './create/plans.js';
import { populate } from './create/populate.js';
import { resolveAll } from './create/resolve-value.js';
import { disposerOf } from './destroy/dispose.js';
import type { FactoryState } from './factory-state.js';
import { classOfInstance } from './look-up/learn-types.js';
import { forCaller } from './look-up/requests.js';
import { Faults } from './tasks/faults.js';
import { Building } from './tasks/fiber.js';
import type { Task } from './tasks/task.js';

export function autowiredDefinition(
  type: Class,
  autowire: AutowireMode,
  dependencyCheck: boolean,
  modes: readonly AutowireMode[] = ['no', 'byName', 'byType', 'constructor', 'autodetect'],
): Definition {
  if (typeof type !== 'function') {
    throw failure('invalid-argument', undefined, { message: `a class is wanted, but this is ${typeof type}` });
  }
  if (!modes.includes(autowire)) {
    const message = `"${String(autowire)}" is no way of autowiring here`;
    throw failure('invalid-argument', undefined, { message, hint: `use one of ${modes.join(', ')}` });
  }
  return toDefinition({ class: type, autowire, ...(dependencyCheck && { dependencyCheck: 'objects' }) });
}

/** The constructor or the properties, with no callback. */
export function* autowireUnmanaged(state: FactoryState, name: string, definition: Definition): Task {
  const bean = yield* instantiateUnmanaged(state, name, definition);
  if (definition.autowire !== 'constructor') yield* populateUnmanaged(state, bean, name, definition);
  return bean;
}

export function* createUnmanaged(state: FactoryState, name: string, definition: Definition): Task {
  const plan = executable(state, state.linker.planUnmanaged(name, definition));
  return yield* forCaller(state, createBean(state, new Building(plan, state.runner.fiber, undefined, undefined)));
}

/** Only the constructor or the factory method, with its arguments. */
export function* instantiateUnmanaged(state: FactoryState, name: string, definition: Definition): Task {
  const plan = executable(state, state.linker.planUnmanaged(name, definition));
  return yield* forCaller(
    state,
    instantiate(state, new Building(plan, state.runner.fiber, undefined, undefined), undefined),
  );
}

export function* populateUnmanaged(
  state: FactoryState,
  bean: unknown,
  name: string,
  definition: Definition,
): Task<void> {
  const plan = executable(state, planAround(state, bean, name, definition));
  yield* populate(state, new Building(plan, state.runner.fiber, undefined, undefined), bean);
  // The caller has the object, and through it all that it was given.
  state.runner.fiber.unstored = undefined;
}

export function* initializeUnmanaged(state: FactoryState, bean: unknown, name: string, definition: Definition): Task {
  const plan = planAround(state, bean, name, definition);
  return yield* applyHook(state, 'postProcessAfterInitialization', yield* initialize(state, plan, bean), plan);
}

export function postProcessUnmanaged(state: FactoryState, hook: ReplacingHook, bean: unknown, name: string): Task {
  return applyHook(state, hook, bean, planAround(state, bean, name, toDefinition({})));
}

/** What a target would be autowired with. */
export function* resolveUnmanaged(state: FactoryState, dependency: Dependency): Task {
  const plan = state.linker.planUnmanaged(dependency.holder, toDefinition({}), { skips: 'creation' });
  const holder = new Building(plan, state.runner.fiber, undefined, undefined);
  const [value] = yield* resolveAll(state, holder, [
    { kind: 'autowire', dependency, provisional: NOTHING, fault: undefined },
  ]);
  return value;
}

export function* configureUnmanaged(state: FactoryState, bean: unknown, name: string, definition: Definition): Task {
  yield* populateUnmanaged(state, bean, name, definition);
  return yield* initializeUnmanaged(state, bean, name, definition);
}

export function* destroyUnmanaged(
  state: FactoryState,
  bean: unknown,
  name: string,
  definition: Definition,
): Task<void> {
  const faults = new Faults();
  const disposer = disposerOf(state, planAround(state, bean, name, definition), bean);
  if (disposer) yield* disposer(faults);
  faults.throwIfAny();
}

function planAround({ linker }: FactoryState, bean: unknown, name: string, definition: Definition): BeanPlan {
  return linker.planUnmanaged(name, definition, { instanceClass: classOfInstance(bean), skips: 'creation' });
}
