// What can still be used of a document that failed the schema check, so that one mistake hides no other problem.
import type { BeansDocument } from '../definitions/document.js';
import { copyPlaces } from '../definitions/places.js';
import { isPlainObject } from '../definitions/plain-data.js';
import { checkDefinition, checkDocument } from '../definitions/schema-check.js';

/** `onIncomplete` hears of each named bean that loses a part. */
export function validParts(document: unknown, onIncomplete: (name: string) => void): BeansDocument {
  if (!isPlainObject(document)) return {};

  const entry = (spec: unknown, key?: string): unknown => {
    if (isValid({ beans: key === undefined ? [spec] : { [key]: spec } })) return spec;
    const bean = isPlainObject(spec) ? spec : {};
    if ('group' in bean) return { group: validParts(bean.group, onIncomplete) };
    const name = key ?? bean.id;
    if (typeof name !== 'string' || name.trim() === '') return undefined;
    onIncomplete(name);
    return keeping(bean, (each, value) => (checkDefinition({ [each]: value }).length === 0 ? value : undefined));
  };

  const result = keeping(document, (key, value) => {
    if (isValid({ [key]: value })) return value;
    if (key === 'groups' && Array.isArray(value)) return value.map((group) => validParts(group, onIncomplete));
    if (key !== 'beans') return undefined;
    if (Array.isArray(value)) return value.map((each) => entry(each)).filter(Boolean);
    return isPlainObject(value) ? keeping(value, (name, spec) => entry(spec, name)) : undefined;
  });
  // With its profile or its conditions unknown, it is unknown whether the document counts at all.
  return ['profile', 'when'].some((key) => document[key] !== undefined && !(key in result)) ? {} : result;
}

function isValid(document: unknown): boolean {
  return checkDocument(document).length === 0;
}

function keeping(node: object, keep: (key: string, value: unknown) => unknown): object {
  const kept = Object.entries(node)
    .map(([key, value]) => [key, keep(key, value)] as const)
    .filter(([, value]) => value !== undefined);
  return copyPlaces(node, Object.fromEntries(kept));
}
