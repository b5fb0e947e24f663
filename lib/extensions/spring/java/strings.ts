import { Fault } from '../../../core/expression/fault.js';
import { indexIn } from '../../../core/expression/java/collection-methods.js';
import { isCollection, itemsOf } from '../../../core/expression/java/collections.js';
import { isNumeric } from '../../../core/expression/java/numbers.js';
import { encodingOf, STRING_METHODS } from '../../../core/expression/java/string-methods.js';
import { convertedText, describe, javaText, toInt } from '../../../core/expression/java/text.js';
import { JAVA_NUMBERS, type JavaNumbers } from '../../../core/expression/java/types.js';
import { Locale } from './locale.js';
import { formatString } from './string-format.js';
import { methodsLike } from './twins.js';

export class JavaString {
  static readonly instanceType = String;
  static readonly beanTypes = {
    args: { 'original?': undefined, 'charset?': undefined },
    methods: {
      ...methodsLike('valueOf', { value: undefined }, String),
      ...methodsLike('format join', { text: undefined, '...args': undefined }, String),
    },
  };
  static readonly [JAVA_NUMBERS]: JavaNumbers = { prints: ['valueOf', 'format', 'join'] };

  constructor(original: unknown = '', charset: unknown = 'UTF-8') {
    if (original instanceof Uint8Array) {
      return Object(Buffer.from(original).toString(encodingOf(javaText(charset)))) as object;
    }
    return Object(Array.isArray(original) ? original.join('') : javaText(original)) as object;
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'string';
  }

  static valueOf(value: unknown): string {
    return javaText(value);
  }

  static format(template: unknown, ...args: unknown[]): string {
    if (!(template instanceof Locale)) return formatString(javaText(template), args);
    if (['', 'en'].includes(template.getLanguage())) return formatString(javaText(args[0]), args.slice(1));
    throw new Fault(`format() cannot use the locale ${template.toString()}`, { hint: 'use java.text.MessageFormat' });
  }

  static join(separator: unknown, ...items: unknown[]): string {
    const joined = items.length === 1 && isCollection(items[0]) ? itemsOf(items[0]) : items;
    return joined.map((item) => convertedText(item)).join(javaText(separator));
  }
}

export class StringBuilder {
  static readonly beanTypes = { args: { 'text?': undefined } };
  static readonly [JAVA_NUMBERS]: JavaNumbers = { prints: ['append', 'insert'] };
  #text: string;

  /** A number is only a capacity. */
  constructor(text: unknown = '') {
    this.#text = isNumeric(text) ? '' : javaText(text);
  }

  append(value: unknown): this {
    this.#text += javaText(value);
    return this;
  }

  insert(offset: unknown, value: unknown): this {
    return this.replace(offset, offset, javaText(value));
  }

  replace(from: unknown, to: unknown, text: unknown): this {
    const start = indexIn(this.#text, from, this.#text.length);
    this.#text = this.#text.slice(0, start) + javaText(text) + this.#text.slice(Math.max(start, toInt(to)));
    return this;
  }

  delete(from: unknown, to: unknown): this {
    return this.replace(from, to, '');
  }

  deleteCharAt(index: unknown): this {
    return this.delete(indexIn(this.#text, index), toInt(index) + 1);
  }

  reverse(): this {
    this.#text = [...this.#text].reverse().join('');
    return this;
  }

  length(): number {
    return this.#text.length;
  }

  charAt(index: unknown): string {
    return this.#text[indexIn(this.#text, index)]!;
  }

  indexOf(part: unknown): number {
    return this.#text.indexOf(javaText(part));
  }

  substring(from: unknown, to: unknown = this.#text.length): unknown {
    return STRING_METHODS.substring!(this.#text, from, to);
  }

  toString(): string {
    return this.#text;
  }
}

/** A character is a string of length one. */
export class Character {
  static readonly instanceType = String;
  static readonly beanTypes = { args: { value: undefined } };
  static readonly valueOf = character;
  static readonly toString = (value: unknown = ' '): string => character(value);
  static readonly toUpperCase = (value: unknown): string => character(value).toUpperCase();
  static readonly toLowerCase = (value: unknown): string => character(value).toLowerCase();
  static readonly isDigit = testFor(/\p{Nd}/u);
  static readonly isLetter = testFor(/\p{L}/u);
  static readonly isLetterOrDigit = testFor(/[\p{L}\p{Nd}]/u);
  static readonly isUpperCase = testFor(/\p{Lu}/u);
  static readonly isLowerCase = testFor(/\p{Ll}/u);
  static readonly isWhitespace = testFor(/\s/u);

  constructor(value: unknown) {
    return Object(character(value)) as object;
  }
}

function character(value: unknown): string {
  if (isNumeric(value)) return String.fromCodePoint(toInt(value));
  if (typeof value === 'string' && value.length === 1) return value;
  throw new Fault(`${describe(value)} is not one character`);
}

function testFor(pattern: RegExp): (value: unknown) => boolean {
  return (value) => pattern.test(character(value));
}
