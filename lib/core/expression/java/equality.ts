import { Fault } from '../fault.js';
import { entriesOf, hasKey, isDictionary, itemsOf, valueAt } from './collections.js';
import { compareNumbers, isNumeric } from './numbers.js';
import { describe } from './text.js';
import { TypeToken } from './types.js';

interface Comparable {
  equals?(other: unknown): unknown;
  compareTo?(other: unknown): unknown;
}

/** Collections are equal by their contents, and an object decides for itself if it has `equals`. */
export function areEqual(left: unknown, right: unknown): boolean {
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right) === 0;
  if ((left ?? null) === (right ?? null)) return true;
  if (typeof left === 'function' && right instanceof TypeToken) return right.equals(left);
  if (left instanceof TypeToken) return left.equals(right);
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false;
  const comparable: Comparable = left;
  if (typeof comparable.equals === 'function') return comparable.equals(right) === true;
  return haveEqualContents(left, right);
}

function haveEqualContents(left: object, right: object): boolean {
  if (Array.isArray(left) && Array.isArray(right)) {
    const others = itemsOf(right);
    return left.length === right.length && itemsOf(left).every((item, index) => areEqual(item, others[index]));
  }
  if (left instanceof Set && right instanceof Set) {
    return left.size === right.size && [...left].every((item) => right.has(item));
  }
  if (isDictionary(left) && isDictionary(right)) {
    const entries = entriesOf(left);
    const isShared = ([key, value]: unknown[]): boolean => hasKey(right, key) && areEqual(value, valueAt(right, key));
    return entries.length === entriesOf(right).length && entries.every(isShared);
  }
  return left instanceof Date && right instanceof Date && left.getTime() === right.getTime();
}

/** Java's natural order, with null before everything. */
export function compare(left: unknown, right: unknown): number {
  if (left === null || right === null) return Number(right === null) - Number(left === null);
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  if (typeof left === 'string' && typeof right === 'string') return compareTexts(left, right);
  if (typeof left === 'boolean' && typeof right === 'boolean') return Number(left) - Number(right);
  if (left instanceof Date && right instanceof Date) return Math.sign(left.getTime() - right.getTime());
  const comparable: Comparable | undefined = left;
  if (typeof comparable?.compareTo === 'function') return Number(comparable.compareTo(right));
  throw new Fault(`cannot compare ${describe(left)} with ${describe(right)}`, {
    hint: isNumeric(left) || isNumeric(right) ? 'T(Integer).parseInt(…) makes a number of text' : undefined,
  });
}

function compareTexts(left: string, right: string): number {
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] !== right[i]) return left.charCodeAt(i) - right.charCodeAt(i);
  }
  return left.length - right.length;
}
