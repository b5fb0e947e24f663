import type { LibraryEntry, LibraryTable } from './library-table.js';

const LANG = 'org.apache.commons.lang.StringUtils org.apache.commons.lang3.StringUtils';
const LOGGERS = 'org.slf4j.* org.apache.log4j.* org.apache.logging.log4j.* org.apache.commons.logging.Log';
const NEW_LOGGER = {
  'static getLogger|getLog(Class<?>): Logger': 'new java.Logger($1.name)',
  'static getLogger|getLog(String): Logger': 'new java.Logger($1)',
};

function atomic(primitive: string, name: string): LibraryEntry {
  const bits = primitive === 'int' ? 32 : 64;
  const members = {
    [`new(): ${name}`]: `new java.Counter(${bits})`,
    [`new(${primitive}): ${name}`]: `new java.Counter(${bits}, $1)`,
    [`get(): ${primitive}`]: '$0.value',
    [`set(${primitive}): void`]: '$0.value = $1',
    [`addAndGet(${primitive}): ${primitive}`]: '$0.add($1)',
    [`incrementAndGet(): ${primitive}`]: '$0.add(1)',
    [`decrementAndGet(): ${primitive}`]: '$0.add(-1)',
  };
  return { names: 'java.util.concurrent.atomic.*', written: 'java.Counter', members };
}

/** Those of Commons Lang's comparisons that tell upper from lower case. Each takes null. */
const CASE_SENSITIVE = {
  'equals(String, String): boolean': '$1 === $2',
  'contains(String, String): boolean': "java.textHas($1, 'includes', $2)",
  'startsWith|endsWith(String, String): boolean': "java.textHas($1, '$name', $2)",
};

function asStatic(members: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(members).map(([signature, code]) => [`static ${signature}`, code]));
}

