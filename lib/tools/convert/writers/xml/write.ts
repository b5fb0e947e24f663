import type { BeansDocument, Entry } from '../../../../core/definitions/document.js';
import { commentsOf, placeOf } from '../../../../core/definitions/places.js';
import { kebabCase } from '../../../../core/formats/records.js';
import { asOneDocument, flatten, type FlatDocument } from '../../documents/flatten.js';
import { conditionElements, descriptionElements, topLevelElement } from './bean.js';
import { PendingComments, element, type AttributeValues } from './elements.js';
import { printXml, type XmlElement } from './printer.js';
import { foreignElement, VALUE_WRITERS } from './values.js';

/** XML that is valid Spring, except for what only `urn:beanwire` can say. */
export function writeXml(documents: readonly BeansDocument[]): string {
  const pending = new PendingComments();
  const document = flatten(asOneDocument(documents));
  return printXml(pending.sweep(beansElement(document, pending), document));
}

function beansElement(document: FlatDocument, pending: PendingComments): XmlElement {
  const { profile, defaults = {}, classes = {}, beans } = document;
  const settings = Object.entries(defaults).map(([key, value]) => [`default-${kebabCase(key)}`, value] as const);
  const mappings = Object.entries(classes).map(([name, path]) =>
    pending.on(element('bw:classes', { package: name, path }), classes, name),
  );
  const entries = beans.map((entry) => pending.sweep(entryElement(entry, pending), entry));
  const written = element('beans', { profile, ...(Object.fromEntries(settings) as AttributeValues) }, [
    ...pending.section(descriptionElements(document.description), document, 'description'),
    ...conditionElements(document, pending),
    ...pending.section(mappings, document, 'classes'),
    ...pending.section(entries, document, 'beans'),
  ]);
  return pending.add({ ...written, at: placeOf(document) }, commentsOf(document));
}

function entryElement(entry: Entry, pending: PendingComments): XmlElement {
  if ('import' in entry) return element('import', { resource: entry.import });
  if ('alias' in entry) return element('alias', { name: entry.name, alias: entry.alias });
  if ('group' in entry) return beansElement(entry.group as FlatDocument, pending);
  return '$element' in entry ? foreignElement(entry, pending) : topLevelElement(entry, pending, VALUE_WRITERS);
}
