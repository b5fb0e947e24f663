// Names that the linker does not look at, because their element or their placeholder is left as it stands.
import { placeOf } from '../../../core/definitions/places.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { missingBean } from '../../../core/linker/values/link-reference.js';
import type { Analysis } from '../../analysis.js';
import { elementsWithin, REFERENCE_ATTRIBUTE } from '../../project/java/contexts/outline.js';

/** The attributes that by convention name a bean, in the elements that have no description, where no bean has the name. */
export function* likelyReferences({
  registry,
  describedElements,
  linker: { catalog },
}: Analysis): Iterable<Diagnostic> {
  const values = [...registry.definitions.values()].flatMap(valuesOf);
  const elements = [
    ...registry.unhandledElements.filter((element) => !describedElements.has(element)),
    ...values.flatMap((value) => (value.kind === 'element' ? value.element : [])),
  ];
  for (const { attributes = {} } of elements.flatMap(elementsWithin)) {
    for (const [attribute, value] of Object.entries(attributes)) {
      const name = String(value).trim();
      const isName = REFERENCE_ATTRIBUTE.test(attribute) && /^[\w.-]+$/.test(name);
      if (isName && !catalog.holderOf(name)) yield missingBean(name, placeOf(attributes, attribute), catalog);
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
