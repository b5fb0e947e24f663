// A proxy of one object that exists already. JavaScript's Proxy would cost more on each call than all the rest, so this
// is an ordinary object that holds a function for each method. Only its prototype is a Proxy, for whatever else is
// asked, and that inherits from the target's class, which keeps `instanceof` true.
import { DECLARED_PARENTS, declaredParentsOf } from '../../classes/reflection/declared-parents.js';
import { prototypeChain } from '../../classes/values.js';
import { ownMethodNames } from '../methods.js';
import { PROXY, type Brand } from './brand.js';
import type { Dispatcher } from './dispatcher.js';

type TargetMembers = Record<string | symbol, unknown>;

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export function createStaticProxy(dispatcher: Dispatcher, target: object, brand: Brand): object {
  const rest: object = new Proxy(Object.create(Object.getPrototypeOf(target) as object | null) as object, {
    get: (_, key) => dispatcher.declared(key) ?? memberOf(dispatcher, target, key),
    has: (_, key) => key in target || dispatcher.declared(key) !== undefined,
    set: (_, key, value) => Reflect.set(target, key, value) && mirrorField(proxy, target, key),
  });
  const proxy = (dispatcher.proxy = Object.create(rest) as object);
  const define = (key: string | symbol, value: unknown, enumerable = false): void =>
    void Object.defineProperty(proxy, key, { value, enumerable, writable: true, configurable: true });

  define(PROXY, brand);
  define(DECLARED_PARENTS, [...dispatcher.advised.declaredParents(), ...declaredParentsOf(target)]);
  define(INSPECT, () => target);
  const ownMethods = new Set(ownMethodNames(target));
  for (const name of Object.getOwnPropertyNames(target)) {
    if (!ownMethods.has(name)) {
      if (!dispatcher.advised.methods().has(name)) mirrorField(proxy, target, name);
      continue;
    }
    const implementation = dispatcher.advised.methods().get(name)?.function ?? (target as TargetMembers)[name];
    define(name, dispatcher.wrap(name, implementation), Object.prototype.propertyIsEnumerable.call(target, name));
  }
  for (const name of dispatcher.advised.methods().keys()) {
    if (!Object.hasOwn(proxy, name)) define(name, dispatcher.declared(name));
  }
  return proxy;
}

/** Makes the target's fields show among the proxy's keys. Reading and writing them works without it. */
export function mirrorFields(proxy: object, target: object): void {
  for (const key of Object.keys(target)) mirrorField(proxy, target, key);
}

/** A member of the target, where a method is bound to it, since `#private` fields and Map's slots are only there. */
export function memberOf(dispatcher: Dispatcher, target: object, key: string | symbol): unknown {
  const value = (target as TargetMembers)[key];
  if (typeof value !== 'function' || key === 'constructor') return value;
  const holder = prototypeChain(target).find((each) => Object.hasOwn(each, key));
  const isData = holder !== undefined && 'value' in Object.getOwnPropertyDescriptor(holder, key)!;
  const isMethod = holder !== target || typeof key === 'symbol' || ownMethodNames(target).includes(key);
  return isData && isMethod ? dispatcher.wrap(key, value) : value;
}

function mirrorField(proxy: object, target: object, key: string | symbol): true {
  if (Object.hasOwn(proxy, key) || !Object.prototype.propertyIsEnumerable.call(target, key)) return true;
  const get = (): unknown => (target as TargetMembers)[key];
  const set = (value: unknown): void => void ((target as TargetMembers)[key] = value);
  Object.defineProperty(proxy, key, { get, set, enumerable: true, configurable: true });
  return true;
}
