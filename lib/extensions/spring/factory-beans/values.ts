/** The items of a list or a set. Anything else is the only item. */
export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : [value];
}
