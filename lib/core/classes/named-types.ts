// The names that a `type="…"` may hold without naming a class: Java's, and JavaScript's own.
import { ANY, BIGINT, BOOLEAN, FUNCTION, NUMBER, STRING, type Type } from './type.js';

const JAVA_PACKAGE = /^java\.(lang|util|util\.concurrent|util\.regex|math|net|time|io)\.(?=[A-Z]\w*$)/;

export function namedType(name: string): Type | undefined {
  switch (name.replace(JAVA_PACKAGE, '')) {
    case 'string':
    case 'String':
    case 'CharSequence':
      return STRING;
    case 'char':
    case 'Character':
      return { kind: 'string', isCharacter: true };
    case 'byte':
      return integer(8);
    case 'short':
      return integer(16);
    case 'int':
      return integer(32);
    case 'long':
    case 'integer':
      return { kind: 'number', isInteger: true };
    case 'number':
    case 'float':
    case 'double':
      return NUMBER;
    case 'boolean':
      return BOOLEAN;
    case 'Integer':
      return boxed('int');
    case 'Byte':
    case 'Short':
    case 'Long':
    case 'Float':
    case 'Double':
    case 'Number':
    case 'Boolean':
      return boxed(name.replace(JAVA_PACKAGE, '').toLowerCase());
    case 'BigDecimal':
      return boxed('number');
    case 'bigint':
    case 'BigInt':
    case 'BigInteger':
      return BIGINT;
    case 'any':
    case 'Object':
    case 'Serializable':
      return ANY;
    case 'class':
    case 'Class':
      return { kind: 'constructor' };
    case 'function':
    case 'Function':
      return FUNCTION;
    case 'Date':
    case 'Instant':
      return { kind: 'class', class: Date };
    case 'URL':
    case 'URI':
      return { kind: 'class', class: URL };
    case 'RegExp':
    case 'Pattern':
      return { kind: 'class', class: RegExp };
    case 'Buffer':
      return { kind: 'class', class: Buffer };
    case 'Locale':
      return { kind: 'class', class: Intl.Locale };
    default:
      return collectionType(name.replace(JAVA_PACKAGE, ''));
  }
}

function collectionType(name: string): Type | undefined {
  if (/^(Array|Iterable|Collection|Vector|(Array|Linked|CopyOnWriteArray)?List)$/.test(name)) {
    return { kind: 'array', element: ANY };
  }
  if (/^(Hash|LinkedHash|Sorted|Tree)?Set$/.test(name)) return { kind: 'set', element: ANY };
  if (/^(Hashtable|(Hash|LinkedHash|Sorted|Tree|Concurrent|ConcurrentHash)?Map)$/.test(name)) {
    return { kind: 'map', key: ANY, value: ANY };
  }
  return name === 'Properties' || name === 'object' ? { kind: 'record', value: ANY } : undefined;
}

function integer(bits: number): Type {
  return { kind: 'number', isInteger: true, bits };
}

function boxed(primitive: string): Type {
  return { ...namedType(primitive)!, isNullable: true };
}
