import type { Catalog } from '../catalog/catalog.js';

/** The key in a definition's `meta` of its priority. Of several candidates, the lowest number wins. */
export const PRIORITY = 'jakarta.annotation.Priority';

/** Those with the lowest number. There are none where no bean has one, or where some are primary, which outranks it. */
export function highestPriorityAmong(names: readonly string[], catalog: Catalog): string[] {
  const definitions = names.map((name) => catalog.definitionOf(name));
  if (definitions.some((each) => each?.primary)) return [];
  const priorities = definitions.map((each) => Number.parseFloat(each?.meta[PRIORITY] ?? ''));
  const lowest = priorities.reduce((least, each) => (each < least ? each : least), Infinity);
  return names.filter((_, index) => priorities[index] === lowest);
}
