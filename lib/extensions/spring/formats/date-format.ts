// Java's date styles and SimpleDateFormat patterns, with the locale's own words from Intl.
import { ExpressionFault } from '../../../extension.js';

export type DateFormat = (date: Date) => string;

const STYLES = ['short', 'medium', 'long', 'full'] as const;
const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
/** A doubled apostrophe, quoted text, a run of one letter, or other text. */
const PIECE = /''|'((?:[^']|'')*)'?|([a-zA-Z])\2*|[^a-zA-Z']+/g;

/** `style` is empty, `short`, `medium`, `long`, `full` or a pattern such as `yyyy-MM-dd`. */
export function dateFormat(type: 'date' | 'time', style: string, locale: string): DateFormat {
  const named = STYLES.find((each) => each === (style.trim().toLowerCase() || 'medium'));
  if (!named) return datePattern(style, locale);
  const format = new Intl.DateTimeFormat(locale, type === 'date' ? { dateStyle: named } : { timeStyle: named });
  return (date) => format.format(date);
}

/** Dates are shown in the system's time zone unless one is given. */
export function datePattern(pattern: string, locale: string, timeZone?: string): DateFormat {
  const part = (type: string, options: Intl.DateTimeFormatOptions, inLocale = locale): DateFormat => {
    const format = new Intl.DateTimeFormat(inLocale, { timeZone, calendar: 'gregory', ...options });
    return (date) => {
      const parts = format.formatToParts(date);
      const index = parts.findIndex((each) => each.type === type);
      // Beside a day, Intl gives only the number of a Chinese or Japanese month.
      const isNumbered = type === 'month' && /^\d+$/.test(parts[index]?.value ?? '');
      if (!isNumbered) return parts[index]?.value ?? '';
      return date.toLocaleString(inLocale, { timeZone, month: options.month });
    };
  };
  const zone = timeZone === undefined ? undefined : part('timeZoneName', { timeZoneName: 'longOffset' }, 'en');
  const offsetOf = (date: Date): number => {
    if (!zone) return -date.getTimezoneOffset();
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(zone(date)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  };

  const fields = Array.from(pattern.matchAll(PIECE), ([text, quoted, letter]): DateFormat => {
    if (!letter) return () => (quoted ?? text).replaceAll("''", "'");
    const words = wordsFor(letter, text.length);
    if (words) return part(...words);
    if (letter === 'Z' || letter === 'X') return (date) => offsetText(offsetOf(date), text);
    const read = numberFor(letter);
    return (date) => {
      const number = read(new Date(date.getTime() + offsetOf(date) * MINUTE_MS));
      return String(/^yy$/i.test(text) ? number % 100 : number).padStart(text.length, '0');
    };
  });
  return (date) => fields.map((field) => field(date)).join('');
}

function wordsFor(letter: string, count: number): [string, Intl.DateTimeFormatOptions] | undefined {
  const length = count >= 4 ? 'long' : 'short';
  if (letter === 'M' && count >= 3) return ['month', { month: length, day: 'numeric' }];
  if (letter === 'L' && count >= 3) return ['month', { month: length }];
  if (letter === 'E') return ['weekday', { weekday: length, day: 'numeric' }];
  if (letter === 'G') return ['era', { era: 'short' }];
  if (letter === 'a') return ['dayPeriod', { hour: 'numeric', hour12: true }];
  return letter === 'z' ? ['timeZoneName', { timeZoneName: length }] : undefined;
}

/** Each is given a date whose UTC fields show the time on the wall. */
const NUMBERS: Readonly<Record<string, (wall: Date) => number>> = {
  y: (wall) => wall.getUTCFullYear(),
  M: (wall) => wall.getUTCMonth() + 1,
  L: (wall) => wall.getUTCMonth() + 1,
  d: (wall) => wall.getUTCDate(),
  D: (wall) => Math.floor((wall.getTime() - Date.UTC(wall.getUTCFullYear(), 0, 1)) / DAY_MS) + 1,
  F: (wall) => Math.ceil(wall.getUTCDate() / 7),
  u: (wall) => wall.getUTCDay() || 7,
  H: (wall) => wall.getUTCHours(),
  k: (wall) => wall.getUTCHours() || 24,
  K: (wall) => wall.getUTCHours() % 12,
  h: (wall) => wall.getUTCHours() % 12 || 12,
  m: (wall) => wall.getUTCMinutes(),
  s: (wall) => wall.getUTCSeconds(),
  S: (wall) => wall.getUTCMilliseconds(),
};

function numberFor(letter: string): (wall: Date) => number {
  const read = NUMBERS[letter];
  if (read) return read;
  const hint = letter === 'Y' ? 'Y is the year of the week; y is the year' : 'put literal text in single quotes';
  throw new ExpressionFault(`the letter "${letter}" is not supported in a date pattern`, { hint });
}

function offsetText(offset: number, field: string): string {
  if (offset === 0 && field.startsWith('X')) return 'Z';
  const hours = String(Math.floor(Math.abs(offset) / 60)).padStart(2, '0');
  const minutes = String(Math.abs(offset) % 60).padStart(2, '0');
  const tail = field === 'X' ? '' : `${field === 'XXX' ? ':' : ''}${minutes}`;
  return `${offset < 0 ? '-' : '+'}${hours}${tail}`;
}
