// The classes of dates and times, which give one another. Each has a static `from`, which conversion calls with text.
import { ExpressionFault, java } from '../../../../extension.js';
import { methodsLike } from '../twins.js';
import {
  addFields,
  ClockReading,
  clockMillisOf,
  clockText,
  DAY,
  parseClock,
  truncated,
  wholeUnits,
} from './clock-reading.js';
import { addSteps, ChronoUnit, toDuration } from './duration.js';
import { toZone, ZoneOffset, type ZoneId } from './zones.js';

const DATE_UNITS = 'Years Months Weeks Days';
const TIME_UNITS = 'Hours Minutes Seconds';
const WITH_ZONE = /^(.*?)(Z|[+-]\d\d:\d\d)(?:\[(.+)\])?$/;

/** Java's `parse` may also take a formatter, which these must not pass over. */
function textOf(text: unknown, formatter: unknown): string {
  if (formatter !== undefined)
    throw new ExpressionFault('only ISO 8601 can be parsed', { hint: 'leave out the formatter' });
  return java.text(text).trim();
}

const typesOf = (Class: unknown): object => ({
  methods: {
    ...methodsLike('parse from', { text: undefined }, Class),
    ...methodsLike('now', { 'zone?': undefined }, Class),
    ...methodsLike('of', { first: undefined, second: undefined, '...others': undefined }, Class),
  },
});

/** It is a Date, so it goes wherever one is wanted. */
export class Instant extends Date {
  static readonly beanTypes = {
    methods: {
      ...methodsLike('parse ofEpochMilli ofEpochSecond', { value: undefined }, Instant),
      ...methodsLike('now', {}, Instant),
    },
  };
  static readonly EPOCH = new Instant(0);
  static readonly ofEpochMilli = (millis: unknown): Instant => new Instant(java.toInt(millis));
  static readonly ofEpochSecond = (seconds: unknown): Instant => new Instant(java.toInt(seconds) * 1000);

  static {
    // Date has statics of these names that give numbers, so TypeScript would not take them as methods.
    const parse = (text: unknown): Instant => ZonedDateTime.parse(text).toInstant();
    Object.assign(this, { parse, now: () => new Instant() });
  }

  toEpochMilli(): number {
    return this.getTime();
  }

  getEpochSecond(): number {
    return Math.floor(this.getTime() / 1000);
  }

  plus(amount: unknown, unit?: unknown): Instant {
    return new Instant(this.getTime() + Number(toDuration(amount, unit).toMillis()));
  }

  minus(amount: unknown, unit?: unknown): Instant {
    return this.plus(toDuration(amount, unit).negated());
  }

  until(end: Date, unit: ChronoUnit): number | bigint {
    return wholeUnits(end.getTime() - this.getTime(), unit);
  }

  truncatedTo(unit: unknown): Instant {
    return new Instant(truncated(this.getTime(), unit));
  }

  isBefore(other: Date): boolean {
    return java.compare(this, other) < 0;
  }

  isAfter(other: Date): boolean {
    return java.compare(this, other) > 0;
  }

  atZone(zone: unknown): ZonedDateTime {
    return new ZonedDateTime(this.getTime(), toZone(zone));
  }

  override toString(): string {
    return this.toISOString().replace('.000Z', 'Z');
  }
}

export class LocalDate extends ClockReading {
  static readonly beanTypes = typesOf(LocalDate);
  static readonly of = (year: unknown, month: unknown, day: unknown): LocalDate =>
    new LocalDate(clockMillisOf([year, month, day]));
  static readonly ofEpochDay = (day: unknown): LocalDate => new LocalDate(java.toInt(day) * DAY);
  static readonly now = (zone?: unknown): LocalDate => ZonedDateTime.now(zone).toLocalDate();
  static readonly parse = (text: unknown, formatter?: unknown): LocalDate =>
    new LocalDate(parseClock(`${textOf(text, formatter)}T00:00`, '2030-01-31'));
  static readonly from = LocalDate.parse;

  showing(millis: number): LocalDate {
    if (millis % DAY !== 0) throw new ExpressionFault('a LocalDate moves by whole days');
    return new LocalDate(millis);
  }

  withDayOfMonth(day: unknown): LocalDate {
    const date = new Date(this.clockMillis);
    return LocalDate.of(date.getUTCFullYear(), date.getUTCMonth() + 1, day);
  }

  lengthOfMonth(): number {
    const date = new Date(this.clockMillis);
    return new Date(date.setUTCMonth(date.getUTCMonth() + 1, 0)).getUTCDate();
  }

  isLeapYear(): boolean {
    return new Date(new Date(this.clockMillis).setUTCMonth(1, 29)).getUTCMonth() === 1;
  }

  toEpochDay(): number {
    return this.clockMillis / DAY;
  }

  atTime(...time: unknown[]): LocalDateTime {
    return new LocalDateTime(
      this.clockMillis + (time[0] instanceof LocalTime ? time[0] : LocalTime.of(...time)).clockMillis,
    );
  }

  atStartOfDay(zone?: unknown): ClockReading {
    const start = new LocalDateTime(this.clockMillis);
    return zone === undefined ? start : start.atZone(zone);
  }

  toString(): string {
    return clockText(this.clockMillis).split('T')[0]!;
  }
}

