// From the document format's many spellings to the registry's one. What comes in has passed the schema check.
import type { Place } from '../diagnostics/source.js';
import type { Argument, Definition, EntriesValue, MethodOverride, Property, Value } from './definition.js';
import type {
  ArgumentSpec,
  ArgumentsSpec,
  AutowiredSpec,
  BeanSpec,
  Defaults,
  ForeignElement,
  ValueSpec,
} from './document.js';
import { distinctEntries, distinctItems } from './equal-values.js';
import { keyPlaceOf, placeOf } from './places.js';
import { isPlainObject, NONE, type Writable } from './plain-data.js';
import { applyDefaults, copySetting, isSetting } from './settings.js';

type At = Place | undefined;
type ValuesByName = Readonly<Record<string, ValueSpec>>;

const NO_META = Object.freeze({});

/** `fallback` stands in for each place that the spec lacks. `defaults` reach inner beans and collections too. */
export function toDefinition(spec: BeanSpec, fallback?: Place, defaults?: Defaults, name = spec.id ?? ''): Definition {
  const at = placeOf(spec) ?? fallback;
  const places: Writable<Definition['places']> = {};
  const { dependsOn, args, properties, calls } = spec;
  const definition: Writable<Definition> = {
    at,
    places,
    dependsOn:
      dependsOn?.map((each, index) => ({
        name: each,
        at: placeOf(dependsOn, index) ?? placeOf(spec, 'dependsOn') ?? at,
      })) ?? NONE,
    args: args ? toArguments(args, at, defaults) : NONE,
    properties: properties ? toProperties(properties, at, defaults) : NONE,
    calls:
      calls?.map((call, index) => {
        const callAt = placeOf(call) ?? placeOf(calls, index) ?? at;
        const given = call.args ? toArguments(call.args, callAt, defaults) : NONE;
        return { method: call.method, args: given, ...(call.chain && { chain: true }), at: callAt };
      }) ?? NONE,
    meta: spec.meta ?? NO_META,
    qualifiers: spec.qualifiers ?? NONE,
    overrides: spec.lookupMethods || spec.replacedMethods ? toOverrides(spec, at) : NONE,
    extensions: spec.extensions ?? NONE,
  };
  for (const key in spec) {
    if (!isSetting(key) || spec[key] === undefined) continue;
    copySetting(definition, spec, key);
    places[key] = placeOf(spec, key) ?? at;
  }
  if (defaults) applyDefaults(definition, defaults, name);
  return definition;
}

/** Carries a value through a spec, where the document format could not say all of it. */
export class PreparedValue {
  readonly value: Value;

  constructor(value: Value) {
    this.value = value;
  }
}

export function toValue(spec: ValueSpec, at?: Place, defaults?: Defaults): Value {
  if (typeof spec === 'string') return { kind: 'text', text: spec, at };
  if (Array.isArray(spec)) {
    const here = placeOf(spec) ?? at;
    return { kind: 'list', items: toItems(spec, here, defaults), merge: defaults?.merge ?? false, at: here };
  }
  if (!isPlainObject(spec)) return spec instanceof PreparedValue ? spec.value : { kind: 'constant', value: spec, at };
  return fromObject(spec as ValuesByName, placeOf(spec) ?? at, defaults);
}

function fromObject(spec: ValuesByName, at: At, defaults: Defaults | undefined): Value {
  if (spec.$ref !== undefined) {
    const value: Value = { kind: 'ref', name: spec.$ref as string, toParent: spec.$parent === true, at };
    if (spec.$method === undefined) return value;
    return { ...value, method: { name: spec.$method as string, at: placeOf(spec, '$method') ?? at } };
  }
  const exported = spec.$export ?? spec.$function;
  if (exported !== undefined) return { kind: 'export', name: exported as string, isFunction: !spec.$export, at };
  if (spec.$idref !== undefined) return { kind: 'idref', name: spec.$idref as string, at };
  if (spec.$bean !== undefined) {
    const bean = spec.$bean as BeanSpec;
    return { kind: 'bean', id: bean.id, definition: toDefinition(bean, at, defaults), at };
  }
  if ('$value' in spec) {
    const value = toValue(spec.$value, placeOf(spec, '$value') ?? at, defaults);
    return spec.$type === undefined ? value : { kind: 'typed', type: spec.$type as string, value, at };
  }
  if (spec.$autowired !== undefined) return { ...(spec.$autowired as AutowiredSpec), kind: 'autowired', at };
  if (spec.$element !== undefined) return { kind: 'element', element: spec as unknown as ForeignElement, at };
  return toCollection(spec, at, defaults);
}

