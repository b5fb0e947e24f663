import type { Comment } from '../../../../core/definitions/places.js';
import type { Place } from '../../../../core/diagnostics/source.js';
import {
  BEANS_NAMESPACE,
  BEANWIRE_NAMESPACE,
  C_NAMESPACE,
  conventionalNamespace,
  P_NAMESPACE,
  prefixOf,
  XML_NAMESPACE,
  XSI_NAMESPACE,
} from '../../../../core/formats/namespaces.js';
import { onSide } from '../../documents/comments.js';
import { unwritable } from '../../documents/unwritable.js';
import { cdataOrText, commentText, escapeAttribute, escapeText, isName, isXmlText } from './escaping.js';

export interface XmlAttribute {
  readonly name: string;
  readonly value: string;
  /** For a name with a prefix. */
  readonly namespace?: string | undefined;
}

export interface XmlElement {
  readonly name: string;
  readonly namespace: string;
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly (XmlElement | string)[];
  readonly comments: readonly Comment[];
  readonly at?: Place | undefined;
}

/** The prefixes that an element declares, and those of the elements around it. */
interface PrefixScope {
  readonly own: ReadonlyMap<string, string>;
  readonly outer?: PrefixScope;
}

const WIDTH = 120;
const BEANWIRE_SCHEMA = 'node_modules/beanwire/schemas/beanwire.xsd';

/** Prints a whole file. Prefixes are declared on the root, except where one prefix has several meanings. */
export function printXml(root: XmlElement): string {
  const used = new Map<string, string>([['', BEANS_NAMESPACE]]);
  const namespaces = new Set([BEANS_NAMESPACE]);
  collectPrefixes(root, used, namespaces);
  if (!used.has('xsi')) used.set('xsi', XSI_NAMESPACE);

  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  const declarations = [...used].filter(([prefix]) => prefix !== 'xml').map(declarationOf);
  const schemas = { name: 'xsi:schemaLocation', namespace: XSI_NAMESPACE, value: schemaLocations(namespaces) };
  const attributes = [...declarations, ...(used.get('xsi') === XSI_NAMESPACE ? [schemas] : []), ...root.attributes];
  printElement({ ...root, attributes }, '', { own: new Map([['xml', XML_NAMESPACE]]) }, lines);
  return `${lines.join('\n')}\n`;
}

function collectPrefixes(element: XmlElement, used: Map<string, string>, namespaces: Set<string>): void {
  for (const { name, namespace } of [element, ...element.attributes]) {
    if (namespace === undefined) continue;
    namespaces.add(namespace);
    if (!used.has(prefixOf(name))) used.set(prefixOf(name), namespace);
  }
  for (const child of element.children) if (typeof child !== 'string') collectPrefixes(child, used, namespaces);
}

/** For editors and for Spring. Where a third party keeps its schema is not known. */
function schemaLocations(namespaces: ReadonlySet<string>): string {
  const located = [...namespaces].flatMap((namespace) => {
    if (namespace === BEANWIRE_NAMESPACE) return `${namespace} ${BEANWIRE_SCHEMA}`;
    const name = namespace.slice(namespace.lastIndexOf('/') + 1);
    const hasSchema = conventionalNamespace(name) === namespace && ![P_NAMESPACE, C_NAMESPACE].includes(namespace);
    return hasSchema ? `${namespace} ${namespace.replace('http:', 'https:')}/spring-${name}.xsd` : [];
  });
  return located.join(' ');
}

function declarationOf([prefix, value]: readonly [string, string]): XmlAttribute {
  return { name: prefix === '' ? 'xmlns' : `xmlns:${prefix}`, value };
}

function printElement(element: XmlElement, indent: string, outer: PrefixScope, lines: string[]): void {
  const { name, children } = element;
  const holdsText = children.some((child) => typeof child === 'string');
  const comments = holdsText ? commentsThroughout(element) : element.comments;
  const [attributes, scope] = attributesOf(element, outer);
  const beside = onSide(comments, 'beside').map((text) => ` ${commentText(text, indent)}`);
  for (const text of onSide(comments, 'before')) lines.push(indent + commentText(text, indent));

  const isLong = attributes.length > 1 && `${indent}<${name} ${attributes.join(' ')}/>`.length > WIDTH;
  const gap = isLong ? `\n${indent}${' '.repeat(name.length + 2)}` : ' ';
  const start = `${indent}<${name}${attributes.length > 0 ? ' ' : ''}${attributes.join(gap)}`;
  if (children.length === 0 || holdsText) {
    lines.push(start + restOf(element, scope) + beside.join(''));
  } else {
    lines.push(`${start}>${beside.join('')}`);
    printChildren(element, `${indent}  `, scope, lines);
    lines.push(`${indent}</${name}>`);
  }
  for (const text of onSide(comments, 'after')) lines.push(indent + commentText(text, indent));
}

/** In `<beans>`, a blank line sets off each child that takes several lines. */
function printChildren({ name, children }: XmlElement, indent: string, scope: PrefixScope, lines: string[]): void {
  let previousLength = 0;
  for (const child of children as XmlElement[]) {
    const start = lines.length;
    printElement(child, indent, scope, lines);
    const length = lines.length - start;
    const isSetOff = previousLength === 0 ? lines[start - 1]!.includes('\n') : Math.max(previousLength, length) > 1;
    if (name === 'beans' && isSetOff) lines.splice(start, 0, '');
    previousLength = length;
  }
}

/** All after the attributes, with no layout, since among text every blank counts. */
function restOf({ name, children, at }: XmlElement, scope: PrefixScope): string {
  if (children.length === 0) return '/>';
  const content = children.map((child) => {
    if (typeof child === 'string') return (children.length === 1 ? cdataOrText : escapeText)(checked(child, at));
    const [attributes, inner] = attributesOf(child, scope);
    return `<${[child.name, ...attributes].join(' ')}${restOf(child, inner)}`;
  });
  return `>${content.join('')}</${name}>`;
}

function commentsThroughout({ comments, children }: XmlElement): Comment[] {
  return [...comments, ...children.flatMap((child) => (typeof child === 'string' ? [] : commentsThroughout(child)))];
}

/** The attributes as text, led by the declarations that the element needs, and the scope that those make. */
function attributesOf(element: XmlElement, outer: PrefixScope): [string[], PrefixScope] {
  const isDeclaration = ({ name }: XmlAttribute): boolean => name === 'xmlns' || name.startsWith('xmlns:');
  const plain = element.attributes.filter((attribute) => !isDeclaration(attribute));
  const needed = new Map(
    element.attributes.filter(isDeclaration).map(({ name, value }) => [name.slice('xmlns:'.length), value]),
  );
  for (const { name, namespace } of [...plain, element]) {
    if (!isName(name)) throw unwritable(element.at, `"${name}" is not a name in XML`);
    if (namespace !== undefined) needed.set(prefixOf(name), namespace);
  }
  const declared = [...needed].filter(([prefix, namespace]) => meaningOf(prefix, outer) !== namespace);
  const texts = [...declared.map(declarationOf), ...plain].map(
    ({ name, value }) => `${name}="${escapeAttribute(checked(value, element.at))}"`,
  );
  return [texts, declared.length === 0 ? outer : { own: new Map(declared), outer }];
}

function meaningOf(prefix: string, { own, outer }: PrefixScope): string | undefined {
  return own.get(prefix) ?? (outer && meaningOf(prefix, outer));
}

function checked(text: string, at: Place | undefined): string {
  if (isXmlText(text)) return text;
  throw unwritable(at, `${JSON.stringify(text)} holds a character that XML does not allow`, 'convert to YAML or JSON');
}
