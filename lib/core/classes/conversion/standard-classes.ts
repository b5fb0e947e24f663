// Text to the classes that come with JavaScript.
import { messageOf } from '../../diagnostics/beans-error.js';
import { mismatch } from './mismatch.js';

type TextParser = (text: string) => unknown;

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;

export const STANDARD_PARSERS: ReadonlyMap<unknown, TextParser> = new Map<unknown, TextParser>([
  [Date, toDate],
  [URL, toUrl],
  [RegExp, toRegExp],
  [Buffer, (text) => Buffer.from(text)],
  [Uint8Array, (text) => Buffer.from(text)],
  [URLSearchParams, (text) => new URLSearchParams(text)],
  [Intl.Locale, toLocale],
]);

/** Only ISO 8601, since `new Date` finds a date in almost any text, and takes 30 February for 2 March. */
function toDate(text: string): Date {
  const [whole, day] = ISO_DATE.exec(text.trim()) ?? [];
  const date = new Date(whole?.replace(' ', 'T') ?? NaN);
  if (!Number.isNaN(date.getTime()) && new Date(day!).toISOString().startsWith(day!)) return date;
  throw mismatch(text, 'a date', 'write it as in 2030-01-31 or 2030-01-31T12:00:00Z');
}

function toUrl(text: string): URL {
  if (!URL.canParse(text)) throw mismatch(text, 'a URL', 'a URL starts with its scheme, as in https://example.com');
  return new URL(text);
}

/** Flags go in front as in Java, `(?i)abc`, since slashes around a pattern may be part of it. */
function toRegExp(text: string): RegExp {
  const [lead = '', flags] = /^\(\?([a-z]+)\)/.exec(text) ?? [];
  try {
    return new RegExp(text.slice(lead.length), flags);
  } catch (thrown) {
    throw mismatch(text, 'a regular expression', messageOf(thrown));
  }
}

function toLocale(text: string): Intl.Locale {
  try {
    return new Intl.Locale(text.trim().replaceAll('_', '-'));
  } catch {
    throw mismatch(text, 'a locale', 'write it as in en-GB or en_GB');
  }
}
