// Duration and the units of time, which refer to each other.
import { ExpressionFault, java } from '../../../../extension.js';
import { JavaEnum } from '../java-enum.js';
import { toLong } from '../numbers.js';
import { methodsLike } from '../twins.js';

type Long = number | bigint;

const MILLI = 1_000_000n;
const SECOND = 1000n * MILLI;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;
const DAY = 24n * HOUR;
/** The mean of the Gregorian calendar. */
const YEAR = 31_556_952n * SECOND;
const SUFFIXES: Readonly<Record<string, bigint>> = {
  d: DAY,
  h: HOUR,
  m: MINUTE,
  s: SECOND,
  ms: MILLI,
  us: 1000n,
  ns: 1n,
};
const WITH_SUFFIXES = /^[+-]?(?:\d+(?:[mun]s|[dhms]) ?)+$/;
const ISO_DURATION =
  /^([+-]?)P(?=.)(?:([+-]?\d+)D)?(?:T(?=.)(?:([+-]?\d+)H)?(?:([+-]?\d+)M)?(?:([+-]?\d+)(?:[.,](\d{0,9}))?S)?)?$/i;

const plainLong = (value: bigint): Long => java.cast('long', value).plain;

/** A date or a time. */
export interface Measurable {
  until(end: never, unit: ChronoUnit): Long;
}

class Unit extends JavaEnum {
  readonly #nanos: bigint;

  constructor(nanos: bigint) {
    super();
    this.#nanos = nanos;
  }

  static nanosIn(amount: unknown, unit: unknown): bigint {
    return toLong(amount) * (this.valueOf(unit) as Unit).#nanos;
  }

