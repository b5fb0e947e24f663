import type { ValueSpec } from '../../definitions/document.js';
import { locate, locateKey } from '../../definitions/places.js';
import type { Place } from '../../diagnostics/source.js';
import { trimAsJava } from '../java-trim.js';
import { attributesOf, flagOf, reportMissing } from './attributes.js';
import { descriptionAsComment, NOTHING, reportInvalid, skipped } from './frame.js';
import type { Attribute, Frame, StartTag, ReadContext, ValueSink } from './frame.js';
import { referenceIn, typedText, VALUE_CHILDREN, ValueHolder } from './holder.js';
import { openProperty, putProperty, reportRepeat } from './properties.js';

type Pair = [ValueSpec, ValueSpec];

interface EntryTypes {
  readonly key?: string | undefined;
  readonly value?: string | undefined;
}

const ENTRY_ATTRIBUTES = ['key', 'value', 'key-ref', 'value-ref', 'value-type'] as const;
const PROP_CHILDREN = ['bw:text', 'bw:number', 'bw:boolean', 'null'];

/** `<list>`, `<array>` or `<set>`. */
export function openSequence(tag: StartTag, form: '$list' | '$set', context: ReadContext, done: ValueSink): Frame {
  const [type, merge] = attributesOf(tag, ['value-type', 'merge'], context);
  const merging = mergingOf(merge, context);
  const items: ValueSpec[] = locate([], tag.at);
  const add: ValueSink = (item, at) => locateKey(items, items.push(item) - 1, at);
  return {
    tag,
    allows: VALUE_CHILDREN,
    child: (child, kind) =>
      kind === 'description'
        ? descriptionAsComment(child, context)
        : context.openValue(child, type?.value.trim(), context, add, kind),
    close: () => done(form === '$list' && !merging ? items : locate({ [form]: items, ...merging }, tag.at), tag.at),
  };
}

/** Always pairs, since an object would move keys that look like numbers to the front. */
export function openMap(tag: StartTag, context: ReadContext, done: ValueSink): Frame {
  const [keyType, valueType, merge] = attributesOf(tag, ['key-type', 'value-type', 'merge'], context);
  const types = { key: keyType?.value.trim(), value: valueType?.value.trim() };
  const $map: Pair[] = locate([], tag.at);
  done(locate({ $map, ...mergingOf(merge, context) }, tag.at), tag.at);
  return {
    tag,
    allows: ['entry', 'description'],
    child: (child, kind) =>
      kind === 'entry'
        ? openEntry(child, types, context, (pair) => $map.push(pair))
        : descriptionAsComment(child, context),
  };
}

export function openProps(tag: StartTag, context: ReadContext, done: ValueSink): Frame {
  // Spring's schema allows `value-type` here, and Spring does nothing with it.
  const [merge] = attributesOf(tag, ['merge', 'value-type'], context);
  const $props: Record<string, ValueSpec> = locate({}, tag.at);
  done(locate({ $props, ...mergingOf(merge, context) }, tag.at), tag.at);
  return {
    tag,
    allows: ['prop', 'description'],
    child: (child, kind) => (kind === 'prop' ? openProp(child, $props, context) : descriptionAsComment(child, context)),
  };
}

/** `<bw:object>`, a plain object whose keys are given by `<property>` or `<entry>`. */
export function openObject(tag: StartTag, context: ReadContext, done: ValueSink): Frame {
  attributesOf(tag, NOTHING, context);
  const object: Record<string, ValueSpec> = locate({}, tag.at);
  const add = ([key, value]: Pair, keyAt: Place | undefined, valueAt: Place | undefined): void => {
    if (typeof key !== 'string') reportInvalid(context, keyAt, { message: `a key of <${tag.name}> must be text` });
    else if (Object.hasOwn(object, key)) reportRepeat(key, keyAt, object, context);
    else putProperty(object, key, keyAt, value, valueAt);
  };
  return {
    tag,
    allows: ['property', 'entry', 'description'],
    child(child, kind) {
      if (kind === 'description') return descriptionAsComment(child, context);
      return kind === 'entry' ? openEntry(child, {}, context, add) : openProperty(child, object, context);
    },
    close() {
      const needsWrapping = Object.keys(object).some((key) => key.startsWith('$'));
      done(needsWrapping ? locate({ $object: object }, tag.at) : object, tag.at);
    },
  };
}

function mergingOf(merge: Attribute | undefined, context: ReadContext): { $merge: boolean } | undefined {
  const $merge = merge && flagOf(merge, context);
  return $merge === undefined ? undefined : { $merge };
}

function openEntry(
  tag: StartTag,
  types: EntryTypes,
  context: ReadContext,
  done: (pair: Pair, keyAt: Place | undefined, valueAt: Place | undefined) => void,
): Frame {
  const faultsBefore = context.diagnostics.length;
  const [keyText, text, keyRef, ref, type] = attributesOf(tag, ENTRY_ATTRIBUTES, context);
  if (type && !text) reportInvalid(context, type.at, { message: '"value-type" needs "value" beside it' });

  let key: ValueSpec | undefined;
  let keyAt: Place | undefined;
  const takeKey = (read: ValueSpec | undefined, at: Place | undefined): void => {
    if (key !== undefined) reportInvalid(context, at, { message: `<${tag.name}> has more than one key` });
    else [key, keyAt] = [read, at];
  };
  if (keyText) takeKey(typedText(keyText.value, types.key, keyText.at), keyText.at);
  if (keyRef) takeKey(referenceIn(keyRef, context), keyRef.at);

  const finish: ValueSink = (value, at) => {
    if (key === undefined) return;
    const pair: Pair = locate([key, value], tag.at);
    locateKey(pair, 0, keyAt);
    locateKey(pair, 1, at);
    done(pair, keyAt, at);
  };
  const holder = new ValueHolder(tag, context, keyText?.value, finish, type?.value.trim() || types.value);
  holder.withAttributes(text, ref);
  return {
    tag,
    allows: [...VALUE_CHILDREN, 'key'],
    child(child, kind) {
      if (kind !== 'key') return holder.child(child, kind);
      attributesOf(child, NOTHING, context);
      return new ValueHolder(child, context, undefined, takeKey, types.key);
    },
    close() {
      if (key !== undefined || context.diagnostics.length > faultsBefore) return holder.close();
      const hint = 'give it key="…", key-ref="…" or a <key>';
      reportInvalid(context, tag.at, { message: `<${tag.name}> has no key`, hint });
    },
  };
}

/** Spring trims the text of a `<prop>`. What would not survive that is written as a child. */
function openProp(tag: StartTag, props: Record<string, ValueSpec>, context: ReadContext): Frame {
  const [key] = attributesOf(tag, ['key'], context);
  if (!key) {
    reportMissing('key', tag, context);
    return skipped(tag);
  }
  let text = '';
  const exact: ValueSpec[] = [];
  return {
    tag,
    allows: PROP_CHILDREN,
    text: (more) => void (text += more),
    child: (child, kind) => context.openValue(child, undefined, context, (value) => exact.push(value), kind),
    close() {
      const values = exact.length > 0 && text.trim() === '' ? exact : [...exact, trimAsJava(text)];
      if (values.length > 1) reportInvalid(context, tag.at, { message: `<${tag.name}> takes one value` });
      putProperty(props, key.value, key.at, values[0]!, tag.at);
    },
  };
}
