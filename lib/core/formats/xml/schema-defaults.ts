import type { ForeignElement } from '../../definitions/document.js';
import { copyPlaces } from '../../definitions/places.js';
import { conventionalNamespace, withoutPrefix, XSI_NAMESPACE } from '../namespaces.js';
import type { StartTag } from './frame.js';

export function namesOldContextSchema({ attributes }: StartTag): boolean {
  return attributes.some(
    ({ namespace, value }) => namespace === XSI_NAMESPACE && /\/spring-context-(2\.5|3\.0)\.xsd/.test(value),
  );
}

/**
 * The context schemas before 3.1 have a default that changes meaning: files beat environment variables.
 * It is written into the element, so that it also holds once the file is converted.
 */
export function withOldContextDefaults(element: ForeignElement): ForeignElement {
  const { $element, namespace, attributes = {} } = element;
  const isPlaceholder = withoutPrefix($element) === 'property-placeholder';
  if (!isPlaceholder || namespace !== conventionalNamespace('context')) return element;
  const filledIn = { ...attributes, 'system-properties-mode': attributes['system-properties-mode'] ?? 'FALLBACK' };
  return copyPlaces(element, { ...element, attributes: copyPlaces(attributes, filledIn) });
}
