import type { Definition, Value } from './definition.js';

/** Every value of a definition at any depth, inner beans' too, each before those that it holds. */
export function valuesOf(definition: Definition): Value[] {
  const values: Value[] = [];
  collectFrom(definition, values);
  return values;
}

/** The definition with `change` applied to its own values, or the very same object if that changed none. */
export function mapValues(definition: Definition, change: (value: Value) => Value): Definition {
  const inHolder = <T extends { readonly value: Value }>(holder: T): T => {
    const value = change(holder.value);
    return value === holder.value ? holder : { ...holder, value };
  };
  const args = mapSharing(definition.args, inHolder);
  const properties = mapSharing(definition.properties, inHolder);
  const calls = mapSharing(definition.calls, (call) => {
    const callArgs = mapSharing(call.args, inHolder);
    return callArgs === call.args ? call : { ...call, args: callArgs };
  });
  const isSame = args === definition.args && properties === definition.properties && calls === definition.calls;
  return isSame ? definition : { ...definition, args, properties, calls };
}

/** The same for what a collection or a typed value holds. An inner bean is left to the caller. */
export function mapChildren(value: Value, change: (value: Value) => Value): Value {
  switch (value.kind) {
    case 'typed': {
      const inner = change(value.value);
      return inner === value.value ? value : { ...value, value: inner };
    }
    case 'list':
    case 'set': {
      const items = mapSharing(value.items, change);
      return items === value.items ? value : { ...value, items };
    }
    case 'map':
    case 'props':
    case 'object': {
      const entries = mapSharing(value.entries, (entry) => mapSharing(entry, change) as typeof entry);
      return entries === value.entries ? value : { ...value, entries };
    }
    default:
      return value;
  }
}

function mapSharing<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  let copy: T[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const changed = change(items[index]!);
    if (changed !== items[index]) (copy ??= [...items])[index] = changed;
  }
  return copy ?? items;
}

function collectFrom({ args, properties, calls }: Definition, values: Value[]): void {
  for (const { value } of args) collect(value, values);
  for (const { value } of properties) collect(value, values);
  for (const call of calls) for (const { value } of call.args) collect(value, values);
}

function collect(value: Value, values: Value[]): void {
  values.push(value);
  if (value.kind === 'bean') collectFrom(value.definition, values);
  else if (value.kind === 'typed') collect(value.value, values);
  else if ('items' in value) for (const item of value.items) collect(item, values);
  else if ('entries' in value) for (const entry of value.entries) for (const half of entry) collect(half, values);
}
