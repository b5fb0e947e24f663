// Properties and methods as an expression sees them. All that it can reach in an object is decided here.
import { accessorName } from '../classes/property-path.js';
import { prototypeChain } from '../classes/values.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { Fault } from './fault.js';
import { entriesOf, hasKey, isDictionary, MapEntry, putValue, valueAt } from './java/collections.js';
import { javaMethod, javaMethodNames } from './java/methods.js';
import { plain } from './java/numbers.js';
import { describe } from './java/text.js';
import { nameOfClass, takesTypedNumbers, typedResult } from './java/types.js';

type BoundMethod = (...args: unknown[]) => unknown;
export type ConvertArguments = (target: object, method: string, args: unknown[]) => unknown[];

interface PropertyResolver {
  getProperty(key: string): unknown;
}

const OUT_OF_REACH = /^(constructor|prototype|caller|callee|arguments|__\w+__)$/;

export function readProperty(target: unknown, name: string): unknown {
  if (isEnvironment(target)) return target.getProperty(name) ?? null;
  if (isDictionary(target) && hasKey(target, name)) return valueAt(target, name);
  if (target instanceof MapEntry && name === 'value') return MapEntry.typedValueOf(target);
  if (typeof target === 'function' && name === 'name') return nameOfClass(target);

  const getters = [accessorName('get', name), accessorName('is', name)];
  const getter = getters.find((each) => ownMethod(target, each)?.length === 0);
  if (getter) return callMethod(target, getter, []);
  const object = Object(plain(target)) as Record<string, unknown>;
  if (canReach(object, name)) {
    const value = object[name];
    // A method that is handed on as a callback keeps its object.
    const isMethod = typeof value === 'function' && typeof target !== 'function' && !Object.hasOwn(object, name);
    return isMethod && !/^class\b/.test(String(value)) ? value.bind(object) : typedResult(target, name, value);
  }
  const javaGetter = [...getters, name].find((each) => javaMethod(target, each)?.length === 1);
  if (javaGetter) return callMethod(target, javaGetter, []);
  throw missing(target, isDictionary(target) ? 'key' : 'property', name);
}

export function writeProperty(target: unknown, name: string, value: unknown, convert?: ConvertArguments): void {
  const setter = accessorName('set', name);
  if (isDictionary(target)) putValue(target, name, value);
  else if (ownMethod(target, setter)) callMethod(target, setter, [value], convert);
  else if (typeof target !== 'object' || !canReach(target!, name)) throw missing(target, 'property', name);
  else {
    const [converted] = convert?.(target!, setter, [plain(value)]) ?? [plain(value)];
    if (!Reflect.set(target!, name, converted)) throw new Fault(`"${name}" of ${describe(target)} is read-only`);
  }
}

/** The object's own method comes first, then Java's, then JavaScript's. */
export function callMethod(target: unknown, name: string, args: unknown[], convert?: ConvertArguments): unknown {
  const own = ownMethod(target, name);
  if (own) {
    const converted = (values: unknown[]): unknown[] => convert?.(target as object, name, values) ?? values;
    const given = takesTypedNumbers(target, name) ? args : converted(args.map(plain));
    return typedResult(target, name, listed(own.apply(target, given)), args);
  }
  const java = javaMethod(target, name);
  if (java) {
    if (args.length >= java.length - 1) return java(target, ...args) ?? null;
    throw new Fault(`${name}() needs ${java.length - 1} ${java.length === 2 ? 'argument' : 'arguments'}`);
  }
  const native = reachableMethod(plain(target), name);
  if (native) return listed(native.apply(plain(target), args.map(plain))) ?? null;
  return accessorInPlaceOf(target, name, args, convert);
}

/** A file from Java says `getName()` or `setName(…)` where the JavaScript class has a plain `name`. */
function accessorInPlaceOf(target: unknown, method: string, args: unknown[], convert?: ConvertArguments): unknown {
  const name = propertyBehind(target, method);
  const isSetter = method.startsWith('set');
  if (name === undefined || args.length !== (isSetter ? 1 : 0)) throw missing(target, 'method', method);
  if (!isSetter) return (Object(plain(target)) as Record<string, unknown>)[name] ?? null;
  writeProperty(target, name, args[0], convert);
  return null;
}

function propertyBehind(target: unknown, accessor: string): string | undefined {
  const [, initial, rest] = /^(?:get|is|set)([A-Z])(.*)/.exec(accessor) ?? [];
  if (initial === undefined) return undefined;
  const object = Object(plain(target)) as Record<string, unknown>;
  const name = initial.toLowerCase() + rest;
  return canReach(object, name) && typeof object[name] !== 'function' ? name : undefined;
}

/** Whether `callMethod` has anything to call under this name. */
export function answersTo(target: unknown, name: string): boolean {
  if (target === null || target === undefined) return false;
  return !!(javaMethod(target, name) ?? reachableMethod(target, name) ?? propertyBehind(target, name));
}

/** Where JavaScript's collections give an iterator, Java's give a collection. */
function listed(result: unknown): unknown {
  const isIterator = /^\[object (Map|Set|Array) Iterator/.test(Object.prototype.toString.call(result));
  return isIterator ? [...(result as Iterable<unknown>)] : result;
}

function ownMethod(target: unknown, name: string): BoundMethod | undefined {
  if (typeof plain(target) !== 'object' && typeof target !== 'function') return undefined;
  const method = reachableMethod(target, name);
  const natives = [Array.prototype, Map.prototype, Set.prototype, Date.prototype] as object[];
  const isNative = natives.some((native) => Object.getOwnPropertyDescriptor(native, name)?.value === method);
  return isNative ? undefined : method;
}

function reachableMethod(target: unknown, name: string): BoundMethod | undefined {
  const object = Object(target) as Record<string, unknown>;
  const member = canReach(object, name) ? object[name] : undefined;
  return typeof member === 'function' ? (member as BoundMethod) : undefined;
}

/** Nothing that every object or function inherits can be reached. Data under such a name can. */
function canReach(object: object, name: string): boolean {
  if (OUT_OF_REACH.test(name)) return Object.prototype.propertyIsEnumerable.call(object, name);
  if (!(name in Function.prototype)) return name in object;
  return prototypeChain(object).some((holder) => Object.hasOwn(holder, name));
}

function missing(target: unknown, what: string, name: string): Fault {
  if (OUT_OF_REACH.test(name)) return new Fault(`an expression cannot reach "${name}"`, { subject: name });
  return new Fault(`${describe(target)} has no ${what} "${name}"`, {
    subject: name,
    hint: hintFor(target, what, name),
  });
}

function hintFor(target: unknown, what: string, name: string): string | undefined {
  if (target instanceof Promise) return 'an expression does not wait: make the result a bean, with a factory method';
  if (isDictionary(target) && what === 'key') {
    const keys = entriesOf(target).map(([key]) => String(key));
    return didYouMean(name, keys) ?? `['${name}'] gives null where there is no such key`;
  }
  const members = prototypeChain(Object(plain(target)) as object).flatMap((holder) =>
    Object.getOwnPropertyNames(holder),
  );
  const names = [...javaMethodNames(target), ...members.filter((member) => !OUT_OF_REACH.test(member))];
  const asProperty = (member: string): string => member.replace(/^get(.)/, (_, first: string) => first.toLowerCase());
  return didYouMean(name, what === 'method' ? names : names.map(asProperty));
}

/** As in Spring, every property of the environment is a key to look up. */
function isEnvironment(target: unknown): target is PropertyResolver {
  return typeof target === 'object' && target !== null && 'getProperty' in target && 'acceptsProfiles' in target;
}
