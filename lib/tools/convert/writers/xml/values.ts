import type { AutowiredSpec, ForeignElement, MapEntriesSpec } from '../../../../core/definitions/document.js';
import { placeOf } from '../../../../core/definitions/places.js';
import { isPlainObject } from '../../../../core/definitions/plain-data.js';
import type { Place } from '../../../../core/diagnostics/source.js';
import { childElements, namespaceOf } from '../../../../core/formats/foreign.js';
import { conventionalNamespace, prefixOf } from '../../../../core/formats/namespaces.js';
import { isList, type DataMap } from '../../../../core/formats/records.js';
import { givenKeys, isWritableScalar, onlyInCode, unwritable } from '../../documents/unwritable.js';
import { beanElement, type ValueWriters } from './bean.js';
import { element, type AttributeValues, type PendingComments } from './elements.js';
import { isXmlText, withUnicodeEscapes } from './escaping.js';
import type { XmlAttribute, XmlElement } from './printer.js';

export const VALUE_WRITERS: ValueWriters = { holderElement, foreignElement };

/** A value as the attributes and children of the element that holds it: an attribute where one will do. */
function asAttributeOrChild(
  value: unknown,
  pending: PendingComments,
  text = 'value',
  ref = 'ref',
): [AttributeValues, XmlElement[]] {
  if (typeof value === 'string' && isXmlText(value) && !value.includes('\n')) return [{ [text]: value }, []];
  if (isPlainObject(value) && typeof value.$ref === 'string' && !value.$parent && !value.$method)
    return [{ [ref]: value.$ref }, []];
  return [{}, [valueElement(value, pending)]];
}

export function holderElement(
  name: string,
  attributes: AttributeValues,
  value: unknown,
  pending: PendingComments,
): XmlElement {
  const [more, children] = asAttributeOrChild(value, pending);
  return element(name, { ...attributes, ...more }, children);
}

function valueElement(value: unknown, pending: PendingComments): XmlElement {
  if (isWritableScalar(value)) return scalarElement(value);
  if (isList(value)) return sequenceElement('list', value, undefined, pending);
  if (!isPlainObject(value)) throw onlyInCode(value, undefined);
  return { ...taggedElement(value, pending), at: placeOf(value) };
}

function taggedElement(value: DataMap, pending: PendingComments): XmlElement {
  const merge = value.$merge as boolean | undefined;
  if (value.$export !== undefined) return element('bw:export', { from: value.$export as string });
  if (value.$function !== undefined) return element('bw:function', { from: value.$function as string });
  if (value.$method !== undefined)
    return element('bw:method', {
      [value.$parent ? 'parent' : 'bean']: value.$ref as string,
      name: value.$method as string,
    });
  if (value.$ref !== undefined) return element('ref', { [value.$parent ? 'parent' : 'bean']: value.$ref as string });
  if (value.$idref !== undefined) return element('idref', { bean: value.$idref as string });
  if (value.$bean) return beanElement(value.$bean, pending, VALUE_WRITERS);
  if (value.$value !== undefined) return typedElement(value.$value, value.$type as string | undefined, pending);
  if (value.$list) return sequenceElement('list', value.$list as unknown[], merge, pending);
  if (value.$set) return sequenceElement('set', value.$set as unknown[], merge, pending);
  if (value.$map) return mapElement(value.$map as MapEntriesSpec, merge, pending);
  if (value.$props) return propsElement(value.$props as DataMap, merge, pending);
  if (value.$autowired) return autowiredElement(value.$autowired, placeOf(value));
  if (value.$element) return foreignElement(value as unknown as ForeignElement, pending);
  return objectElement((value.$object ?? value) as DataMap, pending);
}

function scalarElement(value: string | number | boolean | null): XmlElement {
  if (value === null) return element('null');
  if (typeof value !== 'string') return element(`bw:${typeof value}`, {}, [String(value)]);
  return isXmlText(value) ? element('value', {}, [value]) : element('bw:text', {}, [withUnicodeEscapes(value)]);
}

function typedElement(value: unknown, type: string | undefined, pending: PendingComments): XmlElement {
  if (type === undefined) return valueElement(value, pending);
  if (typeof value === 'string' && isXmlText(value)) return element('value', { type }, [value]);
  return element('bw:typed', { type }, [valueElement(value, pending)]);
}

/** The type of several texts that all have the same, which the collection can then state once. */
function sharedType(values: readonly unknown[]): string | undefined {
  const isTypedText = (value: unknown): value is DataMap =>
    isPlainObject(value) && typeof value.$value === 'string' && isXmlText(value.$value);
  const [type, ...others] = new Set(values.map((value) => (isTypedText(value) ? value.$type : undefined)));
  return others.length === 0 ? (type as string | undefined) : undefined;
}

