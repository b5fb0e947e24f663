// The linker asks its questions of classes. For one that is only described it gets a stand-in: a class with the same
// name, ancestors and members, and none of the code. The description may come from source in any language.
import { UNKNOWN } from '../../../core/classes/types/type.js';
import { DESCRIPTION, type DescribedCode } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';

export interface FunctionDescription extends DescribedCode {
  readonly name: string;
  /** How many parameters come before the first with a default. */
  readonly length?: number;
  readonly isAsync?: boolean;
  /** It cannot be called with `new`. */
  readonly isMethod?: boolean;
  /** What a call gives, for the few that an analysis makes, as of a condition. */
  readonly call?: (args: readonly unknown[]) => unknown;
}

/** What Beanwire reads of a class or a module by name, and so must not be made up for one that is unknown. */
export const SPECIAL_MEMBERS: readonly unknown[] = ['beanTypes', 'instanceType', 'pure', 'key', 'then', '__esModule'];

const IS_UNKNOWN = Symbol('unknown');

/**
 * Its types are those of its source. One from another language is given its methods and `beanTypes` with `addMember`,
 * and the code `class {}` if it has no further members.
 */
export function standInFor(description: FunctionDescription): Class {
  const { name, length = 0, isAsync, isMethod, call } = description;
  function constructible(...args: unknown[]): unknown {
    return new.target === undefined ? call?.(args) : undefined;
  }
  const method = (...args: unknown[]): unknown => call?.(args);
  const asynchronous = async (...args: unknown[]): Promise<unknown> => await call?.(args);
  return Object.defineProperties(isAsync ? asynchronous : isMethod ? method : constructible, {
    name: { value: name },
    length: { value: length },
    [DESCRIPTION]: { value: description, configurable: true },
  }) as unknown as Class;
}

/** A getter and a setter of one name may be added one after the other. */
export function addMember(holder: object, key: PropertyKey, member: PropertyDescriptor): void {
  Reflect.defineProperty(holder, key, { configurable: true, ...('value' in member && { writable: true }), ...member });
}

/** With a parent that is not known, the class may have any member and take any arguments. */
export function inherit(standIn: Class, parent: unknown): void {
  const isKnown = typeof parent === 'function' && !isUnknown(parent);
  const Parent = isKnown ? (parent as Class) : standInFor({ name: '', isOpen: true });
  Reflect.setPrototypeOf(standIn, Parent);
  Reflect.setPrototypeOf(
    (standIn.prototype as object | undefined) ?? {},
    (Parent.prototype as object | undefined) ?? Object.prototype,
  );
}

/** For what only running code would show. It passes for any class, with any static member. */
export function unknownValue(name = ''): Class {
  const standIn = standInFor({ name, isOpen: true });
  return withAnyMember(Object.assign(standIn, { instanceType: UNKNOWN, [IS_UNKNOWN]: true }));
}

export function withAnyMember<T extends object>(holder: T): T {
  const complete = (key: PropertyKey): PropertyKey => {
    const isMissing = typeof key === 'string' && !(key in holder) && !SPECIAL_MEMBERS.includes(key);
    if (isMissing) addMember(holder, key, { value: unknownValue(key) });
    return key;
  };
  return new Proxy(holder, {
    get: (_, key): unknown => Reflect.get(holder, complete(key)),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(holder, complete(key)),
  });
}

export function isUnknown(value: unknown): boolean {
  return typeof value === 'function' && Object.hasOwn(value, IS_UNKNOWN);
}

export function holdsUnknown(value: unknown): boolean {
  const parts = new Set([value]);
  for (const part of parts) {
    if (isUnknown(part)) return true;
    if (Array.isArray(part) || isPlainObject(part)) for (const each of Object.values(part)) parts.add(each);
  }
  return false;
}
