// Java's MessageFormat: `{0}`, `{0,number,#.##}`, `{0,date,long}`, `{0,choice,0#none|1#one|1<{0} files}`.
import { DEFAULT_LIMITS, ExpressionFault, failure, java, quoteAround } from '../../../extension.js';
import { dateFormat } from './date-format.js';
import { numberFormat, type NumberFormat } from './number-format.js';

type ArgumentFormat = (value: unknown, args: readonly unknown[]) => string;

interface FormatElement {
  readonly index: number;
  readonly format: ArgumentFormat;
}

/** A pattern parsed for one locale. */
export class MessageFormat {
  readonly #pattern: string;
  readonly #locale: string;
  readonly #depth: number;
  readonly #parts: (string | FormatElement)[] = [];

  constructor(pattern: string, locale: string, depth = 0) {
    this.#pattern = pattern;
    this.#locale = intlLocale(locale);
    this.#depth = depth;
    this.#reporting(() => this.#parse());
  }

  format(args: readonly unknown[]): string {
    const fill = ({ index, format }: FormatElement): string => {
      if (index >= args.length) return `{${index}}`;
      return args[index] === null || args[index] === undefined ? 'null' : format(args[index], args);
    };
    return this.#reporting(() => this.#parts.map((part) => (typeof part === 'string' ? part : fill(part))).join(''));
  }

  #reporting<T>(action: () => T): T {
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof ExpressionFault)) throw thrown;
      const message = `cannot format the message ${quoteAround(this.#pattern, 0)}: ${thrown.message}`;
      throw failure('invalid-message', undefined, { message, hint: thrown.hint });
    }
  }

  #parse(): void {
    if (this.#depth > DEFAULT_LIMITS.nesting) throw new ExpressionFault('its choices are nested too deeply');
    const pattern = this.#pattern;
    let text = '';
    let isQuoted = false;
    for (let i = 0; i < pattern.length; i++) {
      if (pattern.startsWith("''", i)) text += pattern[i++];
      else if (pattern[i] === "'") isQuoted = !isQuoted;
      else if (pattern[i] !== '{' || isQuoted) text += pattern[i];
      else {
        const end = closingBrace(pattern, i);
        this.#parts.push(text, this.#argument(pattern.slice(i + 1, end)));
        text = '';
        i = end;
      }
    }
    this.#parts.push(text);
  }

  #argument(inside: string): FormatElement {
    const [index = '', type = '', ...style] = inside.split(',');
    if (!/^\+?\d{1,9}$/.test(index)) {
      throw new ExpressionFault(`${java.describe(index)} is not an argument's number`, {
        hint: "write '{' for a brace",
      });
    }
    return { index: Number(index), format: this.#formatOf(type.trim().toLowerCase(), style.join(',')) };
  }

  #formatOf(type: string, style: string): ArgumentFormat {
    const locale = this.#locale;
    if (type === '') return byValue(locale);
    if (type === 'choice') return this.#choice(style);
    if (type === 'number') {
      const format = numberFormat(style, locale);
      return (value) => format(asNumber(value));
    }
    if (type === 'date' || type === 'time') {
      const format = dateFormat(type, style, locale);
      return (value) => format(asDate(value));
    }
    throw new ExpressionFault(`there is no format ${java.describe(type)}`, {
      hint: 'use number, date, time or choice',
    });
  }

  #choice(style: string): ArgumentFormat {
    const choices = choicesOf(style).map(({ limit, isExclusive, text }) => {
      const nested = text.includes('{') ? new MessageFormat(text, this.#locale, this.#depth + 1) : undefined;
      return { limit, isExclusive, text, nested };
    });
    return (value, args) => {
      const number = Number(asNumber(value));
      const chosen = choices.findLast(({ limit, isExclusive }) => (isExclusive ? number > limit : number >= limit));
      const { text, nested } = chosen ?? choices[0]!;
      return nested ? nested.format(args) : text;
    };
  }
}

function closingBrace(pattern: string, opening: number): number {
  let isQuoted = false;
  for (let i = opening, depth = 0; i < pattern.length; i++) {
    if (pattern[i] === "'") isQuoted = !isQuoted;
    else if (!isQuoted && pattern[i] === '{') depth++;
    else if (!isQuoted && pattern[i] === '}' && --depth === 0) return i;
  }
  throw new ExpressionFault('a { is not closed', { hint: "write '{' for a brace, and '' for an apostrophe" });
}

function choicesOf(style: string): { limit: number; isExclusive: boolean; text: string }[] {
  const texts = [''];
  let isQuoted = false;
  for (let i = 0; i < style.length; i++) {
    if (style.startsWith("''", i)) texts[texts.length - 1] += style[i++]!;
    else if (style[i] === "'") isQuoted = !isQuoted;
    else if (style[i] === '|' && !isQuoted) texts.push('');
    else texts[texts.length - 1] += style[i]!;
  }
  if (texts.length > 1 && texts.at(-1) === '') texts.pop();
  let least = -Infinity;
  return texts.map((choice) => {
    const [, number = '', relation, text] = /^([^#<≤]+)([#<≤])([^]*)/.exec(choice) ?? [];
    const limit = number.trim() === '' ? Number.NaN : Number(number.replace('∞', 'Infinity'));
    if (!(limit >= least)) {
      throw new ExpressionFault(`${java.describe(choice)} is not a choice`, {
        hint: 'write rising limits, as in 0#none|1#one|1<many',
      });
    }
    least = limit;
    return { limit, isExclusive: relation === '<', text: text! };
  });
}

/** With no type, the value decides. Intl's formats are costly to make, so each is made when first needed. */
function byValue(locale: string): ArgumentFormat {
  let numbers: NumberFormat | undefined;
  let dates: Intl.DateTimeFormat | undefined;
  return (value) => {
    if (typeof value === 'number' || typeof value === 'bigint') return (numbers ??= numberFormat('', locale))(value);
    if (!(value instanceof Date)) return java.text(value);
    dates ??= new Intl.DateTimeFormat(locale, { dateStyle: 'short', timeStyle: 'short' });
    return dates.format(asDate(value));
  };
}

function asNumber(value: unknown): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  throw new ExpressionFault(`${java.describe(value)} is not a number`);
}

function asDate(value: unknown): Date {
  const date = typeof value === 'number' ? new Date(value) : value;
  if (date instanceof Date && !Number.isNaN(date.getTime())) return date;
  throw new ExpressionFault(`${java.describe(value)} is not a valid date`);
}

/** Java allows variants that Intl refuses, and its root locale formats as English does. */
function intlLocale(tag: string): string {
  return /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?(?=-|$)/.exec(tag)?.[0] ?? 'en';
}