export const OTHER_LIBRARIES: LibraryTable = {
  Logger: {
    names: LOGGERS,
    written: 'java.Logger',
    members: {
      ...NEW_LOGGER,
      'trace|debug|info|warn|error(?...): void': '$0.$name($1)',
      'fatal(?...): void': '$0.error($1)',
      'isTraceEnabled|isDebugEnabled(): boolean': '$0.isDebugEnabled()',
      'isInfoEnabled|isWarnEnabled|isErrorEnabled(): boolean': '$0 != null',
    },
  },
  LoggerFactory: {
    names: 'org.slf4j.* org.apache.logging.log4j.LogManager org.apache.commons.logging.LogFactory',
    members: { ...NEW_LOGGER, 'static getLogger(): Logger': 'new java.Logger($C)' },
  },
  Date: {
    names: 'java.util.*',
    written: 'Date',
    members: {
      'new(): Date': 'new Date()',
      'new(long): Date': 'new Date($1)',
      'getTime(): long': '$0.getTime()',
      'before(Date): boolean': '$0.getTime() < $1.getTime()',
      'after(Date): boolean': '$0.getTime() > $1.getTime()',
    },
  },
  Instant: {
    names: 'java.time.*',
    written: 'Date',
    members: {
      'static now(): Instant': 'new Date()',
      'static ofEpochMilli(long): Instant': 'new Date($1)',
      'toEpochMilli(): long': '$0.getTime()',
      'isBefore(Instant): boolean': '$0.getTime() < $1.getTime()',
      'isAfter(Instant): boolean': '$0.getTime() > $1.getTime()',
    },
  },
  CompiledPattern: {
    names: 'java.util.regex.Pattern',
    written: 'RegExp',
    members: { 'static compile(Pattern): CompiledPattern': '$1', 'matcher(String): Matcher': '[$0, $!1] as const' },
  },
  /** Only what needs no state is known of it. */
  Matcher: {
    names: 'java.util.regex.*',
    written: 'readonly [RegExp, string]',
    members: { 'matches(): boolean': 'java.matchesPair($0)' },
  },
  MessagePattern: { names: '' },
  MessageFormat: {
    names: 'java.text.*',
    members: { 'static format(MessagePattern, String...): String': 'java.message($1, $2)' },
  },
  AtomicInteger: atomic('int', 'AtomicInteger'),
  AtomicLong: atomic('long', 'AtomicLong'),
  UUID: {
    names: 'java.util.*',
    written: 'string',
    members: { 'static randomUUID(): UUID': 'crypto.randomUUID()', 'static fromString(String): UUID': 'java.uuid($1)' },
  },
  CommonsStringUtils: {
    names: LANG,
    members: {
      '.EMPTY(): String': "''",
      'static isEmpty(String): boolean': '!$1',
      'static isNotEmpty(String): boolean': 'Boolean($1)',
      'static isBlank(String): boolean': 'java.isBlank($1)',
      'static isNotBlank(String): boolean': '!java.isBlank($1)',
      ...asStatic(CASE_SENSITIVE),
      'static split(String, String): String[]': 'java.splitAtAny($1, $2)',
      'static join(Iterable<String>, String): String': 'java.joinLeniently($1, $2)',
      'static join(String[], String): String': 'java.joinLeniently($1, $2)',
      '.SPACE(): String': "' '",
      'static defaultIfBlank(String, String): String': 'java.unlessBlank($1, $2)',
      'static trim(String): String': 'java.Optional.ofNullable($1).map(java.trim).orElse(null!)',
      'static length(String): int': '$1?.length ?? 0',
      'static equalsIgnoreCase(String, String): boolean': 'java.equalsIgnoringCase($1, $2)',
      'static defaultString(String): String': "$1 ?? ''",
      'static trimToEmpty(String): String': "java.trim($1 ?? '')",
      'static trimToNull(String): String': "java.trim($1 ?? '') || null!",
      'static lowerCase(String): String': '$1?.toLowerCase() ?? null!',
      'static upperCase(String): String': '$1?.toUpperCase() ?? null!',
    },
  },
  Strings: {
    names: 'org.apache.commons.lang3.*',
    members: { '.CS(): CaseSensitive': 'undefined', '.CI(): CaseInsensitive': 'undefined' },
  },
  CaseSensitive: { names: '', members: CASE_SENSITIVE },
  CaseInsensitive: { names: '', members: { 'equals(String, String): boolean': 'java.equalsIgnoringCase($1, $2)' } },
  BooleanUtils: {
    names: 'org.apache.commons.lang.* org.apache.commons.lang3.*',
    members: { 'static isTrue(Boolean): boolean': '$1 === true', 'static isFalse(Boolean): boolean': '$1 === false' },
  },
  Validate: {
    names: 'org.apache.commons.lang3.*',
    members: {
      'static <T> notNull(T): T': "java.nonNull($1, 'The validated object is null')",
      'static isTrue(boolean): void': "java.checkArgument($1, 'The validated expression is false')",
    },
  },
  ListUtils: {
    names: 'org.apache.commons.collections4.*',
    members: { 'static <T> emptyIfNull(List<T>): List<T>': '$1 ?? java.listOf$T()' },
  },
  SpringStringUtils: {
    names: 'org.springframework.util.StringUtils',
    members: {
      'static isEmpty(String): boolean': '!$1',
      'static hasLength(String): boolean': 'Boolean($1)',
      'static hasText(String): boolean': '!java.isBlank($1)',
    },
  },
  CollectionUtils: {
    names: 'org.springframework.util.* org.apache.commons.collections.* org.apache.commons.collections4.*',
    members: {
      'static <T> isEmpty(Collection<T>): boolean': 'java.size($1 ?? []) === 0',
      'static <T> isNotEmpty(Collection<T>): boolean': 'java.size($1 ?? []) > 0',
      'static <T> emptyIfNull(Collection<T>): Collection<T>': '$1 ?? java.listOf$T()',
      'static <K, V> isEmpty(Map<K, V>): boolean': '!$1?.size',
    },
  },
  ArrayUtils: {
    names: 'org.apache.commons.lang.* org.apache.commons.lang3.*',
    members: {
      'static <T> isEmpty(T[]): boolean': '!$1?.length',
      'static contains(String[], String): boolean': 'java.contains($1 ?? [], $2)',
      'static <T> isNotEmpty(T[]): boolean': 'Boolean($1?.length)',
    },
  },
  Assert: {
    names: 'org.springframework.util.*',
    members: {
      'static notNull(?, String): void': 'java.checkArgument($1 != null, $2)',
      'static notNull(?): void': "java.checkArgument($1 != null, 'this argument must not be null')",
      'static hasText(String, String): void': 'java.checkArgument(!java.isBlank($1), $2)',
      'static isTrue(boolean, String): void': 'java.checkArgument($1, $2)',
    },
  },
  Lists: { names: 'com.google.common.collect.*', members: { 'static <T> newArrayList(): List<T>': '[]' } },
  Sets: { names: 'com.google.common.collect.*', members: { 'static <T> newHashSet(): Set<T>': 'new Set$T()' } },
  Maps: { names: 'com.google.common.collect.*', members: { 'static <K, V> newHashMap(): Map<K, V>': 'new Map$T()' } },
};
