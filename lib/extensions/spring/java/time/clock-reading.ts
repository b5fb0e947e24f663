// What a clock and a calendar show, kept as the milliseconds at which those of UTC would show the same.
import { ExpressionFault, java } from '../../../../extension.js';
import { enumOf } from '../java-enum.js';
import { toLong } from '../numbers.js';
import { ChronoUnit, toDuration } from './duration.js';
import { Period } from './period.js';

export const DAY = 86_400_000;
export const DayOfWeek = enumOf('MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY');
export const Month = enumOf('JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER');
for (const Enum of [DayOfWeek, Month]) {
  const getValue = function (this: InstanceType<typeof Enum>): number {
    return this.ordinal() + 1;
  };
  Object.defineProperty(Enum.prototype, 'getValue', { value: getValue });
}

const DATE_FIELDS: Readonly<Record<string, (date: Date) => unknown>> = {
  getYear: (date) => date.getUTCFullYear(),
  getMonthValue: (date) => date.getUTCMonth() + 1,
  getMonth: (date) => Month.values()[date.getUTCMonth()],
  getDayOfMonth: (date) => date.getUTCDate(),
  getDayOfWeek: (date) => DayOfWeek.values()[(date.getUTCDay() + 6) % 7],
  getDayOfYear: (date) => Math.floor((date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY) + 1,
};

const TIME_FIELDS: Readonly<Record<string, (date: Date) => unknown>> = {
  getHour: (date) => date.getUTCHours(),
  getMinute: (date) => date.getUTCMinutes(),
  getSecond: (date) => date.getUTCSeconds(),
  getNano: (date) => date.getUTCMilliseconds() * 1e6,
};

/** What LocalDate, LocalTime, LocalDateTime and ZonedDateTime share. */
export abstract class ClockReading {
  readonly #millis: number;

  constructor(millis: number) {
    if (typeof millis !== 'number' || Number.isNaN(new Date(millis).getTime())) {
      throw new ExpressionFault(`there is no such ${new.target.name}`, { hint: 'make one with of, parse or now' });
    }
    this.#millis = millis;
  }

  get clockMillis(): number {
    return this.#millis;
  }

  /** Where it lies among others of its class. */
  get position(): number {
    return this.#millis;
  }

  /** One of the same class whose clock shows this. */
  abstract showing(millis: number): ClockReading;

  abstract toString(): string;

  /** A Duration, a Period, or an amount and its unit. */
  plus(amount: unknown, unit?: unknown): ClockReading {
    return this.#moved(1, amount, unit);
  }

  minus(amount: unknown, unit?: unknown): ClockReading {
    return this.#moved(-1, amount, unit);
  }

  /** The whole units from this to the end. */
  until(end: ClockReading, unit: ChronoUnit): number | bigint {
    const months = monthsIn(unit);
    if (!months)
      return wholeUnits(isOfCalendar(unit) ? end.#millis - this.#millis : end.position - this.position, unit);
    const [from, to] = [this.#millis, end.#millis].map((millis) => {
      const date = new Date(millis);
      // Each month is given room for 32 days, so that one is whole only when its day and time are reached.
      return (date.getUTCFullYear() * 12 + date.getUTCMonth()) * 32 * DAY + millis - startOfMonth(millis);
    });
    return Math.trunc((to! - from!) / (32 * DAY * months)) + 0;
  }

  truncatedTo(unit: unknown): ClockReading {
    return this.showing(truncated(this.#millis, unit));
  }

  format(formatter: { format(value: unknown): string }): string {
    return formatter.format(this);
  }

  compareTo(other: unknown): number {
    if (other instanceof ClockReading && other.constructor === this.constructor)
      return Math.sign(this.position - other.position);
    throw new ExpressionFault(`cannot compare ${java.describe(this)} with ${java.describe(other)}`);
  }

  isBefore(other: unknown): boolean {
    return this.compareTo(other) < 0;
  }

  isAfter(other: unknown): boolean {
    return this.compareTo(other) > 0;
  }

  isEqual(other: unknown): boolean {
    return this.compareTo(other) === 0;
  }

  equals(other: unknown): boolean {
    return other instanceof ClockReading && other.toString() === this.toString();
  }

  toJSON(): string {
    return this.toString();
  }

  /** After so many milliseconds have passed, which is not always so many on the clock. */
  protected after(millis: number): ClockReading {
    return this.showing(this.#millis + millis);
  }

  #moved(sign: number, amount: unknown, unit: unknown): ClockReading {
    if (amount instanceof Period) {
      return this.showing(plusMonths(this.#millis, sign * amount.toTotalMonths()) + sign * amount.getDays() * DAY);
    }
    const months = unit === undefined ? 0 : monthsIn(unit);
    if (months) return this.showing(plusMonths(this.#millis, sign * months * java.toInt(amount)));
    const millis = sign * Number(toDuration(amount, unit).toMillis());
    return unit !== undefined && isOfCalendar(unit) ? this.showing(this.#millis + millis) : this.after(millis);
  }
}

/** Gives the class Java's getters for the fields of a date, of a time, or of both. */
export function addFields({ prototype }: { prototype: ClockReading }, ...kinds: ('date' | 'time')[]): void {
  for (const [name, read] of kinds.flatMap((kind) => Object.entries(kind === 'date' ? DATE_FIELDS : TIME_FIELDS))) {
    const value = function (this: ClockReading): unknown {
      return read(new Date(this.clockMillis));
    };
    Object.defineProperty(prototype, name, { value });
  }
}

/** From year, month, day, hour, minute, second and nanosecond, of which the later may be left out. */
export function clockMillisOf(given: readonly unknown[]): number {
  const fields = given.map((each) => (each instanceof Month ? each.ordinal() + 1 : java.toInt(each)));
  const [year = NaN, month = NaN, day = NaN, hour = 0, minute = 0, second = 0, nano = 0] = fields;
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCHours(hour, minute, second, nano / 1e6);
  const shown = [
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
  ];
  if (shown.join() === [month, day, hour, minute, second].join()) return date.getTime();
  throw new ExpressionFault('there is no such day or time');
}

/** From ISO 8601's `2030-01-31T12:00:00.5`, whose seconds may be left out. `example` is for the error. */
export function parseClock(text: string, example: string): number {
  const match = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?$/.exec(text);
  if (!match) throw new ExpressionFault(`write it as in ${example}`);
  return clockMillisOf([...match.slice(1, 6), match[6] ?? 0, (match[7] ?? '').padEnd(9, '0')].map(Number));
}

/** As Java writes it, with no seconds that are zero. */
export function clockText(millis: number): string {
  return new Date(millis).toISOString().replace(/(:00)?\.000Z$|Z$/, '');
}

export function truncated(millis: number, unit: unknown): number {
  const step = Math.max(1, Number(toDuration(1, unit).toMillis()));
  return Math.floor(millis / step) * step;
}

export function wholeUnits(millis: number, unit: ChronoUnit): number | bigint {
  const count = (toLong(millis) * 1_000_000n) / ChronoUnit.nanosIn(1, unit);
  return Number.isSafeInteger(Number(count)) ? Number(count) : count;
}

function monthsIn(unit: unknown): number {
  const known = ChronoUnit.valueOf(unit);
  return known === ChronoUnit.YEARS ? 12 : Number(known === ChronoUnit.MONTHS);
}

function isOfCalendar(unit: unknown): boolean {
  return ChronoUnit.valueOf(unit).compareTo(ChronoUnit.DAYS) >= 0;
}

function startOfMonth(millis: number): number {
  return truncated(new Date(millis).setUTCDate(1), ChronoUnit.DAYS);
}

/** A day that the month lacks becomes its last. */
function plusMonths(millis: number, months: number): number {
  const month = new Date(millis).getUTCMonth() + months;
  return Math.min(new Date(millis).setUTCMonth(month), new Date(millis).setUTCMonth(month + 1, 0));
}
