import { Fault } from './fault.js';
import { itemsOf } from './java/collections.js';
import { areEqual, compare } from './java/equality.js';
import { calculate, isNumeric, isReal, JavaNumber, type ArithmeticOperator } from './java/numbers.js';
import { JavaRegex } from './java/regex.js';
import { repeat } from './java/string-methods.js';
import { convertedText, describe, toBoolean, toInt } from './java/text.js';
import { TypeToken } from './java/types.js';
import type { Operation } from './syntax.js';

export function applyUnary(operator: '+' | '-' | '!', operand: unknown): unknown {
  if (operator === '!') return !toBoolean(operand);
  if (!isNumeric(operand)) throw new Fault(`cannot apply ${operator} to ${describe(operand)}`);
  return operator === '+' ? operand : calculate('-', new JavaNumber('int', 0), operand);
}

export function applyBinary(operator: Operation['operator'], left: unknown, right: unknown): unknown {
  switch (operator) {
    case '==':
      return areEqual(left, right);
    case '!=':
      return !areEqual(left, right);
    case '<':
      return compare(left, right) < 0;
    case '<=':
      return compare(left, right) <= 0;
    case '>':
      return compare(left, right) > 0;
    case '>=':
      return compare(left, right) >= 0;
    case 'instanceof':
      return isInstance(left, right);
    case 'matches':
      return matches(left, right);
    case 'between':
      return isBetween(left, right);
    default:
      return applyArithmetic(operator, left, right);
  }
}

function applyArithmetic(operator: ArithmeticOperator, left: unknown, right: unknown): unknown {
  if (isNumeric(left) && isNumeric(right)) return calculate(operator, left, right);
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) {
    return convertedText(left) + convertedText(right);
  }
  if (typeof left === 'string' && isNumeric(right) && !isReal(right)) {
    if (operator === '*') return repeat(left, Math.max(0, toInt(right)));
    if (operator === '-' && left.length === 1) return String.fromCharCode(left.charCodeAt(0) - toInt(right));
  }
  const isText = typeof left === 'string' || typeof right === 'string';
  throw new Fault(`cannot apply ${operator} to ${describe(left)} and ${describe(right)}`, {
    hint: isText ? 'T(Integer).parseInt(…) makes a number of text' : undefined,
  });
}

/** The twins of Java's classes answer for themselves, through `Symbol.hasInstance`, and are given typed numbers. */
function isInstance(value: unknown, type: unknown): boolean {
  if (type instanceof TypeToken) return type.getName().endsWith('[]') && Array.isArray(value);
  if (typeof type !== 'function') throw new Fault(`instanceof needs a class, written T(…), not ${describe(type)}`);
  return value instanceof type;
}

function matches(text: unknown, pattern: unknown): boolean {
  if (text !== null && typeof pattern === 'string') return new JavaRegex(pattern).matches(convertedText(text));
  throw new Fault(`matches needs text on both sides, not ${describe(text === null ? text : pattern)}`);
}

function isBetween(value: unknown, bounds: unknown): boolean {
  if (!Array.isArray(bounds) || bounds.length !== 2) throw new Fault('between needs a list of two, such as {1, 5}');
  const [low, high] = itemsOf(bounds);
  return compare(value, low) >= 0 && compare(value, high) <= 0;
}
