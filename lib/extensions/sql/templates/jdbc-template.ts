import type { BeanTypes } from '../../../extension.js';
import type { ConnectionSource } from '../connections/connection-source.js';
import { DataSource, requireDataSource } from '../data-source.js';
import type { Row, SqlResult } from '../drivers/driver.js';
import { DataRetrievalFailureException, InvalidDataAccessApiUsageException, QueryTimeoutException } from '../errors.js';
import { endsTransaction } from '../pools/joined-client.js';
import { timeOf } from '../settings/settings.js';
import { replaceInCode, transactionControlOf, type Dialect } from '../sql-text.js';
import { translateError } from '../translate-error.js';
import { isRowMapper, mapRows, onlyColumn, onlyRow, type RowMapper } from './row-mappers.js';

interface Statement {
  /** With the driver's own marks. */
  readonly text: string;
  readonly marks: number;
}

const MOST_REMEMBERED_STATEMENTS = 500;

/** Values come one by one or as one array, and a row mapper may stand before or after them. */
export class JdbcTemplate {
  static readonly beanTypes: BeanTypes = {
    args: { 'dataSource?': DataSource, 'lazyInit?': Boolean },
    properties: { dataSource: DataSource, queryTimeout: Number, maxRows: Number, fetchSize: Number, lazyInit: Boolean },
  };

  /** In seconds. */
  queryTimeout = -1;
  maxRows = -1;
  /** These two change nothing. */
  fetchSize = -1;
  lazyInit = true;
  readonly #statements = new Map<string, Statement>();

  constructor(public dataSource?: DataSource) {}

  afterPropertiesSet(): void {
    this.getDataSource();
  }

  getDataSource(): DataSource {
    return requireDataSource(this.dataSource, 'JdbcTemplate');
  }

  /** Sends the text as it is, so `?` is no mark in it. */
  async execute(sql: string): Promise<void> {
    const { connections } = this.getDataSource();
    refuseControl(sql, connections.dialect);
    await this.#send(connections, sql, sql, undefined);
  }

