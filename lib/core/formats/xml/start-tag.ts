// sax gives attributes no places, drops a repeated one in silence and does not normalise values. So once it has found
// a start tag well-formed, the attributes are taken from the text itself.
import type { Writable } from '../../definitions/plain-data.js';
import { failure } from '../../diagnostics/beans-error.js';
import type { Place } from '../../diagnostics/source.js';
import { BEANS_NAMESPACE, conventionalNamespace, prefixOf, XMLNS_NAMESPACE } from '../namespaces.js';
import { decodeReferences, type Entities } from './entities.js';
import type { Attribute, Prefixes, StartTag } from './frame.js';
import { invalidXml } from './syntax-errors.js';

export interface Markup {
  readonly text: string;
  readonly entities: Entities | undefined;
  place(start: number, end?: number): Place;
}

type Unresolved = Writable<Attribute>;

const NEEDS_DECODING = /[&<\t\n\r]/;
const SPACE = 0x20;
const SLASH = 0x2f;
const GREATER_THAN = 0x3e;
/** Up to this many attributes, comparing each pair is quicker than hashing. */
const FEW = 12;

export function readStartTag(markup: Markup, name: string, start: number, outer: Prefixes): StartTag {
  const { text } = markup;
  const at = markup.place(start, start + 1 + name.length);
  if (text.charCodeAt(start + 1) <= SPACE) throw invalidXml(at, 'no space is allowed after "<"');

  const attributes: Unresolved[] = [];
  let prefixes = outer;
  let position = start + 1 + name.length;
  for (;;) {
    let code = text.charCodeAt(position);
    while (code <= SPACE) code = text.charCodeAt(++position);
    if (code === SLASH || code === GREATER_THAN) break;
    const equals = text.indexOf('=', position);
    let quote = equals + 1;
    while (text.charCodeAt(quote) <= SPACE) quote++;
    const end = text.indexOf(text[quote]!, quote + 1) + 1;
    const attribute = attributeOf(markup, position, equals, text.slice(quote + 1, end - 1), end);
    if (attribute.namespace === XMLNS_NAMESPACE) {
      if (prefixes === outer) prefixes = Object.create(outer) as Prefixes;
      Object.assign(prefixes, { [attribute.name === 'xmlns' ? '' : attribute.local]: interned(attribute.value) });
    }
    attributes.push(attribute);
    position = end;
  }

  for (const each of attributes) {
    if (each.local !== each.name && each.namespace === '') each.namespace = resolve(each.name, prefixes, each.at);
  }
  if (attributes.length > 1) refuseRepeats(attributes, name);
  const colon = name.indexOf(':');
  // Files with a DTD declare no namespace, and Spring takes their elements as its own.
  const namespace = colon < 0 ? prefixes[''] || BEANS_NAMESPACE : resolve(name, prefixes, at);
  return { name, local: colon < 0 ? name : name.slice(colon + 1), namespace, attributes, prefixes, at };
}

function attributeOf(markup: Markup, start: number, equals: number, written: string, end: number): Unresolved {
  const name = markup.text.slice(start, equals).trimEnd();
  const at = markup.place(start, end);
  const colon = name.indexOf(':');
  return {
    name,
    local: colon < 0 ? name : name.slice(colon + 1),
    namespace: (colon < 0 ? name === 'xmlns' : colon === 5 && name.startsWith('xmlns')) ? XMLNS_NAMESPACE : '',
    value: NEEDS_DECODING.test(written) ? decode(written, markup.entities, at) : written,
    at,
  };
}

function decode(written: string, entities: Entities | undefined, at: Place): string {
  const expanded = entities?.expand(written, at) ?? written;
  if (expanded.includes('<')) {
    throw invalidXml(at, 'a bare "<" is not allowed in an attribute', 'write it as &lt;, or close the quote before it');
  }
  return decodeReferences(expanded.replace(/\r\n|[\t\n\r]/g, ' '), at);
}

/** A URI is compared at every element, which is instant for the one copy that the engine keeps of a key. */
function interned(uri: string): string {
  return Object.keys({ [uri]: true })[0]!;
}

function resolve(name: string, prefixes: Prefixes, at: Place | undefined): string {
  const prefix = prefixOf(name);
  if (prefix === '' || name.length === prefix.length + 1 || name.includes(':', prefix.length + 1)) {
    throw invalidXml(at, `"${name}" is not a name: one colon may stand between a prefix and a name`);
  }
  const namespace = prefixes[prefix];
  if (namespace) return namespace;
  const declaration = `xmlns:${prefix}="${conventionalNamespace(prefix) ?? '…'}"`;
  throw invalidXml(at, `the prefix "${prefix}" of "${name}" is not declared`, `add ${declaration} to <beans>`);
}

function refuseRepeats(attributes: readonly Attribute[], element: string): void {
  const seen = attributes.length > FEW ? new Map<string, Attribute>() : undefined;
  for (const later of attributes) {
    const key = seen ? `${later.local} ${later.namespace}` : '';
    const first = seen
      ? (seen.get(key) ?? later)
      : attributes.find((each) => each.local === later.local && each.namespace === later.namespace)!;
    seen?.set(key, first);
    if (first === later) continue;
    throw failure('invalid-xml', later.at, {
      message: `<${element}> has the attribute "${later.name}" twice`,
      subject: later.name,
      related: [{ message: 'it is first given here', at: first.at }],
    });
  }
}
