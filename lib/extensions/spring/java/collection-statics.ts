import { ExpressionFault, java, JAVA_NUMBERS, type JavaNumbers } from '../../../extension.js';
import { initialEntries, initialItems, isSet } from './collections.js';
import { interfaceFor, methodsLike } from './twins.js';

const same = (collection: unknown): unknown => collection;
const ONE = { value: undefined };
const ANY_NUMBER = { '...items': undefined };

export class Arrays {
  static readonly beanTypes = { methods: methodsLike('asList', ANY_NUMBER, Array) };
  static readonly [JAVA_NUMBERS]: JavaNumbers = { prints: ['asList'] };
  static readonly toString = (items?: unknown): string => java.text(items);
  static readonly equals = java.areEqual;

  static asList(...items: unknown[]): unknown[] {
    return java.listOf(items.length === 1 && Array.isArray(items[0]) ? java.itemsOf(items[0]) : items);
  }

  static copyOfRange(items: unknown, from: unknown, to: unknown): unknown[] {
    return initialItems(items).slice(java.toInt(from), java.toInt(to));
  }
}

/** What is unmodifiable is a copy, which is frozen if it is a list. With one thread, all is synchronized already. */
export class Collections {
  static readonly beanTypes = {
    methods: {
      ...methodsLike('emptyList', {}, Array),
      ...methodsLike('emptySet', {}, Set),
      ...methodsLike('emptyMap', {}, Map),
      ...methodsLike('singletonList unmodifiableList', ONE, Array),
      ...methodsLike('singleton unmodifiableSet', ONE, Set),
      ...methodsLike('singletonMap', { key: undefined, value: undefined }, Map),
      ...methodsLike('unmodifiableMap', ONE, Map),
      ...methodsLike('synchronizedList synchronizedSet synchronizedMap', ONE, undefined),
    },
  };
  static readonly EMPTY_LIST = Object.freeze([]);
  static readonly emptyList = (): readonly unknown[] => Object.freeze([]);
  static readonly emptySet = (): Set<unknown> => new Set();
  static readonly emptyMap = (): Map<unknown, unknown> => new Map();
  static readonly singletonList = (item: unknown): readonly unknown[] => Object.freeze([item]);
  static readonly singleton = (item: unknown): Set<unknown> => new Set([item]);
  static readonly singletonMap = (key: unknown, value: unknown): Map<unknown, unknown> => new Map([[key, value]]);
  static readonly unmodifiableList = (items: unknown): readonly unknown[] => Object.freeze(initialItems(items));
  static readonly unmodifiableSet = (items: unknown): Set<unknown> => new Set(initialItems(items));
  static readonly unmodifiableMap = (map: unknown): Map<unknown, unknown> => new Map(initialEntries(map));
  static readonly synchronizedList = same;
  static readonly synchronizedSet = same;
  static readonly synchronizedMap = same;
  static readonly max = (items: unknown): unknown => extreme(items, 1);
  static readonly min = (items: unknown): unknown => extreme(items, -1);
  static readonly sort = (items: unknown[]): void => void items.sort(java.compare);
  static readonly reverse = (items: unknown[]): void => void items.reverse();

  static get EMPTY_SET(): Set<unknown> {
    return new Set();
  }

  static get EMPTY_MAP(): Map<unknown, unknown> {
    return new Map();
  }

  static reverseOrder(): typeof java.compare {
    return (a, b) => java.compare(b, a);
  }

  static nCopies(count: unknown, item: unknown): unknown[] {
    if (java.toInt(count) < 0 || java.toInt(count) > 1_000_000)
      throw new ExpressionFault(`cannot make ${java.toInt(count)} copies`);
    return Array.from({ length: java.toInt(count) }, () => item);
  }

  static frequency(items: unknown, item: unknown): number {
    return initialItems(items).filter((each) => java.areEqual(each, item)).length;
  }
}

export class Objects {
  static readonly [JAVA_NUMBERS]: JavaNumbers = { prints: ['toString'] };
  static readonly equals = java.areEqual;
  static readonly isNull = (value: unknown): boolean => value === null;
  static readonly nonNull = (value: unknown): boolean => value !== null;
  static readonly requireNonNullElse = (value: unknown, fallback: unknown): unknown => value ?? fallback;
  static readonly toString = (value?: unknown, fallback?: unknown): string => java.text(value ?? fallback);

  static requireNonNull(value: unknown, message: unknown = 'the value is null'): unknown {
    if (value === null) throw new ExpressionFault(java.text(message));
    return value;
  }
}

export class JavaList extends interfaceFor(Array.isArray) {
  static readonly beanTypes = { methods: methodsLike('of', ANY_NUMBER, Array) };
  static readonly copyOf = Collections.unmodifiableList;

  static of(...items: unknown[]): readonly unknown[] {
    return Object.freeze(items);
  }
}

export class JavaSet extends interfaceFor(isSet) {
  static readonly beanTypes = { methods: methodsLike('of', ANY_NUMBER, Set) };
  static readonly copyOf = Collections.unmodifiableSet;

  static of(...items: unknown[]): Set<unknown> {
    return new Set(items);
  }
}

export class JavaMap extends interfaceFor(java.isDictionary) {
  static readonly beanTypes = { methods: methodsLike('of', ANY_NUMBER, Map) };
  static readonly copyOf = Collections.unmodifiableMap;

  static of(...keysAndValues: unknown[]): Map<unknown, unknown> {
    if (keysAndValues.length % 2 !== 0) throw new ExpressionFault('the last key has no value');
    return java.mapOf(keysAndValues.flatMap((key, i) => (i % 2 === 0 ? [[key, keysAndValues[i + 1]] as const] : [])));
  }
}

function extreme(collection: unknown, sign: 1 | -1): unknown {
  const items = initialItems(collection);
  if (items.length === 0) throw new ExpressionFault('the collection is empty');
  return java.plain(items.reduce((best, item) => (sign * java.compare(item, best) > 0 ? item : best)));
}
