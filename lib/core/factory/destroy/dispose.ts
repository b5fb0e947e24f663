import { hasMembers } from '../../classes/values.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { SINGLETON, type BeanPlan } from '../../linker/plan.js';
import { boundMethod } from '../create/bound-method.js';
import { callbacksFor, isAmong } from '../create/plans.js';
import type { FactoryState } from '../factory-state.js';
import { INFERRED } from '../../linker/beans/link-bean.js';
import { hasMethod } from '../../linker/catalog/roles.js';
import { callAndAwaitEnd, canBeEnded } from '../node-objects/ending.js';
import { isNodesOwn, isWritable } from '../node-objects/kinds.js';
import type { Disposer } from '../stores/bean-store.js';
import type { Faults } from '../tasks/faults.js';
import type { Task } from '../tasks/task.js';
import { callUser } from '../tasks/user-code.js';
import { callWithCallback, takesCallback } from './callback-methods.js';
import { isChained } from '../../definitions/given.js';

interface DestroyStep {
  readonly what: string;
  readonly action: () => unknown;
  /** Many objects of Node's throw when they are disposed of unused, which is no failure of the application. */
  readonly onlyWarns?: boolean;
}

/** What destroys the bean; nothing, where it needs no destruction. */
export function disposerOf(state: FactoryState, plan: BeanPlan, bean: unknown): Disposer | undefined {
  const steps = stepsOf(state, plan, bean);
  if (steps.length === 0) return undefined;
  const owner = { name: plan.name, at: plan.definition.places.destroyMethod ?? plan.definition.at };
  function* dispose(faults: Faults): Task<void> {
    for (const { what, action, onlyWarns } of steps) {
      try {
        yield* callUser(state.runner, what, owner, action);
        if (plan.scope === SINGLETON) yield* state.servers.awaitClosed(plan.name);
      } catch (thrown) {
        if (onlyWarns) for (const each of diagnosticsOf(thrown)) state.warn({ ...each, severity: 'warning' });
        else faults.add(thrown);
      }
    }
  }
  return plan.scope === SINGLETON ? (faults) => state.timed('destroyed', plan.name, dispose(faults)) : dispose;
}

function stepsOf(state: FactoryState, plan: BeanPlan, bean: unknown): DestroyStep[] {
  const { name, definition } = plan;
  const steps: DestroyStep[] = [];
  for (const processor of state.postProcessors.with.postProcessBeforeDestruction) {
    if (processor.requiresDestruction?.(bean) === false) continue;
    const what = `${processor.constructor.name}.postProcessBeforeDestruction()`;
    steps.push({ what, action: () => processor.postProcessBeforeDestruction(bean, name) });
  }
  const { destroyers } = callbacksFor(state, plan, bean);
  const callByName = (method: string): unknown => callWithCallback(state.linker.reflector, bean, method);
  for (const { member, call } of destroyers) {
    const action = (): unknown =>
      takesCallback(state.linker.reflector, bean, member) ? callByName(member) : call(bean);
    steps.push({ what: `destroy method ${member}()`, action });
  }
  const isDisposable = hasMethod(bean, 'onBeanDestroy') && !isAmong(destroyers, 'onBeanDestroy');
  if (isDisposable) steps.push({ what: 'onBeanDestroy()', action: () => callByName('onBeanDestroy') });

  const method = destroyMethodOf(plan, bean);
  if (method === undefined) {
    // An export belongs to its module, and outlives the context.
    const isOwned = plan.creation.kind !== 'given' || isChained(definition);
    const dispose = isOwned && disposeMethodOf(bean);
    if (dispose && destroyers.length === 0) steps.push(...disposing(state, bean, dispose));
  } else if (method !== '' && !isAmong(destroyers, method) && !(isDisposable && method === 'onBeanDestroy')) {
    const plainly = boundMethod(state, bean, method, `"${name}"`, definition.places.destroyMethod ?? definition.at);
    // The state of Node's own objects tells more than their callbacks do.
    const call = isNodesOwn(bean, method) ? plainly : () => callByName(method);
    steps.push({ what: `destroy method ${method}()`, action: () => callAndAwaitEnd(bean, method, call) });
  }
  return steps;
}

function disposing(state: FactoryState, bean: unknown, dispose: () => unknown): DestroyStep[] {
  // To dispose of a stream throws away what it has not written yet.
  const end = (): unknown => canBeEnded(bean) && callAndAwaitEnd(bean, 'end', () => bean.end());
  const isOver = (): boolean => state.servers.isOver(bean) || (isWritable(bean) && bean.destroyed);
  const action = (): unknown => isOver() || callAndAwaitEnd(bean, 'dispose', () => dispose.call(bean));
  return [
    ...(isWritable(bean) ? [{ what: 'end()', action: end }] : []),
    { what: 'disposing', action, onlyWarns: true },
  ];
}

function disposeMethodOf(bean: unknown): (() => unknown) | undefined {
  if (!hasMembers(bean)) return undefined;
  const method: unknown = Reflect.get(bean, Symbol.asyncDispose) ?? Reflect.get(bean, Symbol.dispose);
  return typeof method === 'function' ? (method as () => unknown) : undefined;
}

/** Empty where the definition says that there is to be none. */
function destroyMethodOf(
  { definition: { destroyMethod, defaultDestroyMethod } }: BeanPlan,
  bean: unknown,
): string | undefined {
  const method = destroyMethod ?? defaultDestroyMethod;
  if (method === INFERRED) {
    // A bean that has its own callback leaves nothing to infer.
    return hasMethod(bean, 'onBeanDestroy') ? '' : ['close', 'shutdown'].find((each) => hasMethod(bean, each));
  }
  return destroyMethod ?? (method && hasMethod(bean, method) ? method : undefined);
}
