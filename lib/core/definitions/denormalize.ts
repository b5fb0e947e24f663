// From a definition back to the document format, in the shortest spelling and with every place kept.
import type { Argument, Definition, EntriesValue, Property, TextValue, Value } from './definition.js';
import type { ArgumentsSpec, BeanSpec, ValueSpec } from './document.js';
import { locate, locateKey } from './places.js';
import type { Writable } from './plain-data.js';
import { copySetting, isSetting } from './settings.js';

export function toSpec(definition: Definition, id?: string): BeanSpec {
  const { dependsOn, args, properties, calls, meta, qualifiers, overrides, extensions } = definition;
  const spec: Writable<BeanSpec> = locate(id === undefined ? {} : { id }, definition.at);
  for (const key in definition) {
    if (!isSetting(key) || definition[key] === undefined) continue;
    copySetting(spec, definition, key);
    locateKey(spec, key, definition.places[key]);
  }
  if (dependsOn.length > 0) spec.dependsOn = listOf(dependsOn, ({ name }) => name);
  if (args.length > 0) spec.args = toArgumentsSpec(args);
  if (properties.length > 0) spec.properties = valuesByName(properties);
  if (calls.length > 0) {
    spec.calls = listOf(calls, (call) => ({
      method: call.method,
      ...(call.chain && { chain: true }),
      ...(call.args.length > 0 && { args: toArgumentsSpec(call.args) }),
    }));
  }
  if (Object.keys(meta).length > 0) spec.meta = { ...meta };
  if (qualifiers.length > 0) spec.qualifiers = [...qualifiers];
  if (overrides.length > 0) addOverrides(spec, overrides);
  if (extensions.length > 0) spec.extensions = [...extensions];
  return spec;
}

export function toValueSpec(value: Value): ValueSpec {
  const { at } = value;
  switch (value.kind) {
    case 'text':
      return value.text;
    case 'constant':
      return value.value as ValueSpec;
    case 'typed':
      return locate({ $value: toValueSpec(value.value), $type: value.type }, at);
    case 'ref': {
      const { name, toParent, method } = value;
      const spec = locate(
        { $ref: name, ...(toParent && { $parent: true }), ...(method && { $method: method.name }) },
        at,
      );
      locateKey(spec, '$method', method?.at);
      return spec;
    }
    case 'export':
      return locate({ [value.isFunction ? '$function' : '$export']: value.name }, at);
    case 'idref':
      return locate({ $idref: value.name }, at);
    case 'bean':
      return locate({ $bean: toSpec(value.definition, value.id) }, at);
    case 'list':
    case 'set': {
      const items = listOf(value.items, toValueSpec);
      if (value.kind === 'list' && !value.merge) return locate(items, at);
      return locate({ [`$${value.kind}`]: items, ...(value.merge && { $merge: true }) }, at);
    }
    case 'map':
    case 'props':
    case 'object':
      return locate(fromEntries(value), at);
    case 'autowired': {
      const { kind, at: place, ...$autowired } = value;
      return locate({ $autowired }, at);
    }
    case 'element':
      return value.element;
  }
}

function fromEntries({ kind, entries, merge }: EntriesValue): object {
  const merging = merge && { $merge: true };
  if (kind === 'map' && !entries.every(([key]) => key.kind === 'text' && keepsItsOrder(key.text))) {
    return { $map: entries.map((pair) => listOf(pair, toValueSpec)), ...merging };
  }
  const values = valuesByName(entries.map(([key, value]) => ({ name: (key as TextValue).text, at: key.at, value })));
  if (kind !== 'object') return { [`$${kind}`]: values, ...merging };
  return Object.keys(values).some((key) => key.startsWith('$')) ? { $object: values } : values;
}

/** An object lists keys that look like indexes first, whatever order they were written in. */
function keepsItsOrder(key: string): boolean {
  return !/^\d+$/.test(key);
}

function toArgumentsSpec(args: readonly Argument[]): ArgumentsSpec {
  const isOnlyNamed = (arg: Argument): arg is Argument & Property =>
    arg.name !== undefined && arg.index === undefined && arg.type === undefined && arg.value.kind !== 'typed';
  if (args.every(isOnlyNamed) && new Set(args.map(({ name }) => name)).size === args.length) return valuesByName(args);
  return listOf(args, ({ index, name, type, value, at }) => {
    const $value = toValueSpec(value);
    if (index === undefined && name === undefined && type === undefined && value.kind !== 'typed') return $value;
    const spec = {
      $value,
      ...(index !== undefined && { $index: index }),
      ...(name !== undefined && { $name: name }),
      ...(type !== undefined && { $type: type }),
    };
    locateKey(spec, '$value', value.at);
    return locate(spec, at);
  });
}

function addOverrides(spec: Writable<BeanSpec>, overrides: Definition['overrides']): void {
  const lookups = overrides.filter(({ kind }) => kind === 'lookup');
  const replaced = overrides.filter(({ kind }) => kind === 'replace');
  if (lookups.length > 0) {
    spec.lookupMethods = Object.fromEntries(lookups.map(({ method, bean }) => [method, bean]));
    for (const { method, at } of lookups) locateKey(spec.lookupMethods, method, at);
  }
  if (replaced.length > 0) {
    spec.replacedMethods = replaced.map(({ method, bean, argTypes, at }) =>
      locate({ method, replacer: bean, ...(argTypes && { argTypes }) }, at),
    );
  }
}

function listOf<T extends Pick<Value, 'at'>, U>(parts: readonly T[], spell: (part: T) => U): U[] {
  const list = parts.map((part) => spell(part));
  parts.forEach(({ at }, index) => locateKey(list, index, at));
  return list;
}

function valuesByName(properties: readonly Property[]): Record<string, ValueSpec> {
  const values = Object.fromEntries(properties.map(({ name, value }) => [name, toValueSpec(value)]));
  for (const { name, value, at } of properties) {
    locateKey(values, name, value.at, at);
  }
  return values;
}
