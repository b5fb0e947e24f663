// Integer, Double, Boolean and their kin. A constructor returns a box, which the factory opens.
import { ExpressionFault, java, JAVA_NUMBERS, type JavaNumbers } from '../../../extension.js';
import { toLong } from './numbers.js';
import { methodsLike } from './twins.js';

type Plain = number | bigint;

const ONE_VALUE = { value: undefined };
const ARITHMETIC = ['new', 'valueOf', 'decode', 'max', 'min', 'sum', 'MAX_VALUE', 'MIN_VALUE'];
const REAL = /^[+-]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?[fFdD]?)$/;

/** Byte, Short, Integer or Long. `parser` is its `parseInt`. */
export function integerClass(bits: 8 | 16 | 32 | 64, parser: string): object {
  const kind = bits === 64 ? 'long' : 'int';
  const bound = 1n << BigInt(bits - 1);
  const toPlain = (value: bigint): Plain => java.cast(kind, value).plain;
  const parse = (value: unknown, radix: unknown = 10): Plain => {
    const number =
      java.isNumeric(value) && radix === 10 ? toLong(value) : digitsOf(java.text(value), java.toInt(radix));
    if (number !== undefined && number >= -bound && number < bound) return toPlain(number);
    throw new ExpressionFault(`${java.describe(value)} is not an integer of ${bits} bits`);
  };
  const unsigned = (radix: number) => (value: unknown) => BigInt.asUintN(bits, toLong(value)).toString(radix);

  class JavaInteger {
    static readonly instanceType = bits === 64 ? undefined : Number;
    static readonly beanTypes = {
      args: ONE_VALUE,
      methods: methodsLike(`valueOf decode ${parser}`, { ...ONE_VALUE, 'radix?': Number }, this.instanceType),
    };
    static readonly [JAVA_NUMBERS]: JavaNumbers = { gives: { [kind]: [...ARITHMETIC, parser] } };
    static readonly MAX_VALUE = toPlain(bound - 1n);
    static readonly MIN_VALUE = toPlain(-bound);
    static readonly SIZE = bits;
    static readonly BYTES = bits / 8;
    static readonly valueOf = parse;
    static readonly toHexString = unsigned(16);
    static readonly toOctalString = unsigned(8);
    static readonly toBinaryString = unsigned(2);

    constructor(value: unknown) {
      return Object(parse(value)) as object;
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      if (!java.isNumeric(value)) return false;
      const isInt = java.widthOf(value) === 'int' || (typeof value === 'number' && (value | 0) === value);
      return bits === 64 ? !isInt && ['whole', 'long', 'big'].includes(java.widthOf(value)) : bits === 32 && isInt;
    }

    static decode(text: unknown): Plain {
      const [, sign, hex, octal, digits] = /^([+-]?)(?:(0x|#)|(0(?=.)))?([^]*)/i.exec(java.text(text))!;
      if (hex) return parse(sign! + digits!, 16);
      return parse(sign! + digits!, octal ? 8 : 10);
    }

    static toString(value: unknown = 0, radix: unknown = 10): string {
      return toLong(value).toString(java.toInt(radix));
    }

    static max(a: unknown, b: unknown): Plain {
      return toPlain(toLong(toLong(a) > toLong(b) ? a : b));
    }

    static min(a: unknown, b: unknown): Plain {
      return toPlain(toLong(toLong(a) < toLong(b) ? a : b));
    }

    static sum(a: unknown, b: unknown): Plain {
      return toPlain(toLong(a) + toLong(b));
    }

    static compare(a: unknown, b: unknown): number {
      return java.compare(toLong(a), toLong(b));
    }

    static signum(value: unknown): number {
      return java.compare(toLong(value), 0);
    }

    static bitCount(value: unknown): number {
      return unsigned(2)(value).replaceAll('0', '').length;
    }
  }
  return Object.assign(JavaInteger, { [parser]: parse });
}

export function realClass(kind: 'float' | 'double', parser: string): object {
  const real = (value: unknown): number => Number(java.cast(kind, value).plain);
  const parse = (value: unknown): number => {
    if (java.isNumeric(value)) return real(value);
    if (typeof value === 'string' && REAL.test(value.trim())) return real(Number.parseFloat(value));
    throw new ExpressionFault(`${java.describe(value)} is not a number`);
  };

  class JavaReal {
    static readonly instanceType = Number;
    static readonly beanTypes = { args: ONE_VALUE, methods: methodsLike(`valueOf ${parser}`, ONE_VALUE, Number) };
    static readonly [JAVA_NUMBERS]: JavaNumbers = { gives: { [kind]: [...ARITHMETIC, parser] } };
    static readonly MAX_VALUE = kind === 'double' ? Number.MAX_VALUE : 3.4028235e38;
    static readonly MIN_VALUE = kind === 'double' ? Number.MIN_VALUE : 1.4e-45;
    static readonly POSITIVE_INFINITY = Infinity;
    static readonly NEGATIVE_INFINITY = -Infinity;
    static readonly NaN = Number.NaN;
    static readonly valueOf = parse;
    static readonly toString = (value: unknown = 0): string => java.text(java.cast(kind, value));
    static readonly isNaN = (value: unknown): boolean => Number.isNaN(real(value));
    static readonly isFinite = (value: unknown): boolean => Number.isFinite(real(value));
    static readonly isInfinite = (value: unknown): boolean => Math.abs(real(value)) === Infinity;
    static readonly max = (a: unknown, b: unknown): number => Math.max(real(a), real(b));
    static readonly min = (a: unknown, b: unknown): number => Math.min(real(a), real(b));
    static readonly sum = (a: unknown, b: unknown): number => real(a) + real(b);
    static readonly compare = (a: unknown, b: unknown): number => java.compare(real(a), real(b));

    constructor(value: unknown) {
      return Object(parse(value)) as object;
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      return java.isNumeric(value) && java.widthOf(value) === kind;
    }
  }
  return Object.assign(JavaReal, { [parser]: parse });
}

export class JavaBoolean {
  static readonly instanceType = Boolean;
  static readonly beanTypes = { args: ONE_VALUE, methods: methodsLike('valueOf parseBoolean', ONE_VALUE, Boolean) };
  static readonly TRUE = true;
  static readonly FALSE = false;
  static readonly parseBoolean = (value: unknown): boolean => java.text(value).toLowerCase() === 'true';
  static readonly valueOf = this.parseBoolean;
  static readonly toString = (value: unknown = false): string => String(java.toBoolean(value));
  static readonly compare = (a: unknown, b: unknown): number => java.compare(java.toBoolean(a), java.toBoolean(b));
  static readonly logicalAnd = (a: unknown, b: unknown): boolean => java.toBoolean(a) && java.toBoolean(b);
  static readonly logicalOr = (a: unknown, b: unknown): boolean => java.toBoolean(a) || java.toBoolean(b);
  static readonly logicalXor = (a: unknown, b: unknown): boolean => java.toBoolean(a) !== java.toBoolean(b);

  constructor(value: unknown) {
    return Object(JavaBoolean.parseBoolean(value)) as object;
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'boolean';
  }
}

export class BigInteger {
  static readonly instanceType = BigInt;
  static readonly beanTypes = {
    args: { ...ONE_VALUE, 'radix?': Number },
    methods: methodsLike('valueOf', ONE_VALUE, BigInt),
  };
  static readonly ZERO = 0n;
  static readonly ONE = 1n;
  static readonly TWO = 2n;
  static readonly TEN = 10n;
  static readonly valueOf = (value: unknown): bigint => toLong(value);

  constructor(value: unknown, radix = 10) {
    const number = digitsOf(String(java.plain(value)), radix);
    if (number === undefined) throw new ExpressionFault(`${java.describe(value)} is not an integer`);
    return Object(number) as object;
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'bigint';
  }
}

function digitsOf(text: string, radix: number): bigint | undefined {
  const [, sign, digits] = /^([+-]?)([\da-z]{1,10000})$/i.exec(text) ?? [];
  const values = [...(digits ?? '?')].map((digit) => Number.parseInt(digit, radix));
  if (values.some(Number.isNaN)) return undefined;
  return values.reduce((total, digit) => total * BigInt(radix) + BigInt(digit), 0n) * (sign === '-' ? -1n : 1n);
}
