// The life of a bean from plan to finished instance, in Spring's order.
import { toSpec } from '../../definitions/denormalize.js';
import { failure } from '../../diagnostics/beans-error.js';
import { abridged } from '../../diagnostics/render.js';
import { SINGLETON, type BeanPlan } from '../../linker/plan.js';
import { listAsOpen } from '../destroy/destroy-beans.js';
import { disposerOf } from '../destroy/dispose.js';
import { noteUnstored } from '../destroy/unclaimed.js';
import type { FactoryState } from '../factory-state.js';
import { FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import { obtainDependsOn } from '../look-up/obtain.js';
import { isEmitter } from '../node-objects/kinds.js';
import { opened, openingEventOf } from '../node-objects/opening.js';
import { Building, pathTo } from '../tasks/fiber.js';
import type { Task } from '../tasks/task.js';
import { callUser } from '../tasks/user-code.js';
import { applyHook } from './apply-hook.js';
import { innerProduct } from './factory-bean.js';
import { initialize, needsInitializing } from './initialize.js';
import { instantiate } from './instantiate.js';
import { needsPopulating, populate } from './populate.js';
import { isChained } from '../../definitions/given.js';

export function* createBean(state: FactoryState, building: Building, args?: readonly unknown[]): Task {
  const { fiber, plan } = building;
  const observers = plan.scope === SINGLETON ? state.observers : [];
  if (plan.scope === SINGLETON) state.servers.watch();
  else if (building.store) listAsOpen(state, building.store, plan.scope);
  fiber.building = building;
  try {
    for (const observer of observers) observer.began?.(building);
    const { postProcessBeforeInstantiation } = state.postProcessors.with;
    const standIn = postProcessBeforeInstantiation.length > 0 ? yield* standInFor(state, plan) : undefined;
    const bean = standIn ?? (yield* build(state, building, args));
    for (const observer of observers) observer.finished?.(building, bean);
    return bean;
  } finally {
    fiber.building = building.requester;
  }
}

/** An inner bean is kept by no name, but is destroyed with its holder. */
export function* createInnerBean(state: FactoryState, holder: Building, plan: BeanPlan): Task {
  const store = plan.scope === holder.plan.scope ? holder.store : undefined;
  const hasOwnKey = store === state.singletons;
  const key = hasOwnKey ? state.keyForInnerBean(plan.name) : holder.key;
  if (hasOwnKey) store.addContained(holder.key, key);
  if (plan.dependsOn.length > 0) yield* obtainDependsOn(state, plan, plan.definition.at, key);
  const bean = yield createBean(state, new Building(plan, holder.fiber, plan.definition.at, store, key));
  return plays(bean, FACTORY_BEAN) ? yield* innerProduct(state, bean, plan) : bean;
}

function* build(state: FactoryState, building: Building, args: readonly unknown[] | undefined): Task {
  const { plan, store } = building;
  let instance = yield* building.populating ?? instantiate(state, building, args);
  if (instance === null) return nullBean(building);
  if (state.postProcessors.with.postProcessMergedBeanDefinition.length > 0) yield* announce(state, plan);
  if (store === state.singletons && state.allowCircularReferences && !isChained(plan.definition))
    building.early = { instance };
  if (!building.populating && needsPopulating(state, plan)) instance = yield* populate(state, building, instance);
  throwIfDependencyFailed(building);

  let bean = needsInitializing(state, plan, instance) ? yield* initialize(state, plan, instance) : instance;
  try {
    if (state.servers.hasUnclaimed || isEmitter(instance)) yield* awaitOpening(state, building, instance);
    if (state.postProcessors.count > 0) bean = yield* applyHook(state, 'postProcessAfterInitialization', bean, plan);
    throwIfDependencyFailed(building);
    return building.early?.exposed ? reconcile(state, building, bean) : bean;
  } finally {
    // From here on the bean has been initialised, so it is destroyed even if its creation fails after all.
    const disposer = store && disposerOf(state, plan, instance);
    if (disposer) store.addDisposer(disposerKey(state, building), disposer);
    if (!store) noteUnstored(state, plan, instance);
  }
}

function nullBean(building: Building): null {
  const { name, definition } = building.plan;
  const [property] = definition.properties;
  if (!property) return null;
  throw failure('bean-failed', property.at ?? definition.at, {
    message: `property "${property.name}" cannot be set, since the factory of "${name}" gave null`,
    subject: name,
    path: pathTo(building),
  });
}

/** Only after the init methods, which may themselves listen for what is waited for here. */
function* awaitOpening(state: FactoryState, building: Building, instance: unknown): Task<void> {
  const { plan, fiber } = building;
  const owner = { name: plan.name, at: plan.definition.at };
  const singleton = plan.scope === SINGLETON ? instance : undefined;
  yield* state.servers.claim(building, owner, singleton, plan.definition.destroyMethod !== '');
  if (!fiber.mayWait || !isEmitter(instance)) return;
  const event = openingEventOf(instance, plan);
  if (event) yield* callUser(state.runner, 'the opening', owner, () => opened(instance, event));
}

function disposerKey(state: FactoryState, { plan, store, key }: Building): string {
  return plan.owner === undefined || store === state.singletons ? key : state.keyForInnerBean(plan.name);
}

function throwIfDependencyFailed({ dependencyFailure }: Building): void {
  if (dependencyFailure !== undefined) throw dependencyFailure as Error;
}

function* standInFor(state: FactoryState, plan: BeanPlan): Task {
  const type = plan.type.kind === 'class' ? plan.type.class : undefined;
  for (const processor of state.postProcessors.with.postProcessBeforeInstantiation) {
    const standIn = yield* callUser(state.runner, 'post-processing', { name: plan.name, at: plan.definition.at }, () =>
      processor.postProcessBeforeInstantiation(type, plan.name),
    );
    if (standIn !== undefined && standIn !== null) {
      return yield* applyHook(state, 'postProcessAfterInitialization', standIn, plan);
    }
  }
  return undefined;
}

function* announce(state: FactoryState, plan: BeanPlan): Task<void> {
  if (state.announced.has(plan)) return;
  state.announced.add(plan);
  const type = plan.type.kind === 'class' ? plan.type.class : undefined;
  for (const processor of state.postProcessors.with.postProcessMergedBeanDefinition) {
    yield* callUser(state.runner, 'post-processing', { name: plan.name, at: plan.definition.at }, () =>
      processor.postProcessMergedBeanDefinition(toSpec(plan.definition), type, plan.name),
    );
  }
}

/** What a cycle was given early must be what the bean turns out to be. */
function reconcile(state: FactoryState, building: Building, bean: unknown): unknown {
  const { plan, early } = building;
  const given = early!.exposed!.bean;
  if (bean === early!.instance || bean === given) return given;
  const holders = abridged(state.singletons.graph.dependentsOf(plan.name).map((name) => `"${name}"`));
  if (holders.length === 0 || state.allowRawInjection) return bean;
  throw failure('replaced-in-cycle', plan.definition.at, {
    message: `a post-processor replaced "${plan.name}" after a cycle had given the original to ${holders.join(', ')}`,
    subject: plan.name,
    path: pathTo(building),
    hint: 'break the cycle, or have the post-processor make its replacement in getEarlyBeanReference too',
  });
}
