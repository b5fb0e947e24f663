// A proxy whose target is fetched for each use, or which is an array or a function. It is JavaScript's Proxy over an
// empty shell, so that a frozen target puts no bounds on what the traps may answer.
import { DECLARED_PARENTS } from '../../classes/reflection/declared-parents.js';
import { findMember } from '../../classes/values.js';
import { PROXY, type Brand } from './brand.js';
import type { Dispatcher } from './dispatcher.js';
import { INSPECT, memberOf } from './static-proxy.js';

/** What `await` and the container ask of every object. Asking must not build a target, or fail for want of a scope. */
const PROBE = new RegExp(
  '^(then|priorityOrdered|getOrder|getObject(Type)?|isRunning|on(ApplicationEvent|BeanDestroy)|postProcess[A-Z]\\w+|' +
    'getEarlyBeanReference|after(PropertiesSet|SingletonsInstantiated)|Symbol\\((nodejs|beanwire)\\..*|' +
    'onApplicationRun|getApplicationExitCode|getAppliedPropertySources|' +
    'Symbol\\(Symbol\\.(toStringTag|toPrimitive|dispose|asyncDispose)\\))$',
);

export function createDynamicProxy(dispatcher: Dispatcher, brand: Brand, hasTarget: boolean): object {
  const { advised } = dispatcher;
  const prototype = (): object => (advised.getTargetClass() ?? Object).prototype as object;
  const shell = shellFor(prototype());
  Object.defineProperty(shell, INSPECT, {
    value: () => `[proxy of ${advised.getTargetClass()?.name ?? 'an object'}]`,
    configurable: true,
  });
  const isProbe = (key: string | symbol): boolean => !(key in prototype()) && PROBE.test(String(key));

  const get = (key: string | symbol): unknown => {
    const declared = dispatcher.declared(key);
    if (declared) return declared;
    if (isProbe(key)) return undefined;
    const isUniversal = key in Object.prototype && !findMember(prototype(), key as string);
    if (isUniversal) return Reflect.get(prototype(), key);
    if (hasTarget) return dispatcher.withTarget((target) => memberOf(dispatcher, target, key));
    // With neither a target nor a class, any name is a method for the advice to answer.
    return advised.getTargetClass() || typeof key === 'symbol' ? undefined : dispatcher.wrap(key, () => undefined);
  };

  return (dispatcher.proxy = new Proxy(shell, {
    get: (_, key) => (key === 'order' ? unlessUnavailable(() => get(key)) : get(key)),
    set: (_, key, value) => hasTarget && dispatcher.withTarget((target) => Reflect.set(target, key, value)),
    has: (_, key) =>
      key in shell || !!dispatcher.declared(key) || (!isProbe(key) && dispatcher.withTarget((target) => key in target)),
    deleteProperty: (_, key) => dispatcher.withTarget((target) => Reflect.deleteProperty(target, key)),
    defineProperty: (_, key, member) => dispatcher.withTarget((target) => Reflect.defineProperty(target, key, member)),
    ownKeys: () => dispatcher.withTarget((target) => Reflect.ownKeys(target)),
    getOwnPropertyDescriptor(_, key) {
      if (key === PROXY) return { value: brand, configurable: true };
      if (key === DECLARED_PARENTS) return { value: advised.declaredParents(), configurable: true };
      if (isProbe(key) || advised.methods().has(key as string)) return undefined;
      const member = dispatcher.withTarget((target) => Reflect.getOwnPropertyDescriptor(target, key));
      const isLength = key === 'length' && Array.isArray(shell);
      return member && { ...member, ...(isLength ? { writable: true } : { configurable: true }) };
    },
    getPrototypeOf: prototype,
    preventExtensions: () => false,
    apply: (_, self, args) =>
      dispatcher.withTarget((target): unknown => Reflect.apply(target as () => void, self, args)),
  }));
}

function shellFor(prototype: object): object {
  if (prototype === Array.prototype || prototype instanceof Array) return [];
  const isFunction = prototype === Function.prototype || prototype instanceof Function;
  return isFunction ? () => undefined : (Object.create(prototype) as object);
}

/** `order` is both asked by the container, when it sorts beans, and a likely name for a field. */
function unlessUnavailable(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}
