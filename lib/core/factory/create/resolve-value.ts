// Turns the values of a plan into the objects that a bean is given.
import { BeansError } from '../../diagnostics/beans-error.js';
import { reference, SINGLETON, type Dependency, type Target, type ValuePlan } from '../../linker/plan.js';
import type { FactoryState } from '../factory-state.js';
import { referencesIn } from '../../linker/walk.js';
import { choose } from '../../linker/values/autowire.js';
import { convertFor } from '../../linker/values/fit-value.js';
import { obtainFor, takeBuilt } from '../look-up/obtain.js';
import { BeanProvider } from '../look-up/provider.js';
import { now } from '../look-up/requests.js';
import { revealTypes } from '../look-up/reveal-types.js';
import { sortByOrder } from '../order.js';
import { openScopesOf } from '../stores/scope-isolation.js';
import type { Building } from '../tasks/fiber.js';
import type { Task } from '../tasks/task.js';
import { blame, withPath } from '../tasks/user-code.js';
import { evaluate } from './evaluate-expression.js';
import { lazyProxy } from './lazy-proxy.js';
import { methodAsValue } from './bound-method.js';

export function* resolveAll(state: FactoryState, holder: Building, plans: readonly ValuePlan[]): Task<unknown[]> {
  const values: unknown[] = [];
  for (const plan of plans) {
    if (plan.kind === 'constant') values.push(plan.value);
    else if (plan.kind === 'ref')
      values.push(takeBuilt(state, holder, plan) ?? (yield* obtainFor(state, holder, plan)));
    else values.push(yield* resolve(state, holder, plan));
  }
  return values;
}

function* resolve(state: FactoryState, holder: Building, plan: ValuePlan): Task {
  switch (plan.kind) {
    case 'constant':
      return plan.value;
    case 'ref':
      return yield* obtainFor(state, holder, plan);
    case 'method': {
      const { bean, method, at } = plan;
      return methodAsValue(state, yield* obtainFor(state, holder, bean), method, `bean "${bean.name}"`, at);
    }
    case 'inner':
      return yield* state.steps.createInnerBean(state, holder, plan.plan);
    case 'array':
      return yield* resolveAll(state, holder, plan.items);
    case 'set':
      return new Set(yield* resolveAll(state, holder, plan.items));
    case 'map':
    case 'object': {
      const entries: [string, unknown][] = [];
      for (const entry of plan.entries) entries.push((yield* resolveAll(state, holder, entry)) as [string, unknown]);
      return plan.kind === 'map' ? new Map(entries) : Object.fromEntries(entries);
    }
    case 'ordered': {
      const beans = yield* resolveAll(state, holder, plan.items);
      const orderOf = (index: number): number | undefined =>
        state.linker.catalog.definitionOf(plan.items[index]!.name)?.order;
      return sortByOrder(beans.map((bean, index) => ({ bean, order: orderOf(index) }))).map(({ bean }) => bean);
    }
    case 'expression':
      return yield* evaluate(state, holder, plan);
    case 'computed-ref':
      return yield* obtainFor(
        state,
        holder,
        reference(String(yield* evaluate(state, holder, plan.name)), plan.name.at),
      );
    case 'convert': {
      const { value, target } = plan;
      const task =
        value.kind === 'expression' ? evaluate(state, holder, value, target.type) : resolve(state, holder, value);
      return convert(state, holder.plan.name, yield* task, target, holder);
    }
    case 'provider':
      return new BeanProvider(state, plan.of, openScopesOf(state), plan.qualifier);
    case 'lazy':
      return lazily(state, holder, plan.value, plan.target);
    case 'autowire':
      return yield* autowire(state, holder, plan.dependency);
  }
}

/** As in Spring, a bean that is no singleton is asked for anew at each use. */
function lazily(state: FactoryState, holder: Building, plan: ValuePlan, { type, label }: Target): object {
  const explicit = openScopesOf(state);
  const { catalog, reflector } = state.linker;
  const isKept = referencesIn(plan).every(({ name }) => (catalog.definitionOf(name)?.scope || SINGLETON) === SINGLETON);
  let kept: unknown;
  const lookUp = (): unknown => {
    const value = kept ?? now(state, state.runner.start(resolve(state, holder, plan), explicit), `the lazy ${label}`);
    if (isKept) kept = value;
    return value;
  };
  return lazyProxy(
    lookUp,
    type.kind === 'array' ? Array : type.kind === 'function' ? Function : reflector.classOf(type),
  );
}

export function convert(state: FactoryState, name: string, value: unknown, target: Target, holder?: Building): unknown {
  if (state.standIns.has(value)) return value;
  try {
    return convertFor(value, target, state.linker.conversion);
  } catch (thrown) {
    throw blame(thrown, target.label, { name, at: target.at }, holder);
  }
}

function* autowire(state: FactoryState, holder: Building, dependency: Dependency): Task {
  yield* revealTypes(state);
  const { value, fault } = choose(dependency, state.linker);
  if (fault) throw new BeansError([withPath(fault, holder)]);
  return yield* resolve(state, holder, value);
}
