import { ExpressionFault, java, type LocaleSpec } from '../../../../extension.js';
import { datePattern } from '../../formats/date-format.js';
import { systemLocale, toLanguageTag } from '../../formats/locales.js';
import { methodsLike } from '../twins.js';
import { ClockReading } from './clock-reading.js';
import { LocalDate, LocalTime, ZonedDateTime } from './dates.js';

/** It writes, and does not parse. */
export class DateTimeFormatter {
  static readonly beanTypes = {
    methods: methodsLike('ofPattern', { pattern: String, 'locale?': undefined }, DateTimeFormatter),
  };
  static readonly BASIC_ISO_DATE = DateTimeFormatter.ofPattern('yyyyMMdd', 'en');
  static readonly ISO_LOCAL_DATE = DateTimeFormatter.ofPattern('yyyy-MM-dd', 'en');

  readonly #pattern: string;
  readonly #locale: string;

  private constructor(pattern: string, locale: string) {
    this.#pattern = pattern;
    this.#locale = locale;
  }

  static ofPattern(pattern: string, locale: LocaleSpec = systemLocale()): DateTimeFormatter {
    return new DateTimeFormatter(pattern, toLanguageTag(locale) || 'en');
  }

  format(value: unknown): string {
    if (!(value instanceof ClockReading)) {
      throw new ExpressionFault(`${java.describe(value)} cannot be formatted`, {
        hint: 'give an Instant a zone with atZone',
      });
    }
    const pattern = this.#pattern.replace(/'[^']*'|([a-zA-Z])\1*/g, (piece) =>
      piece.startsWith("'") ? piece : fieldFor(piece, value),
    );
    return datePattern(pattern, this.#locale, 'UTC')(new Date(value.clockMillis));
  }
}

/** The field as SimpleDateFormat would write it. The clock is read as that of UTC, so a zone is filled in here. */
function fieldFor(field: string, value: ClockReading): string {
  const isOfZone = /^[XZVz]/.test(field);
  const isOfTime = /^[HhKkmsSa]/.test(field);
  if (isOfZone && value instanceof ZonedDateTime && !field.startsWith('z')) {
    if (field.startsWith('V')) return `'${value.getZone().getId()}'`;
    const offset = value.getOffset().getId();
    if (offset === 'Z') return field;
    return field === 'XXX' ? offset : offset.replace(field === 'X' ? /:(00)?/ : ':', '');
  }
  if (isOfZone || value instanceof (isOfTime ? LocalDate : LocalTime) || /^(SS?|S{4,})$/.test(field)) {
    throw new ExpressionFault(`cannot write the field "${field}" of ${java.describe(value)}`);
  }
  return field.replaceAll('u', 'y');
}
