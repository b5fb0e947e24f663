import { findJdkType, type JdkMeaning } from '../../../core/classes/types/jdk-types.js';
import { BOOLEAN, NUMBER, plain, STRING, UNKNOWN, VOID } from './ts-type.js';
import type { TsType } from './draft.js';

const SCALARS: Readonly<Partial<Record<JdkMeaning, TsType>>> = {
  string: STRING,
  stringBuilder: STRING,
  char: STRING,
  byte: NUMBER,
  short: NUMBER,
  int: NUMBER,
  long: NUMBER,
  fraction: NUMBER,
  boolean: BOOLEAN,
  void: VOID,
  bigint: plain('bigint'),
  date: plain('Date'),
  pattern: plain('RegExp'),
};

/** What stands for one of the JDK's types in TypeScript. `parts` are its type arguments. */
export function jdkType(name: string, [first = UNKNOWN, second = UNKNOWN]: readonly TsType[] = []): TsType | undefined {
  const meaning = findJdkType(name)?.meaning ?? 'other';
  switch (meaning) {
    case 'list':
      return { kind: 'array', of: first };
    case 'set':
      return { kind: 'set', of: first };
    case 'map':
      return { kind: 'map', key: first, of: second };
    case 'properties':
      return { kind: 'record', of: STRING };
    default:
      return SCALARS[meaning];
  }
}

/** A literal or a sum or product of whole numbers, which reads the same in TypeScript once its suffixes are gone. */
export function literalOf(initializer: string | undefined, type: TsType): string | undefined {
  if (initializer === undefined || type.kind !== 'plain') return undefined;
  if (type.text === 'boolean') return /^(true|false)$/.test(initializer) ? initializer : undefined;
  if (type.text === 'string') {
    const [, text] = /^"((?:[^"\\\n]|\\[nrt"\\]|\\u[\da-f]{4})*)"$/i.exec(initializer) ?? [];
    return text === undefined ? undefined : `'${text.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  }
  const number = /^-?(0|[1-9][\d_]*)(\.\d+)?[lfd]?$/i;
  const isArithmetic = type.text === 'number' && initializer.split(/\s*[*+]\s*/).every((part) => number.test(part));
  return isArithmetic ? initializer.replace(/[_lfd]/gi, '').replace(/\s+/g, ' ') : undefined;
}
