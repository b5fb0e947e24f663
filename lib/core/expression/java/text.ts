// How Java prints values, and how Spring converts them to and from text inside an expression.
import { Fault } from '../fault.js';
import { entriesOf, isCollection, isDictionary, itemsOf, MapEntry } from './collections.js';
import { isNumeric, isReal, JavaNumber, plain, type NumberKind, type Numeric } from './numbers.js';
import { nameOfClass } from './types.js';

const LONGEST = 40;

/** `String.valueOf`. */
export function javaText(value: unknown, within: readonly unknown[] = []): string {
  if (value === null || value === undefined) return 'null';
  if (isNumeric(value)) return isReal(value) ? realText(Number(plain(value))) : String(plain(value));
  if (typeof value === 'string' || typeof value === 'boolean' || typeof value === 'symbol') return value.toString();
  if (typeof value === 'function') return `class ${nameOfClass(value)}`;
  if (within.includes(value)) return '(this Collection)';
  const inner = (item: unknown): string => javaText(item, [...within, value]);
  const pair = ([key, item]: readonly unknown[]): string => `${inner(key)}=${inner(item)}`;
  if (isCollection(value)) return `[${itemsOf(value).map(inner).join(', ')}]`;
  if (value instanceof MapEntry) return pair([value.key, MapEntry.typedValueOf(value)]);
  const own = ownText(value);
  if (own !== undefined) return own;
  return isDictionary(value) ? `{${entriesOf(value).map(pair).join(', ')}}` : className(value);
}

/** Spring's conversion to a string, which joins a collection with commas. */
export function convertedText(value: unknown, within: readonly unknown[] = []): string {
  if (!isCollection(value) || within.includes(value)) return javaText(value, within);
  return itemsOf(value)
    .map((item) => convertedText(item, [...within, value]))
    .join(',');
}

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const word = typeof value === 'string' ? value.trim().toLowerCase() : '';
  if (['true', 'yes', 'on', '1'].includes(word)) return true;
  if (['false', 'no', 'off', '0'].includes(word)) return false;
  throw new Fault(`${describe(value)} is not true or false`);
}

/** Spring converts text where a method wants a number. */
export function toNumeric(value: unknown): Numeric {
  if (isNumeric(value)) return value;
  const text = typeof value === 'string' ? value.trim() : '';
  if (/^[+-]?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  if (/^[+-]?(\d+\.?|\.\d|\d+\.\d)\d*(e[+-]?\d+)?$/i.test(text.slice(0, 400))) return new JavaNumber('double', +text);
  throw new Fault(`${describe(value)} is not a number`);
}

export function cast(kind: NumberKind, value: unknown): JavaNumber {
  const number = toNumeric(value);
  return new JavaNumber(kind, number instanceof JavaNumber ? number.value : number);
}

export function toInt(value: unknown): number {
  return Number(cast('long', value).value);
}

/** A value in an error message. What an object holds may be secret, so only its class is told. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, LONGEST)}${value.length > LONGEST ? '…' : ''}"`;
  if (typeof value === 'function') return `the class ${value.name}`;
  if (typeof value !== 'object' || value === null || value instanceof JavaNumber) return javaText(value);
  if (Array.isArray(value)) return 'a list';
  return isDictionary(value) ? 'a map' : `${/^[AEIOU]/.test(className(value)) ? 'an' : 'a'} ${className(value)}`;
}

function className(value: object): string {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || 'Object';
}

function ownText(value: object): string | undefined {
  const toString: unknown = Reflect.get(value, 'toString');
  const isOwn = typeof toString === 'function' && toString !== Object.prototype.toString;
  return isOwn ? String(toString.call(value)) : undefined;
}

function realText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return withPoint(String(value));
  const [digits, exponent] = value.toExponential().split('e');
  return `${withPoint(digits!)}E${Number(exponent)}`;
}

export function toIndex(list: { readonly length: number }, index: unknown, last = list.length - 1): number {
  const position = toInt(index);
  if (position >= 0 && position <= last) return position;
  throw new Fault(`the index ${position} is out of range: the length is ${list.length}`);
}

export function encodingOf(charset: string): BufferEncoding {
  const name = charset
    .toLowerCase()
    .replace(/^us-|-/g, '')
    .replace('iso88591', 'latin1');
  if (Buffer.isEncoding(name)) return name;
  throw new Fault(`the charset "${charset}" is not supported`, { hint: 'use UTF-8, UTF-16LE, ISO-8859-1 or US-ASCII' });
}
