import type { BeanPlan } from '../../linker/plan.js';
import type { FactoryState } from '../factory-state.js';
import type { Task } from '../tasks/task.js';
import { callUser } from '../tasks/user-code.js';

export type ReplacingHook =
  'postProcessBeforeInitialization' | 'postProcessAfterInitialization' | 'getEarlyBeanReference';

/** Passes the bean through every post-processor that has the hook. */
export function* applyHook(state: FactoryState, hook: ReplacingHook, instance: unknown, plan: BeanPlan): Task {
  let bean = instance;
  for (const processor of state.postProcessors.with[hook]) {
    const what = `${processor.constructor.name}.${hook}()`;
    const owner = { name: plan.name, at: plan.definition.at };
    bean = (yield* callUser(state.runner, what, owner, () => processor[hook]!(bean, plan.name))) ?? bean;
  }
  return bean;
}
