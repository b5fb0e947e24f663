import type { ForeignElement } from '../../definitions/document.js';
import { locate, locateKey } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { conventionalNamespace, prefixOf, XMLNS_NAMESPACE } from '../namespaces.js';
import { setOwn } from '../records.js';
import { kindOf, type Frame, type StartTag } from './frame.js';

/** Keeps an element of another namespace whole, with all that is in it. */
export function openForeign(tag: StartTag, done: (element: ForeignElement) => void): Frame {
  const element: Writable<ForeignElement> = locate({ $element: tag.name }, tag.at);
  if (tag.namespace !== undefined) element.namespace = tag.namespace;
  const attributes = keptAttributes(tag);
  if (Object.keys(attributes).length > 0) element.attributes = attributes;

  const content: (ForeignElement | string)[] = [];
  return {
    tag,
    child: (child) => openForeign(child, (read) => content.push(read)),
    text(text) {
      const last = content.at(-1);
      if (typeof last === 'string') content[content.length - 1] = last + text;
      else if (text !== '') content.push(text);
    },
    close() {
      const children = isLayout(content, tag) ? content.filter((child) => typeof child !== 'string') : content;
      if (children.length > 0) element.children = locate(children, tag.at);
      done(element);
    },
  };
}

/** Whether the text among the content only lays the file out. */
function isLayout(content: readonly (ForeignElement | string)[], tag: StartTag): boolean {
  if (content.some((child) => typeof child === 'string' && /[^ \t\n]/.test(child))) return false;
  if (content.some((child) => typeof child !== 'string')) return true;
  return kindOf(tag) !== 'value' && kindOf(tag) !== 'bw:text' && (content as string[]).join('').includes('\n');
}

/** The element may end up in a file with other declarations, so it takes along the unusual prefixes that it uses. */
function keptAttributes(tag: StartTag): Record<string, string> {
  const kept: Record<string, string> = locate({}, tag.at);
  const declare = (prefix: string, namespace = tag.prefixes?.[prefix]): void => {
    if (prefix !== '' && namespace && namespace !== conventionalNamespace(prefix)) kept[`xmlns:${prefix}`] = namespace;
  };
  for (const { name, local, namespace, value, at } of tag.attributes) {
    if (namespace === XMLNS_NAMESPACE) {
      if (name !== 'xmlns' && local !== prefixOf(tag.name)) declare(local, value);
      continue;
    }
    setOwn(kept, name, value);
    locateKey(kept, name, at);
    if (namespace !== '') declare(prefixOf(name));
    // A value may be a qualified name too, as in serviceName="shop:Orders".
    if (/^[\w.-]+:[\w.-]+$/.test(value) && prefixOf(value) !== prefixOf(tag.name)) declare(prefixOf(value));
  }
  return kept;
}
