import type { Definition, Value } from './definition.js';

type ValueTest = (value: Value) => boolean | void;

/** Every value of a definition at any depth, inner beans' too, each before those that it holds. */
export function valuesOf(definition: Definition): Value[] {
  const values: Value[] = [];
  someValueOf(definition, (value) => void values.push(value));
  return values;
}

/** Tries the same values in the same order, until one passes. */
export function someValueOf({ args, properties, calls }: Definition, test: ValueTest): boolean {
  return someHeld(args, test) || someHeld(properties, test) || calls.some((call) => someHeld(call.args, test));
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

function someHeld(holders: readonly { readonly value: Value }[], test: ValueTest): boolean {
  for (let index = 0; index < holders.length; index++) if (someWithin(holders[index]!.value, test)) return true;
  return false;
}

function someWithin(value: Value, test: ValueTest): boolean {
  if (test(value)) return true;
  switch (value.kind) {
    case 'bean':
      return someValueOf(value.definition, test);
    case 'typed':
      return someWithin(value.value, test);
    case 'list':
    case 'set':
      return value.items.some((item) => someWithin(item, test));
    case 'map':
    case 'props':
    case 'object':
      return value.entries.some(([key, item]) => someWithin(key, test) || someWithin(item, test));
    default:
      return false;
  }
}
