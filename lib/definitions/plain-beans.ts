// Most beans are so plain that a glance shows them to be valid, and to have no short keys.
import type { BeansDocument } from './document.js';
import { isPlainObject } from './plain-data.js';

const TEXT_KEYS = new Set([
  'id',
  'class',
  'parent',
  'scope',
  'factoryBean',
  'factoryMethod',
  'initMethod',
  'destroyMethod',
]);

/** What is left of a document, which may be any data, for a closer look. Its beans lose their places. */
export function withoutPlainBeans(document: BeansDocument): BeansDocument {
  const beans: unknown = isPlainObject(document) ? document.beans : undefined;
  if (Array.isArray(beans)) return { ...document, beans: beans.filter((each) => !isPlainBean(each)) };
  if (!isPlainObject(beans)) return document;
  const names = Object.keys(beans).filter((name) => !isPlainBean(beans[name]));
  return { ...document, beans: Object.fromEntries(names.map((name) => [name, beans[name]])) } as BeansDocument;
}

function isPlainBean(bean: unknown): boolean {
  if (!isPlainObject(bean)) return false;
  for (const key in bean) {
    if (!isPlainPart(key, bean[key])) return false;
  }
  return true;
}

function isPlainPart(key: string, value: unknown): boolean {
  if (key === 'args') return Array.isArray(value) && value.every(isPlainValue);
  if (key === 'properties') return arePlainProperties(value);
  return typeof value === 'string' && TEXT_KEYS.has(key);
}

function arePlainProperties(properties: unknown): boolean {
  if (!isPlainObject(properties)) return false;
  for (const name in properties) if (name === '' || !isPlainValue(properties[name])) return false;
  return true;
}

function isPlainValue(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  for (const key in value) if (key !== '$ref') return false;
  const { $ref } = value as { $ref?: unknown };
  return typeof $ref === 'string' && $ref !== '';
}
