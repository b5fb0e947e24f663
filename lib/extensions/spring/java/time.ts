import { ExpressionFault, java } from '../../../extension.js';
import { toLong } from './numbers.js';
import { enumOf, JavaEnum } from './java-enum.js';
import { inPackage, methodsLike, type Twins } from './twins.js';

type Long = number | bigint;

const MILLI = 1_000_000n;
const SECOND = 1000n * MILLI;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;
const DAY = 24n * HOUR;
const ISO_DURATION =
  /^([+-]?)P(?=.)(?:([+-]?\d+)D)?(?:T(?=.)(?:([+-]?\d+)H)?(?:([+-]?\d+)M)?(?:([+-]?\d+)(?:[.,](\d{0,9}))?S)?)?$/i;

const plainLong = (value: bigint): Long => java.cast('long', value).plain;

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

class ChronoUnit extends Unit {
  static readonly NANOS = new ChronoUnit(1n);
  static readonly MICROS = new ChronoUnit(1000n);
  static readonly MILLIS = new ChronoUnit(MILLI);
  static readonly SECONDS = new ChronoUnit(SECOND);
  static readonly MINUTES = new ChronoUnit(MINUTE);
  static readonly HOURS = new ChronoUnit(HOUR);
  static readonly HALF_DAYS = new ChronoUnit(DAY / 2n);
  static readonly DAYS = new ChronoUnit(DAY);
  static readonly WEEKS = new ChronoUnit(7n * DAY);

  getDuration(): Duration {
    return Duration.of(1, this);
  }

  override toString(): string {
    return this.name().replace(/_?([A-Z])([A-Z]*)/g, (_, first: string, rest: string) => first + rest.toLowerCase());
  }
}

/** As a number it is milliseconds, which is what Node's timers take. */
class Duration {
  static readonly beanTypes = {
    methods: {
      ...methodsLike('ofNanos ofMillis ofSeconds ofMinutes ofHours ofDays parse', { amount: undefined }, Duration),
      ...methodsLike('of', { amount: undefined, unit: undefined }, Duration),
    },
  };
  static readonly ZERO = new Duration(0n);
  static readonly ofNanos = (amount: unknown): Duration => new Duration(toLong(amount));
  static readonly ofMillis = (amount: unknown): Duration => new Duration(toLong(amount) * MILLI);
  static readonly ofSeconds = (amount: unknown): Duration => new Duration(toLong(amount) * SECOND);
  static readonly ofMinutes = (amount: unknown): Duration => new Duration(toLong(amount) * MINUTE);
  static readonly ofHours = (amount: unknown): Duration => new Duration(toLong(amount) * HOUR);
  static readonly ofDays = (amount: unknown): Duration => new Duration(toLong(amount) * DAY);
  static readonly of = (amount: unknown, unit: unknown): Duration => new Duration(ChronoUnit.nanosIn(amount, unit));

  readonly #nanos: bigint;

  private constructor(nanos: bigint) {
    if (typeof nanos !== 'bigint')
      throw new ExpressionFault('a Duration is made by a factory method, such as ofSeconds');
    this.#nanos = nanos;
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

  plus(other: Duration): Duration {
    return new Duration(this.#nanos + other.#nanos);
  }

  minus(other: Duration): Duration {
    return new Duration(this.#nanos - other.#nanos);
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

  toString(): string {
    const [sign, size] = this.#nanos < 0n ? ['-', -this.#nanos] : ['', this.#nanos];
    const seconds = `${(size % MINUTE) / SECOND}.${`${size % SECOND}`.padStart(9, '0')}`.replace(/\.?0*$/, '');
    const parts = [`${size / HOUR}H`, `${(size % HOUR) / MINUTE}M`, `${seconds}S`].filter(
      (part) => !/^0[HMS]/.test(part),
    );
    return `PT${parts.map((part) => sign + part).join('') || '0S'}`;
  }
}

export const TIME_TWINS: Twins = {
  ...inPackage('java.time', {
    Duration,
    DayOfWeek: enumOf('MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY'),
  }),
  ...inPackage('java.time.temporal', { ChronoUnit }),
  ...inPackage('java.time.format', { FormatStyle: enumOf('FULL LONG MEDIUM SHORT') }),
};
