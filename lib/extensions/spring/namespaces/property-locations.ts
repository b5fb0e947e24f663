import type { CheckedElement, NamespaceContext } from '../../../extension.js';

/** The attributes that all elements which load properties have. */
export const LOADING_ATTRIBUTES = {
  location: 'text',
  'ignore-resource-not-found': { kind: 'boolean', property: 'ignoreResourceNotFound' },
  'local-override': { kind: 'boolean', property: 'localOverride' },
} as const;

/** A placeholder may stand for several locations. */
export function locationsOf(
  element: CheckedElement,
  { environment }: NamespaceContext,
): [string[] | undefined, string] {
  const location = element.text('location');
  const locations = location === undefined ? undefined : environment.resolvePlaceholders(location).split(',');
  return [locations?.map((each) => each.trim()).filter(Boolean), 'location'];
}
