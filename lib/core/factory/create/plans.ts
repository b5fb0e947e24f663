// The plan to execute for a bean, given what its instance shows.
import { BeansError } from '../../diagnostics/beans-error.js';
import { isError } from '../../diagnostics/diagnostic.js';
import type { BeanPlan, CallbackPlan, CallPlan, Wiring } from '../../linker/plan.js';
import type { FactoryState } from '../factory-state.js';
import { pathTo } from '../tasks/fiber.js';
import { classOfInstance } from '../look-up/learn-types.js';
import { isChained } from '../../definitions/given.js';

/** Throws if the plan has errors, and passes its warnings on. */
export function executable(state: FactoryState, plan: BeanPlan): BeanPlan {
  if (plan.diagnostics.length === 0) return plan;
  const errors = plan.diagnostics.filter(isError);
  if (errors.length === 0) {
    // Evaluating the expression is about to settle whether its name is known.
    for (const each of plan.diagnostics)
      if (each.code !== 'unknown-expression-name') state.warn(each, plan.owner ?? plan.name);
    return plan;
  }
  const path = pathTo(state.runner.fiber.building);
  if (plan.owner === undefined && path.at(-1) !== plan.name) path.push(plan.name);
  const options = plan.cause === undefined ? undefined : { cause: plan.cause };
  throw new BeansError(
    errors.map((each) => ({ ...each, path })),
    options,
  );
}

export function wiringFor(state: FactoryState, plan: BeanPlan, bean: unknown): Wiring {
  const instanceClass = plan.wiring.isOpen ? classOfInstance(bean) : undefined;
  // A plain object has no class to tell more.
  if (!instanceClass || instanceClass === Object || instanceClass === Function) return plan.wiring;
  return executable(state, state.linker.revise(plan, { instanceClass, skips: 'creation' })).wiring;
}

/** A call that is made on the result of another, now that the result is there. */
export function callFor(state: FactoryState, plan: BeanPlan, index: number, result: unknown): CallPlan {
  const receiver = { index, class: classOfInstance(result) };
  return executable(state, state.linker.revise(plan, { receiver, skips: 'creation' })).wiring.calls[index]!;
}

/** The wiring that names a finished bean's callbacks. That of a chained bean is linked for its builder, so it stays. */
export function callbacksFor(state: FactoryState, plan: BeanPlan, bean: unknown): Wiring {
  return state.linker.classWiring && !isChained(plan.definition) ? wiringFor(state, plan, bean) : plan.wiring;
}

/** A method is called once, in however many ways it is named. */
export function isAmong(callbacks: readonly CallbackPlan[], method: string): boolean {
  return callbacks.some(({ member }) => member === method);
}
