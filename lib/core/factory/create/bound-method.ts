import { BeansError } from '../../diagnostics/beans-error.js';
import type { Place } from '../../diagnostics/source.js';
import { unknownMethod } from '../../linker/beans/link-creation.js';
import { hasMethod } from '../../linker/catalog/roles.js';
import type { FactoryState } from '../factory-state.js';
import { withPath } from '../tasks/user-code.js';

/** For a method that the definition names, and that only the instance can show to be there. */
export function boundMethod(
  state: FactoryState,
  target: unknown,
  method: string,
  owner: string,
  at: Place | undefined,
): (...args: readonly unknown[]) => unknown {
  if (hasMethod(target, method)) return (...args) => target[method]!(...args);
  const { reflector } = state.linker;
  const own = Object.keys(target ?? {}).filter((key) => hasMethod(target, key));
  const fault = unknownMethod(owner, method, [...own, ...reflector.methodNames(reflector.typeOfValue(target))], at);
  throw new BeansError([withPath(fault, state.runner.fiber.building)]);
}

/**
 * The method is looked up at each call, since behind a scoped proxy it is another each time. Express tells an error
 * handler by its `length`, so that is kept.
 */
export function methodAsValue(
  state: FactoryState,
  bean: unknown,
  name: string,
  owner: string,
  at: Place | undefined,
): (...args: readonly unknown[]) => unknown {
  const call = boundMethod(state, bean, name, owner, at);
  const method = Reflect.get(bean as object, name) as () => unknown;
  return Object.defineProperties(call, { name: { value: name }, length: { value: method.length } });
}
