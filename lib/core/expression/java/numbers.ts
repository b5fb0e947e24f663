// JavaScript cannot tell 2 from 2.0, yet `7 / 2` is 3 and `7 / 2.0` is 3.5. So inside an expression a number keeps its
// Java type. A plain number, as a bean gives it, counts as an integer if it is whole, and is never cut to 32 bits.
import { Fault } from '../fault.js';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '^';
export type NumberKind = 'int' | 'long' | 'float' | 'double';
export type Numeric = JavaNumber | number | bigint;

/** The wider of two operands gives the type of the result. */
const WIDTHS = ['int', 'whole', 'long', 'big', 'float', 'double'] as const;
type Width = (typeof WIDTHS)[number];

const LARGEST_BIG_EXPONENT = 100_000n;

export class JavaNumber {
  readonly kind: NumberKind;
  /** A bigint for an int or a long. */
  readonly value: number | bigint;

  /** Converts as a cast does in Java. */
  constructor(kind: NumberKind, value: number | bigint) {
    this.kind = kind;
    if (kind === 'double') this.value = Number(value);
    else if (kind === 'float') this.value = Math.fround(Number(value));
    else this.value = narrowed(value, kind === 'int' ? 32 : 64);
  }

  /** The number that beans see. A long that no number can hold is a bigint. */
  get plain(): number | bigint {
    if (typeof this.value === 'bigint')
      return Number.isSafeInteger(Number(this.value)) ? Number(this.value) : this.value;
    return this.kind === 'float' ? shortestFloat(this.value) : this.value;
  }
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof JavaNumber;
}

/** A value as it leaves the expression. */
export function plain(value: unknown): unknown {
  return value instanceof JavaNumber ? value.plain : value;
}

export function exactValue(number: Numeric): number | bigint {
  return number instanceof JavaNumber ? number.value : number;
}

export function widthOf(number: Numeric): Width {
  if (number instanceof JavaNumber) return number.kind;
  if (typeof number === 'bigint') return 'big';
  return Number.isSafeInteger(number) ? 'whole' : 'double';
}

export function isReal(number: Numeric): boolean {
  const width = widthOf(number);
  return width === 'double' || width === 'float';
}

export function widest(numbers: readonly Numeric[]): Width {
  return WIDTHS[Math.max(0, ...numbers.map((number) => WIDTHS.indexOf(widthOf(number))))]!;
}

export function withWidth(width: Width, value: number | bigint): Numeric {
  if (width === 'big') return BigInt(value);
  return width === 'whole' ? new JavaNumber('long', value).plain : new JavaNumber(width, value);
}

export function calculate(operator: ArithmeticOperator, left: Numeric, right: Numeric): Numeric {
  const width = widest([left, right]);
  const [a, b] = [exactValue(left), exactValue(right)];
  if (operator === '^') return power(width, a, b);
  if (width === 'double') return withWidth(width, apply(operator, Number(a), Number(b)));
  if (width === 'float') return withWidth(width, apply(operator, Math.fround(Number(a)), Math.fround(Number(b))));
  if (Number(b) === 0 && (operator === '/' || operator === '%')) throw new Fault('division by zero');
  return withWidth(width, apply(operator, BigInt(a), BigInt(b)));
}

/** Negative, zero or positive; NaN where either is NaN. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  const [a, b] = [exactValue(left), exactValue(right)];
  if (a < b) return -1;
  if (a > b) return 1;
  return a >= b ? 0 : Number.NaN;
}

function apply<T extends number | bigint>(operator: Exclude<ArithmeticOperator, '^'>, left: T, right: T): T {
  // The operators are the same for two bigints as for two numbers, which TypeScript cannot say.
  const [a, b] = [left as number, right as number];
  switch (operator) {
    case '+':
      return (a + b) as T;
    case '-':
      return (a - b) as T;
    case '*':
      return (a * b) as T;
    case '/':
      return (a / b) as T;
    case '%':
      return (a % b) as T;
  }
}

/** Spring works a power out in doubles, and makes it a long where an int would overflow. */
function power(width: Width, base: number | bigint, exponent: number | bigint): Numeric {
  if (width === 'big') {
    if (exponent < 0 || exponent > LARGEST_BIG_EXPONENT) throw new Fault(`cannot raise a bigint to ${exponent}`);
    return BigInt(base) ** BigInt(exponent);
  }
  const result = Number(base) ** Number(exponent);
  if (width === 'float') return withWidth('double', result);
  return withWidth(width === 'int' && result >= 2 ** 31 ? 'long' : width, result);
}

function narrowed(value: number | bigint, bits: number): bigint {
  if (typeof value === 'bigint') return BigInt.asIntN(bits, value);
  const bound = 1n << BigInt(bits - 1);
  if (value >= bound) return bound - 1n;
  if (value < -bound) return -bound;
  return Number.isNaN(value) ? 0n : BigInt(Math.trunc(value));
}

/** 1.1f is 1.100000023841858 as a double, but whoever wrote it meant 1.1. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}
