import { ExpressionFault, java, JAVA_NUMBERS, type JavaNumbers } from '../../../extension.js';
import { toLong } from './numbers.js';
import { methodsLike } from './twins.js';

// prettier-ignore
const SAME_IN_JAVASCRIPT = [
  'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2', 'sinh', 'cosh', 'tanh', 'exp', 'expm1', 'log', 'log10', 'log1p',
  'sqrt', 'cbrt', 'pow', 'hypot', 'ceil', 'floor', 'random',
] as const;

const double = (value: unknown): number => Number(java.cast('double', value).value);
const number = (value: unknown): unknown => java.plain(java.toNumeric(value));
const isNotANumber = (value: unknown): boolean => Number.isNaN(double(value));
const isLess = (a: unknown, b: unknown): boolean => java.compare(java.toNumeric(a), java.toNumeric(b)) < 0;

const GIVING_DOUBLES = {
  ...Object.fromEntries(SAME_IN_JAVASCRIPT.map((name) => [name, ofDoubles(name)])),
  PI: Math.PI,
  E: Math.E,
  signum: (a: unknown) => Math.sign(double(a)),
  toRadians: (a: unknown) => double(a) * (Math.PI / 180),
  toDegrees: (a: unknown) => double(a) * (180 / Math.PI),
  rint: (a: unknown) => (Math.abs(double(a) % 1) === 0.5 ? 2 * Math.round(double(a) / 2) : Math.round(double(a))),
};

const FOLLOWING_THEIR_ARGUMENTS = {
  abs: (a: unknown) => (isLess(a, 0) ? java.plain(java.calculate('-', 0, java.toNumeric(a))) : number(a)),
  max: (a: unknown, b: unknown) => number(isLess(a, b) || isNotANumber(b) ? b : a),
  min: (a: unknown, b: unknown) => number(isLess(b, a) || isNotANumber(b) ? b : a),
  floorMod: (a: unknown, b: unknown) => java.cast('long', floorMod(toLong(a), toLong(b))).plain,
  floorDiv: (a: unknown, b: unknown) =>
    java.cast('long', (toLong(a) - floorMod(toLong(a), toLong(b))) / toLong(b)).plain,
};

export function mathClass(): object {
  class JavaMath {
    static readonly beanTypes = {
      methods: {
        ...methodsLike('random', {}, Number),
        ...methodsLike('abs round sqrt ceil floor', { a: Number }, Number),
        ...methodsLike('max min pow', { a: Number, b: Number }, Number),
      },
    };
    static readonly [JAVA_NUMBERS]: JavaNumbers = {
      gives: { double: Object.keys(GIVING_DOUBLES), widest: Object.keys(FOLLOWING_THEIR_ARGUMENTS), long: ['round'] },
    };

    static round(a: unknown): unknown {
      return java.cast('long', Math.round(double(a))).plain;
    }

    static toIntExact(a: unknown): number {
      if (BigInt.asIntN(32, toLong(a)) !== toLong(a)) throw new ExpressionFault(`${toLong(a)} is too large for an int`);
      return Number(toLong(a));
    }
  }
  return Object.assign(JavaMath, GIVING_DOUBLES, FOLLOWING_THEIR_ARGUMENTS);
}

function ofDoubles(name: (typeof SAME_IN_JAVASCRIPT)[number]): (...args: unknown[]) => number {
  return (...args) => {
    if (args.length !== Math[name].length) throw new ExpressionFault(`${name}() takes ${Math[name].length} arguments`);
    return Math[name](...(args.map(double) as [number, number]));
  };
}

function floorMod(a: bigint, b: bigint): bigint {
  if (b === 0n) throw new ExpressionFault('division by zero');
  return ((a % b) + b) % b;
}
