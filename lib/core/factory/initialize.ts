import type { BeanPlan, Callback } from '../linker/plan.js';
import { AWARE_METHODS, hasMethod, plays, type AwareMethod, type Role } from '../linker/catalog/roles.js';
import { boundMethod } from './instantiate.js';
import { wiringFor } from './populate.js';
import type { Task } from './task.js';
import { callUser } from './user-code.js';
import type { FactoryState } from './factory-state.js';

type ReplacingHook = 'postProcessBeforeInitialization' | 'postProcessAfterInitialization' | 'getEarlyBeanReference';

const TAKES_PART: Role = { needs: 'any', methods: [...Object.keys(AWARE_METHODS), 'afterPropertiesSet'] };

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

  const { initializers } = state.linker.classWiring ? wiringFor(state, plan, instance) : plan.wiring;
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

/** A method is called once, in however many ways it is named. */
export function isAmong(callbacks: readonly Callback[], method: string): boolean {
  return callbacks.some(({ member }) => member === method);
}

function isAware<Method extends AwareMethod>(
  bean: unknown,
  method: Method,
  { definition }: BeanPlan,
): bean is Record<Method, (value: unknown) => unknown> {
  if (!hasMethod(bean, method) || definition.aware === false) return false;
  return !definition.properties.some(({ name }) => name === AWARE_METHODS[method]);
}
