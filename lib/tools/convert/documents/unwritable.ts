import { failure, type BeansError } from '../../../core/diagnostics/beans-error.js';
import type { Place } from '../../../core/diagnostics/source.js';

export function unwritable(at: Place | undefined, message: string, hint?: string): BeansError {
  return failure('cannot-convert', at, { message, hint });
}

/** A document made in code may hold a class, a function or an instance. */
export function onlyInCode(value: unknown, at: Place | undefined): BeansError {
  const what = typeof value === 'object' ? 'an instance of a class' : `a ${typeof value}`;
  return unwritable(at, `${typeof value === 'number' ? value : what} cannot be written to a file`);
}

export function isWritableScalar(value: unknown): value is string | number | boolean | null {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** The keys of an object that have a value. */
export function givenKeys(record: Readonly<Record<string, unknown>>): string[] {
  return Object.keys(record).filter((key) => record[key] !== undefined);
}
