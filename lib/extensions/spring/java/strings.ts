import { callJavaMethod, ExpressionFault, java, JAVA_NUMBERS, type JavaNumbers } from '../../../extension.js';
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
      return Object(Buffer.from(original).toString(java.toEncoding(java.text(charset)))) as object;
    }
    return Object(Array.isArray(original) ? original.join('') : java.text(original)) as object;
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'string';
  }

  static valueOf(value: unknown): string {
    return java.text(value);
  }

  static format(template: unknown, ...args: unknown[]): string {
    if (!(template instanceof Locale)) return formatString(java.text(template), args);
    if (['', 'en'].includes(template.getLanguage())) return formatString(java.text(args[0]), args.slice(1));
    throw new ExpressionFault(`format() cannot use the locale ${template.toString()}`, {
      hint: 'use java.text.MessageFormat',
    });
  }

  static join(separator: unknown, ...items: unknown[]): string {
    const joined = items.length === 1 && java.isCollection(items[0]) ? java.itemsOf(items[0]) : items;
    return joined.map((item) => java.joinedText(item)).join(java.text(separator));
  }
}

export class StringBuilder {
  static readonly beanTypes = { args: { 'text?': undefined } };
  static readonly [JAVA_NUMBERS]: JavaNumbers = { prints: ['append', 'insert'] };
  #text: string;

  /** A number is only a capacity. */
  constructor(text: unknown = '') {
    this.#text = java.isNumeric(text) ? '' : java.text(text);
  }

  append(value: unknown): this {
    this.#text += java.text(value);
    return this;
  }

  insert(offset: unknown, value: unknown): this {
    return this.replace(offset, offset, java.text(value));
  }

  replace(from: unknown, to: unknown, text: unknown): this {
    const start = java.toIndex(this.#text, from, this.#text.length);
    this.#text = this.#text.slice(0, start) + java.text(text) + this.#text.slice(Math.max(start, java.toInt(to)));
    return this;
  }

  delete(from: unknown, to: unknown): this {
    return this.replace(from, to, '');
  }

  deleteCharAt(index: unknown): this {
    return this.delete(java.toIndex(this.#text, index), java.toInt(index) + 1);
  }

  reverse(): this {
    this.#text = [...this.#text].reverse().join('');
    return this;
  }

  length(): number {
    return this.#text.length;
  }

  charAt(index: unknown): string {
    return this.#text[java.toIndex(this.#text, index)]!;
  }

  indexOf(part: unknown): number {
    return this.#text.indexOf(java.text(part));
  }

  substring(from: unknown, to: unknown = this.#text.length): unknown {
    return callJavaMethod(this.#text, 'substring', to === undefined ? [from] : [from, to]);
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
  if (java.isNumeric(value)) return String.fromCodePoint(java.toInt(value));
  if (typeof value === 'string' && value.length === 1) return value;
  throw new ExpressionFault(`${java.describe(value)} is not one character`);
}

function testFor(pattern: RegExp): (value: unknown) => boolean {
  return (value) => pattern.test(character(value));
}
