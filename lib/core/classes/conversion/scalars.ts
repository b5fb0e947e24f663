// Text to numbers, booleans and choices, by Spring's rules.
import { didYouMean } from '../../diagnostics/near-names.js';
import { abridged } from '../../diagnostics/render.js';
import type { Type } from '../types/type.js';
import type { ScalarValue } from '../values.js';
import { mismatch } from './mismatch.js';

const INTEGER = /^(?:[+-]?\d+|-?(?:0x|#)[\da-f]+)$/i;
/** The usual case, which a number always holds exactly. */
const SHORT_DIGITS = /^\d{1,15}$/;
const DECIMAL = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[fFdD]?|Infinity|NaN)$/;
const TRUE = /^(true|on|yes|1)$/i;
const FALSE = /^(false|off|no|0)$/i;
const TOO_LARGE = 'make the target a bigint or a string, since a number would round it';

/** Whether the text would become another value if its target were known to be a number or a boolean. */
export function looksTyped(text: string): boolean {
  return /^(true|false|[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?|-?0x[\da-f]+)$/i.test(text.trim());
}

export function toScalar(value: ScalarValue, target: Type): ScalarValue | null {
  if (target.kind === 'enum' && value === '' && ![...target.members.values()].includes('')) return null;
  if (target.kind === 'string') return toText(value, target);
  if (target.kind === 'number') return toNumber(value, target);
  if (target.kind === 'bigint') return toBigInt(value);
  return target.kind === 'boolean' ? toBoolean(value) : toChoice(value, [target]);
}

export function toNumber(value: ScalarValue, { isInteger, bits }: { isInteger?: boolean; bits?: number }): number {
  const number = typeof value === 'number' ? value : parseNumber(value, isInteger);
  if (isInteger && !Number.isInteger(number)) throw mismatch(value, 'an integer');
  const limit = bits === undefined ? undefined : 2 ** (bits - 1);
  if (limit && (number < -limit || number >= limit)) throw mismatch(value, `an integer from ${-limit} to ${limit - 1}`);
  return number;
}

export function toBigInt(value: ScalarValue): bigint {
  const text = withoutSpace(value);
  if (!INTEGER.test(text)) throw mismatch(value, 'an integer');
  if (typeof value === 'number' && !Number.isSafeInteger(value)) throw mismatch(value, 'exact', 'write it as text');
  const magnitude = BigInt(text.replace(/^[+-]/, '').replace('#', '0x'));
  return text.startsWith('-') ? -magnitude : magnitude;
}

export function toBoolean(value: ScalarValue): boolean {
  const text = String(value).trim();
  if (TRUE.test(text)) return true;
  if (FALSE.test(text)) return false;
  throw mismatch(value, 'a boolean', 'write true or false; yes, no, on, off, 1 and 0 also serve');
}

export function toText(value: ScalarValue, { isCharacter }: { isCharacter?: boolean }): string {
  const text = String(value);
  if (!isCharacter || text.length === 1) return text;
  if (/^\\u[\da-fA-F]{4}$/.test(text)) return String.fromCharCode(parseInt(text.slice(2), 16));
  throw mismatch(value, 'one character');
}

/** A literal, or a member of an enum by its name or its value. */
export function toChoice(value: ScalarValue, choices: readonly Type[]): ScalarValue {
  const named = choices.flatMap(namedValues);
  const text = String(value).trim();
  const match =
    (typeof value === 'string' ? undefined : named.find(([, each]) => each === value)) ??
    named.find(([name]) => name === value) ??
    named.find(([name]) => name === text) ??
    named.find(([, each]) => spells(text, each));
  if (match) return match[1];
  const names = named.map(([name]) => name);
  const wanted = `${names.length > 1 ? 'one of ' : ''}${abridged(names).join(', ')}`;
  throw mismatch(value, wanted, didYouMean(String(value), names));
}

function namedValues(type: Type): [string, ScalarValue][] {
  if (type.kind === 'enum') return [...type.members];
  return type.kind === 'literal' ? [[String(type.value), type.value]] : [];
}

function spells(text: string, value: ScalarValue): boolean {
  if (typeof value === 'boolean') return (value ? TRUE : FALSE).test(text);
  return typeof value === 'number' ? text !== '' && Number(text) === value : text === value;
}

function parseNumber(value: ScalarValue, isInteger: boolean | undefined): number {
  if (typeof value === 'string' && SHORT_DIGITS.test(value)) return Number(value);
  const text = withoutSpace(value);
  if (INTEGER.test(text)) {
    const number = Number(toBigInt(text));
    if (!Number.isSafeInteger(number)) throw mismatch(value, 'an integer that a number can hold', TOO_LARGE);
    return number;
  }
  if (isInteger || !DECIMAL.test(text)) throw mismatch(value, isInteger ? 'an integer' : 'a number');
  return Number(text.replace(/[fFdD]$/, ''));
}

/** Spring drops white space anywhere in a number, so `1 000` is a thousand. */
function withoutSpace(value: ScalarValue): string {
  return String(value).replace(/\s/g, '');
}
