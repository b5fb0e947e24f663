import { BOOLEAN, NUMBER, STRING, UNKNOWN, VOID, type TsType } from './ts-type.js';

const SCALARS: readonly (readonly [RegExp, TsType])[] = [
  [/^(String|StringBuilder|StringBuffer|CharSequence|char|Character)$/, STRING],
  [/^(byte|short|int|long|float|double|Byte|Short|Integer|Long|Float|Double|Number|BigDecimal)$/, NUMBER],
  [/^[bB]oolean$/, BOOLEAN],
  [/^[vV]oid$/, VOID],
  [/^BigInteger$/, { kind: 'plain', text: 'bigint' }],
  [/^(Date|Instant)$/, { kind: 'plain', text: 'Date' }],
  [/^Pattern$/, { kind: 'plain', text: 'RegExp' }],
];

/** What stands for one of the JDK's types in TypeScript. `parts` are its type arguments. */
export function jdkType(fullName: string, parts: readonly TsType[] = []): TsType | undefined {
  const name = fullName.replace(/^java\.(lang|util|util\.concurrent|util\.regex|math|time)\./, '');
  const [first = UNKNOWN, second = UNKNOWN] = parts;
  if (/^(Iterable|Collection|Vector|Queue|Deque|(Array|Linked|CopyOnWriteArray)?List)$/.test(name)) {
    return { kind: 'array', of: first };
  }
  if (/^(Hash|LinkedHash|Sorted|Tree)?Set$/.test(name)) return { kind: 'set', of: first };
  if (/^(Hashtable|(Hash|LinkedHash|Sorted|Tree|Concurrent|ConcurrentHash)?Map)$/.test(name)) {
    return { kind: 'map', key: first, of: second };
  }
  if (name === 'Properties') return { kind: 'record', of: STRING };
  return SCALARS.find(([pattern]) => pattern.test(name))?.[1];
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