function untyped(value: unknown, shared: string | undefined): unknown {
  return shared === undefined ? value : (value as DataMap).$value;
}

function sequenceElement(
  name: string,
  items: readonly unknown[],
  merge: boolean | undefined,
  pending: PendingComments,
): XmlElement {
  const type = sharedType(items);
  const children = items.map((item, index) => pending.on(valueElement(untyped(item, type), pending), items, index));
  return element(name, { 'value-type': type, merge }, children);
}

function mapElement(entries: MapEntriesSpec, merge: boolean | undefined, pending: PendingComments): XmlElement {
  const pairs: readonly (readonly unknown[])[] = isList(entries) ? entries : Object.entries(entries);
  const keyType = sharedType(pairs.map(([key]) => key));
  const valueType = sharedType(pairs.map(([, value]) => value));
  const children = pairs.map(([key, value], index) => {
    const entry = entryElement(untyped(key, keyType), untyped(value, valueType), pending);
    return pending.on(entry, entries, isList(entries) ? index : (key as string));
  });
  return element('map', { 'key-type': keyType, 'value-type': valueType, merge }, children);
}

function entryElement(key: unknown, value: unknown, pending: PendingComments): XmlElement {
  const [keyAttribute, keyChildren] = asAttributeOrChild(key, pending, 'key', 'key-ref');
  const [valueAttribute, children] = asAttributeOrChild(value, pending, 'value', 'value-ref');
  const keyElement = keyChildren.length > 0 ? [element('key', {}, keyChildren)] : [];
  return element('entry', { ...keyAttribute, ...valueAttribute }, [...keyElement, ...children]);
}

function propsElement(props: DataMap, merge: boolean | undefined, pending: PendingComments): XmlElement {
  const children = givenKeys(props).map((key) => {
    const value = props[key];
    // Spring trims the text of a <prop>.
    const isPlain = typeof value === 'string' && isXmlText(value) && !/^[ \t\r\n]|[ \t\r\n]$/.test(value);
    const exact = typeof value === 'string' ? element('bw:text', {}, [withUnicodeEscapes(value)]) : undefined;
    return pending.on(
      element('prop', { key }, [isPlain ? value : (exact ?? valueElement(value, pending))]),
      props,
      key,
    );
  });
  return element('props', { merge }, children);
}

function objectElement(object: DataMap, pending: PendingComments): XmlElement {
  const children = givenKeys(object).map((name) => {
    const value = object[name];
    const isName = name.trim() !== '' && isXmlText(name);
    const member = isName ? holderElement('property', { name }, value, pending) : entryElement(name, value, pending);
    return pending.on(member, object, name);
  });
  return element('bw:object', {}, children);
}

function autowiredElement({ type, qualifier, optional, lazy }: AutowiredSpec, at: Place | undefined): XmlElement {
  if (type !== undefined && typeof type !== 'string') throw onlyInCode(type, at);
  return element('bw:autowired', { type, qualifier, optional, lazy });
}

export function foreignElement(foreign: ForeignElement, pending: PendingComments): XmlElement {
  const { $element: name, attributes: given = {}, children: content = [] } = foreign;
  const at = placeOf(foreign);
  const declared = (qualified: string, namespace: string | undefined): string => {
    if (namespace !== undefined) return namespace;
    const message = `the namespace of the prefix of "${qualified}" is not known`;
    const hint = `add "namespace" to the element, or "xmlns:${prefixOf(qualified)}" to its attributes`;
    throw unwritable(at, message, hint);
  };
  const namespace = declared(name, namespaceOf(foreign));
  const attributes = givenKeys(given).flatMap((key): XmlAttribute[] => {
    const prefix = prefixOf(key);
    const value = given[key] ?? null;
    if (value === null) return [];
    if (prefix === '' || prefix === 'xmlns') return [{ name: key, value: String(value) }];
    const implied = prefix === prefixOf(name) ? namespace : conventionalNamespace(prefix);
    return [
      { name: key, value: String(value), namespace: declared(key, given[`xmlns:${prefix}`]?.toString() ?? implied) },
    ];
  });
  const elements = childElements(foreign).values();
  const children = content.map((child, index) =>
    typeof child === 'string' ? child : pending.on(foreignElement(elements.next().value!, pending), content, index),
  );
  return { name, namespace, attributes, children, comments: [], at };
}
