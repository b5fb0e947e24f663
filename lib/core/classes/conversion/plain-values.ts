// Objects that stand for a simpler value.
import { isPlainObject } from '../../definitions/plain-data.js';
import type { Reflector } from '../reflection/reflector.js';
import { isScalarType, STRING, unionMembers, type Type } from '../types/type.js';
import { classOf, hasMembers, isBuiltIn, isMethod, isScalar } from '../values.js';
import { itemsOf, type Convert } from './collections.js';
import { makerOf } from './instances.js';
import { STANDARD_PARSERS } from './standard-classes.js';

/**
 * The method of a twin that gives its plain value. So a Duration is its milliseconds, or its ISO form where text is
 * wanted, and an Optional is its content.
 */
export function unwrapperOf(from: Type, target: Type, reflector: Reflector): string | undefined {
  const Class = reflector.classOf(from);
  if (!Class || !isBuiltIn(Class)) return undefined;
  return (target.kind === 'string' ? ['toJSON', 'valueOf'] : ['valueOf']).find((name) =>
    isMethod(Class.prototype, name),
  );
}

/** The value itself, unless it is such a twin and the target cannot take it as it is. */
export function plainValueOf(value: unknown, target: Type, reflector: Reflector): unknown {
  if (!hasMembers(value) || (target.isInferred && target.kind !== 'number')) return value;
  const unwrapper = unwrapperOf(reflector.typeOfValue(value), target, reflector);
  if (!unwrapper || (!isScalarType(target) && reflector.isInstance(value, target))) return value;
  const plain = (value as Record<string, () => unknown>)[unwrapper]!();
  // One Duration for a list is that list's item.
  return typeof plain !== 'number' || unionMembers(target).some(isScalarType) ? plain : value;
}

/** Only what can be read back from text has a text, since `[object Object]` is of no use to anyone. */
export function hasText(type: Type, reflector: Reflector): boolean {
  if (type.kind === 'array' || type.kind === 'set' || type.kind === 'record') return true;
  const Class = reflector.classOf(type);
  if (!Class || !isMethod(Class.prototype, 'toString')) return false;
  return STANDARD_PARSERS.has(Class) || makerOf(Class, STRING, reflector, true) !== undefined;
}

export function textOf(value: object, reflector: Reflector, convert: Convert): string | undefined {
  const items = itemsOf(value);
  if (items) return items.map((item) => String(convert(item, STRING))).join(',');
  if (isPlainObject(value)) return propertiesText(value);
  if (!classOf(value) || !hasText(reflector.typeOfValue(value), reflector)) return undefined;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof RegExp) return (value.flags && `(?${value.flags})`) + value.source;
  return (value as { toString(): string }).toString();
}

function propertiesText(properties: Record<string, unknown>): string | undefined {
  const entries = Object.entries(properties);
  if (!entries.every(([, value]) => isScalar(value))) return undefined;
  const escape = (text: unknown, special: RegExp): string =>
    String(text).replace(special, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return entries.map(([key, value]) => `${escape(key, /[\\=:#! \t\f]/g)}=${escape(value, /\\|^[ \t\f]/g)}\n`).join('');
}
