// Spring's exceptions, under their names and in their hierarchy, since rollback rules go by both.

class NamedError extends Error {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    Object.defineProperty(this, 'name', { value: new.target.name, writable: true, configurable: true });
  }
}

export class DataAccessException extends NamedError {}

export class NonTransientDataAccessException extends DataAccessException {}
export class DataIntegrityViolationException extends NonTransientDataAccessException {}
export class DuplicateKeyException extends DataIntegrityViolationException {}
export class DataAccessResourceFailureException extends NonTransientDataAccessException {}
export class CannotGetJdbcConnectionException extends DataAccessResourceFailureException {}
export class InvalidDataAccessApiUsageException extends NonTransientDataAccessException {}
export class InvalidDataAccessResourceUsageException extends NonTransientDataAccessException {}
export class BadSqlGrammarException extends InvalidDataAccessResourceUsageException {}
export class TypeMismatchDataAccessException extends InvalidDataAccessResourceUsageException {}
export class UncategorizedSQLException extends NonTransientDataAccessException {}
export class DataRetrievalFailureException extends NonTransientDataAccessException {}
export class IncorrectResultSetColumnCountException extends DataRetrievalFailureException {}

export class IncorrectResultSizeDataAccessException extends DataRetrievalFailureException {
  readonly expectedSize = 1;

  constructor(
    readonly actualSize: number,
    sql: string,
  ) {
    super(`one row was expected, but there are ${actualSize} [${sql}]`);
  }
}
export class EmptyResultDataAccessException extends IncorrectResultSizeDataAccessException {}

/** The same work may succeed if it is tried again. */
export class TransientDataAccessException extends DataAccessException {}
export class QueryTimeoutException extends TransientDataAccessException {}
export class ConcurrencyFailureException extends TransientDataAccessException {}
export class PessimisticLockingFailureException extends ConcurrencyFailureException {}
export class CannotAcquireLockException extends PessimisticLockingFailureException {}
export class CannotSerializeTransactionException extends PessimisticLockingFailureException {}
export class DeadlockLoserDataAccessException extends PessimisticLockingFailureException {}

export class TransactionException extends NamedError {}
export class CannotCreateTransactionException extends TransactionException {}
export class NestedTransactionNotSupportedException extends CannotCreateTransactionException {}
export class IllegalTransactionStateException extends TransactionException {}
export class NoTransactionException extends TransactionException {}
export class TransactionSystemException extends TransactionException {}
export class TransactionTimedOutException extends TransactionException {}
export class UnexpectedRollbackException extends TransactionException {}