export class LocalTime extends ClockReading {
  static readonly beanTypes = typesOf(LocalTime);
  static readonly MIDNIGHT = new LocalTime(0);
  static readonly NOON = new LocalTime(DAY / 2);
  static readonly of = (...fields: unknown[]): LocalTime => new LocalTime(clockMillisOf([1970, 1, 1, ...fields]));
  static readonly now = (zone?: unknown): LocalTime => ZonedDateTime.now(zone).toLocalTime();
  static readonly parse = (text: unknown, formatter?: unknown): LocalTime =>
    new LocalTime(parseClock(`1970-01-01T${textOf(text, formatter)}`, '09:30'));
  static readonly from = LocalTime.parse;

  showing(millis: number): LocalTime {
    return new LocalTime(millis - truncated(millis, ChronoUnit.DAYS));
  }

  toSecondOfDay(): number {
    return Math.floor(this.clockMillis / 1000);
  }

  toString(): string {
    return clockText(this.clockMillis).split('T')[1]!;
  }
}

abstract class DateTime extends ClockReading {
  toLocalDate(): LocalDate {
    return new LocalDate(truncated(this.clockMillis, ChronoUnit.DAYS));
  }

  toLocalTime(): LocalTime {
    return LocalTime.MIDNIGHT.showing(this.clockMillis);
  }
}

export class LocalDateTime extends DateTime {
  static readonly beanTypes = typesOf(LocalDateTime);
  static readonly now = (zone?: unknown): LocalDateTime => ZonedDateTime.now(zone).toLocalDateTime();
  static readonly ofInstant = (instant: Date, zone: unknown): LocalDateTime =>
    ZonedDateTime.ofInstant(instant, zone).toLocalDateTime();
  static readonly parse = (text: unknown, formatter?: unknown): LocalDateTime =>
    new LocalDateTime(parseClock(textOf(text, formatter), '2030-01-31T09:30'));
  static readonly from = LocalDateTime.parse;

  static of(...fields: unknown[]): LocalDateTime {
    return fields[0] instanceof LocalDate ? fields[0].atTime(fields[1]) : new LocalDateTime(clockMillisOf(fields));
  }

  showing(millis: number): LocalDateTime {
    return new LocalDateTime(millis);
  }

  atZone(zone: unknown): ZonedDateTime {
    return new ZonedDateTime(toZone(zone).instantOf(this.clockMillis), toZone(zone));
  }

  toInstant(offset: unknown): Instant {
    return this.atZone(offset).toInstant();
  }

  toString(): string {
    return clockText(this.clockMillis);
  }
}

export class ZonedDateTime extends DateTime {
  static readonly beanTypes = typesOf(ZonedDateTime);
  static readonly now = (zone?: unknown): ZonedDateTime => new Instant().atZone(zone);
  static readonly ofInstant = (instant: Date, zone: unknown): ZonedDateTime =>
    new ZonedDateTime(instant.getTime(), toZone(zone));
  static readonly from = (text: unknown): ZonedDateTime => ZonedDateTime.parse(text);

  readonly #epochMillis: number;
  readonly #zone: ZoneId;

  constructor(epochMillis: number, zone: ZoneId) {
    super(epochMillis + zone.offsetAt(epochMillis));
    this.#epochMillis = epochMillis;
    this.#zone = zone;
  }

  /** The zone comes last. */
  static of(...fields: unknown[]): ZonedDateTime {
    const [first] = fields;
    return (first instanceof LocalDateTime ? first : LocalDateTime.of(...fields.slice(0, -1))).atZone(fields.at(-1));
  }

  static parse(text: unknown, formatter?: unknown): ZonedDateTime {
    const [, local = '', offset, region = offset] = WITH_ZONE.exec(textOf(text, formatter)) ?? [];
    return new LocalDateTime(parseClock(local, '2030-01-31T09:30:00Z')).toInstant(offset).atZone(region);
  }

  override get position(): number {
    return this.#epochMillis;
  }

  showing(millis: number): ZonedDateTime {
    return new LocalDateTime(millis).atZone(this.#zone);
  }

  getZone(): ZoneId {
    return this.#zone;
  }

  getOffset(): ZoneId {
    return ZoneOffset.ofTotalSeconds((this.clockMillis - this.#epochMillis) / 1000);
  }

  withZoneSameInstant(zone: unknown): ZonedDateTime {
    return this.toInstant().atZone(zone);
  }

  toLocalDateTime(): LocalDateTime {
    return new LocalDateTime(this.clockMillis);
  }

  toInstant(): Instant {
    return new Instant(this.#epochMillis);
  }

  toEpochSecond(): number {
    return this.toInstant().getEpochSecond();
  }

  toString(): string {
    const region = this.#zone instanceof ZoneOffset ? '' : `[${this.#zone.getId()}]`;
    return clockText(this.clockMillis) + this.getOffset().getId() + region;
  }

  protected override after(millis: number): ZonedDateTime {
    return new ZonedDateTime(this.#epochMillis + millis, this.#zone);
  }
}

addSteps(Instant, 'Seconds Millis');
addSteps(LocalDate, DATE_UNITS);
addSteps(LocalTime, TIME_UNITS);
addSteps(DateTime, `${DATE_UNITS} ${TIME_UNITS}`);
addFields(LocalDate, 'date');
addFields(LocalTime, 'time');
addFields(DateTime, 'date', 'time');
