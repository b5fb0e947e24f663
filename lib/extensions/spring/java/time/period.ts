import { ExpressionFault, java } from '../../../../extension.js';
import { methodsLike } from '../twins.js';

const PERIOD = /^P?(?=.)(?:([+-]?\d+)Y)?(?:([+-]?\d+)M)?(?:([+-]?\d+)W)?(?:([+-]?\d+)D)?$/i;

/** An amount of the calendar, which has no fixed length. */
export class Period {
  static readonly beanTypes = {
    methods: methodsLike('ofYears ofMonths ofWeeks ofDays parse from', { amount: undefined }, Period),
  };
  static readonly ZERO = new Period([0, 0, 0]);
  static readonly ofYears = (years: unknown): Period => Period.of(years, 0, 0);
  static readonly ofMonths = (months: unknown): Period => Period.of(0, months, 0);
  static readonly ofWeeks = (weeks: unknown): Period => Period.of(0, 0, java.toInt(weeks) * 7);
  static readonly ofDays = (days: unknown): Period => Period.of(0, 0, days);

  readonly #parts: readonly number[];

  private constructor(parts: readonly number[]) {
    this.#parts = parts;
  }

  static of(years: unknown, months: unknown, days: unknown): Period {
    return new Period([years, months, days].map(java.toInt));
  }

  static parse(text: unknown): Period {
    const match = PERIOD.exec(String(text).trim());
    if (!match) throw new ExpressionFault('write a period as in P1Y2M3D or 1y2m3d');
    const [, years = 0, months = 0, weeks = 0, days = 0] = match;
    return new Period([Number(years), Number(months), Number(weeks) * 7 + Number(days)]);
  }

  /** What conversion calls. As in Spring Boot, a bare number is days. */
  static from(amount: unknown): Period | null {
    const text = String(amount).trim();
    return text === '' ? null : Period.parse(/^[+-]?\d+$/.test(text) ? `${text}D` : text);
  }

  getYears(): number {
    return this.#parts[0]!;
  }

  getMonths(): number {
    return this.#parts[1]!;
  }

  getDays(): number {
    return this.#parts[2]!;
  }

  toTotalMonths(): number {
    return this.getYears() * 12 + this.getMonths();
  }

  equals(other: unknown): boolean {
    return other instanceof Period && other.toString() === this.toString();
  }

  toJSON(): string {
    return this.toString();
  }

  toString(): string {
    return `P${this.#parts.map((count, index) => (count ? `${count}${'YMD'[index]}` : '')).join('') || '0D'}`;
  }
}
