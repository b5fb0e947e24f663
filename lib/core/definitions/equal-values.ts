// Spring holds the items of a set and the keys of a map in hash tables, so equal ones fold before anything is built.
import type { EntriesValue, Value } from './definition.js';

type ValueEntries = EntriesValue['entries'];

/** A later entry takes the place of an earlier one with an equal key. */
export function distinctEntries(entries: ValueEntries): ValueEntries {
  return foldBy(entries, ([key]) => key);
}

export function distinctItems(items: readonly Value[]): readonly Value[] {
  return foldBy(items, (item) => item);
}

function foldBy<T>(all: readonly T[], keyOf: (each: T) => Value): readonly T[] {
  if (all.length < 2) return all;
  const byIdentity = new Map<unknown, T>();
  all.forEach((each, index) => byIdentity.set(identityOf(keyOf(each)) ?? index, each));
  return byIdentity.size === all.length ? all : [...byIdentity.values()];
}

function identityOf(value: Value): string | undefined {
  if (value.kind === 'text') return `text ${value.text}`;
  if (value.kind === 'ref' && !value.method) return `ref ${value.toParent} ${value.name}`;
  return value.kind === 'typed' && value.value.kind === 'text' ? `typed ${value.type} ${value.value.text}` : undefined;
}
