import { messageOf } from '../../extension.js';
import * as errors from './errors.js';
import type { Dialect } from './sql-text.js';

type ErrorKind = new (message: string, options: ErrorOptions) => errors.DataAccessException;
type Table = readonly (readonly [RegExp, ErrorKind])[];

/** By SQLSTATE, whose first two characters are its class. The first that fits wins. */
const STATES: Table = [
  [/^23505/, errors.DuplicateKeyException],
  [/^55P03/, errors.CannotAcquireLockException],
  [/^40001/, errors.CannotSerializeTransactionException],
  [/^40P01/, errors.DeadlockLoserDataAccessException],
  [/^57014/, errors.QueryTimeoutException],
  [/^(03|07|21|2A|37|42|65)/, errors.BadSqlGrammarException],
  [/^(01|02|22|23|27|44)/, errors.DataIntegrityViolationException],
  [/^(08|53|54|57|58)/, errors.DataAccessResourceFailureException],
  [/^(40|61)/, errors.ConcurrencyFailureException],
];

/** MySQL gives many different failures the same state. */
const MYSQL_NUMBERS: Table = [
  [/^(1062|1586)$/, errors.DuplicateKeyException],
  [/^(1215|1364)$/, errors.DataIntegrityViolationException],
  [/^(1205|3572)$/, errors.CannotAcquireLockException],
  [/^1213$/, errors.DeadlockLoserDataAccessException],
  [/^(1969|3024)$/, errors.QueryTimeoutException],
  [/^1927$/, errors.DataAccessResourceFailureException],
];

/** SQLite's driver gives no code. */
const SQLITE_MESSAGES: Table = [
  [/^UNIQUE constraint/, errors.DuplicateKeyException],
  [/constraint failed|^datatype mismatch|^cannot store/, errors.DataIntegrityViolationException],
  [/is locked$/, errors.CannotAcquireLockException],
  [
    /syntax error|^no such |^unrecognized token|^incomplete input|^ambiguous |already exists|has no column|values (for|were)/,
    errors.BadSqlGrammarException,
  ],
  [/disk|unable to open|not a database/, errors.DataAccessResourceFailureException],
];

const kindIn = (table: Table, key: string): ErrorKind | undefined => table.find(([pattern]) => pattern.test(key))?.[1];

function kindOf(error: unknown, dialect: Dialect): ErrorKind | undefined {
  if (dialect === 'sqlite') return kindIn(SQLITE_MESSAGES, messageOf(error));
  const { code = '', severity, errno, sqlState = '', fatal } = error as Record<string, string | undefined>;
  if (dialect === 'mysql') {
    if (fatal) return errors.DataAccessResourceFailureException;
    return kindIn(MYSQL_NUMBERS, String(errno)) ?? kindIn(STATES, sqlState);
  }
  if (severity) return kindIn(STATES, code);
  return errno !== undefined || /connection/i.test(messageOf(error))
    ? errors.DataAccessResourceFailureException
    : undefined;
}

/** Spring's exception for a driver's error, which becomes its cause. */
export function translateError(error: unknown, dialect: Dialect, sql: string): Error {
  if (error instanceof errors.DataAccessException || error instanceof errors.TransactionException) return error;
  const ErrorKind = kindOf(error, dialect) ?? errors.UncategorizedSQLException;
  return new ErrorKind(`${messageOf(error)} [${sql}]`, { cause: error });
}
