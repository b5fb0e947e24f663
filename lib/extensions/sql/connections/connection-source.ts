import { AsyncLocalStorage } from 'node:async_hooks';
import { messageOf } from '../../../extension.js';
import type { Driver } from '../drivers/driver.js';
import { CannotCreateTransactionException, CannotGetJdbcConnectionException } from '../errors.js';
import { DataAccessResourceFailureException } from '../errors.js';
import type { Dialect } from '../sql-text.js';
import { Lease, type ConnectionWork, type TimeLimit } from './lease.js';
import { Transaction, type TransactionOptions } from './transaction.js';

/** What follows an asynchronous call. */
export interface TransactionBinding {
  readonly transaction: Transaction | undefined;
  /** The transactions that wait for this call to return. */
  readonly suspended: readonly Transaction[];
  /** Belongs to whoever made the binding. */
  readonly status: unknown;
}

const DEFAULT_PATIENCE = 30_000;

/** A data source's connections, and the transaction that each call is in. */
export class ConnectionSource {
  readonly dialect: Dialect;
  readonly #storage = new AsyncLocalStorage<TransactionBinding | undefined>();
  readonly #leases = new Set<Lease>();
  /** For each suspended transaction, how many calls within it wait for a connection. */
  readonly #blocked = new Map<Transaction, number>();
  /** The transactions, and the waits for a connection, that a close waits for. */
  #underWay = 0;
  #state: 'open' | 'closing' | 'closed' = 'open';
  #onIdle: (() => void) | undefined;

  constructor(
    private readonly driver: Driver,
    private readonly maxWait: number,
  ) {
    this.dialect = driver.dialect;
  }

  get binding(): TransactionBinding | undefined {
    return this.#storage.getStore();
  }

  /** How many connections callers have at this moment. */
  get activeCount(): number {
    return this.#leases.size;
  }

  /** Runs `work` in the transaction, or outside any. */
  bind<T>(transaction: Transaction | undefined, status: unknown, work: () => T): T {
    const outer = this.binding;
    const isSame = transaction !== undefined && outer?.transaction?.root === transaction.root;
    return this.#storage.run({ transaction, status, suspended: isSame ? outer.suspended : openIn(outer) }, work);
  }

  /** A close waits for it until `done` is called. */
  begin(options: TransactionOptions): { transaction: Transaction; done: () => void } {
    if (!this.#acceptsWork()) throw new CannotCreateTransactionException('the data source is closed');
    const suspended = openIn(this.binding);
    const host = { acquire: () => this.#acquire(suspended), patience: this.maxWait || DEFAULT_PATIENCE };
    this.#underWay++;
    return { transaction: new Transaction(options, host), done: () => this.#finishOne() };
  }

  /** On the connection of the current transaction, or else on one of its own. */
  use<T>(work: ConnectionWork<T>, limit?: TimeLimit): Promise<T> {
    return this.binding?.transaction?.run(work, limit) ?? this.useAlone(work, limit);
  }

  async useAlone<T>(work: ConnectionWork<T>, limit?: TimeLimit): Promise<T> {
    const lease = await this.lease();
    try {
      return await lease.use(work, limit);
    } finally {
      lease.release();
    }
  }

  /** A connection that is in no transaction. */
  async lease(): Promise<Lease> {
    try {
      if (!this.#acceptsWork()) throw new Error('the data source is closed');
      return await this.#acquire(openIn(this.binding));
    } catch (cause) {
      throw new CannotGetJdbcConnectionException(`there is no connection: ${messageOf(cause)}`, { cause });
    }
  }

  /** What is under way has `grace` milliseconds to finish, and is then rolled back. */
  async close(grace: number): Promise<void> {
    this.#state = 'closing';
    if (this.#underWay > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (timer = setTimeout((this.#onIdle = resolve), grace)));
      clearTimeout(timer);
    }
    this.#state = 'closed';
    const reason = new DataAccessResourceFailureException('the data source was closed, and its work rolled back');
    for (const lease of this.#leases) lease.discard(reason);
    await this.driver.close();
    // On Node 20 a storage slows every promise until this. Without it, what is still running could pass for new work.
    if (this.#underWay === 0) this.#storage.disable();
  }

  /** While it closes, only what belongs to a transaction that is under way. */
  #acceptsWork(): boolean {
    return this.#state === 'open' || (this.#state === 'closing' && this.binding !== undefined);
  }

  #finishOne(): void {
    if (--this.#underWay === 0) this.#onIdle?.();
  }

  async #acquire(suspended: readonly Transaction[]): Promise<Lease> {
    this.#underWay++;
    this.#block(suspended, 1);
    try {
      if (suspended.length > 0) this.#assertNoDeadlock(suspended);
      // A socket that is opened now must not carry this caller's transaction to the callbacks of later callers.
      const connection = await this.#storage.run(undefined, () => this.driver.acquire());
      const lease = new Lease(connection, (ended) => {
        this.#leases.delete(ended);
        this.#finishOne();
      });
      this.#underWay++;
      this.#leases.add(lease);
      if (this.#state !== 'closed') return lease;
      lease.release();
      throw new Error('the data source is closed');
    } catch (error) {
      // Node reports a refusal at each address of a host in one error, with no message.
      throw error instanceof AggregateError ? error.errors[0] : error;
    } finally {
      this.#block(suspended, -1);
      this.#finishOne();
    }
  }

  #block(transactions: readonly Transaction[], change: number): void {
    for (const each of transactions) {
      const count = (this.#blocked.get(each) ?? 0) + change;
      if (count === 0) this.#blocked.delete(each);
      else this.#blocked.set(each, count);
    }
  }

  #assertNoDeadlock(suspended: readonly Transaction[]): void {
    const { size } = this.driver;
    const own = suspended.findLast((each) => each.hasConnection);
    if (!own || [...this.#blocked.keys()].filter((each) => each.hasConnection).length < size) return;
    const held = size === 1 ? 'the only connection is held' : `all ${size} connections are held`;
    throw new Error(
      `${held} by ${size === 1 ? 'a transaction that waits' : 'transactions that wait'} for another, here that of ` +
        `${own.options.name}. REQUIRES_NEW and NOT_SUPPORTED need a second connection: use a larger pool, or NESTED.`,
    );
  }
}

function openIn(binding: TransactionBinding | undefined): Transaction[] {
  if (!binding) return [];
  const all = binding.transaction ? [...binding.suspended, binding.transaction.root] : binding.suspended;
  return all.filter((each) => each.isOpen);
}
