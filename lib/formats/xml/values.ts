import type { AutowiredSpec } from '../../definitions/document.js';
import { locate } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { attributesOf, flagOf, isGiven, noteLegacy, numberOf, reportMissing } from './attributes.js';
import { openBean } from './bean.js';
import { openMap, openObject, openProps, openSequence } from './collections.js';
import { openForeign } from './foreign-element.js';
import { empty, FOREIGN, kindOf, NOTHING, reportInvalid, reportUnknown, skipped, textual } from './frame.js';
import type { Frame, Tag, Transcript } from './frame.js';
import { referenceIn, typedText, VALUE_KINDS, ValueHolder, type ValueSink } from './holder.js';

/** Any element that stands for a value. `textType` is the `value-type` or `key-type` of the collection around it. */
export function openValue(
  tag: Tag,
  textType: string | undefined,
  transcript: Transcript,
  done: ValueSink,
  kind = kindOf(tag),
): Frame {
  const { at } = tag;
  switch (kind) {
    case 'value': {
      const [type] = attributesOf(tag, ['type'], transcript);
      return textual(tag, (text) => done(typedText(text, type?.value.trim() || textType, at), at));
    }
    case 'ref':
    case 'idref':
      readReference(tag, kind, transcript, done);
      return empty(tag);
    case 'bean':
      return openBean(tag, transcript, ($bean) => done(locate({ $bean }, at), at));
    case 'list':
    case 'array':
      return openSequence(tag, '$list', transcript, done);
    case 'set':
      return openSequence(tag, '$set', transcript, done);
    case 'map':
      return openMap(tag, transcript, done);
    case 'props':
      return openProps(tag, transcript, done);
    case 'null':
      attributesOf(tag, NOTHING, transcript);
      done(null, at);
      return empty(tag);
    case FOREIGN:
      return openForeign(tag, (element) => done(element, at));
    default:
      return openAddedValue(tag, kind, transcript, done);
  }
}

/** The values that Beanwire adds to Spring's. */
function openAddedValue(tag: Tag, kind: string, transcript: Transcript, done: ValueSink): Frame {
  const { at } = tag;
  switch (kind) {
    case 'bw:object':
      return openObject(tag, transcript, done);
    case 'bw:autowired':
      done(locate({ $autowired: readAutowired(tag, transcript) }, at), at);
      return empty(tag);
    case 'bw:typed': {
      const [type] = attributesOf(tag, ['type'], transcript);
      if (!isGiven(type, 'type', tag, transcript)) return skipped(tag);
      return new ValueHolder(tag, transcript, undefined, ($value) =>
        done(locate({ $value, $type: type.value }, at), at),
      );
    }
    case 'bw:number':
    case 'bw:boolean':
    case 'bw:text':
      attributesOf(tag, NOTHING, transcript);
      return textual(tag, (text) => {
        const scalar = scalarOf(text, kind, tag, transcript);
        if (scalar !== undefined) done(scalar, at);
      });
    default:
      reportUnknown(tag, undefined, VALUE_KINDS, transcript);
      return skipped(tag);
  }
}

function scalarOf(text: string, kind: string, tag: Tag, transcript: Transcript): string | number | boolean | undefined {
  if (kind === 'bw:number') return numberOf(text, tag, transcript);
  if (kind === 'bw:text') {
    return text.replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
  if (/^\s*(true|false)\s*$/.test(text)) return text.includes('true');
  reportInvalid(transcript, tag.at, { message: `<${tag.name}> must hold true or false, not "${text}"` });
  return undefined;
}

function readReference(tag: Tag, kind: 'ref' | 'idref', transcript: Transcript, done: ValueSink): void {
  const found = attributesOf(tag, kind === 'ref' ? ['bean', 'local', 'parent'] : ['bean', 'local'], transcript);
  const [, local, parent] = found;
  const target = found.find((each) => each?.value) ?? found.find((each) => each);
  if (!target) return reportMissing('bean', tag, transcript);
  if (target === local) noteLegacy(local, `bean="${local.value}"`, transcript);
  const reference = referenceIn(target, transcript);
  if (!reference) return;
  if (kind === 'idref') done(locate({ $idref: target.value }, target.at), target.at);
  else done(target === parent ? Object.assign(reference, { $parent: true }) : reference, target.at);
}

function readAutowired(tag: Tag, transcript: Transcript): AutowiredSpec {
  const [type, qualifier, optional, lazy] = attributesOf(tag, ['type', 'qualifier', 'optional', 'lazy'], transcript);
  const autowired: Writable<AutowiredSpec> = locate({}, tag.at);
  if (type?.value) autowired.type = type.value;
  if (qualifier) autowired.qualifier = qualifier.value;
  if (optional) autowired.optional = flagOf(optional, transcript) ?? false;
  if (lazy) autowired.lazy = flagOf(lazy, transcript) ?? false;
  return autowired;
}
