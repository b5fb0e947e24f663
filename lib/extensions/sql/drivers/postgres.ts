import { connect } from 'node:net';
import type pg from 'pg';
import { messageOf } from '../../../extension.js';
import type { Settings } from '../settings/settings.js';
import { tlsOptionsOf } from '../settings/tls.js';
import { exactInteger, type Driver, type DriverConnection, type Row, type SqlResult } from './driver.js';
import type { TransactionMode } from './driver.js';

export type PgModule = typeof pg;

const OIDS = { int8: 20, textArray: 1009, int8Array: 1016, numericArray: 1231 };
const CANCEL_REQUEST = 80877102;

/** A failure of a connection reaches whoever uses it next, and the pool drops an idle one by itself. */
function ignore(): void {}

export class PostgresDriver implements Driver {
  readonly dialect = 'postgres';
  readonly size: number;
  readonly pool: pg.Pool;
  readonly #types: pg.CustomTypesConfig;
  readonly #prefersTls: boolean;

  constructor(module: PgModule, settings: Settings, overrides: pg.PoolConfig = {}) {
    const { host, port, database, user, password, tls } = settings;
    const setUp = setUpStatements(settings);
    const config: pg.PoolConfig = {
      ...{ host, port, database, user, password },
      ssl: tlsOptionsOf(tls),
      application_name: settings.applicationName,
      options: settings.serverOptions,
      keepAlive: true,
      max: settings.maxSize,
      min: settings.minIdle,
      connectionTimeoutMillis: settings.maxWait,
      idleTimeoutMillis: settings.idleTimeout,
      maxLifetimeSeconds: settings.maxLifetime / 1000,
      allowExitOnIdle: true,
      // The pool calls this for each new connection.
      verify(client: pg.PoolClient, done: (error?: Error) => void) {
        if (setUp.length === 0) done();
        else client.query(setUp.join(';\n')).then(() => done(), done);
      },
      ...overrides,
    };
    this.size = config.max!;
    this.pool = new module.Pool(config);
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
    this.#types = exactTypes(module);
    this.#prefersTls = tls.mode === 'prefer';
  }

  async acquire(): Promise<DriverConnection> {
    try {
      return new PostgresConnection(await this.pool.connect(), this.#types);
    } catch (error) {
      if (!this.#prefersTls || !messageOf(error).includes('does not support SSL')) throw error;
      this.pool.options.ssl = false;
      return new PostgresConnection(await this.pool.connect(), this.#types);
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}

class PostgresConnection implements DriverConnection {
  readonly #release: pg.PoolClient['release'];

  constructor(
    readonly native: pg.PoolClient,
    private readonly types: pg.CustomTypesConfig,
  ) {
    this.#release = native.release.bind(native);
  }

  query(text: string, values?: readonly unknown[]): Promise<SqlResult> {
    const query = { text, values: values as unknown[], types: this.types };
    return this.#send(query, ({ rows, rowCount }) => ({ rows, count: rowCount ?? 0 }));
  }

  begin(mode: TransactionMode): Promise<unknown> {
    return this.#send(`BEGIN${modeText(mode)}`, ignore);
  }

  commit(): Promise<boolean> {
    return this.#send('COMMIT', ({ command }) => command === 'COMMIT');
  }

  rollback(): Promise<unknown> {
    return this.#send('ROLLBACK', ignore);
  }

  /** After a failure the server refuses every statement until a rollback, so none can run outside the transaction. */
  isInTransaction(): Promise<boolean> {
    return Promise.resolve(true);
  }

  /** Only an error that the server has sent has a state, and these classes of state end the session. */
  survives(error: unknown): boolean {
    const { severity, code = '' } = error as pg.DatabaseError;
    return severity !== undefined && severity !== 'FATAL' && !/^(08|57P)/.test(code);
  }

  release(): void {
    this.#release();
  }

  discard(isRunning: boolean): void {
    if (isRunning) cancelStatement(this.native);
    this.#release(true);
  }

  /** With a callback, since each promise has a price under an AsyncLocalStorage. Several statements give the last result. */
  #send<T>(query: string | pg.QueryConfig, read: (result: pg.QueryResult<Row>) => T): Promise<T> {
    return new Promise((resolve, reject) => {
      this.native.query<Row>(query, (error, answer) => {
        if (error) reject(error);
        else resolve(read(Array.isArray(answer) ? (answer.at(-1) as typeof answer) : answer));
      });
    });
  }
}

/** The server goes on with a statement, and keeps its locks, after the connection has closed. */
function cancelStatement(client: pg.PoolClient): void {
  const { host, port, processID, secretKey } = client as unknown as pg.Client & Record<string, number | null>;
  if (!processID) return;
  const request = Buffer.alloc(16);
  [16, CANCEL_REQUEST, processID, secretKey ?? 0].forEach((each, index) => request.writeInt32BE(each, index * 4));
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket.on('error', ignore).setTimeout(5000, () => socket.destroy());
  socket.end(request);
}

function modeText({ isolation, readOnly }: TransactionMode): string {
  return (isolation ? ` ISOLATION LEVEL ${isolation}` : '') + (readOnly ? ' READ ONLY' : '');
}

function setUpStatements({ schema, initSql, ...mode }: Settings): string[] {
  const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
  // As the server reads a search path: a name without quotes is in lower case.
  const path = schema?.split(',').map((each) => quoted(/^\s*"(.*)"\s*$/.exec(each)?.[1] ?? each.trim().toLowerCase()));
  return [
    ...(path ? [`SET search_path TO ${path.join(', ')}`] : []),
    ...initSql,
    ...(modeText(mode) ? [`SET SESSION CHARACTERISTICS AS TRANSACTION${modeText(mode)}`] : []),
  ];
}

/** By itself pg gives a count as text, and rounds the decimals in an array. */
function exactTypes({ types }: PgModule): pg.CustomTypesConfig {
  const parserOf = types.getTypeParser as (oid: number, format?: string) => (text: string) => unknown;
  const texts = parserOf(OIDS.textArray);
  const integers = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(integers) : value === null ? null : exactInteger(value as string);
  const own = new Map<number, (text: string) => unknown>([
    [OIDS.int8, exactInteger],
    [OIDS.int8Array, (text) => integers(texts(text))],
    [OIDS.numericArray, texts],
  ]);
  return { getTypeParser: (oid: number, format?: string) => own.get(oid) ?? parserOf(oid, format) };
}
