import { failure } from '../../extension.js';

/** The value of a twin's property that must be set. */
export function required<T>(value: T | null | undefined, property: string): T {
  if (value !== null && value !== undefined) return value;
  throw failure('invalid-definition', undefined, {
    message: `the property "${property}" is required`,
    subject: property,
  });
}
