import { classOf, hasMembers } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';

/** The items of a list or a set. Anything else is the only item. */
export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : [value];
}

export function typeOfResult(value: unknown): Class | undefined {
  return value === null || value === undefined
    ? undefined
    : classOf(hasMembers(value) ? value : (Object(value) as object));
}
