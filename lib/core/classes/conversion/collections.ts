// Converts collections item by item. One that needs no change is given back, so that a shared bean stays one object.
import { isPlainObject } from '../../definitions/plain-data.js';
import { BeansError, diagnosticsOf, failure } from '../../diagnostics/beans-error.js';
import { looksSecret, MASK } from '../../diagnostics/secrets.js';
import { Source } from '../../diagnostics/source.js';
import { parseProperties } from '../../formats/properties.js';
import { isOpen, type Type } from '../types/type.js';
import { assign, isScalar } from '../values.js';
import { mismatch } from './mismatch.js';

export type Convert = (value: unknown, target: Type) => unknown;
type Entries = readonly (readonly [unknown, unknown])[];

/** Text is split at commas, and any other single value is the only item. */
export function toArray(value: unknown, typeAt: (index: number) => Type, convert: Convert): unknown[] {
  const items = itemsOf(value) ?? (typeof value === 'string' ? splitAtCommas(value) : [value]);
  const converted = items.map((item, index) => convert(item, typeAt(index)));
  return Array.isArray(value) && isSame(items, converted) ? value : converted;
}

/** Text that is fit to be one item is not split, unless `splitsAlways`. */
export function toSet(value: unknown, element: Type, convert: Convert, splitsAlways: boolean): Set<unknown> {
  if (typeof value === 'string' && (value === '' || value.includes(',')) && !isOpen(element)) {
    const split = (): Set<unknown> => toSet(splitAtCommas(value), element, convert, false);
    return splitsAlways || (value === '' && element.kind === 'enum')
      ? split()
      : orElse(() => new Set([convert(value, element)]), split);
  }
  const items = itemsOf(value) ?? [value];
  const converted = items.map((item) => convert(item, element));
  return value instanceof Set && isSame(items, converted) ? value : new Set(converted);
}

/** As in Spring, text that is no list of them gives its own characters for `char[]`, and its bytes for `byte[]`. */
export function unitsOf(text: string, element: Type): unknown[] | undefined {
  if (element.kind === 'string' && element.isCharacter) return text.split('');
  return element.kind === 'number' && element.bits === 8 ? [...new Int8Array(Buffer.from(text))] : undefined;
}

export function orElse<T>(first: () => T, second: () => T): T {
  try {
    return first();
  } catch (thrown) {
    if (!(thrown instanceof BeansError)) throw thrown;
    return second();
  }
}

export function toMap(value: unknown, keyType: Type, valueType: Type, convert: Convert): Map<unknown, unknown> {
  const entries = entriesOf(value);
  if (!entries) throw mismatch(value, 'a map');
  const converted = entries.map(
    ([key, item]) => [convert(key, keyType), under(key, item, valueType, convert)] as const,
  );
  return value instanceof Map && isSame(entries.flat(), converted.flat()) ? value : new Map(converted);
}

export function toObject(value: unknown, typeOf: (key: string) => Type, convert: Convert): object {
  const entries = entriesOf(value);
  if (!entries) throw mismatch(value, 'an object');
  // A copy keeps the symbols and accessors of the original.
  const object = isPlainObject(value) ? copyOf(value) : {};
  let isChanged = !isPlainObject(value);
  for (const [key, item] of entries) {
    if (!isScalar(key)) throw mismatch(key, 'a key that a plain object can have', 'make the target a Map');
    const converted = under(key, item, typeOf(String(key)), convert);
    isChanged ||= !Object.is(converted, item);
    if (value instanceof Map || typeof value === 'string' || converted !== item) assign(object, String(key), converted);
  }
  return isChanged ? object : (value as object);
}

function propertiesIn(text: string): Entries {
  try {
    return [...parseProperties(new Source('text', text))];
  } catch (thrown) {
    // The place is one within the text, which is no file.
    const { message, hint } = diagnosticsOf(thrown)[0]!;
    throw failure('type-mismatch', undefined, { message, hint });
  }
}

/** Text is read as a properties file. */
export function entriesOf(value: unknown): Entries | undefined {
  if (value instanceof Map) return [...value];
  if (typeof value === 'string') return propertiesIn(value);
  if (!isPlainObject(value)) return undefined;
  const members = Object.entries(Object.getOwnPropertyDescriptors(value));
  return members
    .filter(([, member]) => member.enumerable && 'value' in member)
    .map(([key, member]) => [key, member.value]);
}

function copyOf(object: object): object {
  const copy = {};
  for (const key of Reflect.ownKeys(object)) {
    const member = Object.getOwnPropertyDescriptor(object, key)!;
    Object.defineProperty(copy, key, { ...member, configurable: true, ...('value' in member && { writable: true }) });
  }
  return copy;
}

/** Converts an entry, and names its key in an error. */
function under(key: unknown, item: unknown, type: Type, convert: Convert): unknown {
  try {
    return convert(item, type);
  } catch (thrown) {
    if (!(thrown instanceof BeansError) || !isScalar(key)) throw thrown;
    const diagnostics = thrown.diagnostics.map((each) => {
      const message = looksSecret(String(key))
        ? each.message.replace(/^".*" is not/s, `"${MASK}" is not`)
        : each.message;
      return { ...each, message: `${message}, under the key "${key}"` };
    });
    throw new BeansError(diagnostics, thrown.cause === undefined ? undefined : { cause: thrown.cause });
  }
}

export function itemsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  const isIterator = /^\[object (Array|Map|Set) Iterator/.test(Object.prototype.toString.call(value));
  return value instanceof Set || isIterator ? [...(value as Iterable<unknown>)] : undefined;
}

export function splitAtCommas(text: string): string[] {
  return text === '' ? [] : text.split(',').map((item) => item.trim());
}

function isSame(before: readonly unknown[], after: readonly unknown[]): boolean {
  return before.every((item, index) => Object.is(item, after[index]));
}
