// The names that a `type="…"` may hold without naming a class: Java's, and JavaScript's own.
import { ANY, BIGINT, BOOLEAN, FUNCTION, NUMBER, STRING, typesByName, type Type } from './type.js';

const JAVA_PACKAGE = /^java\.(lang|util|util\.concurrent|util\.regex|math|net|time|io)\.(?=[A-Z]\w*$)/;

const INT: Type = { kind: 'number', isInteger: true, bits: 32 };
const WHOLE: Type = { kind: 'number', isInteger: true };

/** Each type after its names. Java's boxes of numbers and booleans may be null. */
const TYPES = typesByName([
  ['string String CharSequence', STRING],
  ['char Character', { kind: 'string', isCharacter: true }],
  ...withBox('byte', 'Byte', { ...INT, bits: 8 }),
  ...withBox('short', 'Short', { ...INT, bits: 16 }),
  ...withBox('int', 'Integer', INT),
  ...withBox('long integer', 'Long', WHOLE),
  ...withBox('number float double', 'Number Float Double BigDecimal', NUMBER),
  ...withBox('boolean', 'Boolean', BOOLEAN),
  ['bigint BigInt BigInteger', BIGINT],
  ['any Object Serializable', ANY],
  ['class Class', { kind: 'constructor' }],
  ['function Function', FUNCTION],
  ['Date Instant', { kind: 'class', class: Date }],
  ['URL URI', { kind: 'class', class: URL }],
  ['RegExp Pattern', { kind: 'class', class: RegExp }],
  ['Buffer', { kind: 'class', class: Buffer }],
  ['Locale', { kind: 'class', class: Intl.Locale }],
  ['Array Iterable Collection Vector List ArrayList LinkedList CopyOnWriteArrayList', { kind: 'array', element: ANY }],
  ['Set HashSet LinkedHashSet SortedSet TreeSet', { kind: 'set', element: ANY }],
  ['Map HashMap LinkedHashMap SortedMap TreeMap', { kind: 'map', key: ANY, value: ANY }],
  ['Hashtable ConcurrentMap ConcurrentHashMap', { kind: 'map', key: ANY, value: ANY }],
  ['Properties object', { kind: 'record', value: ANY }],
]);

export function namedType(name: string): Type | undefined {
  return TYPES.get(name.replace(JAVA_PACKAGE, ''));
}

function withBox(names: string, boxes: string, type: Type): [string, Type][] {
  return [
    [names, type],
    [boxes, { ...type, isNullable: true }],
  ];
}
