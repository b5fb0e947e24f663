import { setImmediate as nextTurnOfTheLoop } from 'node:timers/promises';
import { messageOf } from '../../../extension.js';
import type { TransactionMode } from '../drivers/driver.js';
import { CannotCreateTransactionException, IllegalTransactionStateException } from '../errors.js';
import { TransactionSystemException, TransactionTimedOutException, UnexpectedRollbackException } from '../errors.js';
import type { ConnectionWork, Lease, TimeLimit } from './lease.js';
import { Turns } from './turns.js';

export interface TransactionOptions extends TransactionMode {
  /** What errors call it, such as `Orders.place()`. */
  readonly name: string;
  /** In milliseconds. */
  readonly timeout?: number | undefined;
}

export interface TransactionHost {
  acquire(): Promise<Lease>;
  /** How long statements may wait behind a nested transaction that does nothing. */
  readonly patience: number;
}

export type TransactionOutcome = 'committed' | 'rolled-back' | 'unknown';

/**
 * A transaction on one connection, or a savepoint within one. It begins at its first statement. Its statements run one
 * at a time, and a nested transaction takes one turn for all of its own, so a savepoint never undoes another's work.
 */
export class Transaction {
  readonly root: Transaction;
  /** Known once it has ended. */
  outcome: TransactionOutcome = 'rolled-back';
  readonly #turns = new Turns();
  readonly #nested = new Set<Transaction>();
  readonly #participants = new Set<{ readonly name: string }>();
  #lease: Lease | undefined;
  #savepoint = '';
  #ending: Promise<void> | undefined;
  #isOpen = true;
  /** Why it can run nothing more. */
  #failure: Error | undefined;
  #lastError: unknown;

  // These are kept by the root, for all that is nested in it too.
  #rollbackOnly: { readonly reason: string; readonly cause: unknown } | undefined;
  #savepoints = 0;
  #deadline: NodeJS.Timeout | undefined;
  #watchdog: NodeJS.Timeout | undefined;
  #waiting = 0;

  /** Its statements that have not settled, and those of what is nested in it. */
  #pending = 0;
  #onIdle: (() => void) | undefined;

  constructor(
    readonly options: TransactionOptions,
    private readonly host: TransactionHost,
    private readonly parent?: Transaction,
  ) {
    this.root = parent?.root ?? this;
    const { name, timeout } = options;
    if (timeout === undefined) return;
    const expire = (): void =>
      this.abort(new TransactionTimedOutException(`the transaction of ${name} took more than ${timeout / 1000} s`));
    this.#deadline = setTimeout(expire, timeout);
  }

  get isOpen(): boolean {
    return this.#isOpen && (this.parent?.isOpen ?? true);
  }

  get hasConnection(): boolean {
    return this.#lease !== undefined && !this.#lease.isOver;
  }

  /** Whether it has been given any statement. */
  get isUsed(): boolean {
    return this.#pending > 0 || this.#lease !== undefined;
  }