  protected express(amount: unknown, inUnitsOf: bigint): Long {
    return plainLong((toLong(amount) * this.#nanos) / inUnitsOf);
  }
}

export class TimeUnit extends Unit {
  static readonly NANOSECONDS = new TimeUnit(1n);
  static readonly MICROSECONDS = new TimeUnit(1000n);
  static readonly MILLISECONDS = new TimeUnit(MILLI);
  static readonly SECONDS = new TimeUnit(SECOND);
  static readonly MINUTES = new TimeUnit(MINUTE);
  static readonly HOURS = new TimeUnit(HOUR);
  static readonly DAYS = new TimeUnit(DAY);

  convert(amount: unknown, unit: unknown): Long {
    return plainLong(TimeUnit.nanosIn(amount, unit) / TimeUnit.nanosIn(1, this));
  }

  toNanos(amount: unknown): Long {
    return this.express(amount, 1n);
  }

  toMicros(amount: unknown): Long {
    return this.express(amount, 1000n);
  }

  toMillis(amount: unknown): Long {
    return this.express(amount, MILLI);
  }

  toSeconds(amount: unknown): Long {
    return this.express(amount, SECOND);
  }

  toMinutes(amount: unknown): Long {
    return this.express(amount, MINUTE);
  }

  toHours(amount: unknown): Long {
    return this.express(amount, HOUR);
  }

  toDays(amount: unknown): Long {
    return this.express(amount, DAY);
  }
}

export class ChronoUnit extends Unit {
  static readonly NANOS = new ChronoUnit(1n);
  static readonly MICROS = new ChronoUnit(1000n);
  static readonly MILLIS = new ChronoUnit(MILLI);
  static readonly SECONDS = new ChronoUnit(SECOND);
  static readonly MINUTES = new ChronoUnit(MINUTE);
  static readonly HOURS = new ChronoUnit(HOUR);
  static readonly HALF_DAYS = new ChronoUnit(DAY / 2n);
  static readonly DAYS = new ChronoUnit(DAY);
  static readonly WEEKS = new ChronoUnit(7n * DAY);
  static readonly MONTHS = new ChronoUnit(YEAR / 12n);
  static readonly YEARS = new ChronoUnit(YEAR);

  getDuration(): Duration {
    return Duration.ofNanos(ChronoUnit.nanosIn(1, this));
  }

  between(start: Measurable, end: unknown): Long {
    return start.until(end as never, this);
  }

  override toString(): string {
    return this.name().replace(/_?([A-Z])([A-Z]*)/g, (_, first: string, rest: string) => first + rest.toLowerCase());
  }
}

/** As a number it is milliseconds, which is what Node's timers take. */
export class Duration {
  static readonly beanTypes = {
    methods: {
      ...methodsLike('ofNanos ofMillis ofMinutes ofHours ofDays parse from', { amount: undefined }, Duration),
      ...methodsLike('ofSeconds', { amount: undefined, 'nanos?': undefined }, Duration),
      ...methodsLike('of', { amount: undefined, unit: undefined }, Duration),
    },
  };
  static readonly ZERO = new Duration(0n);
  static readonly ofNanos = (amount: unknown): Duration => new Duration(toLong(amount));
  static readonly ofMillis = (amount: unknown): Duration => new Duration(toLong(amount) * MILLI);
  static readonly ofSeconds = (amount: unknown, nanos: unknown = 0): Duration =>
    new Duration(toLong(amount) * SECOND + toLong(nanos));
  static readonly ofMinutes = (amount: unknown): Duration => new Duration(toLong(amount) * MINUTE);
  static readonly ofHours = (amount: unknown): Duration => new Duration(toLong(amount) * HOUR);
  static readonly ofDays = (amount: unknown): Duration => new Duration(toLong(amount) * DAY);

  readonly #nanos: bigint;

  private constructor(nanos: bigint) {
    if (typeof nanos !== 'bigint')
      throw new ExpressionFault('a Duration is made by a factory method, such as ofSeconds');
    this.#nanos = nanos;
  }

  static of(amount: unknown, unit: unknown): Duration {
    if (ChronoUnit.nanosIn(1, unit) >= YEAR / 12n) throw new ExpressionFault('months and years have no fixed length');
    return new Duration(ChronoUnit.nanosIn(amount, unit));
  }

  static between(start: Measurable, end: unknown): Duration {
    return Duration.ofNanos(ChronoUnit.NANOS.between(start, end));
  }

  /** What conversion calls. It takes the forms of Spring Boot: `PT30S`, `30s`, `1h30m`, or milliseconds. */
  static from(amount: unknown): Duration | null {
    const text = String(amount).trim().toLowerCase();
    if (text === '') return null;
    if (/^[+-]?\d+$/.test(text)) return new Duration(BigInt(text) * MILLI);
    if (/^[+-]?p/.test(text)) return Duration.parse(text);
    if (!WITH_SUFFIXES.test(text)) throw new ExpressionFault('write it as in 30s, 1h30m or PT30S');
    const parts = Array.from(text.matchAll(/(\d+)([a-z]+)/g), ([, count, unit]) => BigInt(count!) * SUFFIXES[unit!]!);
    return new Duration(parts.reduce((sum, part) => sum + part) * (text.startsWith('-') ? -1n : 1n));
  }

  static parse(text: unknown): Duration {
    const match = ISO_DURATION.exec(String(text));
    if (!match)
      throw new ExpressionFault(`${java.describe(text)} is not a duration`, { hint: 'write one such as PT1M30S' });
    const [, sign, days = 0, hours = 0, minutes = 0, seconds = '0', fraction = ''] = match;
    const nanos =
      BigInt(days) * DAY + BigInt(hours) * HOUR + BigInt(minutes) * MINUTE + BigInt(seconds + fraction.padEnd(9, '0'));
    return new Duration(sign === '-' ? -nanos : nanos);
  }

  toNanos(): Long {
    return plainLong(this.#nanos);
  }

  toMillis(): Long {
    return plainLong(this.#nanos / MILLI);
  }

  toSeconds(): Long {
    return plainLong(this.#nanos / SECOND - (this.#nanos % SECOND < 0n ? 1n : 0n));
  }

  getSeconds(): Long {
    return this.toSeconds();
  }

  toMinutes(): Long {
    return plainLong(this.#nanos / MINUTE);
  }

  toHours(): Long {
    return plainLong(this.#nanos / HOUR);
  }

  toDays(): Long {
    return plainLong(this.#nanos / DAY);
  }

  getNano(): number {
    return Number(((this.#nanos % SECOND) + SECOND) % SECOND);
  }

  toHoursPart(): number {
    return Number((this.#nanos / HOUR) % 24n);
  }

  toMinutesPart(): number {
    return Number((this.#nanos / MINUTE) % 60n);
  }

  toSecondsPart(): number {
    return Number(BigInt(this.toSeconds()) % 60n);
  }

  isZero(): boolean {
    return this.#nanos === 0n;
  }

  isNegative(): boolean {
    return this.#nanos < 0n;
  }

  isPositive(): boolean {
    return this.#nanos > 0n;
  }

  negated(): Duration {
    return new Duration(-this.#nanos);
  }

  abs(): Duration {
    return this.isNegative() ? this.negated() : this;
  }

  plus(amount: unknown, unit?: unknown): Duration {
    return new Duration(this.#nanos + toDuration(amount, unit).#nanos);
  }

  minus(amount: unknown, unit?: unknown): Duration {
    return new Duration(this.#nanos - toDuration(amount, unit).#nanos);
  }

  multipliedBy(factor: unknown): Duration {
    return new Duration(this.#nanos * toLong(factor));
  }

  dividedBy(divisor: unknown): Duration {
    return new Duration(this.#nanos / toLong(divisor));
  }

  compareTo(other: Duration): number {
    return java.compare(this.#nanos, other.#nanos);
  }

  equals(other: unknown): boolean {
    return other instanceof Duration && other.#nanos === this.#nanos;
  }

  valueOf(): number {
    return Number(this.#nanos) / Number(MILLI);
  }

  toJSON(): string {
    return this.toString();
  }

  toString(): string {
    const [sign, size] = this.#nanos < 0n ? ['-', -this.#nanos] : ['', this.#nanos];
    const seconds = `${(size % MINUTE) / SECOND}.${`${size % SECOND}`.padStart(9, '0')}`.replace(/\.?0*$/, '');
    const parts = [`${size / HOUR}H`, `${(size % HOUR) / MINUTE}M`, `${seconds}S`].filter(
      (part) => !/^0[HMS]/.test(part),
    );
    return `PT${parts.map((part) => sign + part).join('') || '0S'}`;
  }
}

addSteps(Duration, 'Days Hours Minutes Seconds Millis Nanos');

/** Gives the class `plusDays` and `minusDays` and their like, for each of the units. */
export function addSteps(
  Class: { prototype: Record<'plus' | 'minus', (amount: unknown, unit: unknown) => unknown> },
  units: string,
): void {
  for (const unit of units.split(' ')) {
    for (const verb of ['plus', 'minus'] as const) {
      const value = function (this: (typeof Class)['prototype'], amount: unknown): unknown {
        return this[verb](amount, ChronoUnit.valueOf(unit.toUpperCase()));
      };
      Object.defineProperty(Class.prototype, verb + unit, { value });
    }
  }
}

/** From the arguments of `plus`: a Duration, or an amount and its unit. */
export function toDuration(amount: unknown, unit: unknown): Duration {
  if (unit !== undefined) return Duration.of(amount, unit);
  if (amount instanceof Duration) return amount;
  throw new ExpressionFault(`${java.describe(amount)} is not a Duration`);
}
