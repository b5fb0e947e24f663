// From a name to a bean: finds it where its scope keeps it, or has it built.
import { BeansError, failure } from '../../diagnostics/beans-error.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { isFactoryReference } from '../../linker/bean-name.js';
import { PROTOTYPE, SINGLETON, type BeanPlan, type Reference } from '../../linker/plan.js';
import type { FactoryBean } from '../callbacks.js';
import { productOf } from '../create/factory-bean.js';
import { executable } from '../create/plans.js';
import type { FactoryState } from '../factory-state.js';
import { FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import { abstractBean, missingBean, notAFactory } from '../../linker/values/link-reference.js';
import type { BeanStore } from '../stores/bean-store.js';
import { choiceFor, type ExplicitStore } from '../stores/explicit-store.js';
import { inOpenScopes, refuseCapture, withLentScopes } from '../stores/scope-isolation.js';
import { Building, buildingIn, pathTo, type Fiber } from '../tasks/fiber.js';
import type { Task } from '../tasks/task.js';
import { withPath } from '../tasks/user-code.js';
import { learnTypes } from './learn-types.js';
import { cycleThrough, join } from './share.js';

/** `args` stand in for the definition's, if the bean has to be built. */
export function* obtain(state: FactoryState, name: string, at?: Place, args?: readonly unknown[]): Task {
  const { catalog } = state.linker;
  const beanName = catalog.beanName(name);
  let instance = state.singletons.instances.ready.get(beanName);
  if (instance === undefined) {
    if (!catalog.registry.containsBeanDefinition(beanName)) {
      if (state.parent && catalog.holderOf(name))
        return yield obtain(state.parent, catalog.nameForParent(name), at, args);
      throw refusal([missingBean(name, at, catalog)], state);
    }
    instance = yield* instanceOf(state, planFor(state, beanName, at, args !== undefined), at, args);
  }
  const isFactory = plays(instance, FACTORY_BEAN);
  if (isFactoryReference(name)) {
    if (!isFactory) throw refusal([notAFactory(name, at)], state);
    return instance;
  }
  if (!isFactory) return instance;
  return inOpenScopes(state, instance as FactoryBean, yield* productOf(state, instance, beanName, at));
}

/** The instance of a local definition: for a factory bean, not its product. */
export function obtainInstance(state: FactoryState, beanName: string): Task {
  return instanceOf(state, planFor(state, beanName, undefined, false), undefined);
}

/** As `obtainFor`, with no task, for the usual case of a singleton that exists. Undefined for any other. */
export function takeBuilt(state: FactoryState, holder: Building, { name, toParent }: Reference): unknown {
  const bean = toParent ? undefined : builtSingleton(state, name);
  if (bean !== undefined) recordDependency(state, holder, name);
  return bean;
}

/** The singleton of that name, if it exists and is no factory bean. */
export function builtSingleton({ singletons, linker }: FactoryState, name: string): unknown {
  const bean = singletons.instances.ready.get(linker.catalog.registry.canonicalName(name));
  return plays(bean, FACTORY_BEAN) ? undefined : bean;
}

/** Obtains a bean for the one under way, and records that the one depends on the other. */
export function* obtainFor(state: FactoryState, holder: Building, reference: Reference): Task {
  const { name, at, toParent } = reference;
  const bean = toParent
    ? yield obtain(state.parent!, name, at)
    : (state.handedOut.get(name) ?? (yield obtain(state, name, at)));
  refuseCapture(state, holder, reference);
  if (!toParent) recordDependency(state, holder, name);
  return bean;
}

function planFor(state: FactoryState, beanName: string, at: Place | undefined, hasArguments: boolean): BeanPlan {
  const plan = state.linker.plan(beanName);
  if (plan.definition.abstract) throw refusal([abstractBean(beanName, at, plan.definition.at)], state);
  return executable(state, hasArguments ? state.linker.revise(plan, { skips: 'arguments' }) : plan);
}

function* instanceOf(state: FactoryState, plan: BeanPlan, at: Place | undefined, args?: readonly unknown[]): Task {
  const { name } = plan;
  const store = storeOf(state, plan);
  const kept = store?.instances;
  if (plan.dependsOn.length > 0 && !kept?.ready.has(name) && !kept?.underWay.has(name)) {
    yield* obtainDependsOn(state, plan, at);
  }
  if (!store || !kept) return yield* createPrototype(state, plan, at, args);
  const ready = kept.ready.get(name);
  if (ready !== undefined) return ready;
  const underWay = buildingIn(kept, name);
  if (underWay) return yield* join(state, underWay, at);
  const creation = createInStore(state, new Building(plan, state.runner.fiber, at, store), store, args);
  return yield* store === state.singletons ? withLentScopes(state, creation) : creation;
}

export function storeNamed(
  state: FactoryState,
  scope: string,
  explicit: ExplicitStore | undefined,
): BeanStore | undefined {
  const store = choiceFor(scope, explicit)?.store ?? state.scopes.get(scope)?.current();
  if (store) store.runner ??= state.runner;
  return store;
}

function storeOf(state: FactoryState, { scope, name, definition }: BeanPlan): BeanStore | undefined {
  if (scope === SINGLETON) return state.singletons;
  if (scope === PROTOTYPE) return undefined;
  const { fiber } = state.runner;
  const store = storeNamed(state, scope, fiber.explicit);
  if (store && !store.isClosed) return store;
  const isCaptured = fiber.building?.plan.scope === SINGLETON;
  throw failure('scope-not-active', definition.places.scope ?? definition.at, {
    message: `"${name}" lives for one ${scope}, and ${store ? `this ${scope} has ended` : `no ${scope} is under way`}`,
    subject: name,
    path: pathTo(fiber.building),
    hint: isCaptured
      ? `a singleton outlives every ${scope}: add <aop:scoped-proxy/> to "${name}", or inject a provider`
      : `ask for it inside the ${scope}, or through context.openScope('${scope}')`,
  });
}

export function* createInStore(
  state: FactoryState,
  building: Building,
  store: BeanStore,
  args?: readonly unknown[],
): Task {
  const { plan } = building;
  const { name } = plan;
  if (store.isClosed) throw tooLate(plan);
  store.instances.underWay.set(name, building);
  try {
    const bean = yield* state.steps.createBean(state, building, args);
    // The store may have been closed by this very bean's callbacks, and then nothing else would destroy it.
    if (store.isClosed) throw tooLate(plan);
    store.instances.ready.set(name, bean);
    if (store === state.singletons) learnTypes(state, plan, bean);
    building.settle({ bean });
    return bean;
  } catch (thrown) {
    // Whatever was given the unfinished bean goes with it.
    building.early = undefined;
    yield* state.discard(name, store, thrown);
    building.settle({ failure: thrown });
    throw thrown;
  } finally {
    store.instances.underWay.delete(name);
  }
}

function* createPrototype(state: FactoryState, plan: BeanPlan, at: Place | undefined, args?: readonly unknown[]): Task {
  const { fiber } = state.runner;
  const earlier = begunWithin(fiber, plan);
  if (earlier) throw cycleThrough([{ fiber, target: earlier, at }], 'not-singleton');
  const building = new Building(plan, fiber, at, undefined);
  const begun = (fiber.begun ??= new Map()).set(plan, building);
  try {
    return yield* state.steps.createBean(state, building, args);
  } finally {
    begun.delete(plan);
  }
}

/** As in Spring, the bean is not in creation yet, so one of these may refer to it and have it built. */
export function* obtainDependsOn(state: FactoryState, plan: BeanPlan, at: Place | undefined, key?: string): Task<void> {
  const { fiber } = state.runner;
  const begun = (fiber.begun ??= new Map<object, Building>());
  const earlier = begun.get(plan.dependsOn);
  if (earlier && onlyDependsOnSince(fiber, earlier)) throw cycleThrough([{ fiber, target: earlier, at }], 'depends-on');
  const waiting = (fiber.building = new Building(plan, fiber, at, undefined, key));
  begun.set(plan.dependsOn, waiting);
  try {
    for (const { name, at } of plan.dependsOn) {
      recordDependency(state, waiting, name);
      yield obtain(state, name, at);
    }
  } finally {
    fiber.building = waiting.requester;
    if (earlier) begun.set(plan.dependsOn, earlier);
    else begun.delete(plan.dependsOn);
  }
}

function onlyDependsOnSince(fiber: Fiber, earlier: Building): boolean {
  let each = fiber.building;
  while (each && each !== earlier && fiber.begun?.get(each.plan.dependsOn) === each) each = each.requester;
  return each === earlier;
}

function begunWithin(fiber: Fiber | undefined, plan: BeanPlan): Building | undefined {
  return fiber && (fiber.begun?.get(plan) ?? begunWithin(fiber.parent, plan));
}

function recordDependency(state: FactoryState, holder: Building, name: string): void {
  const { graph } = state.singletons;
  graph[holder.store === state.singletons ? 'note' : 'add'](state.linker.catalog.beanName(name), holder.key);
}

function tooLate({ name, definition }: BeanPlan): BeansError {
  return failure('context-closed', definition.at, {
    message: `"${name}" cannot be built, since the beans are being destroyed`,
    subject: name,
    hint: 'a destroy method can use only beans that its own bean was given',
  });
}

function refusal(diagnostics: readonly Diagnostic[], state: FactoryState): BeansError {
  return new BeansError(diagnostics.map((each) => withPath(each, state.runner.fiber.building)));
}
