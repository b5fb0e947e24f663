import type { BeanPlan } from '../../linker/plan.js';
import type { FactoryState } from '../factory-state.js';
import { AWARE_METHODS, hasMethod, plays, type AwareMethod, type BeanRole } from '../../linker/catalog/roles.js';
import type { Task } from '../tasks/task.js';
import { callUser } from '../tasks/user-code.js';
import { applyHook } from './apply-hook.js';
import { boundMethod } from './bound-method.js';
import { callbacksFor, isAmong } from './plans.js';

const TAKES_PART: BeanRole = { needs: 'any', methods: [...Object.keys(AWARE_METHODS), 'afterPropertiesSet'] };

/** A task costs more than most beans do, so none is begun for nothing. */
export function needsInitializing(
  { postProcessors }: FactoryState,
  { definition, wiring }: BeanPlan,
  instance: unknown,
): boolean {
  const namesMethod = !!(definition.initMethod ?? definition.defaultInitMethod) || wiring.initializers.length > 0;
  return namesMethod || wiring.isOpen || postProcessors.count > 0 || plays(instance, TAKES_PART);
}

/** The Aware callbacks, the post-processors that come before, and the init methods. Gives the bean as they left it. */
export function* initialize(state: FactoryState, plan: BeanPlan, instance: unknown): Task {
  const { name, definition } = plan;
  const { runner } = state;
  const owner = { name, at: definition.at };
  if (isAware(instance, 'setBeanName', plan)) {
    yield* callUser(runner, 'setBeanName()', owner, () => instance.setBeanName(name));
  }
  for (const [method, value] of state.awareValues) {
    if (isAware(instance, method, plan)) yield* callUser(runner, `${method}()`, owner, () => instance[method](value()));
  }
  const hasHooks = state.postProcessors.with.postProcessBeforeInitialization.length > 0;
  const bean = hasHooks ? yield* applyHook(state, 'postProcessBeforeInitialization', instance, plan) : instance;

  const { initializers } = callbacksFor(state, plan, instance);
  for (const { member, at, call } of initializers) {
    yield* callUser(runner, `init method ${member}()`, { name, at }, () => call(instance));
  }
  const isInitializing = hasMethod(bean, 'afterPropertiesSet') && !isAmong(initializers, 'afterPropertiesSet');
  if (isInitializing) yield* callUser(runner, 'afterPropertiesSet()', owner, () => bean.afterPropertiesSet());
  const { initMethod, defaultInitMethod = '' } = definition;
  const method = initMethod ?? (hasMethod(bean, defaultInitMethod) ? defaultInitMethod : '');
  if (method !== '' && !isAmong(initializers, method) && !(isInitializing && method === 'afterPropertiesSet')) {
    const at = definition.places.initMethod ?? definition.at;
    yield* callUser(runner, `init method ${method}()`, { name, at }, boundMethod(state, bean, method, `"${name}"`, at));
  }
  return bean;
}

function isAware<Method extends AwareMethod>(
  bean: unknown,
  method: Method,
  { definition }: BeanPlan,
): bean is Record<Method, (value: unknown) => unknown> {
  if (!hasMethod(bean, method) || definition.aware === false) return false;
  return !definition.properties.some(({ name }) => name === AWARE_METHODS[method]);
}
