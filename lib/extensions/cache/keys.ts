// JavaScript has no equals(), so keys are compared by a text that equal data has in common.
import { failure } from '../../extension.js';

/** Such a text cannot be taken for any other value, so it stays readable in Redis. */
const PLAIN_TEXT = /^(?!(null|true|false|NaN|Infinity)$)[A-Za-z][\w:.@/-]*$/;
const DEEPEST = 20;

/** An object that is no plain data may hide its state, so `identify` tells it apart. */
export function keyText(key: unknown, identify: (object: object) => string): string {
  function write(value: unknown, depth: number): string {
    if (depth > DEEPEST) throw unusableKey(`it is nested more than ${DEEPEST} deep, or holds itself`);
    const all = (items: Iterable<unknown>): string[] => Array.from(items, (item) => write(item, depth + 1));
    if (value === undefined || value === null) return 'null';
    if (typeof value === 'string') return PLAIN_TEXT.test(value) ? value : JSON.stringify(value);
    if (typeof value === 'number' || typeof value === 'boolean') return String(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value !== 'object' && typeof value !== 'function') throw unusableKey('it is a symbol');
    if (Array.isArray(value)) return `[${all(value).join()}]`;
    if (value instanceof Set || value instanceof Map) return `${value.constructor.name}(${all(value).sort().join()})`;
    if ('toJSON' in value) return `${value.constructor.name}(${all([(value as Date).toJSON()]).join()})`;
    const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
    return isPlain ? `{${all(Object.entries(value)).sort().join()}}` : identify(value);
  }
  return write(key, 0);
}

/** As in Java, an object with no notion of equality is equal to itself alone. */
export function byIdentity(): (object: object) => string {
  const numbers = new WeakMap<object, number>();
  let count = 0;
  return (object) => `#${numbers.get(object) ?? (numbers.set(object, ++count), count)}`;
}

export function unusableKey(reason: string): Error {
  const hint = 'choose the key with an expression, as in key="#book.isbn"';
  return failure('invalid-cache-key', undefined, { message: `a cache cannot use this key: ${reason}`, hint });
}
