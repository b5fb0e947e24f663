import { ExpressionFault, java, JAVA_NUMBERS, JavaRegex, type JavaNumbers } from '../../../extension.js';
import { AtomicBoolean, AtomicNumber, AtomicReference } from './atomics.js';
import { Arrays, Collections, JavaList, JavaMap, JavaSet, Objects } from './collection-statics.js';
import { listClass, mapClass, propertiesClass, setClass } from './collections.js';
import { Locale } from './locale.js';
import { Optional } from './optional.js';
import { TreeMap, TreeSet } from './sorted.js';
import { TimeUnit } from './time/duration.js';
import { TimeZone } from './time/zones.js';
import { inPackage, interfaceFor, methodsLike, type Twins } from './twins.js';

class JavaDate {
  static readonly instanceType = Date;
  static readonly beanTypes = { args: { 'date?': Number } };

  constructor(date: unknown = Date.now()) {
    return new Date(java.toInt(date));
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Date;
  }
}

class UUID {
  static readonly beanTypes = {
    args: { text: String },
    methods: { ...methodsLike('randomUUID', {}, UUID), ...methodsLike('fromString', { name: String }, UUID) },
  };
  static readonly randomUUID = (): UUID => new UUID(crypto.randomUUID());
  static readonly fromString = (name: string): UUID => new UUID(name);
  readonly #text: string;

  constructor(text: string) {
    if (!/^[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}$/i.test(text))
      throw new ExpressionFault(`${java.describe(text)} is not a UUID`);
    this.#text = text.toLowerCase();
  }

  equals(other: unknown): boolean {
    return other instanceof UUID && other.#text === this.#text;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

class Currency {
  static readonly beanTypes = {
    args: { code: String },
    methods: methodsLike('getInstance', { code: String }, Currency),
  };
  static readonly getInstance = (code: string): Currency => new Currency(code);
  readonly #code: string;

  constructor(code: string) {
    if (!Intl.supportedValuesOf('currency').includes(code))
      throw new ExpressionFault(`no currency has the code ${java.describe(code)}`);
    this.#code = code;
  }

  getCurrencyCode(): string {
    return this.#code;
  }

  equals(other: unknown): boolean {
    return other instanceof Currency && other.#code === this.#code;
  }

  toString(): string {
    return this.#code;
  }
}

/** It takes no seed, since it could not give Java's sequence for one. */
class Random {
  static readonly beanTypes = { args: {} };
  static readonly [JAVA_NUMBERS]: JavaNumbers = { gives: { double: ['nextDouble'] } };

  nextInt(bound?: unknown): number {
    return bound === undefined ? (Math.random() * 2 ** 32) | 0 : Math.floor(Math.random() * java.toInt(bound));
  }

  nextDouble(): number {
    return Math.random();
  }

  nextBoolean(): boolean {
    return Math.random() < 0.5;
  }
}

class Base64 {
  static getEncoder(): object {
    return { encodeToString: (bytes: Uint8Array | string) => Buffer.from(bytes).toString('base64') };
  }

  static getDecoder(): object {
    return { decode: (text: string | Buffer) => Buffer.from(text.toString(java.toEncoding('US-ASCII')), 'base64') };
  }
}

/** `compile` gives JavaScript's own RegExp. */
class Pattern {
  static readonly beanTypes = { methods: methodsLike('compile', { regex: String }, RegExp) };
  static readonly compile = (regex: unknown): RegExp => new JavaRegex(java.text(regex)).toRegExp();
  static readonly matches = (regex: unknown, text: unknown): boolean =>
    new JavaRegex(java.text(regex)).matches(java.text(text));
  static readonly quote = (text: unknown): string => `\\Q${java.text(text).replaceAll('\\E', '\\E\\\\E\\Q')}\\E`;
}

function each(names: string, make: () => object): Record<string, object> {
  return Object.fromEntries(names.split(' ').map((name) => [name, make()]));
}

export const UTIL_TWINS: Twins = {
  ...inPackage('java.util', {
    ...each('ArrayList LinkedList Vector Stack ArrayDeque', listClass),
    ...each('HashSet LinkedHashSet', setClass),
    ...each('HashMap LinkedHashMap Hashtable IdentityHashMap', mapClass),
    Properties: propertiesClass(),
    TreeMap,
    TreeSet,
    Collection: interfaceFor(java.isCollection),
    List: JavaList,
    Set: JavaSet,
    Map: JavaMap,
    Arrays,
    Collections,
    Objects,
    Date: JavaDate,
    Locale,
    Currency,
    Optional,
    TimeZone,
    UUID,
    Random,
    Base64,
  }),
  ...inPackage('java.util.regex', { Pattern }),
  ...inPackage('java.util.concurrent', {
    ...each('CopyOnWriteArrayList ConcurrentLinkedQueue', listClass),
    CopyOnWriteArraySet: setClass(),
    ConcurrentHashMap: mapClass(),
    ConcurrentSkipListMap: class extends TreeMap {},
    ConcurrentSkipListSet: class extends TreeSet {},
    TimeUnit,
  }),
  ...inPackage('java.util.concurrent.atomic', {
    AtomicBoolean,
    AtomicReference,
    AtomicInteger: class extends AtomicNumber {},
    AtomicLong: class extends AtomicNumber {},
  }),
};
