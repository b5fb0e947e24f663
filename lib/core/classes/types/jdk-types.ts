// The one table of the JDK: which of its types are known, and what each means in JavaScript.

/** What stands for a type of the JDK. `other` has no counterpart among JavaScript's own types. */
export type JdkMeaning =
  | 'string'
  | 'stringBuilder'
  | 'char'
  | 'byte'
  | 'short'
  | 'int'
  | 'long'
  | 'fraction'
  | 'bigint'
  | 'boolean'
  | 'void'
  | 'any'
  | 'class'
  | 'date'
  | 'url'
  | 'pattern'
  | 'locale'
  | 'list'
  | 'set'
  | 'map'
  | 'properties'
  | 'other';

export interface JdkType {
  /** With its package. */
  readonly name: string;
  readonly meaning: JdkMeaning;
  readonly isPrimitive: boolean;
}

/** By package, the simple names of each meaning. The primitives have no package. */
const TABLE: Readonly<Record<string, Partial<Record<JdkMeaning, string>>>> = {
  '': {
    char: 'char',
    byte: 'byte',
    short: 'short',
    int: 'int',
    long: 'long',
    fraction: 'float double',
    boolean: 'boolean',
    void: 'void',
  },
  'java.lang': {
    string: 'String CharSequence',
    stringBuilder: 'StringBuilder StringBuffer',
    char: 'Character',
    byte: 'Byte',
    short: 'Short',
    int: 'Integer',
    long: 'Long',
    fraction: 'Float Double Number',
    boolean: 'Boolean',
    void: 'Void',
    any: 'Object',
    class: 'Class',
    list: 'Iterable',
    other: `Math StrictMath System Runtime Thread Thread.State Thread$State Comparable Cloneable Runnable AutoCloseable
      Throwable Error Exception RuntimeException IllegalArgumentException IllegalStateException NullPointerException
      ArithmeticException UnsupportedOperationException NumberFormatException IndexOutOfBoundsException
      ClassCastException`,
  },
  'java.io': { any: 'Serializable', other: 'Closeable' },
  'java.math': { fraction: 'BigDecimal', bigint: 'BigInteger' },
  'java.net': { url: 'URL URI' },
  'java.time': { date: 'Instant' },
  'java.util': {
    list: 'Collection List ArrayList LinkedList Vector Queue Deque',
    set: 'Set HashSet LinkedHashSet SortedSet TreeSet',
    map: 'Map HashMap LinkedHashMap SortedMap TreeMap Hashtable',
    properties: 'Properties',
    date: 'Date',
    locale: 'Locale',
  },
  'java.util.concurrent': { list: 'CopyOnWriteArrayList', map: 'ConcurrentMap ConcurrentHashMap' },
  'java.util.regex': { pattern: 'Pattern' },
};

const BY_NAME: ReadonlyMap<string, JdkType> = new Map(
  Object.entries(TABLE).flatMap(([packageName, meanings]) =>
    (Object.entries(meanings) as [JdkMeaning, string][]).flatMap(([meaning, names]) =>
      names.split(/\s+/).flatMap((simpleName) => {
        const name = packageName ? `${packageName}.${simpleName}` : simpleName;
        const type = { name, meaning, isPrimitive: !packageName };
        return [[simpleName, type] as const, [name, type] as const];
      }),
    ),
  ),
);

/** By its full name, or by its simple one. */
export function findJdkType(name: string): JdkType | undefined {
  return BY_NAME.get(name);
}
