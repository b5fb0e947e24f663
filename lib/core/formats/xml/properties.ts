import type { BeanSpec, ValueSpec } from '../../definitions/document.js';
import { keyPlaceOf, locate, locateKey } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { error, warning } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { camelCase, setOwn } from '../records.js';
import { attributesOf, isGiven, reportMissing } from './attributes.js';
import { empty, skipped, type Attribute, type Frame, type StartTag, type ReadContext } from './frame.js';
import { referenceIn, ValueHolder } from './holder.js';

type PropertySpecs = Record<string, ValueSpec>;

const ATTRIBUTES = ['name', 'value', 'ref'] as const;

/** `<property>`, of a bean or of a plain object. */
export function openProperty(
  tag: StartTag,
  properties: PropertySpecs,
  context: ReadContext,
  bean?: Writable<BeanSpec>,
): Frame {
  const [name, value, ref] = attributesOf(tag, ATTRIBUTES, context);
  if (!isGiven(name, 'name', tag, context)) return skipped(tag);
  const holder = new ValueHolder(tag, context, name.value, (read, at) => {
    if (Object.hasOwn(properties, name.value)) reportRepeat(name.value, name.at, properties, context);
    else putProperty(properties, name.value, name.at, read, at);
  }).withAttributes(value, ref);
  if (bean) holder.openMeta = (meta) => readMeta(meta, bean, `${name.value}.`, context);
  return holder;
}

/** `<meta>`. That of a property is kept on its bean, with the property's name before the key. */
export function readMeta(tag: StartTag, bean: Writable<BeanSpec>, keyPrefix: string, context: ReadContext): Frame {
  const [key, value] = attributesOf(tag, ['key', 'value'], context);
  if (!key) reportMissing('key', tag, context);
  else putProperty((bean.meta ??= locate({}, tag.at)), keyPrefix + key.value, undefined, value?.value ?? '', tag.at);
  return empty(tag);
}

/** `p:name="…"` or `p:name-ref="…"`. */
export function addInlineProperty(attribute: Attribute, properties: PropertySpecs, context: ReadContext): void {
  const { local, at } = attribute;
  if (Object.hasOwn(properties, local)) return reportRepeat(local, at, properties, context);
  const [name, value] = inlineValue(attribute, context);
  if (value === undefined) return;
  // Spring compares the attribute's name as it is written, so it misses this repeat and the attribute wins.
  if (Object.hasOwn(properties, name)) {
    const related = [{ message: 'this value is never used', at: keyPlaceOf(properties, name) }];
    const message = `the property "${name}" is set twice`;
    context.diagnostics.push(warning('duplicate-key', at, { message, subject: name, related }));
  }
  putProperty(properties, name, at, value, at);
}

/** The name and the value of a `p:` or `c:` attribute. */
export function inlineValue(attribute: Attribute, context: ReadContext): [string, ValueSpec | undefined] {
  const { local, value } = attribute;
  if (!local.endsWith('-ref')) return [camelCase(local), value];
  return [camelCase(local.slice(0, -'-ref'.length)), referenceIn(attribute, context)];
}

export function putProperty(
  properties: PropertySpecs,
  name: string,
  nameAt: Place | undefined,
  value: ValueSpec,
  valueAt: Place | undefined,
): void {
  setOwn(properties, name, value);
  locateKey(properties, name, valueAt, nameAt);
}

export function reportRepeat(
  name: string,
  at: Place | undefined,
  properties: PropertySpecs,
  context: ReadContext,
): void {
  const related = [{ message: 'it is first set here', at: keyPlaceOf(properties, name) }];
  const message = `the property "${name}" is set twice`;
  context.diagnostics.push(error('duplicate-key', at, { message, subject: name, related }));
}
