import type { AutowiredSpec } from '../../definitions/document.js';
import { locate } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { attributesOf, flagOf, isGiven, noteLegacy, numberOf, reportMissing } from './attributes.js';
import { openBean } from './bean.js';
import { openMap, openObject, openProps, openSequence } from './collections.js';
import { openForeign } from './foreign-element.js';
import { empty, FOREIGN, kindOf, NOTHING, reportInvalid, reportUnknown, skipped, textual } from './frame.js';
import type { Frame, StartTag, ReadContext, ValueSink } from './frame.js';
import { referenceIn, typedText, VALUE_KINDS, ValueHolder } from './holder.js';
import { readGivenValue } from './given-values.js';

/** Any element that stands for a value. `textType` is the `value-type` or `key-type` of the collection around it. */
export function openValue(
  tag: StartTag,
  textType: string | undefined,
  context: ReadContext,
  done: ValueSink,
  kind = kindOf(tag),
): Frame {
  const { at } = tag;
  switch (kind) {
    case 'value': {
      const [type] = attributesOf(tag, ['type'], context);
      return textual(tag, (text) => done(typedText(text, type?.value.trim() || textType, at), at));
    }
    case 'ref':
    case 'idref':
      readReference(tag, kind, context, done);
      return empty(tag);
    case 'bean':
      return openBean(tag, context, ($bean) => done(locate({ $bean }, at), at));
    case 'list':
    case 'array':
      return openSequence(tag, '$list', context, done);
    case 'set':
      return openSequence(tag, '$set', context, done);
    case 'map':
      return openMap(tag, context, done);
    case 'props':
      return openProps(tag, context, done);
    case 'null':
      attributesOf(tag, NOTHING, context);
      done(null, at);
      return empty(tag);
    case FOREIGN:
      return openForeign(tag, (element) => done(element, at));
    default:
      return openAddedValue(tag, kind, context, done);
  }
}

/** The values that Beanwire adds to Spring's. */
function openAddedValue(tag: StartTag, kind: string, context: ReadContext, done: ValueSink): Frame {
  const { at } = tag;
  switch (kind) {
    case 'bw:object':
      return openObject(tag, context, done);
    case 'bw:autowired':
      done(locate({ $autowired: readAutowired(tag, context) }, at), at);
      return empty(tag);
    case 'bw:export':
    case 'bw:function':
    case 'bw:method': {
      const value = readGivenValue(tag, kind, context);
      if (value) done(value, at);
      return empty(tag);
    }
    case 'bw:typed': {
      const [type] = attributesOf(tag, ['type'], context);
      if (!isGiven(type, 'type', tag, context)) return skipped(tag);
      return new ValueHolder(tag, context, undefined, ($value) => done(locate({ $value, $type: type.value }, at), at));
    }
    case 'bw:number':
    case 'bw:boolean':
    case 'bw:text':
      attributesOf(tag, NOTHING, context);
      return textual(tag, (text) => {
        const scalar = scalarOf(text, kind, tag, context);
        if (scalar !== undefined) done(scalar, at);
      });
    default:
      reportUnknown(tag, undefined, VALUE_KINDS, context);
      return skipped(tag);
  }
}

function scalarOf(
  text: string,
  kind: string,
  tag: StartTag,
  context: ReadContext,
): string | number | boolean | undefined {
  if (kind === 'bw:number') return numberOf(text, tag, context);
  if (kind === 'bw:text') {
    return text.replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
  if (/^\s*(true|false)\s*$/.test(text)) return text.includes('true');
  reportInvalid(context, tag.at, { message: `<${tag.name}> must hold true or false, not "${text}"` });
  return undefined;
}

function readReference(tag: StartTag, kind: 'ref' | 'idref', context: ReadContext, done: ValueSink): void {
  const found = attributesOf(tag, kind === 'ref' ? ['bean', 'local', 'parent'] : ['bean', 'local'], context);
  const [, local, parent] = found;
  const target = found.find((each) => each?.value) ?? found.find((each) => each);
  if (!target) return reportMissing('bean', tag, context);
  if (target === local) noteLegacy(local, `bean="${local.value}"`, context);
  const reference = referenceIn(target, context);
  if (!reference) return;
  if (kind === 'idref') done(locate({ $idref: target.value }, target.at), target.at);
  else done(target === parent ? Object.assign(reference, { $parent: true }) : reference, target.at);
}

function readAutowired(tag: StartTag, context: ReadContext): AutowiredSpec {
  const [type, qualifier, optional, lazy] = attributesOf(tag, ['type', 'qualifier', 'optional', 'lazy'], context);
  const autowired: Writable<AutowiredSpec> = locate({}, tag.at);
  if (type?.value) autowired.type = type.value;
  if (qualifier) autowired.qualifier = qualifier.value;
  if (optional) autowired.optional = flagOf(optional, context) ?? false;
  if (lazy) autowired.lazy = flagOf(lazy, context) ?? false;
  return autowired;
}
