// The names that a `type="…"` may hold without naming a class: Java's, and JavaScript's own.
import { findJdkType, type JdkMeaning } from './jdk-types.js';
import { ANY, BIGINT, BOOLEAN, FUNCTION, isScalarType, NUMBER, STRING, type Type } from './type.js';

const integer = (bits?: number): Type => ({ kind: 'number', isInteger: true, ...(bits && { bits }) });

const BY_MEANING: Readonly<Partial<Record<JdkMeaning, Type>>> = {
  string: STRING,
  char: { kind: 'string', isCharacter: true },
  byte: integer(8),
  short: integer(16),
  int: integer(32),
  long: integer(),
  fraction: NUMBER,
  bigint: BIGINT,
  boolean: BOOLEAN,
  any: ANY,
  class: { kind: 'constructor' },
  date: { kind: 'class', class: Date },
  url: { kind: 'class', class: URL },
  pattern: { kind: 'class', class: RegExp },
  locale: { kind: 'class', class: Intl.Locale },
  list: { kind: 'array', element: ANY },
  set: { kind: 'set', element: ANY },
  map: { kind: 'map', key: ANY, value: ANY },
  properties: { kind: 'record', value: ANY },
};

const JAVASCRIPT_NAMES: ReadonlyMap<string, Type | undefined> = new Map([
  ['string', STRING],
  ['integer', BY_MEANING.long],
  ['number', NUMBER],
  ['bigint', BIGINT],
  ['BigInt', BIGINT],
  ['any', ANY],
  ['class', BY_MEANING.class],
  ['function', FUNCTION],
  ['Function', FUNCTION],
  ['RegExp', BY_MEANING.pattern],
  ['Buffer', { kind: 'class', class: Buffer }],
  ['Array', BY_MEANING.list],
  ['object', BY_MEANING.properties],
]);

export function namedType(name: string): Type | undefined {
  const jdk = findJdkType(name);
  const type = jdk ? BY_MEANING[jdk.meaning] : JAVASCRIPT_NAMES.get(name);
  const isBoxed = type && jdk && !jdk.isPrimitive && jdk.meaning !== 'string' && isScalarType(type);
  return isBoxed ? { ...type, isNullable: true } : type;
}
