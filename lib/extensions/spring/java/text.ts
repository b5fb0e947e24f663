import { ExpressionFault, java, type LocaleSpec } from '../../../extension.js';
import { datePattern, type DateFormat } from '../formats/date-format.js';
import { systemLocale, toLanguageTag } from '../formats/locales.js';
import { MessageFormat } from '../formats/message-format.js';
import { decimalFormat, type NumberFormat } from '../formats/number-format.js';
import { inPackage, methodsLike, type Twins } from './twins.js';

const FIELDS = 'yMdHmsS';

class SimpleDateFormat {
  static readonly beanTypes = {
    args: { pattern: String, 'locale?': undefined },
    methods: {
      ...methodsLike('parse', { source: String }, Date),
      ...methodsLike('format', { date: undefined }, String),
    },
  };
  readonly #pattern: string;
  readonly #format: DateFormat;

  constructor(pattern: string, locale: LocaleSpec = systemLocale()) {
    this.#pattern = pattern;
    this.#format = datePattern(pattern, toLanguageTag(locale) || 'en');
  }

  format(date: unknown): string {
    return this.#format(date instanceof Date ? date : new Date(java.toInt(date)));
  }

  /** Reads patterns whose fields are all numbers, in the system's time zone. */
  parse(source: string): Date {
    const values = [1970, 1, 1, 0, 0, 0, 0];
    const pieces = this.#pattern.match(/'[^']*'|([a-zA-Z])\1*|[^a-zA-Z']+/g) ?? [];
    let rest = source;
    pieces.forEach((piece, index) => {
      const isField = /^[a-z]/i.test(piece);
      if (isField && (!FIELDS.includes(piece[0]!) || /^(MMM|yy$)/.test(piece))) {
        throw new ExpressionFault(`cannot parse the field "${piece}"`, {
          hint: 'use yyyy, MM, dd, HH, mm, ss and SSS',
        });
      }
      const width = /^[a-z]/i.test(pieces[index + 1] ?? '') ? piece.length : 9;
      const text = isField ? /^\d+/.exec(rest.slice(0, width))?.[0] : piece.replace(/^'(.*)'$/, '$1') || "'";
      if (!text || !rest.startsWith(text))
        throw new ExpressionFault(`${java.describe(source)} does not fit "${this.#pattern}"`);
      if (isField) values[FIELDS.indexOf(piece[0]!)] = Number(text);
      rest = rest.slice(text.length);
    });
    const [year, month, ...others] = values;
    return new Date(year!, month! - 1, ...others);
  }

  toPattern(): string {
    return this.#pattern;
  }
}

class DecimalFormat {
  static readonly beanTypes = { args: { pattern: String } };
  readonly #format: NumberFormat;

  constructor(pattern: string) {
    this.#format = decimalFormat(pattern, systemLocale());
  }

  format(value: unknown): string {
    return this.#format(typeof value === 'bigint' ? value : java.cast('double', value).value);
  }
}

class JavaMessageFormat {
  static format(pattern: unknown, ...args: unknown[]): string {
    return new MessageFormat(String(pattern), systemLocale()).format(args.length === 1 ? args.flat() : args);
  }
}

export const TEXT_TWINS: Twins = inPackage('java.text', {
  SimpleDateFormat,
  DecimalFormat,
  MessageFormat: JavaMessageFormat,
});
