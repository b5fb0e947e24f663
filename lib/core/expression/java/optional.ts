import { classOf, hasMembers } from '../../classes/values.js';
import { nameOfClass } from './types.js';

/** What an Optional holds, or null. Any other value is its own content. */
export function contentOf(value: unknown): unknown {
  const Class = hasMembers(value) ? classOf(value) : undefined;
  return Class && nameOfClass(Class) === 'java.util.Optional' ? (value as object).valueOf() : value;
}
