import { EventEmitter } from 'node:events';
import type mysql from 'mysql2';
import type { ConnectionSource } from '../connections/connection-source.js';
import type { ConnectionWork } from '../connections/lease.js';
import type { Transaction } from '../connections/transaction.js';
import { InvalidDataAccessApiUsageException } from '../errors.js';
import { callBack, cannotStream, JoinedClient, splitCallback, throwCause, type Callback } from './joined-client.js';

type Verb = 'query' | 'execute';
type MysqlClient = Record<Verb, (...args: unknown[]) => unknown>;

/** A pool of mysql2, with callbacks, whose statements join the transaction of whoever calls it. So do its `promise()`'s. */
export function transactionAwareMysqlPool(pool: mysql.Pool, connections: ConnectionSource): mysql.Pool {
  async function connect(): Promise<object> {
    const transaction = connections.binding?.transaction;
    if (transaction) return joined(transaction, pool);
    const lease = await connections.lease().catch(throwCause);
    const native = lease.connection.native as object;
    // The connection is the driver's own again once the lease is over.
    const ending = (end: () => void) => (): void => {
      for (const name of ['release', 'destroy']) Reflect.deleteProperty(native, name);
      end();
    };
    return Object.assign(native, { release: ending(() => lease.release()), destroy: ending(() => lease.discard()) });
  }

  const statement =
    (verb: Verb) =>
    (...args: unknown[]): void => {
      const transaction = connections.binding?.transaction;
      if (transaction) return void joined(transaction, pool)[verb](...args);
      const [query, callback] = splitCallback(args);
      if (!callback) throw new InvalidDataAccessApiUsageException('give a callback, or stream from getConnection()');
      callBack(connections.useAlone(sending(verb, query)).catch(throwCause), callback);
    };

  const methods = {
    query: statement('query'),
    execute: statement('execute'),
    getConnection: (callback: Callback) => callBack(Promise.all([connect()]), callback),
    releaseConnection: (connection: mysql.PoolConnection) => connection.release(),
    /** The data source closes the pool. */
    end: (callback?: Callback) => callback && callBack(Promise.resolve([]), callback),
  };
  return Object.assign(Object.create(pool) as mysql.Pool, methods);
}

function joined(transaction: Transaction, pool: mysql.Pool): MysqlClient {
  const client = new JoinedClient(transaction, 'mysql');
  const statement =
    (verb: Verb) =>
    (...args: unknown[]): void => {
      const [query, callback] = splitCallback(args);
      if (!callback) throw cannotStream();
      const sql = typeof query[0] === 'string' ? query[0] : (query[0] as { sql: string }).sql;
      const held = (): unknown[] => [{ affectedRows: 0, insertId: 0 }, undefined];
      callBack(client.send(sql, sending(verb, query), held), callback);
    };
  const query = statement('query');
  return Object.assign(new EventEmitter(), {
    config: (pool.config as { connectionConfig?: object }).connectionConfig,
    query,
    execute: statement('execute'),
    beginTransaction: (callback: Callback) => query('BEGIN', callback),
    commit: (callback: Callback) => query('COMMIT', callback),
    rollback: (callback: Callback) => query('ROLLBACK', callback),
    release: () => client.release(),
    destroy: () => client.release(),
    escape: pool.escape.bind(pool),
    escapeId: pool.escapeId.bind(pool),
    format: pool.format.bind(pool),
  });
}

function sending(verb: Verb, query: readonly unknown[]): ConnectionWork<unknown[]> {
  return ({ native }) =>
    new Promise((resolve, reject) => {
      const done = (error: Error | null, ...results: unknown[]): void => (error ? reject(error) : resolve(results));
      (native as MysqlClient)[verb](...query, done);
    });
}
