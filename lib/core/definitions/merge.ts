// What a child definition takes from its parent, as in Spring.
import { failure } from '../diagnostics/beans-error.js';
import type { Argument, Definition, Property, Value } from './definition.js';
import { distinctEntries, distinctItems } from './equal-values.js';
import type { Writable } from './plain-data.js';
import { copySetting, type SettingKey } from './settings.js';

/** A child inherits a group whole unless it states one of its keys. Settings in no group are always the child's own. */
const INHERITED: readonly (readonly SettingKey[])[] = [
  ['class'],
  ['scope'],
  ['factoryBean'],
  ['factoryMethod'],
  ['initMethod', 'defaultInitMethod'],
  ['destroyMethod', 'defaultDestroyMethod'],
  ['aware'],
  ['order'],
  ['bind'],
];

const MAKERS = ['class', 'factoryBean', 'factoryMethod', 'supplier'] as const;
const GIVEN = ['export', 'function', 'method', 'bean'] as const;

/** `parent` is merged already. The result has no `parent` key. */
export function mergeDefinitions(parent: Definition, child: Definition): Definition {
  const { parent: parentName, ...own } = child;
  const places = { ...child.places };
  const merged: Writable<Definition> = {
    ...own,
    places,
    args: mergeArguments(parent.args, child.args),
    properties: mergeProperties(parent.properties, child.properties),
    calls: joined(parent.calls, child.calls),
    meta: { ...parent.meta, ...child.meta },
    qualifiers: overlaid(parent.qualifiers, child.qualifiers, ({ type }) => type),
    overrides: overlaid(parent.overrides, child.overrides, ({ method, argTypes = [] }) => [method, ...argTypes].join()),
    extensions: joined(parent.extensions, child.extensions),
  };
  const inherit = (key: SettingKey): void => {
    if (parent[key] === undefined) return;
    copySetting(merged, parent, key);
    places[key] = parent.places[key];
    if (parent.origins?.[key]) merged.origins = { ...merged.origins, [key]: parent.origins[key] };
  };
  for (const group of INHERITED) if (!group.some((key) => states(child, key))) group.forEach(inherit);
  if (!child.supplier && !child.class && !child.factoryMethod) inherit('supplier');
  if (![...MAKERS, ...GIVEN].some((key) => states(child, key))) GIVEN.forEach(inherit);
  return merged;
}

function states(child: Definition, key: SettingKey): boolean {
  return child[key] !== undefined && (child[key] !== '' || key === 'destroyMethod' || key === 'defaultDestroyMethod');
}

function joined<T>(inherited: readonly T[], own: readonly T[]): readonly T[] {
  if (inherited.length === 0) return own;
  return own.length === 0 ? inherited : [...inherited, ...own];
}

function overlaid<T>(inherited: readonly T[], own: readonly T[], keyOf: (item: T) => unknown): readonly T[] {
  if (inherited.length === 0) return own;
  const replaced = new Set(own.map(keyOf));
  return [...inherited.filter((item) => !replaced.has(keyOf(item))), ...own];
}

/** A property that both set keeps the parent's position. */
function mergeProperties(inherited: readonly Property[], own: readonly Property[]): readonly Property[] {
  if (inherited.length === 0 || own.length === 0) return joined(inherited, own);
  const byName = new Map(inherited.map((each) => [each.name, each]));
  for (const each of own) byName.set(each.name, onTopOf(byName.get(each.name), each));
  return [...byName.values()];
}

/** An argument replaces the parent's with the same index or name. Any other comes after the parent's. */
function mergeArguments(inherited: readonly Argument[], own: readonly Argument[]): readonly Argument[] {
  if (inherited.length === 0 || own.length === 0) return joined(inherited, own);
  const keyOf = (arg: Argument): unknown => arg.index ?? arg.name ?? arg;
  const byKey = new Map(inherited.map((each) => [keyOf(each), each]));
  for (const each of own) {
    const replaced = byKey.get(keyOf(each));
    if (each.index === undefined) byKey.delete(keyOf(each));
    byKey.set(keyOf(each), onTopOf(replaced, each));
  }
  return [...byKey.values()];
}

function onTopOf<T extends { readonly value: Value }>(inherited: T | undefined, own: T): T {
  return inherited && 'merge' in own.value && own.value.merge
    ? { ...own, value: mergeCollections(inherited.value, own.value) }
    : own;
}

function mergeCollections(inherited: Value, own: Value): Value {
  if ('items' in own && 'items' in inherited && inherited.kind === own.kind) {
    const items = [...inherited.items, ...own.items];
    return { ...own, items: own.kind === 'set' ? distinctItems(items) : items };
  }
  if ('entries' in own && 'entries' in inherited && (own.kind === 'map' || inherited.kind !== 'map')) {
    return { ...own, entries: distinctEntries([...inherited.entries, ...own.entries]) };
  }
  throw failure('invalid-merge', own.at, {
    message: `this ${own.kind} cannot be merged with the parent's value, which is not a ${own.kind}`,
    related: [{ message: "the parent's value", at: inherited.at }],
    hint: `write both as a ${own.kind}, or turn merging off to replace the parent's value`,
  });
}
