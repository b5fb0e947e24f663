import type { Type } from '../types/type.js';
import { hasMembers } from '../values.js';

/** Deeper than any configuration. A generic type can be new at each level, and then only this ends a cycle. */
const DEEPEST = 250;

/** What one conversion has met so far. A bean, unlike a file, can hold the same object many times, or itself. */
export class ConvertedValues {
  #results: Map<object, Map<Type, unknown>> | undefined;
  #depth = 0;

  once(value: unknown, type: Type, convert: () => unknown): unknown {
    if (!hasMembers(value)) return convert();
    this.#results ??= new Map();
    const byType = this.#results.get(value) ?? new Map<Type, unknown>();
    if (byType.has(type)) return byType.get(type);
    if (this.#depth >= DEEPEST || byType.size >= DEEPEST) return value;
    // Where the value meets itself, it stays as it is.
    byType.set(type, value);
    this.#results.set(value, byType);
    this.#depth++;
    try {
      const converted = convert();
      byType.set(type, converted);
      return converted;
    } catch (thrown) {
      byType.delete(type);
      throw thrown;
    } finally {
      this.#depth--;
    }
  }
}
