import type { LibraryTable } from './library-table.js';

const LANG = 'org.apache.commons.lang.StringUtils org.apache.commons.lang3.StringUtils';
const LOGGERS = 'org.slf4j.* org.apache.log4j.* org.apache.logging.log4j.* org.apache.commons.logging.Log';
const NEW_LOGGER = {
  'static getLogger|getLog(Class<?>): Logger': 'new java.Logger($1.name)',
  'static getLogger|getLog(String): Logger': 'new java.Logger($1)',
};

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
      'static equals(String, String): boolean': '$1 === $2',
      'static equalsIgnoreCase(String, String): boolean': 'java.equalsIgnoringCase($1, $2)',
      'static defaultString(String): String': "$1 ?? ''",
      'static trimToEmpty(String): String': "java.trim($1 ?? '')",
      'static trimToNull(String): String': "java.trim($1 ?? '') || null!",
      'static lowerCase(String): String': '$1?.toLowerCase() ?? null!',
      'static upperCase(String): String': '$1?.toUpperCase() ?? null!',
    },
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
      'static <K, V> isEmpty(Map<K, V>): boolean': '!$1?.size',
    },
  },
  ArrayUtils: {
    names: 'org.apache.commons.lang.* org.apache.commons.lang3.*',
    members: {
      'static <T> isEmpty(T[]): boolean': '!$1?.length',
      'static <T> isNotEmpty(T[]): boolean': 'Boolean($1?.length)',
    },
  },
  Assert: {
    names: 'org.springframework.util.*',
    members: {
      'static notNull(?, String): void': 'java.checkArgument($1 != null, $2)',
      'static hasText(String, String): void': 'java.checkArgument(!java.isBlank($1), $2)',
      'static isTrue(boolean, String): void': 'java.checkArgument($1, $2)',
    },
  },
  Lists: { names: 'com.google.common.collect.*', members: { 'static <T> newArrayList(): List<T>': '[]' } },
  Sets: { names: 'com.google.common.collect.*', members: { 'static <T> newHashSet(): Set<T>': 'new Set$T()' } },
  Maps: { names: 'com.google.common.collect.*', members: { 'static <K, V> newHashMap(): Map<K, V>': 'new Map$T()' } },
};
