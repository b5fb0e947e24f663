export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** One empty list for the many places that would each keep their own. */
export const NONE: readonly never[] = [];

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
