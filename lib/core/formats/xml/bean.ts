import type { BeanSpec, Qualifier, ReplacedMethodSpec } from '../../definitions/document.js';
import { locate, locateKey } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import type { Place } from '../../diagnostics/source.js';
import { dedent } from '../dedent.js';
import { C_NAMESPACE } from '../namespaces.js';
import { setOwn } from '../records.js';
import { Arguments, openCall } from './arguments.js';
import { attributesOf, isGiven, reportMissing } from './attributes.js';
import { readBeanAttributes } from './bean-attributes.js';
import { readConditions } from './conditions.js';
import { openForeign } from './foreign-element.js';
import { descriptionAsComment, empty, FOREIGN, textual, type Frame, type StartTag, type ReadContext } from './frame.js';
import { addInlineProperty, openProperty, putProperty, readMeta } from './properties.js';

type Bean = Writable<BeanSpec>;
type ListKey = 'aliases' | 'dependsOn' | 'calls' | 'qualifiers' | 'replacedMethods' | 'extensions';

const CHILDREN = [
  'property',
  'constructor-arg',
  'description',
  'meta',
  'qualifier',
  'lookup-method',
  'replaced-method',
  'bw:call',
  'bw:when',
  'bw:alias',
  'bw:depends-on',
  FOREIGN,
];

export function openBean(tag: StartTag, context: ReadContext, done: (bean: BeanSpec) => void): Frame {
  const bean: Bean = locate({}, tag.at);
  const inline = readBeanAttributes(tag, bean, context);
  let args: Arguments | undefined;
  const argumentsFrom = (at: Place | undefined): Arguments => {
    if (!args) bean.args = (args = new Arguments(at, context)).list;
    return args;
  };

  return {
    tag,
    allows: CHILDREN,
    child(child, kind) {
      if (kind === 'constructor-arg') return argumentsFrom(child.at).open(child);
      if (kind !== 'property') return openRarePart(child, kind, bean, context);
      return openProperty(child, (bean.properties ??= locate({}, child.at)), context, bean);
    },
    close() {
      // Spring's parser hands it the attributes sorted by name, and setters are called in that order.
      for (const attribute of inline?.sort((a, b) => (a.name < b.name ? -1 : 1)) ?? []) {
        if (attribute.namespace === C_NAMESPACE) argumentsFrom(attribute.at).addInline(attribute);
        else addInlineProperty(attribute, (bean.properties ??= locate({}, attribute.at)), context);
      }
      done(bean);
    },
  };
}

export function openDescription(tag: StartTag, owner: { description?: string }, context: ReadContext): Frame {
  if (owner.description !== undefined) return descriptionAsComment(tag, context);
  locateKey(owner, 'description', tag.at);
  // Text that starts on a line of its own is indented only to fit the file.
  return textual(tag, (text) => (owner.description = /^[ \t]*\n/.test(text) ? dedent(text) : text));
}

function openRarePart(tag: StartTag, kind: string, bean: Bean, context: ReadContext): Frame {
  const append = <Key extends ListKey>(key: Key, item: NonNullable<BeanSpec[Key]>[number]): void => {
    const list: unknown[] = ((bean as Partial<Record<ListKey, unknown[]>>)[key] ??= locate([], tag.at));
    locateKey(list, list.push(item) - 1, tag.at);
  };
  switch (kind) {
    case 'description':
      return openDescription(tag, bean, context);
    case 'meta':
      return readMeta(tag, bean, '', context);
    case 'qualifier':
      return openQualifier(tag, context, (qualifier) => append('qualifiers', qualifier));
    case 'lookup-method':
      return readLookupMethod(tag, bean, context);
    case 'replaced-method':
      return openReplacedMethod(tag, context, (method) => append('replacedMethods', method));
    case 'bw:when':
      return readConditions(tag, bean, context);
    case 'bw:call':
      return openCall(tag, context, (call) => append('calls', call));
    case 'bw:alias':
    case 'bw:depends-on': {
      const [name] = attributesOf(tag, ['name'], context);
      if (name?.value) append(kind === 'bw:alias' ? 'aliases' : 'dependsOn', name.value);
      else reportMissing('name', tag, context);
      return empty(tag);
    }
    default:
      return openForeign(tag, (element) => append('extensions', element));
  }
}

function openQualifier(tag: StartTag, context: ReadContext, done: (qualifier: Qualifier) => void): Frame {
  const [type, value] = attributesOf(tag, ['type', 'value'], context);
  const qualifier: Writable<Qualifier> = locate({}, tag.at);
  if (type && isGiven(type, 'type', tag, context)) qualifier.type = type.value;
  if (value?.value) qualifier.value = value.value;
  done(qualifier);
  return {
    tag,
    allows: ['attribute'],
    child(child) {
      const [key, text] = attributesOf(child, ['key', 'value'], context);
      if (isGiven(key, 'key', child, context) && isGiven(text, 'value', child, context)) {
        putProperty((qualifier.attributes ??= locate({}, child.at)), key.value, undefined, text.value, child.at);
      }
      return empty(child);
    },
  };
}

function readLookupMethod(tag: StartTag, bean: Bean, context: ReadContext): Frame {
  const [name, target] = attributesOf(tag, ['name', 'bean'], context);
  if (isGiven(name, 'name', tag, context)) {
    const methods = (bean.lookupMethods ??= locate({}, tag.at));
    setOwn(methods, name.value, target?.value ?? '');
    locateKey(methods, name.value, target?.at ?? tag.at, name.at);
  }
  return empty(tag);
}

function openReplacedMethod(tag: StartTag, context: ReadContext, done: (method: ReplacedMethodSpec) => void): Frame {
  const [name, replacer] = attributesOf(tag, ['name', 'replacer'], context);
  const argTypes: string[] = [];
  return {
    tag,
    allows: ['arg-type'],
    child(child) {
      const [match] = attributesOf(child, ['match'], context);
      return textual(child, (text) => {
        const type = match?.value.trim() || text.trim();
        if (type !== '') argTypes.push(type);
      });
    },
    close() {
      if (!isGiven(name, 'name', tag, context) || !isGiven(replacer, 'replacer', tag, context)) return;
      const method = { method: name.value, replacer: replacer.value, ...(argTypes.length > 0 && { argTypes }) };
      locateKey(method, 'method', name.at);
      locateKey(method, 'replacer', replacer.at);
      done(locate(method, tag.at));
    },
  };
}