  isWithin(other: Transaction): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }

  get isRollbackOnly(): boolean {
    return this.root.#rollbackOnly !== undefined;
  }

  /** The mark is on the whole transaction, as in Spring 4, and a rollback to a savepoint leaves it there. */
  markRollbackOnly(reason: string, cause?: unknown): void {
    this.root.#rollbackOnly ??= { reason, cause };
  }

  /** `what` would otherwise run on its own, and be kept whatever became of the transaction. */
  assertOpen(what: string): void {
    if (this.isOpen) return;
    throw new IllegalTransactionStateException(
      `${what} came after the end of the transaction of ${this.options.name}, and did not run. ` +
        'Await it there, or give it a transaction of its own with REQUIRES_NEW or afterCommit().',
    );
  }

  /** It will not commit until the function that this gives is called. */
  join(name: string): () => void {
    this.assertOpen(name);
    const participant = { name };
    this.#participants.add(participant);
    return () => this.#participants.delete(participant);
  }

  nest(name: string): Transaction {
    this.assertOpen(name);
    const nested = new Transaction({ name }, this.host, this);
    this.#nested.add(nested);
    return nested;
  }

  newSavepointName(): string {
    return `beanwire_${++this.root.#savepoints}`;
  }

  async run<T>(work: ConnectionWork<T>, limit?: TimeLimit): Promise<T> {
    this.#count(1);
    try {
      const entered = this.#enter();
      const lease = entered instanceof Promise ? await entered : entered;
      try {
        return await lease.use(work, limit);
      } catch (error) {
        await this.#noteFailure(error, lease);
        throw error;
      } finally {
        this.#turns.pass();
      }
    } finally {
      this.#count(-1);
    }
  }

  /** Waits for the statements that nobody has awaited, and for those that follow straight on them. */
  async settle(): Promise<void> {
    while (this.#pending > 0) {
      await new Promise<void>((resolve) => (this.#onIdle = resolve));
      await nextTurnOfTheLoop();
    }
    this.#onIdle = undefined;
  }

  get isSettled(): boolean {
    return this.#pending === 0;
  }

  /** Why a commit would roll back instead. */
  obstacle(): Error | undefined {
    const { name } = this.options;
    const failure = this.#failureSoFar();
    if (failure) return failure;
    if (this.#participants.size + this.#nested.size > 0) {
      const [running] = [...this.#participants, ...Array.from(this.#nested, (each) => each.options)];
      return new IllegalTransactionStateException(
        `${name} returned while ${running!.name} was still running in its transaction, which was rolled back. ` +
          'Await that call, or give it a transaction of its own with REQUIRES_NEW.',
      );
    }
    return !this.parent && this.#rollbackOnly ? this.#rolledBack(this.#rollbackOnly) : undefined;
  }

  /** Rolls back and throws if it cannot commit. */
  async commit(): Promise<void> {
    if (this.parent) this.assertOpen(`the end of ${this.options.name}`);
    const obstacle = this.obstacle();
    await this.#end(!obstacle);
    if (obstacle) throw obstacle;
  }

  /** It never fails: if the database does not answer, the connection is dropped, which rolls back too. */
  rollback(): Promise<void> {
    return this.#end(false);
  }

  /** Rolls back at once, even in the middle of a statement. All that it is asked to do afterwards fails with `reason`. */
  abort(reason: Error): void {
    const { root } = this;
    root.#failure ??= reason;
    root.#lease?.discard(reason);
    for (const nested of root.#nested) void nested.rollback();
  }

  #failureSoFar(): Error | undefined {
    return this.#failure ?? (this.parent && this.parent.#failureSoFar());
  }

  #assertUsable(): void {
    const failure = this.#failureSoFar();
    if (failure && this.root.#isOpen) throw failure;
    this.assertOpen('a statement');
  }

  #count(change: number): void {
    this.#pending += change;
    if (this.#pending === 0) this.#onIdle?.();
    if (this.parent) this.parent.#count(change);
  }

  /** Takes the turn, which the caller passes on. */
  #enter(): Lease | Promise<Lease> {
    this.#assertUsable();
    const turn = this.#turns.take();
    return !turn && this.#lease ? this.#lease : this.#waitToEnter(turn);
  }

  async #waitToEnter(turn: Promise<void> | undefined): Promise<Lease> {
    if (turn) await (this.#nested.size > 0 ? this.root.#watch(turn) : turn);
    try {
      this.#assertUsable();
      if (this.#lease) return this.#lease;
      const lease = await this.#begin();
      this.#assertUsable();
      return lease;
    } catch (error) {
      this.#turns.pass();
      throw error;
    }
  }

  async #begin(): Promise<Lease> {
    const { parent, options } = this;
    const shared = parent && (await parent.#enter());
    let lease: Lease | undefined;
    try {
      lease = shared ?? (await this.host.acquire());
      if (parent) this.#savepoint = this.newSavepointName();
      await lease.use((each) => (parent ? each.query(`SAVEPOINT ${this.#savepoint}`) : each.begin(options)));
      this.#lease = lease;
      if (this.#failure) lease.discard(this.#failure);
      return lease;
    } catch (error) {
      if (parent) parent.#turns.pass();
      else lease?.discard();
      const message = `the transaction of ${options.name} could not begin: ${messageOf(error)}`;
      throw (this.#failure ??= new CannotCreateTransactionException(message, { cause: error }));
    }
  }

  /** A deadlock in MySQL, for one, ends the transaction, and what came after it would be committed alone. */
  async #noteFailure(cause: unknown, lease: Lease): Promise<void> {
    this.root.#lastError = cause;
    if (this.#onIdle) this.markRollbackOnly('a statement that was not awaited failed', cause);
    if (await lease.use((connection) => connection.isInTransaction()).catch(() => false)) return;
    this.abort(this.root.#rolledBack({ reason: `the database ended it: ${messageOf(cause)}`, cause }));
  }

  /** A nested transaction that awaits a statement which stands behind it would wait for good. */
  async #watch(turn: Promise<void>): Promise<void> {
    let seen = this.#lease?.uses;
    const check = (): void => {
      const isStalled = this.#waiting > 0 && this.#lease?.isRunning === false && this.#lease.uses === seen;
      seen = this.#lease?.uses;
      if (!isStalled) return;
      const message =
        `a statement in the transaction of ${this.options.name} waited ${this.host.patience} ms for a nested ` +
        'transaction that did nothing. A nested transaction must not await a statement from outside itself.';
      this.abort(new IllegalTransactionStateException(message));
    };
    this.#watchdog ??= setInterval(check, this.host.patience);
    this.#waiting++;
    await turn;
    this.#waiting--;
  }

  #end(commits: boolean): Promise<void> {
    this.#isOpen = false;
    clearTimeout(this.#deadline);
    clearInterval(this.#watchdog);
    if (this.parent) this.parent.#nested.delete(this);
    return (this.#ending ??= this.#finish(commits));
  }

  async #finish(commits: boolean): Promise<void> {
    for (const nested of this.#nested) void nested.rollback();
    const turn = this.#turns.take();
    if (turn) await turn;
    const lease = this.#lease;
    if (!lease) this.outcome = commits ? 'committed' : 'rolled-back';
    else if (this.parent) await this.#leaveSavepoint(lease, commits).finally(() => this.parent!.#turns.pass());
    else await (commits ? this.#commitOn(lease) : rollBackOn(lease));
  }

  async #leaveSavepoint(lease: Lease, keeps: boolean): Promise<void> {
    const send = (verb: string): Promise<unknown> => lease.use((each) => each.query(`${verb} ${this.#savepoint}`));
    if (keeps) this.outcome = 'committed';
    try {
      if (!keeps) await send('ROLLBACK TO SAVEPOINT');
    } catch (cause) {
      this.abort(this.root.#rolledBack({ reason: `${this.options.name} could not be undone`, cause }));
    }
    // This fails only where the whole transaction can no longer commit, which its next statement or its commit reports.
    await send('RELEASE SAVEPOINT').catch(() => undefined);
  }

  async #commitOn(lease: Lease): Promise<void> {
    try {
      if (await lease.use((connection) => connection.commit())) this.outcome = 'committed';
    } catch (cause) {
      if (lease.isOver) this.outcome = 'unknown';
      await rollBackOn(lease);
      const what = this.outcome === 'unknown' ? 'lost its connection, and may or may not have been done' : 'failed';
      throw new TransactionSystemException(`the commit of ${this.options.name} ${what}: ${messageOf(cause)}`, {
        cause,
      });
    }
    lease.release();
    if (this.outcome === 'committed') return;
    throw this.#rolledBack({ reason: 'a statement in it failed, and the error was caught', cause: this.#lastError });
  }

  #rolledBack({ reason, cause }: { reason: string; cause: unknown }): Error {
    const message = `the transaction of ${this.options.name} was rolled back, because ${reason}`;
    return new UnexpectedRollbackException(message, cause === undefined ? undefined : { cause });
  }
}

function rollBackOn(lease: Lease): Promise<void> {
  return lease
    .use((connection) => connection.rollback())
    .then(
      () => lease.release(),
      () => lease.discard(),
    );
}
