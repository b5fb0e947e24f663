// For namespace handlers: reading elements of other namespaces, whichever format they were written in.
import type { ForeignElement, ValueSpec } from '../definitions/document.js';
import { copyPlaces, placeOf } from '../definitions/places.js';
import { throwIfErrors } from '../diagnostics/beans-error.js';
import { BEANS_NAMESPACE, conventionalNamespace, prefixOf, withoutPrefix } from './namespaces.js';
import { addText, openChild, type Attribute, type Frame, type StartTag, type ReadContext } from './xml/frame.js';
import { openValue } from './xml/values.js';

export function localName(element: ForeignElement): string {
  return withoutPrefix(element.$element);
}

export function namespaceOf(element: ForeignElement, parent?: ForeignElement): string | undefined {
  if (element.namespace !== undefined) return element.namespace || BEANS_NAMESPACE;
  const prefix = prefixOf(element.$element);
  return parent && prefixOf(parent.$element) === prefix ? namespaceOf(parent) : conventionalNamespace(prefix);
}

/**
 * In YAML and JSON, the prefix `shop` alone stands for a known URI that ends in that word, such as `urn:shop`.
 * The last of several counts, since the user's own come after the built-in ones.
 */
export function namespaceAmong(known: Iterable<string>, element: ForeignElement): string | undefined {
  return namespaceOf(element) ?? [...known].findLast((uri) => uri.split(/[/:]/).at(-1) === prefixOf(element.$element));
}

/** The child elements, each with its namespace filled in. */
export function childElements(element: ForeignElement): ForeignElement[] {
  return (element.children ?? []).filter((child) => typeof child !== 'string').map((child) => within(element, child));
}

/** The element's own text, untrimmed. */
export function textOf(element: ForeignElement): string {
  return (element.children ?? []).filter((child) => typeof child === 'string').join('');
}

/** Reads a `<bean>`, `<ref>`, `<value>`, `<list>` … as the XML reader would. A foreign element stays whole. */
export function valueOfElement(element: ForeignElement): ValueSpec {
  const context: ReadContext = { diagnostics: [], comments: undefined, openValue };
  let value: ValueSpec = null;
  const frame = openValue(tagOf(element), undefined, context, (read) => (value = read));
  replay(element, frame, context);
  throwIfErrors(context.diagnostics);
  return value;
}

function within(parent: ForeignElement, child: ForeignElement): ForeignElement {
  const namespace = namespaceOf(child, parent);
  return namespace === child.namespace ? child : copyPlaces(child, { ...child, namespace });
}

function replay(element: ForeignElement, frame: Frame, context: ReadContext): void {
  for (const child of element.children ?? []) {
    if (typeof child === 'string') {
      addText(frame, child, placeOf(element), context);
    } else {
      const filledIn = within(element, child);
      replay(filledIn, openChild(frame, tagOf(filledIn), context), context);
    }
  }
  frame.close?.();
}

function tagOf(element: ForeignElement): StartTag {
  const { $element: name, attributes: written = {} } = element;
  const at = placeOf(element);
  const attributes = Object.entries(written)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]): Attribute => {
      const prefix = prefixOf(name);
      const namespace = prefix && String(written[`xmlns:${prefix}`] ?? conventionalNamespace(prefix) ?? prefix);
      return { name, local: withoutPrefix(name), namespace, value: String(value), at: placeOf(written, name) ?? at };
    });
  return { name, local: withoutPrefix(name), namespace: namespaceOf(element), attributes, prefixes: undefined, at };
}
