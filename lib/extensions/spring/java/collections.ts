// Java's collections are JavaScript's own: a twin's constructor returns an array, a Set, a Map or a plain object.
import { ExpressionFault, java } from '../../../extension.js';

/** The first argument is something to copy, or a capacity. The others only tune Java's hashing. */
const ARGS = { 'source?': undefined, 'loadFactor?': undefined, 'concurrencyLevel?': undefined };

export function listClass(): object {
  return nativeClass(Array, Array.isArray, (source) => initialItems(source));
}

export function setClass(): object {
  return nativeClass(Set, isSet, (source) => new Set(initialItems(source)));
}

export function mapClass(): object {
  return nativeClass(Map, java.isDictionary, (source) => java.mapOf(initialEntries(source)));
}

export function propertiesClass(): object {
  const isProperties = (value: unknown): boolean => java.isDictionary(value) && !(value instanceof Map);
  return nativeClass(Object, isProperties, (defaults) => Object.fromEntries(initialEntries(defaults)) as object);
}

export function isSet(value: unknown): boolean {
  return value instanceof Set;
}

export function initialItems(source: unknown): unknown[] {
  if (java.isCollection(source)) return java.listOf([...source]);
  if (isCapacity(source)) return [];
  throw new ExpressionFault(`${java.describe(source)} is not a collection`);
}

export function initialEntries(source: unknown): [unknown, unknown][] {
  if (java.isDictionary(source)) return java.entriesOf(source).map(([key, value]) => [key, java.plain(value)]);
  if (isCapacity(source)) return [];
  throw new ExpressionFault(`${java.describe(source)} is not a map`);
}

function isCapacity(source: unknown): boolean {
  return source === undefined || typeof source === 'number' || (typeof source === 'string' && /^\d+$/.test(source));
}

function nativeClass(type: unknown, test: (value: unknown) => boolean, make: (source: unknown) => object): object {
  return class {
    static readonly instanceType = type;
    static readonly beanTypes = { args: ARGS };

    constructor(source?: unknown) {
      return make(source);
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      return test(value);
    }
  };
}