  /** Gives the number of rows that were changed. */
  async update(sql: string, ...values: unknown[]): Promise<number> {
    return (await this.#run(sql, values)).count;
  }

  /** Gives the column that the statement's RETURNING names, or else the key that MySQL or SQLite has generated. */
  async updateAndReturnKey<Key = number>(sql: string, ...values: unknown[]): Promise<Key> {
    if (this.getDataSource().dialect === 'postgres' && !/\breturning\b/i.test(sql)) {
      throw new InvalidDataAccessApiUsageException(`PostgreSQL gives a key only after RETURNING [${sql}]`);
    }
    const { rows, key } = await this.#run(sql, values);
    if (rows.length > 0) return onlyColumn(onlyRow(rows, sql)) as Key;
    if (key === undefined) throw new DataRetrievalFailureException(`the statement generated no key [${sql}]`);
    return key as Key;
  }

  /** One statement for each list of values, or several statements. Gives the count of each. */
  batchUpdate(sql: string, batch: Iterable<readonly unknown[]>): Promise<number[]>;
  batchUpdate(...statements: string[]): Promise<number[]>;
  async batchUpdate(sql: string, ...rest: (string | Iterable<readonly unknown[]>)[]): Promise<number[]> {
    const counts: number[] = [];
    if (typeof rest[0] === 'object') for (const values of rest[0]) counts.push(await this.update(sql, values));
    else for (const each of [sql, ...(rest as string[])]) counts.push(await this.update(each));
    return counts;
  }

  query<T>(sql: string, mapper: RowMapper<T>, ...values: unknown[]): Promise<T[]>;
  query<T>(sql: string, values: readonly unknown[], mapper: RowMapper<T>): Promise<T[]>;
  query<T = Row>(sql: string, ...values: unknown[]): Promise<T[]>;
  async query(sql: string, ...args: unknown[]): Promise<unknown[]> {
    const mapper = isRowMapper(args[0]) ? args.shift() : isRowMapper(args.at(-1)) ? args.pop() : undefined;
    const { rows } = await this.#run(sql, args);
    const kept = this.maxRows > 0 ? rows.slice(0, this.maxRows) : rows;
    return mapper ? mapRows(kept, mapper as RowMapper<unknown>) : kept;
  }

  queryForList<T>(sql: string, mapper: RowMapper<T>, ...values: unknown[]): Promise<T[]>;
  queryForList<T = Row>(sql: string, ...values: unknown[]): Promise<T[]>;
  queryForList(sql: string, ...args: unknown[]): Promise<unknown[]> {
    return this.query(sql, ...args);
  }

  /** Exactly one row. */
  async queryForMap<T = Row>(sql: string, ...values: unknown[]): Promise<T> {
    return onlyRow(await this.query<T>(sql, ...values), sql);
  }

  /** Exactly one row, as the mapper gives it. With none, its only column. */
  queryForObject<T>(sql: string, mapper: RowMapper<T>, ...values: unknown[]): Promise<T>;
  queryForObject<T = unknown>(sql: string, ...values: unknown[]): Promise<T>;
  async queryForObject(sql: string, ...args: unknown[]): Promise<unknown> {
    return onlyRow(await this.query(sql, ...(args.some(isRowMapper) ? args : [onlyColumn, ...args])), sql);
  }

  #run(sql: string, args: readonly unknown[]): Promise<SqlResult> {
    const { connections } = this.getDataSource();
    const values = args.length === 1 && Array.isArray(args[0]) ? (args[0] as unknown[]) : args;
    const { text, marks } = this.#statements.get(sql) ?? this.#prepare(sql, connections.dialect);
    if (values.length !== marks) {
      throw new InvalidDataAccessApiUsageException(
        `the statement has ${marks} marks for ${values.length} values [${sql}]`,
      );
    }
    const missing = values.findIndex(isUnbindable);
    if (missing >= 0) {
      const what =
        values[missing] instanceof Promise ? 'a promise: await it' : `${typeof values[missing]}: pass null for NULL`;
      throw new InvalidDataAccessApiUsageException(`value ${missing + 1} is ${what} [${sql}]`);
    }
    // The caller may change its array while the statement waits for its turn.
    return this.#send(connections, sql, text, values.slice());
  }

  #prepare(sql: string, dialect: Dialect): Statement {
    refuseControl(sql, dialect);
    let marks = 0;
    // As in PostgreSQL's JDBC driver, `??` is the operator `?`.
    const text = replaceInCode(sql, dialect, dialect === 'postgres' ? /\?\??/g : /\?/g, (mark) => {
      if (mark === '?') marks++;
      return dialect === 'postgres' && mark === '?' ? `$${marks} ` : '?';
    });
    if (this.#statements.size >= MOST_REMEMBERED_STATEMENTS) this.#statements.clear();
    return this.#statements.set(sql, { text, marks }).get(sql)!;
  }

  #send(connections: ConnectionSource, sql: string, text: string, values?: unknown[]): Promise<SqlResult> {
    const seconds = this.queryTimeout;
    const limit = seconds > 0 ? { time: timeOf(seconds * 1000), error: () => tookTooLong(sql, seconds) } : undefined;
    return connections
      .use((connection) => connection.query(text, values), limit)
      .catch((error: unknown) => {
        throw translateError(error, connections.dialect, sql);
      });
  }
}

function isUnbindable(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol' || value instanceof Promise;
}

function tookTooLong(sql: string, seconds: number): Error {
  return new QueryTimeoutException(`the statement took more than ${seconds} s [${sql}]`);
}

/** Each statement may get another connection, which would go back to the pool in mid-transaction. */
function refuseControl(sql: string, dialect: Dialect): void {
  if (transactionControlOf(sql, dialect)) throw endsTransaction(sql);
}
