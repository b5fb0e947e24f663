import type { Socket } from 'node:net';
import type mysql from 'mysql2';
import type { Settings } from '../settings/settings.js';
import { tlsOptionsOf } from '../settings/tls.js';
import { exactInteger, noConnectionWithin, type Driver, type DriverConnection, type Row } from './driver.js';
import type { SqlResult, TransactionMode } from './driver.js';

export type MysqlModule = typeof mysql;

const LONGLONG = 8;
const IN_TRANSACTION = 1;
/** The server's limit, 16,382 by default, is for all its clients together. */
const MOST_PREPARED_STATEMENTS = 100;

/** A failure of a connection reaches whoever uses it next, and the pool drops an idle one by itself. */
function ignore(): void {}

const socketOf = (connection: object): Socket => (connection as { stream: Socket }).stream;

export class MysqlDriver implements Driver {
  readonly dialect = 'mysql';
  readonly size: number;
  readonly pool: mysql.Pool;
  readonly #options: mysql.ConnectionOptions;
  readonly #births = new WeakMap<object, number>();
  readonly #idleTimers = new WeakMap<object, NodeJS.Timeout>();

  constructor(
    private readonly module: MysqlModule,
    private readonly settings: Settings,
  ) {
    const { host, port, database, user, password, tls, timezone, maxWait } = settings;
    const ssl = tlsOptionsOf(tls);
    this.#options = {
      ...{ host, port, database, user, password, timezone },
      ssl: ssl ? ({ ...ssl, verifyIdentity: tls.mode === 'verify-full' } as mysql.SslOptions) : undefined,
      connectTimeout: maxWait,
      multipleStatements: settings.allowMultiQueries,
      supportBigNumbers: true,
      maxPreparedStatements: MOST_PREPARED_STATEMENTS,
      flags: ['-LOCAL_FILES'],
    };
    this.size = settings.maxSize;
    this.pool = module.createPool({ ...this.#options, connectionLimit: this.size });
    this.pool.on('connection', (connection) => connection.on('error', ignore));
    this.pool.on('release', (connection) => this.#rest(connection));
  }

  async acquire(): Promise<DriverConnection> {
    const native = await this.#take().catch((error: mysql.QueryError) => {
      if (this.settings.tls.mode !== 'prefer' || error.code !== 'HANDSHAKE_NO_SSL_SUPPORT') throw error;
      const { connectionConfig } = this.pool.config as { connectionConfig: { ssl: unknown } };
      connectionConfig.ssl = this.#options.ssl = undefined;
      return this.#take();
    });
    clearTimeout(this.#idleTimers.get(native));
    socketOf(native).ref();
    const connection = new MysqlConnection(native, () => this.#kill(native.threadId));
    if (!this.#births.has(native)) await this.#setUp(connection);
    return connection;
  }

  close(): Promise<void> {
    // An idle connection does not keep the process alive, and this must, until the server has answered.
    const waiting = setInterval(ignore, 1000);
    return new Promise<void>((resolve) => this.pool.end(() => resolve())).finally(() => clearInterval(waiting));
  }

  /** This pool has no limit of its own on the wait. */
  #take(): Promise<mysql.PoolConnection> {
    const { maxWait } = this.settings;
    return new Promise((resolve, reject) => {
      let isLate = false;
      const giveUp = (): void => {
        isLate = true;
        reject(noConnectionWithin(maxWait));
      };
      const timer = maxWait > 0 ? setTimeout(giveUp, maxWait) : undefined;
      this.pool.getConnection((error, connection) => {
        clearTimeout(timer);
        if (error) reject(error);
        else if (isLate) connection.release();
        else resolve(connection);
      });
    });
  }

  async #setUp(connection: MysqlConnection): Promise<void> {
    const { initSql, isolation, readOnly } = this.settings;
    try {
      for (const sql of initSql) await connection.query(sql);
      if (isolation) await connection.query(`SET SESSION TRANSACTION ISOLATION LEVEL ${isolation}`);
      if (readOnly) await connection.query('SET SESSION TRANSACTION READ ONLY');
      this.#births.set(connection.native, Date.now());
    } catch (error) {
      connection.discard(false);
      throw error;
    }
  }

  /** The pool's own `idleTimeout` runs on a timer that would keep the process alive for good. */
  #rest(connection: mysql.PoolConnection): void {
    const { idleTimeout, maxLifetime } = this.settings;
    const age = Date.now() - (this.#births.get(connection) ?? Date.now());
    const time = Math.min(idleTimeout || Infinity, maxLifetime ? Math.max(maxLifetime - age, 0) : Infinity);
    socketOf(connection).unref();
    clearTimeout(this.#idleTimers.get(connection));
    if (time < Infinity) this.#idleTimers.set(connection, setTimeout(() => connection.destroy(), time).unref());
  }

  /** The server goes on with a statement, and keeps its locks, after the connection has closed. */
  #kill(threadId: number): void {
    const other = this.module.createConnection(this.#options).on('error', ignore);
    other.query({ sql: `KILL ${threadId}`, timeout: 5000 }, () => other.destroy());
  }
}

class MysqlConnection implements DriverConnection {
  readonly #release: () => void;

  constructor(
    readonly native: mysql.PoolConnection,
    private readonly kill: () => void,
  ) {
    this.#release = native.release.bind(native);
  }

  /** `execute` has the server bind the values, where `query` would write them into the text. */
  async query(sql: string, values?: readonly unknown[]): Promise<SqlResult> {
    const [answer, fields] = await this.#send(sql, values);
    return resultOf(answer, fields);
  }

  /** Without autocommit, what follows a statement that commits by itself, such as CREATE TABLE, is a transaction too. */
  async begin({ isolation, readOnly }: TransactionMode): Promise<void> {
    await this.#send('SET autocommit = 0');
    if (isolation) await this.#send(`SET TRANSACTION ISOLATION LEVEL ${isolation}`);
    await this.#send(readOnly ? 'START TRANSACTION READ ONLY' : 'START TRANSACTION');
  }

  async commit(): Promise<boolean> {
    await this.#end('COMMIT');
    return true;
  }

  rollback(): Promise<void> {
    return this.#end('ROLLBACK');
  }

  async isInTransaction(): Promise<boolean> {
    const [answer] = await this.#send('DO 0');
    return ((answer as mysql.ResultSetHeader).serverStatus & IN_TRANSACTION) !== 0;
  }

  survives(error: unknown): boolean {
    const { fatal, sqlState } = error as mysql.QueryError;
    return !fatal && sqlState !== undefined && !/^(08|70)/.test(sqlState);
  }

  release(): void {
    this.#release();
  }

  discard(isRunning: boolean): void {
    if (isRunning) this.kill();
    this.native.destroy();
    socketOf(this.native).destroy();
  }

  /** Once the transaction has ended, a failure costs only the connection. */
  async #end(sql: string): Promise<void> {
    await this.#send(sql);
    await this.#send('SET autocommit = 1').catch(() => this.discard(false));
  }

  #send(sql: string, values?: readonly unknown[]): Promise<[unknown, unknown]> {
    return new Promise((resolve, reject) => {
      const done = (error: Error | null, answer: unknown, fields: unknown): void =>
        error ? reject(error) : resolve([answer, fields]);
      if (values?.length) this.native.execute(sql, values as string[], done);
      else this.native.query(sql, done);
    });
  }
}

function resultOf(answer: unknown, fields: unknown): SqlResult {
  if (!Array.isArray(answer)) {
    const { affectedRows, insertId } = answer as mysql.ResultSetHeader;
    return { rows: [], count: affectedRows, key: insertId ? exactInteger(String(insertId)) : undefined };
  }
  const columns = (fields ?? []) as (mysql.FieldPacket | mysql.FieldPacket[] | undefined)[];
  // A procedure, or a text of several statements, has a result for each.
  if (!columns[0] || Array.isArray(columns[0])) return resultOf(answer[0], columns[0]);
  const rows = answer as Row[];
  for (const { name, columnType } of columns as mysql.FieldPacket[]) {
    if (columnType !== LONGLONG) continue;
    for (const row of rows) if (typeof row[name] === 'string') row[name] = exactInteger(row[name]);
  }
  return { rows, count: rows.length };
}
