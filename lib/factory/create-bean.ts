// The life of a bean from plan to finished instance, in Spring's order.
import { toSpec } from '../definitions/denormalize.js';
import { failure } from '../diagnostics/beans-error.js';
import { abridged } from '../diagnostics/render.js';
import { SINGLETON, type BeanPlan } from '../linker/plan.js';
import { FACTORY_BEAN, plays } from '../linker/roles.js';
import { Building, pathTo } from './building.js';
import { listAsOpen } from './destroy-beans.js';
import { disposerOf } from './dispose.js';
import { makeProduct } from './factory-bean.js';
import { applyHook, initialize, needsInitializing } from './initialize.js';
import { instantiate } from './instantiate.js';
import { isEmitter } from './node-objects/kinds.js';
import { opened, openingEventOf } from './node-objects/opening.js';
import { obtainDependsOn } from './obtain.js';
import { needsPopulating, populate } from './populate.js';
import type { Task } from './task.js';
import { noteUnstored } from './unclaimed.js';
import { callUser } from './user-code.js';
import type { Workshop } from './workshop.js';

export function* createBean(shop: Workshop, building: Building, args?: readonly unknown[]): Task {
  const { fiber, plan } = building;
  const observers = plan.scope === SINGLETON ? shop.observers : [];
  if (plan.scope === SINGLETON) shop.servers.watch();
  else if (building.store) listAsOpen(shop, building.store, plan.scope);
  fiber.building = building;
  try {
    for (const observer of observers) observer.began?.(building);
    const { postProcessBeforeInstantiation } = shop.postProcessors.with;
    const standIn = postProcessBeforeInstantiation.length > 0 ? yield* standInFor(shop, plan) : undefined;
    const bean = standIn ?? (yield* build(shop, building, args));
    for (const observer of observers) observer.finished?.(building, bean);
    return bean;
  } finally {
    fiber.building = building.requester;
  }
}

/** An inner bean is kept by no name, but is destroyed with its holder. */
export function* createInnerBean(shop: Workshop, holder: Building, plan: BeanPlan): Task {
  const store = plan.scope === holder.plan.scope ? holder.store : undefined;
  const hasOwnKey = store === shop.singletons;
  const key = hasOwnKey ? shop.keyForInnerBean(plan.name) : holder.key;
  if (hasOwnKey) store.addContained(holder.key, key);
  if (plan.dependsOn.length > 0) yield* obtainDependsOn(shop, plan, plan.definition.at, key);
  const bean = yield createBean(shop, new Building(plan, holder.fiber, plan.definition.at, store, key));
  return plays(bean, FACTORY_BEAN) ? yield* makeProduct(shop, bean, plan) : bean;
}

function* build(shop: Workshop, building: Building, args: readonly unknown[] | undefined): Task {
  const { plan, store } = building;
  const instance = yield* building.populating ?? instantiate(shop, building, args);
  if (instance === null) return null;
  if (shop.postProcessors.with.postProcessMergedBeanDefinition.length > 0) yield* announce(shop, plan);
  if (store === shop.singletons && shop.allowCircularReferences) building.early = { instance };
  if (!building.populating && needsPopulating(shop, plan)) yield* populate(shop, building, instance);
  throwIfDoomed(building);

  let bean = needsInitializing(shop, plan, instance) ? yield* initialize(shop, plan, instance) : instance;
  try {
    if (shop.servers.hasUnclaimed || isEmitter(instance)) yield* awaitOpening(shop, building, instance);
    if (shop.postProcessors.count > 0) bean = yield* applyHook(shop, 'postProcessAfterInitialization', bean, plan);
    throwIfDoomed(building);
    return building.early?.exposed ? reconcile(shop, building, bean) : bean;
  } finally {
    // From here on the bean has been initialised, so it is destroyed even if its creation fails after all.
    const disposer = store && disposerOf(shop, plan, instance);
    if (disposer) store.addDisposer(disposerKey(shop, building), disposer);
    if (!store) noteUnstored(shop, plan, instance);
  }
}

/** Only after the init methods, which may themselves listen for what is waited for here. */
function* awaitOpening(shop: Workshop, building: Building, instance: unknown): Task<void> {
  const { plan, fiber } = building;
  const owner = { name: plan.name, at: plan.definition.at };
  const singleton = plan.scope === SINGLETON ? instance : undefined;
  yield* shop.servers.claim(building, owner, singleton, plan.definition.destroyMethod !== '');
  if (!fiber.mayWait || !isEmitter(instance)) return;
  const event = openingEventOf(instance, plan);
  if (event) yield* callUser(shop.runner, 'the opening', owner, () => opened(instance, event));
}

function disposerKey(shop: Workshop, { plan, store, key }: Building): string {
  return plan.owner === undefined || store === shop.singletons ? key : shop.keyForInnerBean(plan.name);
}

function throwIfDoomed({ doom }: Building): void {
  if (doom !== undefined) throw doom as Error;
}

function* standInFor(shop: Workshop, plan: BeanPlan): Task {
  const type = plan.type.kind === 'class' ? plan.type.class : undefined;
  for (const processor of shop.postProcessors.with.postProcessBeforeInstantiation) {
    const standIn = yield* callUser(shop.runner, 'post-processing', { name: plan.name, at: plan.definition.at }, () =>
      processor.postProcessBeforeInstantiation(type, plan.name),
    );
    if (standIn !== undefined && standIn !== null) {
      return yield* applyHook(shop, 'postProcessAfterInitialization', standIn, plan);
    }
  }
  return undefined;
}

function* announce(shop: Workshop, plan: BeanPlan): Task<void> {
  if (shop.announced.has(plan)) return;
  shop.announced.add(plan);
  const type = plan.type.kind === 'class' ? plan.type.class : undefined;
  for (const processor of shop.postProcessors.with.postProcessMergedBeanDefinition) {
    yield* callUser(shop.runner, 'post-processing', { name: plan.name, at: plan.definition.at }, () =>
      processor.postProcessMergedBeanDefinition(toSpec(plan.definition), type, plan.name),
    );
  }
}

/** What a cycle was given early must be what the bean turns out to be. */
function reconcile(shop: Workshop, building: Building, bean: unknown): unknown {
  const { plan, early } = building;
  const given = early!.exposed!.bean;
  if (bean === early!.instance || bean === given) return given;
  const holders = abridged(shop.singletons.graph.dependentsOf(plan.name).map((name) => `"${name}"`));
  if (holders.length === 0) return bean;
  throw failure('replaced-in-cycle', plan.definition.at, {
    message: `a post-processor replaced "${plan.name}" after a cycle had given the original to ${holders.join(', ')}`,
    subject: plan.name,
    path: pathTo(building),
    hint: 'break the cycle, or have the post-processor make its replacement in getEarlyBeanReference too',
  });
}
