import type { LibraryEntry, LibraryTable } from './library-table.js';

function box(written: string, primitive: string, name: string, more: LibraryEntry['members'] = {}): LibraryEntry {
  const members = {
    [`static valueOf(${primitive}): ${name}`]: '$1',
    [`new(${primitive}): ${name}`]: '$1',
    [`static toString(${primitive}): String`]: '$s1',
    [`${primitive}Value(): ${primitive}`]: 'java.nonNull($0)',
  };
  const parents = `Comparable<${name}>${written === 'number' ? ', Number' : ''}`;
  return { names: 'java.lang.*', written, parents, members: { ...members, ...more } };
}

function functional(names: string, written: string, method: string): LibraryEntry {
  const count = /\((.*)\)/.exec(method)![1]!.match(/\w+/g)?.length ?? 0;
  const call = `$0(${['$1', '$2'].slice(0, count).join(', ')})`;
  return { names, written, isFunction: true, members: { [method]: call } };
}

const FUNCTION = 'java.util.function.*';

export const JAVA_LANG: LibraryTable = {
  Object: { names: 'java.lang.*', written: 'unknown', members: { 'new(): Object': '{}' } },
  Number: { names: 'java.lang.*', written: 'number' },
  'Comparable<T>': { names: 'java.lang.*', written: 'unknown' },
  Enum: {
    names: 'java.lang.*',
    written: 'java.Enum',
    members: {
      'name(): String': '$0.name()',
      'ordinal(): int': '$0.ordinal()',
      'compareTo(Enum): int': '$0.compareTo($1)',
    },
  },
  'Class<T>': {
    names: 'java.lang.*',
    written: 'java.Class<$1>',
    members: { 'isInstance(?): boolean': 'java.isInstance($0, $1)', 'getSimpleName(): String': 'java.simpleName($0)' },
  },
  String: {
    names: 'java.lang.*',
    written: 'string',
    parents: 'Comparable<String>',
    members: {
      '.CASE_INSENSITIVE_ORDER(): Comparator<String>': 'java.compareIgnoringCase',
      'new(): String': "''",
      'new(String): String': 'java.nonNull($1)',
      'length(): int': '$0.length',
      'isEmpty(): boolean': '$0.length === 0',
      'isBlank(): boolean': 'java.isBlank(java.nonNull($0))',
      'charAt(int): char': 'java.at($0, $1)',
      'toCharArray(): char[]': "$0.split('')",
      'contains(String): boolean': '$0.includes($!1)',
      'startsWith|endsWith(String): boolean': '$0.$name($!1)',
      'indexOf|lastIndexOf(String): int': '$0.$name($!1)',
      'indexOf|lastIndexOf(char): int': '$0.$name($1)',
      'indexOf(String, int): int': '$0.indexOf($!1, $2)',
      'indexOf(char, int): int': '$0.indexOf($1, $2)',
      'substring(int): String': 'java.substring($0, $1)',
      'substring(int, int): String': 'java.substring($0, $1, $2)',
      'toUpperCase|toLowerCase(): String': '$0.$name()',
      'toUpperCase|toLowerCase(NeutralLocale): String': '$0.$name()',
      'trim(): String': 'java.trim($0)',
      'concat(String): String': '$0.concat($!1)',
      'repeat(int): String': '$0.repeat($1)',
      'replace(String, String): String': 'java.replace($0, $1, $2)',
      'replace(char, char): String': 'java.replace($0, $1, $2)',
      'split(Pattern): String[]': 'java.split($0, $1)',
      'matches(Pattern): boolean': 'java.matches($0, $1)',
      'replaceAll(Pattern, Replacement): String': '$0.replace($1, $2)',
      'equalsIgnoreCase(String): boolean': 'java.equalsIgnoringCase($!0, $1)',
      'contentEquals(String): boolean': '$!0 === $!1',
      'compareTo(String): int': 'java.compare($0, $1)',
      'compareToIgnoreCase(String): int': 'java.compareIgnoringCase($0, $1)',
      'hashCode(): int': 'java.hashOfText($0)',
      'static valueOf(Printed): String': '$s1',
      'static format(Format, Printed...): String': 'java.format($1, $2)',
      'static join(String, Iterable<String>): String': 'java.join($1, $2)',
      'static join(String, String...): String': 'java.join($1, [$2])',
    },
  },
  // These are no types of Java's. They are parameters that take only what is known to mean the same here.
  Pattern: { names: '' },
  Replacement: { names: '' },
  Format: { names: '' },
  Printed: { names: '' },
  NeutralLocale: { names: '' },
  Locale: { names: 'java.util.*', members: { '.ROOT|.ENGLISH|.US(): NeutralLocale': "'en'" } },
  StringBuilder: {
    names: 'java.lang.* java.lang.StringBuffer',
    written: 'java.StringBuilder',
    members: {
      'new(): StringBuilder': 'new java.StringBuilder()',
      'new(String): StringBuilder': 'new java.StringBuilder($!1)',
      'new(Capacity): StringBuilder': 'new java.StringBuilder()',
      'append(Printed): StringBuilder': '$0.append($s1)',
      'length(): int': '$0.toString().length',
      'charAt(int): char': 'java.at($0.toString(), $1)',
      'substring(int, int): String': 'java.substring($0.toString(), $1, $2)',
      'deleteCharAt(int): StringBuilder': '$0.deleteCharAt($1)',
    },
  },
  /** An int that has no effect, and so can be left out. */
  Capacity: { names: '' },
  Byte: box('number', 'byte', 'Byte'),
  Short: box('number', 'short', 'Short', { 'intValue(): int': 'java.nonNull($0)' }),
  Integer: box('number', 'int', 'Integer', {
    '.MAX_VALUE(): int': '2_147_483_647',
    '.MIN_VALUE(): int': '-2_147_483_648',
    'static parseInt(String): int': 'java.parseInteger($1, 32)',
    'static valueOf(String): Integer': 'java.parseInteger($1, 32)',
    'new(String): Integer': 'java.parseInteger($1, 32)',
    'static compare(int, int): int': 'java.compare($1, $2)',
    'compareTo(Integer): int': 'java.compare($0, $1)',
    'hashCode(): int': 'java.nonNull($0)',
    'longValue(): long': 'java.nonNull($0)',
    'doubleValue(): double': 'java.nonNull($0)',
  }),
  Long: box('number', 'long', 'Long', {
    'static parseLong(String): long': 'java.parseInteger($1, 64)',
    'static valueOf(String): Long': 'java.parseInteger($1, 64)',
    'static compare(long, long): int': 'java.compare($1, $2)',
    'compareTo(Long): int': 'java.compare($0, $1)',
    'intValue(): int': 'java.nonNull($0) | 0',
    'doubleValue(): double': 'java.nonNull($0)',
  }),
  Float: box('number', 'float', 'Float'),
  Double: box('number', 'double', 'Double', {
    'static isNaN(double): boolean': 'Number.isNaN($1)',
    'intValue(): int': 'java.toInt(java.nonNull($0))',
  }),
  Character: box('string', 'char', 'Character', {
    'static isDigit(char): boolean': '/\\p{Nd}/u.test($1)',
    'static isLetter(char): boolean': '/\\p{L}/u.test($1)',
    'static isLetterOrDigit(char): boolean': '/[\\p{L}\\p{Nd}]/u.test($1)',
    'static isWhitespace(char): boolean': 'java.isBlank($1)',
  }),
  Boolean: box('boolean', 'boolean', 'Boolean', {
    '.TRUE(): Boolean': 'true',
    '.FALSE(): Boolean': 'false',
    'static parseBoolean(String): boolean': "java.equalsIgnoringCase('true', $1)",
    'static valueOf(String): Boolean': "java.equalsIgnoringCase('true', $1)",
  }),
  Math: {
    names: 'java.lang.*',
    members: {
      'static min|max(int, int): int': 'Math.$name($1, $2)',
      'static min|max(long, long): long': 'Math.$name($1, $2)',
      'static min|max(double, double): double': 'Math.$name($1, $2)',
      'static abs(int): int': 'Math.abs($1) | 0',
      'static abs(long): long': 'Math.abs($1)',
      'static abs|floor|ceil|sqrt(double): double': 'Math.$name($1)',
      'static round(float): int': 'java.toInt(Math.round($1))',
      'static round(double): long': 'java.toLong(Math.round($1))',
      'static toIntExact(long): int': 'java.toIntExact($1)',
      'static random(): double': 'Math.random()',
    },
  },
  System: {
    names: 'java.lang.*',
    members: {
      '.out(): Console': 'java.system.stdout',
      '.err(): Console': 'java.system.stderr',
      'static currentTimeMillis(): long': 'Date.now()',
      'static lineSeparator(): String': "'\\n'",
      'static getenv(String): String': 'java.system.env[$1] ?? null!',
    },
  },
  Console: {
    names: '',
    members: {
      'print(Printed): void': '$0.write($s1)',
      'println(Printed): void': "$0.write($s1 + '\\n')",
      'println(): void': "$0.write('\\n')",
    },
  },
  Runnable: functional('java.lang.*', '() => void', 'run(): void'),
  'Supplier<T>': functional(FUNCTION, '() => $1', 'get(): T'),
  'Consumer<T>': functional(FUNCTION, '(value: $1) => void', 'accept(T): void'),
  'Predicate<T>': functional(FUNCTION, '(value: $1) => boolean', 'test(T): boolean'),
  'Function<T, R>': functional(FUNCTION, '(value: $1) => $2', 'apply(T): R'),
  'BiConsumer<T, U>': functional(FUNCTION, '(a: $1, b: $2) => void', 'accept(T, U): void'),
  'BiFunction<T, U, R>': functional(FUNCTION, '(a: $1, b: $2) => $3', 'apply(T, U): R'),
};
