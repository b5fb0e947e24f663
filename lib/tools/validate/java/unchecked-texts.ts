// Names that the linker does not look at, because their element or their placeholder is left as it stands.
import { placeOf } from '../../../core/definitions/places.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { namespaceOf } from '../../../core/formats/foreign.js';
import { BEANS_NAMESPACE } from '../../../core/formats/namespaces.js';
import { missingBean } from '../../../core/linker/values/link-reference.js';
import type { Analysis } from '../../analysis.js';
import { elementsWithin, REFERENCE_ATTRIBUTE } from '../../project/java/contexts/outline.js';
import { elementsIn } from '../../project/java/xml-elements.js';
import { sourceOf } from '../../project/source-of.js';

/** A file with none of these has nothing to find. */
const PREFIXED_ELEMENT = /<(?!beans?:|util:|context:)[\w.-]+:[\w-]+\s|\sxmlns="(?![^"]*\/schema\/beans")/;

/**
 * The attributes that by convention name a bean, in the elements of other namespaces, where no bean has the name.
 * They are read from the files, since a handler need not keep an attribute that means nothing outside Java.
 */
export function* likelyReferences({
  files,
  resources,
  diagnostics,
  linker: { catalog },
}: Analysis): Iterable<Diagnostic> {
  for (const file of files.filter((each) => PREFIXED_ELEMENT.test(sourceOf(each, resources)?.text ?? ''))) {
    const elements = elementsIn(resources.fileAt(file), []).flatMap(elementsWithin);
    const reported = diagnostics.filter((each) => each.file === file).map(({ line, subject }) => `${line} ${subject}`);
    const known = new Set(elements.map(({ attributes }) => attributes?.id));
    for (const { attributes = {} } of elements.filter((each) => namespaceOf(each) !== BEANS_NAMESPACE)) {
      for (const [attribute, value] of Object.entries(attributes)) {
        const name = String(value).trim();
        const isName = REFERENCE_ATTRIBUTE.test(attribute) && /^[\w.-]+$/.test(name) && !known.has(name);
        if (!isName || catalog.holderOf(name)) continue;
        const finding = missingBean(name, placeOf(attributes, attribute), catalog);
        if (!reported.includes(`${finding.line} ${name}`)) yield finding;
      }
    }
  }
}

/** The placeholders that a configurer left standing, since it ignores those that it cannot resolve. */
export function* standingPlaceholders({ registry }: Analysis): Iterable<Diagnostic> {
  for (const value of [...registry.definitions.values()].flatMap(valuesOf)) {
    if (value.kind !== 'text' || registry.isUnresolved(value.text)) continue;
    for (const [, key] of value.text.matchAll(/\$\{([\w.-]+)\}/g)) {
      yield error('unresolved-placeholder', value.at, { message: `no property is named "${key}"`, subject: key });
    }
  }
}