function toCollection(spec: ValuesByName, at: At, defaults: Defaults | undefined): Value {
  const { $list, $set, $props, $map, $object } = spec;
  const merge = (spec.$merge as boolean | undefined) ?? defaults?.merge ?? false;
  if ($list) return { kind: 'list', items: toItems($list as ValueSpec[], at, defaults), merge, at };
  if ($set) return { kind: 'set', items: distinctItems(toItems($set as ValueSpec[], at, defaults)), merge, at };
  if ($props) {
    const entries = toEntries($props as ValuesByName, at, defaults).map(
      ([key, value]) => [key, asText(value)] as const,
    );
    return { kind: 'props', entries, merge, at };
  }
  if (Array.isArray($map)) {
    const pairs = ($map as ValueSpec[][]).map((pair, index) => toItems(pair, placeOf($map, index) ?? at, defaults));
    return { kind: 'map', entries: distinctEntries(pairs as [Value, Value][]), merge, at };
  }
  if ($map) return { kind: 'map', entries: toEntries($map as ValuesByName, at, defaults), merge, at };
  return { kind: 'object', entries: toEntries(($object ?? spec) as ValuesByName, at, defaults), merge: false, at };
}

/** Properties hold only text, though YAML and JSON let a number or a boolean go unquoted. */
function asText(value: Value): Value {
  if (value.kind !== 'constant' || (typeof value.value !== 'number' && typeof value.value !== 'boolean')) return value;
  return { kind: 'text', text: String(value.value), at: value.at };
}

function toItems(items: readonly ValueSpec[], at: At, defaults: Defaults | undefined): Value[] {
  return items.map((item, index) => toValue(item, placeOf(items, index) ?? at, defaults));
}

function toEntries(values: ValuesByName, at: At, defaults: Defaults | undefined): EntriesValue['entries'] {
  return toProperties(values, at, defaults).map((each) => [{ kind: 'text', text: each.name, at: each.at }, each.value]);
}

function toProperties(values: ValuesByName, at: At, defaults: Defaults | undefined): Property[] {
  const properties: Property[] = [];
  for (const name of Object.keys(values)) {
    const spec = values[name];
    if (spec === undefined) continue;
    properties.push({
      name,
      value: toValue(spec, placeOf(values, name) ?? at, defaults),
      at: keyPlaceOf(values, name) ?? at,
    });
  }
  return properties;
}

function toArguments(args: ArgumentsSpec, at: At, defaults: Defaults | undefined): Argument[] {
  if (Array.isArray(args)) {
    return (args as ValueSpec[]).map((arg, index) => toArgument(arg, undefined, placeOf(args, index) ?? at, defaults));
  }
  return Object.entries(args as ValuesByName)
    .filter(([, arg]) => arg !== undefined)
    .map(([name, arg]) => toArgument(arg, name, placeOf(args, name) ?? at, defaults));
}

function toArgument(spec: ValueSpec, name: string | undefined, at: At, defaults: Defaults | undefined): Argument {
  if (!isPlainObject(spec) || !('$value' in spec)) {
    return { index: undefined, name, type: undefined, value: toValue(spec, at, defaults), at };
  }
  const { $value, $index, $name, $type } = spec as unknown as ArgumentSpec;
  const value = toValue($value, placeOf(spec, '$value') ?? at, defaults);
  return { index: $index, name: $name ?? name, type: $type, value, at: placeOf(spec) ?? at };
}

function toOverrides({ lookupMethods = {}, replacedMethods = [] }: BeanSpec, at: At): MethodOverride[] {
  return [
    ...Object.entries(lookupMethods).map(([method, bean]): MethodOverride => ({
      kind: 'lookup',
      method,
      bean,
      at: placeOf(lookupMethods, method) ?? at,
    })),
    ...replacedMethods.map((each): MethodOverride => ({
      kind: 'replace',
      method: each.method,
      bean: each.replacer,
      ...(each.argTypes && { argTypes: each.argTypes }),
      at: placeOf(each) ?? at,
    })),
  ];
}
