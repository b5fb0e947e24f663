// The way back from an element to its short key. It is taken only if expanding the result gives that element again.
import { isDeepStrictEqual } from 'node:util';
import type { ForeignElement } from '../../../core/definitions/document.js';
import { addComments, commentsOf } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { checkDocument } from '../../../core/definitions/schema-check.js';
import { childElements, localName, namespaceOf, textOf } from '../../../core/formats/foreign.js';
import { camelCase, setOwn, type DataMap } from '../../../core/formats/records.js';
import { commentsAt, commentsWithin } from './comments.js';
import {
  ADVICE_KINDS,
  CHILD_LISTS,
  expandShortKey,
  SHORT_FORMS,
  SHORT_KEYS,
} from '../../../core/formats/shorthands/expand.js';

type Form = keyof typeof SHORT_FORMS;

const FLAG = new RegExp(
  '^(ignore[A-Z].*|localOverride|trimValues|useDefaultFilters|annotationConfig|proxyTargetClass|' +
    'exposeProxy|readOnly|sync|allEntries|beforeInvocation|requestScope|required)$',
);

/** A top-level element as an entry with one short key, such as `{ scan: 'com.acme' }`. */
export function collapseElement(element: ForeignElement): DataMap | undefined {
  const key = SHORT_KEYS.find((each) => hasName(element, SHORT_FORMS[each].element));
  if (key === undefined) return undefined;
  const options = optionsOf(element);
  const { main } = SHORT_FORMS[key];
  const isBare = main !== undefined && Object.keys(options).join() === main;
  const entry = { [key]: isBare ? options[main] : options };
  if (checkDocument(entry).length > 0 || !expandsTo(element, entry, key)) return undefined;
  // The items of a list of elements have their own comments already.
  if (isBare) addComments(entry, undefined, CHILD_LISTS.has(main) ? commentsOf(options) : commentsWithin(element));
  return entry;
}

/** The value of `scopedProxy` that stands for an element of a bean. */
export function collapseScopedProxy(element: ForeignElement): true | DataMap | undefined {
  if (!hasName(element, SHORT_FORMS.scopedProxy.element)) return undefined;
  const options = { ...optionsOf(element) };
  const scopedProxy = Object.keys(options).length === 0 ? true : options;
  const bean = { scopedProxy };
  const fits = checkDocument({ beans: [bean] }).length === 0 && expandsTo(element, bean, 'scopedProxy');
  return fits ? scopedProxy : undefined;
}

function hasName(element: ForeignElement, $element: string): boolean {
  return localName(element) === localName({ $element }) && namespaceOf(element) === namespaceOf({ $element });
}

function optionsOf(element: ForeignElement): DataMap {
  const options: DataMap = {};
  const { attributes = {} } = element;
  const kind = ADVICE_KINDS.find((each) => each === camelCase(localName(element)));
  if (kind) options[kind] = attributes.method;
  for (const [name, value] of Object.entries(attributes)) {
    const key = kind && name === 'method' ? kind : camelCase(name);
    setOwn(options, key, optionValue(key, String(value)));
    addComments(options, key, commentsOf(attributes, name));
  }
  for (const child of childElements(element)) addChild(options, child);
  addComments(options, undefined, [
    ...commentsOf(element),
    ...['$element', 'namespace', 'attributes', 'children'].flatMap((key) => commentsAt(element, key)),
  ]);
  return options;
}

function optionValue(key: string, text: string): unknown {
  if (FLAG.test(key) && (text === 'true' || text === 'false')) return text === 'true';
  if (['order', 'timeout', 'port', 'status'].includes(key) && /^(0|-?[1-9]\d{0,9})$/.test(text)) return Number(text);
  const isSeveral = (key === 'location' || key === 'basePackage') && /^[^\s,{]+(,[^\s,{]+)+$/.test(text);
  return isSeveral ? text.split(',') : text;
}

function addChild(options: DataMap, child: ForeignElement): void {
  if (hasName(child, 'tx:attributes')) {
    options.methods = childElements(child).map(optionsOf);
    return addComments(options, 'methods', [...commentsOf(child), ...commentsAt(child, 'children')]);
  }
  if (hasName(child, 'aop:pointcut')) {
    const pointcuts = isPlainObject(options.pointcuts) ? options.pointcuts : (options.pointcuts = {} as DataMap);
    const id = String(child.attributes?.id);
    setOwn(pointcuts, id, child.attributes?.expression);
    return addComments(pointcuts, id, commentsWithin(child));
  }
  const key = [...CHILD_LISTS].find(([, name]) => hasName(child, name))?.[0] ?? 'advice';
  const list = options[key];
  if (Array.isArray(list)) list.push(optionsOf(child));
  else options[key] = [optionsOf(child)];
}

function expandsTo(element: ForeignElement, owner: DataMap, key: Form): boolean {
  return isDeepStrictEqual(comparableForm(expandShortKey(owner, key)), comparableForm(element));
}

/** What an element says, whatever its prefix and the order of its attributes. */
function comparableForm(element: ForeignElement): unknown {
  const attributes = new Map(Object.entries(element.attributes ?? {}).map(([name, value]) => [name, String(value)]));
  return [
    namespaceOf(element),
    localName(element),
    attributes,
    textOf(element),
    childElements(element).map(comparableForm),
  ];
}
