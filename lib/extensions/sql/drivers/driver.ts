// What a data source needs of a database's driver.
import type { Dialect } from '../sql-text.js';

export type Row = Record<string, unknown>;

export interface SqlResult {
  readonly rows: Row[];
  /** The rows that the statement changed. */
  readonly count: number;
  /** The key of the row that it inserted, where the database tells that unasked. */
  readonly key?: number | bigint | undefined;
}

export type IsolationLevel = 'READ UNCOMMITTED' | 'READ COMMITTED' | 'REPEATABLE READ' | 'SERIALIZABLE';

export interface TransactionMode {
  readonly isolation?: IsolationLevel | undefined;
  readonly readOnly?: boolean | undefined;
}

export interface DriverConnection {
  /** The driver's own object. */
  readonly native: unknown;
  /** The statement has the driver's own marks. Without values it may be several statements, if the driver allows. */
  query(sql: string, values?: readonly unknown[]): Promise<SqlResult>;
  begin(mode: TransactionMode): Promise<unknown>;
  /** False if the database has rolled back instead. */
  commit(): Promise<boolean>;
  rollback(): Promise<unknown>;
  /** Asked after a failure in a transaction, since some failures end it. */
  isInTransaction(): Promise<boolean>;
  /** Whether it can serve another caller after this failure. */
  survives(error: unknown): boolean;
  release(): void;
  /** Stops what it is running, and ends its transaction without a commit. It is not used again. */
  discard(isRunning: boolean): void;
}

export interface Driver {
  readonly dialect: Dialect;
  /** The most connections that it has at a time. */
  readonly size: number;
  /** The driver's own pool, if it has one. */
  readonly pool: object | undefined;
  acquire(): Promise<DriverConnection>;
  close(): Promise<void>;
}

/** A number where that loses no digit. */
export function exactInteger(text: string): number | bigint {
  const number = Number(text);
  return Number.isSafeInteger(number) ? number : BigInt(text);
}

export function noConnectionWithin(milliseconds: number): Error {
  return new Error(`no connection came free within ${milliseconds} ms`);
}
