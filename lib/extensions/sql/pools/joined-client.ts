import type { ConnectionWork } from '../connections/lease.js';
import type { Transaction } from '../connections/transaction.js';
import {
  CannotGetJdbcConnectionException,
  IllegalTransactionStateException,
  InvalidDataAccessApiUsageException,
} from '../errors.js';
import { transactionControlOf, type Dialect } from '../sql-text.js';

/**
 * What a library gets when it asks the pool for a connection inside a transaction. Its own BEGIN, COMMIT and ROLLBACK
 * never reach the database: it takes part as a method with REQUIRED does.
 */
export class JoinedClient {
  #leave: (() => void) | undefined;

  constructor(
    private readonly transaction: Transaction,
    private readonly dialect: Dialect,
  ) {}

  /** `answer` makes what the driver would give for a statement that is held back. */
  async send<T>(sql: string, work: ConnectionWork<T>, answer: (command: string) => T): Promise<T> {
    const control = transactionControlOf(sql, this.dialect);
    if (control === undefined) return this.transaction.run(work);
    if (control === 'mixed') throw endsTransaction(sql);
    if (control === 'begin') this.#leave ??= this.transaction.join('a transaction that was begun on the pool');
    else if (control === 'commit') this.transaction.assertOpen('a COMMIT');
    else this.transaction.markRollbackOnly('a ROLLBACK was sent through the pool');
    if (control !== 'begin') this.#finish();
    return answer(control.toUpperCase());
  }

  release(): void {
    if (this.#leave) this.transaction.markRollbackOnly('a client was released between its BEGIN and its COMMIT');
    this.#finish();
  }

  #finish(): void {
    this.#leave?.();
    this.#leave = undefined;
  }
}

export function endsTransaction(sql: string): Error {
  return new IllegalTransactionStateException(`a statement may not begin or end a transaction here [${sql}]`);
}

export function cannotStream(): Error {
  return new InvalidDataAccessApiUsageException(
    'a cursor or a stream cannot join a transaction: read in pages, or call it with NOT_SUPPORTED',
  );
}

export type Callback = (error: unknown, ...results: unknown[]) => void;

/** Takes a callback off the end of a call's arguments. */
export function splitCallback(args: readonly unknown[]): [rest: unknown[], Callback | undefined] {
  const index = args.findIndex((each) => typeof each === 'function');
  return index < 0 ? [[...args], undefined] : [args.slice(0, index), args[index] as Callback];
}

/** The callback runs in its caller's transaction, and what it throws is uncaught, as with the driver itself. */
export function callBack(results: Promise<readonly unknown[]>, callback: Callback): void {
  results.then(
    (values) => process.nextTick(callback, null, ...values),
    (error) => process.nextTick(callback, error),
  );
}

/** Code that was written for the driver expects the driver's error. */
export function throwCause(error: Error): never {
  throw error instanceof CannotGetJdbcConnectionException ? error.cause : error;
}
