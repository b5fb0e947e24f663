// What can be told of a value by looking at it.
import type { Class } from '../definitions/document.js';
import { isPlainObject } from '../definitions/plain-data.js';
import { BIGINT, BOOLEAN, FUNCTION, NUMBER, STRING, UNKNOWN, type Type } from './types/type.js';

export type ScalarValue = string | number | boolean | bigint;

/** How far into an initial value its type is followed. The value may hold a cycle. */
const INFERRED_DEPTH = 4;

export function isScalar(value: unknown): value is ScalarValue {
  const kind = typeof value;
  return kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'bigint';
}

export function hasMembers(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && hasMembers(prototypeOf(value));
}

/**
 * Where every class passes, its members are read through `Reflect`. A dot would have the engine prepare a cache for
 * each class and member, which takes ten times as long as the reading.
 */
export function prototypeOf(Class: object): unknown {
  return Reflect.get(Class, 'prototype');
}

/** Read from the prototype, since an instance may have a field named `constructor`. */
export function classOf(value: object): Class | undefined {
  const prototype = Reflect.getPrototypeOf(value);
  const owner: unknown = prototype && Reflect.get(prototype, 'constructor');
  return isClass(owner) ? owner : undefined;
}

/** False where `classOf` is misled, as by a mixin that has copied its own `constructor` onto the prototype. */
export function isMadeBy(value: object, Class: Class): boolean {
  return Object.prototype.isPrototypeOf.call(prototypeOf(Class) ?? {}, value);
}

/** The class and its ancestors short of `Object`, nearest first. It follows `util.inherits` as well as `extends`. */
export function ancestry(Class: Class): Class[] {
  const classes = [Class];
  for (let each = prototypeOf(Class); isShortOfTop(each); each = Reflect.getPrototypeOf(each)) {
    const owner: unknown = Object.hasOwn(each, 'constructor') && Reflect.get(each, 'constructor');
    if (owner === Class) continue;
    // A mixin may have overwritten `constructor`, but the subclass still has the class as its own prototype.
    const extended = isClass(owner) && prototypeOf(owner) === each ? undefined : classWith(each, Class);
    if (extended && extended !== Class) classes.push(extended);
    if (isClass(owner)) classes.push(owner);
  }
  return classes;
}

function classWith(prototype: object, Subclass: Class): Class | undefined {
  return prototypeChain(Subclass).find((each): each is Class => prototypeOf(each) === prototype);
}

/** The object and its prototypes, short of those that every object or function has. */
export function prototypeChain(start: unknown): object[] {
  const chain: object[] = [];
  for (let each = start; isShortOfTop(each); each = Reflect.getPrototypeOf(each)) chain.push(each);
  return chain;
}

/** Whether a walk up a prototype chain has yet to reach what every object or function has. */
function isShortOfTop(value: unknown): value is object {
  return hasMembers(value) && value !== Object.prototype && value !== Function.prototype;
}

/** Finds a member without running a getter. It never gives a way to a prototype or a constructor. */
export function findMember(holder: unknown, name: string): PropertyDescriptor | undefined {
  for (let each = holder; isShortOfTop(each); each = Reflect.getPrototypeOf(each)) {
    const member = Object.getOwnPropertyDescriptor(each, name);
    if (member) return isLink(each, name, member.value) ? undefined : member;
  }
  return undefined;
}

export function memberNames(holder: unknown): string[] {
  const names = new Set(prototypeChain(holder).flatMap((each) => Object.getOwnPropertyNames(each)));
  return [...names].filter((name) => findMember(holder, name));
}

export function isMethod(holder: unknown, name: string): boolean {
  return typeof findMember(holder, name)?.value === 'function';
}

/** Assigns, except that `__proto__` is a name like any other. */
export function assign(holder: object, name: string, value: unknown): void {
  if (name === '__proto__' && !findMember(holder, name)) {
    Object.defineProperty(holder, name, { value, writable: true, enumerable: true, configurable: true });
  } else (holder as Record<string, unknown>)[name] = value;
}

/** The type that a field's initial value suggests. */
export function inferredType(value: unknown, depth = INFERRED_DEPTH): Type {
  const type = suggestedType(value, depth);
  return type === UNKNOWN ? type : { ...type, isInferred: true };
}

export function scalarType(value: ScalarValue): Type {
  if (typeof value === 'string') return STRING;
  if (typeof value === 'number') return NUMBER;
  return typeof value === 'boolean' ? BOOLEAN : BIGINT;
}

function suggestedType(value: unknown, depth: number): Type {
  if (isScalar(value)) return scalarType(value);
  if (typeof value === 'function') return FUNCTION;
  if (depth === 0) return UNKNOWN;
  if (Array.isArray(value)) return { kind: 'array', element: sharedType(value) };
  if (value instanceof Set) return { kind: 'set', element: sharedType([...value]) };
  if (value instanceof Map) {
    return { kind: 'map', key: sharedType([...value.keys()]), value: sharedType([...value.values()]) };
  }
  if (isPlainObject(value)) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(value));
    const fields = new Map(members.map(([name, member]) => [name, inferredType(member.value, depth - 1)]));
    return { kind: 'record', value: UNKNOWN, fields };
  }
  const Class = [Date, URL, RegExp].find((each) => value instanceof each);
  return Class ? { kind: 'class', class: Class } : UNKNOWN;
}

function sharedType(items: readonly unknown[]): Type {
  const [first] = items;
  return isScalar(first) && items.every((item) => typeof item === typeof first) ? inferredType(first) : UNKNOWN;
}

function isLink(holder: object, name: string, value: unknown): boolean {
  if (name === 'prototype') return typeof holder === 'function';
  return name === 'constructor' && typeof value === 'function' && value.prototype === holder;
}

const BUILT_IN = Symbol.for('beanwire.builtIn');

/** Says that the classes are Beanwire's own, and so are their ancestors, short of the language's. */
export function markBuiltIn(classes: readonly unknown[]): void {
  for (const Class of classes.filter(isClass).flatMap(ancestry)) {
    if (!isBuiltIn(Class) && Reflect.get(globalThis, Class.name) !== Class) {
      Object.defineProperty(Class, BUILT_IN, { value: true });
    }
  }
}

/** Names each class by its key, which a user's minifier leaves alone, and marks it as Beanwire's own. */
export function nameBuiltIn(classes: Readonly<Record<string, object>>): void {
  for (const [name, Class] of Object.entries(classes)) {
    if (Reflect.get(Class, 'name') !== name) Object.defineProperty(Class, 'name', { value: name });
  }
  markBuiltIn(Object.values(classes));
}

/** Such a class has no source to look for. */
export function isBuiltIn(Class: object): boolean {
  return Object.hasOwn(Class, BUILT_IN);
}

/** What a stand-in for a class or a function says of the real one, which is not loaded. */
export interface DescribedCode {
  /** Absent where there is only a declaration. */
  readonly code?: string | undefined;
  readonly file?: string | undefined;
  /** It may have members that its source does not show. */
  readonly isOpen?: boolean;
}

export const DESCRIPTION = Symbol.for('beanwire.description');

export function descriptionOf(fn: object): DescribedCode | undefined {
  return Object.hasOwn(fn, DESCRIPTION) ? (Reflect.get(fn, DESCRIPTION) as DescribedCode) : undefined;
}

export function codeOf(fn: unknown): string {
  const described = descriptionOf(fn as object);
  return described ? (described.code ?? '{ [native code] }') : Function.prototype.toString.call(fn);
}
