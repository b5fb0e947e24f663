import type { BeanSpec, ValueSpec } from '../../definitions/document.js';
import { keyPlaceOf, locateKey } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { error, warning } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { camelCase, setOwn } from '../records.js';
import { attributesOf, isGiven } from './attributes.js';
import { readMeta } from './bean.js';
import { skipped, type Attribute, type Frame, type Tag, type Transcript } from './frame.js';
import { referenceIn, ValueHolder } from './holder.js';

type Properties = Record<string, ValueSpec>;

const ATTRIBUTES = ['name', 'value', 'ref'] as const;

/** `<property>`, of a bean or of a plain object. */
export function openProperty(
  tag: Tag,
  properties: Properties,
  transcript: Transcript,
  bean?: Writable<BeanSpec>,
): Frame {
  const [name, value, ref] = attributesOf(tag, ATTRIBUTES, transcript);
  if (!isGiven(name, 'name', tag, transcript)) return skipped(tag);
  const holder = new ValueHolder(tag, transcript, name.value, (read, at) => {
    if (Object.hasOwn(properties, name.value)) reportRepeat(name.value, name.at, properties, transcript);
    else putProperty(properties, name.value, name.at, read, at);
  }).withAttributes(value, ref);
  if (bean) holder.openMeta = (meta) => readMeta(meta, bean, `${name.value}.`, transcript);
  return holder;
}

/** `p:name="…"` or `p:name-ref="…"`. */
export function addInlineProperty(attribute: Attribute, properties: Properties, transcript: Transcript): void {
  const { local, at } = attribute;
  if (Object.hasOwn(properties, local)) return reportRepeat(local, at, properties, transcript);
  const [name, value] = inlineValue(attribute, transcript);
  if (value === undefined) return;
  // Spring compares the attribute's name as it is written, so it misses this repeat and the attribute wins.
  if (Object.hasOwn(properties, name)) {
    const related = [{ message: 'this value is never used', at: keyPlaceOf(properties, name) }];
    const message = `the property "${name}" is set twice`;
    transcript.diagnostics.push(warning('duplicate-key', at, { message, subject: name, related }));
  }
  putProperty(properties, name, at, value, at);
}

/** The name and the value of a `p:` or `c:` attribute. */
export function inlineValue(attribute: Attribute, transcript: Transcript): [string, ValueSpec | undefined] {
  const { local, value } = attribute;
  if (!local.endsWith('-ref')) return [camelCase(local), value];
  return [camelCase(local.slice(0, -'-ref'.length)), referenceIn(attribute, transcript)];
}

export function putProperty(
  properties: Properties,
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
  properties: Properties,
  transcript: Transcript,
): void {
  const related = [{ message: 'it is first set here', at: keyPlaceOf(properties, name) }];
  const message = `the property "${name}" is set twice`;
  transcript.diagnostics.push(error('duplicate-key', at, { message, subject: name, related }));
}
