import { NoTransactionException, type TransactionOutcome, type Transaction } from '../sql/index.js';

/** Callbacks around the end of the whole transaction. Each may return a promise. */
export interface TransactionSynchronization {
  /** Runs in the transaction. If it fails, the transaction rolls back. */
  beforeCommit?(readOnly: boolean): unknown;
  /** Runs outside the transaction. If it fails, the caller gets its error, and the commit stands. */
  afterCommit?(): unknown;
  /** Runs outside the transaction. If it fails, that is a warning. */
  afterCompletion?(outcome: TransactionOutcome): unknown;
}

export interface TransactionStatus {
  hasTransaction(): boolean;
  isNewTransaction(): boolean;
  hasSavepoint(): boolean;
  isRollbackOnly(): boolean;
  /** Has it roll back when this call returns, without an error from this call. */
  setRollbackOnly(): void;
  registerSynchronization(synchronization: TransactionSynchronization): void;
  createSavepoint(): Promise<string>;
  rollbackToSavepoint(savepoint: string): Promise<void>;
  releaseSavepoint(savepoint: string): Promise<void>;
}

interface Registered {
  readonly synchronization: TransactionSynchronization;
  readonly transaction: Transaction;
}

/** The callbacks of a transaction, and of all that is nested in it. */
export class Synchronizations {
  readonly #all: Registered[] = [];
  /** Those whose work a rollback to a savepoint has undone. */
  readonly #undone = new Set<Registered>();

  /** `warn` is given the failures that no caller can be. */
  constructor(readonly warn: (error: unknown) => void) {}

  get count(): number {
    return this.#all.length;
  }

  get hasBeforeCommit(): boolean {
    return this.#all.some(({ synchronization }) => 'beforeCommit' in synchronization);
  }

  add(synchronization: TransactionSynchronization, transaction: Transaction): void {
    this.#all.push({ synchronization, transaction });
  }

  /** Marks those from `start` on that were registered within `transaction`. */
  undo(transaction: Transaction, start = 0): void {
    for (const each of this.#all.slice(start)) if (each.transaction.isWithin(transaction)) this.#undone.add(each);
  }

  async beforeCommit(readOnly: boolean): Promise<void> {
    for (const each of this.#all) if (!this.#undone.has(each)) await each.synchronization.beforeCommit?.(readOnly);
  }

  /** Each runs whatever became of the one before. */
  async complete(outcome: TransactionOutcome): Promise<void> {
    const failures: unknown[] = [];
    for (const each of outcome === 'committed' ? this.#all : []) {
      try {
        if (!this.#undone.has(each)) await each.synchronization.afterCommit?.();
      } catch (error) {
        failures.push(error);
      }
    }
    for (const each of this.#all) {
      try {
        await each.synchronization.afterCompletion?.(this.#undone.has(each) ? 'rolled-back' : outcome);
      } catch (error) {
        this.warn(error);
      }
    }
    failures.slice(1).forEach(this.warn);
    if (failures.length > 0) throw failures[0];
  }
}

/** How one call stands to its transaction. */
export type TransactionRole = 'new' | 'nested' | 'joined' | 'none';

export class Status implements TransactionStatus {
  /** The call itself asked for a rollback. */
  wantsRollback = false;
  /** For each savepoint, how many callbacks there were before it. */
  #savepoints: Map<string, number> | undefined;

  constructor(
    readonly role: TransactionRole,
    readonly name: string,
    readonly transaction: Transaction | undefined,
    readonly synchronizations: Synchronizations,
  ) {}

  hasTransaction(): boolean {
    return this.transaction?.isOpen ?? false;
  }

  isNewTransaction(): boolean {
    return this.role === 'new';
  }

  hasSavepoint(): boolean {
    return this.role === 'nested';
  }

  isRollbackOnly(): boolean {
    return this.wantsRollback || (this.transaction?.isRollbackOnly ?? false);
  }

  setRollbackOnly(): void {
    this.transaction?.assertOpen('setRollbackOnly()');
    this.wantsRollback = true;
    if (this.role === 'joined') this.transaction!.markRollbackOnly(`${this.name} marked it as rollback-only`);
  }

  registerSynchronization(synchronization: TransactionSynchronization): void {
    this.synchronizations.add(synchronization, this.#open('a callback'));
  }

  async createSavepoint(): Promise<string> {
    const name = this.#open('a savepoint').newSavepointName();
    (this.#savepoints ??= new Map()).set(name, this.synchronizations.count);
    await this.#send('SAVEPOINT', name);
    return name;
  }

  async rollbackToSavepoint(savepoint: string): Promise<void> {
    await this.#send('ROLLBACK TO SAVEPOINT', savepoint);
    this.synchronizations.undo(this.transaction!, this.#savepoints!.get(savepoint));
  }

  async releaseSavepoint(savepoint: string): Promise<void> {
    await this.#send('RELEASE SAVEPOINT', savepoint);
    this.#savepoints!.delete(savepoint);
  }

  async #send(verb: string, savepoint: string): Promise<void> {
    if (!this.#savepoints?.has(savepoint)) throw new NoTransactionException(`${this.name} has no such savepoint`);
    await this.#open('a savepoint').run((connection) => connection.query(`${verb} ${savepoint}`));
  }

  #open(what: string): Transaction {
    if (!this.transaction) throw new NoTransactionException(`${what} needs a transaction, and ${this.name} has none`);
    this.transaction.assertOpen(what);
    return this.transaction;
  }
}
