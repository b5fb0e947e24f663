import type sqlite from 'node-sqlite3-wasm';
import { Turns } from '../connections/turns.js';
import { InvalidDataAccessApiUsageException } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import { codeOf } from '../sql-text.js';
import { noConnectionWithin, type Driver, type DriverConnection, type SqlResult } from './driver.js';
import type { TransactionMode } from './driver.js';

export type SqliteModule = typeof sqlite;

/** How long a statement waits for another process that has the file. */
const BUSY_TIMEOUT = 3000;

/** One connection, which callers have in turn. */
export class SqliteDriver implements Driver {
  readonly dialect = 'sqlite';
  readonly size = 1;
  readonly pool = undefined;
  readonly #turns = new Turns();
  #database: sqlite.Database | undefined;

  constructor(
    private readonly module: SqliteModule,
    private readonly settings: Settings,
  ) {}

  async acquire(): Promise<DriverConnection> {
    const { maxWait, readOnly } = this.settings;
    await this.#turns.take(maxWait, () => noConnectionWithin(maxWait));
    try {
      this.#database ??= this.#open();
      return new SqliteConnection(this.#database, readOnly, () => this.#turns.pass());
    } catch (error) {
      this.#turns.pass();
      throw error;
    }
  }

  async close(): Promise<void> {
    await this.#turns.take();
    if (this.#database?.isOpen) this.#database.close();
    this.#turns.pass();
  }

  #open(): sqlite.Database {
    const { database: file, initSql, readOnly } = this.settings;
    const database = new this.module.Database(file);
    try {
      for (const sql of [`PRAGMA busy_timeout = ${BUSY_TIMEOUT}`, ...initSql]) database.exec(sql);
      if (readOnly) database.exec('PRAGMA query_only = ON');
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }
}

/** The driver is synchronous. This gives its result or its error as a promise. */
const promised = <T>(work: () => T): Promise<T> => new Promise((resolve) => resolve(work()));

class SqliteConnection implements DriverConnection {
  #isReadOnlyForNow = false;

  constructor(
    readonly native: sqlite.Database,
    private readonly isAlwaysReadOnly: boolean,
    private readonly giveBack: () => void,
  ) {}

  query(sql: string, values: readonly unknown[] = []): Promise<SqlResult> {
    return promised(() => {
      const code = codeOf(sql, 'sqlite');
      // A prepared statement would leave out all after the first.
      if (/;\s*[^\s;]/.test(code)) return this.#runSeveral(sql, values);
      const rows = this.native.all(sql, values.map(storable));
      // SQLite keeps these two from the last statement that changed rows.
      const verb = /^\s*(?:with\b[^]*?\)\s*)?(insert|replace|update|delete)\b/i.exec(code)?.[1];
      if (!verb) return { rows, count: 0 };
      const { count, key } = this.native.get('SELECT changes() AS count, last_insert_rowid() AS key')!;
      return { rows, count: Number(count), key: count && /^[ir]/i.test(verb) ? (key as number | bigint) : undefined };
    });
  }

  /** Every transaction of SQLite is serializable. One that may write locks the file at once, so it cannot fail to later. */
  begin({ readOnly }: TransactionMode): Promise<void> {
    this.#isReadOnlyForNow = !!readOnly && !this.isAlwaysReadOnly;
    const begin = this.isAlwaysReadOnly ? 'BEGIN' : 'BEGIN IMMEDIATE';
    return promised(() => this.native.exec(this.#isReadOnlyForNow ? 'PRAGMA query_only = ON; BEGIN' : begin));
  }

  commit(): Promise<boolean> {
    return promised(() => this.native.exec('COMMIT')).then(() => true);
  }

  rollback(): Promise<void> {
    return promised(() => this.#rollBack());
  }

  isInTransaction(): Promise<boolean> {
    return Promise.resolve(this.native.inTransaction);
  }

  survives(): boolean {
    return true;
  }

  release(): void {
    try {
      this.#rollBack();
      if (this.#isReadOnlyForNow) this.native.exec('PRAGMA query_only = OFF');
    } finally {
      this.giveBack();
    }
  }

  discard(): void {
    this.release();
  }

  #rollBack(): void {
    if (this.native.inTransaction) this.native.exec('ROLLBACK');
  }

  #runSeveral(sql: string, values: readonly unknown[]): SqlResult {
    if (values.length > 0) throw new InvalidDataAccessApiUsageException(`values need a single statement [${sql}]`);
    this.native.exec(sql);
    return { rows: [], count: 0 };
  }
}

function storable(value: unknown): sqlite.JSValue {
  if (value instanceof Date) return value.toISOString();
  // The driver would cut it to 64 bits.
  if (typeof value === 'bigint' && value !== BigInt.asIntN(64, value)) return String(value);
  const isData = typeof value === 'object' && value !== null && !(value instanceof Uint8Array);
  return isData ? JSON.stringify(value) : (value as sqlite.JSValue);
}
