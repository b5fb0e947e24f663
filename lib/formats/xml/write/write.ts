import type { BeansDocument, Entry } from '../../../definitions/document.js';
import { commentsOf, placeOf } from '../../../definitions/places.js';
import { kebabCase } from '../../records.js';
import { asOneDocument, flatten, type FlatDocument } from '../../writing/flatten.js';
import { beanElement, conditionElements, descriptionElements } from './bean.js';
import { CommentSupply, element, type Attributes } from './elements.js';
import { printXml, type XmlElement } from './printer.js';
import { foreignElement } from './values.js';

/** XML that is valid Spring, except for what only `urn:beanwire` can say. */
export function writeXml(documents: readonly BeansDocument[]): string {
  const supply = new CommentSupply();
  const document = flatten(asOneDocument(documents));
  return printXml(supply.sweep(beansElement(document, supply), document));
}

function beansElement(document: FlatDocument, supply: CommentSupply): XmlElement {
  const { profile, defaults = {}, classes = {}, beans } = document;
  const settings = Object.entries(defaults).map(([key, value]) => [`default-${kebabCase(key)}`, value] as const);
  const mappings = Object.entries(classes).map(([name, path]) =>
    supply.on(element('bw:classes', { package: name, path }), classes, name),
  );
  const entries = beans.map((entry) => supply.sweep(entryElement(entry, supply), entry));
  const written = element('beans', { profile, ...(Object.fromEntries(settings) as Attributes) }, [
    ...supply.section(descriptionElements(document.description), document, 'description'),
    ...conditionElements(document, supply),
    ...supply.section(mappings, document, 'classes'),
    ...supply.section(entries, document, 'beans'),
  ]);
  return supply.add({ ...written, at: placeOf(document) }, commentsOf(document));
}

function entryElement(entry: Entry, supply: CommentSupply): XmlElement {
  if ('import' in entry) return element('import', { resource: entry.import });
  if ('alias' in entry) return element('alias', { name: entry.name, alias: entry.alias });
  if ('group' in entry) return beansElement(entry.group as FlatDocument, supply);
  return '$element' in entry ? foreignElement(entry, supply) : beanElement(entry, supply);
}
