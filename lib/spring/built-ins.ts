import type { BuiltIns } from '../classes/class-registry.js';

/** The twins of Spring's and Java's classes. Each module is imported only when a name starts with its prefix. */
export function springBuiltIns(): BuiltIns {
  return [];
}
