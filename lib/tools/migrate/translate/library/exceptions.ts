import type { LibraryEntry, LibraryTable } from './library-table.js';

/** Each exception that is known, with the one that it extends. The file of helpers declares them. */
export const JDK_EXCEPTIONS: readonly (readonly [name: string, parent: string])[] = [
  ['java.lang.Exception', 'Throwable'],
  ['java.lang.RuntimeException', 'Exception'],
  ['java.lang.IllegalArgumentException', 'RuntimeException'],
  ['java.lang.NumberFormatException', 'IllegalArgumentException'],
  ['java.lang.IllegalStateException', 'RuntimeException'],
  ['java.lang.UnsupportedOperationException', 'RuntimeException'],
  ['java.lang.ArithmeticException', 'RuntimeException'],
  ['java.lang.IndexOutOfBoundsException', 'RuntimeException'],
  ['java.lang.NullPointerException', 'RuntimeException'],
  ['java.lang.ClassCastException', 'RuntimeException'],
  ['java.lang.SecurityException', 'RuntimeException'],
  ['java.util.NoSuchElementException', 'RuntimeException'],
  ['java.lang.InterruptedException', 'Exception'],
  ['java.io.IOException', 'Exception'],
  ['java.io.FileNotFoundException', 'IOException'],
  ['java.sql.SQLException', 'Exception'],
  ['java.io.UnsupportedEncodingException', 'IOException'],
  ['java.net.MalformedURLException', 'IOException'],
  ['java.net.URISyntaxException', 'Exception'],
  ['java.text.ParseException', 'Exception'],
  ['java.util.concurrent.ExecutionException', 'Exception'],
  ['java.util.concurrent.TimeoutException', 'Exception'],
  ['org.apache.commons.lang.exception.NestableRuntimeException', 'RuntimeException'],
  ['org.springframework.security.access.AccessDeniedException', 'RuntimeException'],
  ['org.apache.commons.lang3.NotImplementedException', 'UnsupportedOperationException'],
];

/** Those of beanwire/sql, which have Spring's names and hierarchy. */
const SQL_EXCEPTIONS = `DataAccessException DataIntegrityViolationException DuplicateKeyException
  DataRetrievalFailureException IncorrectResultSizeDataAccessException EmptyResultDataAccessException`;

/** Whatever is caught can be one of these, so they are plain errors in TypeScript. */
export const BROAD_EXCEPTIONS = ['Throwable', 'Exception', 'RuntimeException'];

function jdkException(names: string, name: string, parents: string): LibraryEntry {
  const members = {
    [`new(): ${name}`]: `new java.${name}()`,
    [`new(String): ${name}`]: `new java.${name}($1)`,
    [`new(Throwable): ${name}`]: `new java.${name}($1)`,
    [`new(String, Throwable): ${name}`]: `new java.${name}($1, $2)`,
  };
  // These two take other arguments.
  if (/^(Parse|URISyntax)Exception$/.test(name)) return { names, parents, written: `java.${name}` };
  return { names, parents, members, written: BROAD_EXCEPTIONS.includes(name) ? 'Error' : `java.${name}` };
}

export const EXCEPTIONS: LibraryTable = {
  Throwable: {
    names: 'java.lang.*',
    written: 'Error',
    members: {
      'getMessage|getLocalizedMessage(): String': 'java.messageOf($0)',
      'getCause(): Throwable': '($0.cause ?? null) as Error',
      'printStackTrace(): void': 'console.error($0)',
    },
  },
  ...Object.fromEntries(
    JDK_EXCEPTIONS.map(([fullName, parent]) => {
      const name = fullName.replace(/.*\./, '');
      return [name, jdkException(fullName, name, parent)];
    }),
  ),
  ...Object.fromEntries(
    SQL_EXCEPTIONS.split(/\s+/).map((name) => {
      return [name, { names: 'org.springframework.dao.*', written: `sql.${name}`, parents: 'RuntimeException' }];
    }),
  ),
  ObjectRetrievalFailureException: {
    names: 'org.springframework.orm.*',
    parents: 'RuntimeException',
    members: {
      'new(Class<?>, Printed): RuntimeException':
        "new sql.DataRetrievalFailureException(java.format('no %s has the identifier %s', $1.name, $s2))",
    },
  },
};
