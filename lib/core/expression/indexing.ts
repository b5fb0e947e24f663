// Brackets: reading and writing an item, and making an array.
import { Fault } from './fault.js';
import { isDictionary, itemAt, itemsOf, listOf, putValue, valueAt } from './java/collections.js';
import { plain } from './java/numbers.js';
import { cast, convertedText, describe, toBoolean, toInt, toIndex } from './java/text.js';
import { isPrimitive } from './java/types.js';
import { readProperty, writeProperty } from './members.js';

/** Spring's own bound. */
const LARGEST_ARRAY = 256 * 1024;

export function readItem(target: unknown, index: unknown): unknown {
  if (isDictionary(target)) return valueAt(target, index);
  if (typeof target === 'string') return target[toIndex(target, index)];
  if (Array.isArray(target)) return itemAt(target, toIndex(target, index));
  if (target instanceof Set || target instanceof Uint8Array) return readItem(itemsOf(target), index);
  return readProperty(target, propertyName(target, index));
}

export function writeItem(target: unknown, index: unknown, value: unknown): void {
  if (isDictionary(target)) putValue(target, index, value);
  else if (Array.isArray(target)) target[toIndex(target, index)] = plain(value);
  else writeProperty(target, propertyName(target, index), value);
}

export function newArray(elementType: string, lengths: readonly unknown[], items: unknown[] | undefined): unknown[] {
  const sizes = lengths.map(toInt);
  if (items) {
    if (sizes.some((size) => size !== items.length))
      throw new Fault(`the array has ${items.length} items, not ${sizes[0]}`);
    return listOf(items.map((item) => asElement(elementType, item)));
  }
  if (sizes.some((size) => size < 0) || sizes.reduce((all, size) => all * (size || 1), 1) > LARGEST_ARRAY) {
    throw new Fault(`an array holds from 0 to ${LARGEST_ARRAY} items`);
  }
  const zero = isPrimitive(elementType) ? asElement(elementType, elementType === 'char' ? '\0' : '0') : null;
  const filled = ([size, ...inner]: number[]): unknown[] =>
    listOf(Array.from({ length: size! }, () => (inner.length > 0 ? filled(inner) : zero)));
  return filled(sizes);
}

function asElement(type: string, item: unknown): unknown {
  if (item === null && !isPrimitive(type)) return null;
  const name = type.replace('java.lang.', '').toLowerCase();
  if (name === 'long' || name === 'float' || name === 'double') return cast(name, item);
  if (['int', 'integer', 'short', 'byte'].includes(name)) return cast('int', item);
  if (name === 'boolean') return toBoolean(item);
  return ['string', 'char', 'character'].includes(name) ? convertedText(item) : item;
}

function propertyName(target: unknown, index: unknown): string {
  if (typeof index === 'string') return index;
  throw new Fault(`cannot index ${describe(target)} with ${describe(index)}`);
}
