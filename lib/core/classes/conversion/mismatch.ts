import { isPlainObject } from '../../definitions/plain-data.js';
import { BeansError, failure, messageOf } from '../../diagnostics/beans-error.js';
import { describeType } from '../types/describe-type.js';
import type { Type } from '../types/type.js';
import { classOf, hasMembers } from '../values.js';

const LONGEST_TEXT = 80;

/** `wanted` ends the sentence `"12abc" is not …`. */
export function mismatch(value: unknown, wanted: string, hint?: string): BeansError {
  return failure('type-mismatch', undefined, { message: `${describeValue(value)} is not ${wanted}`, hint });
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, LONGEST_TEXT)}${value.length > LONGEST_TEXT ? '…' : ''}"`;
  if (!hasMembers(value)) return String(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  return isPlainObject(value) ? 'a plain object' : withArticle(classOf(value)?.name || 'object');
}

export function withArticle(noun: string): string {
  return `${/^([aeio]|u(?!s|r))/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** Runs the user's code. */
export function attempt(value: unknown, target: Type, make: () => unknown): unknown {
  try {
    return make();
  } catch (cause) {
    if (cause instanceof BeansError) throw cause;
    const message = `${describeValue(value)} is not ${withArticle(describeType(target))}: ${messageOf(cause)}`;
    throw failure('type-mismatch', undefined, { message }, { cause });
  }
}
