import { EventEmitter } from 'node:events';
import type pg from 'pg';
import type { ConnectionSource } from '../connections/connection-source.js';
import type { ConnectionWork } from '../connections/lease.js';
import type { Transaction } from '../connections/transaction.js';
import { callBack, cannotStream, JoinedClient, splitCallback, throwCause } from './joined-client.js';

type PostgresClient = Pick<pg.PoolClient, 'release'> & { query(...args: unknown[]): unknown };

/** A `pg.Pool` whose statements join the transaction of whoever calls it. */
export function transactionAwarePostgresPool(pool: pg.Pool, connections: ConnectionSource): pg.Pool {
  async function connect(): Promise<PostgresClient> {
    const transaction = connections.binding?.transaction;
    if (transaction) return joined(transaction, pool);
    const lease = await connections.lease().catch(throwCause);
    const release = (isBroken?: unknown): void => (isBroken ? lease.discard() : lease.release());
    return Object.assign(lease.connection.native as PostgresClient, { release });
  }

  const methods = {
    query(...args: unknown[]): unknown {
      const transaction = connections.binding?.transaction;
      if (transaction) return joined(transaction, pool).query(...args);
      const [query, callback] = splitCallback(args);
      return answer(connections.useAlone(sending(query)).catch(throwCause), callback);
    },
    connect(callback?: (error: unknown, ...results: unknown[]) => void): unknown {
      if (!callback) return connect();
      const results = connect().then((client) => [client, client.release]);
      return callBack(results, callback);
    },
    /** The data source closes the pool. */
    end: (callback?: () => void) => answer(Promise.resolve(), callback),
  };
  return Object.assign(Object.create(pool) as pg.Pool, methods);
}

function joined(transaction: Transaction, pool: pg.Pool): PostgresClient {
  const client = new JoinedClient(transaction, 'postgres');
  const { prototype } = (pool as unknown as { Client: typeof pg.Client }).Client;
  return Object.assign(new EventEmitter(), {
    query(...args: unknown[]): unknown {
      const [query, callback] = splitCallback(args);
      const config = query[0] as string | { text?: string; submit?: unknown };
      if (typeof config !== 'string' && config.submit) throw cannotStream();
      const sql = typeof config === 'string' ? config : (config.text ?? '');
      const held = (command: string): unknown => ({ command, rowCount: null, rows: [], fields: [] });
      return answer(client.send(sql, sending(query), held), callback);
    },
    release: () => client.release(),
    escapeIdentifier: (name: string) => prototype.escapeIdentifier(name),
    escapeLiteral: (text: string) => prototype.escapeLiteral(text),
  });
}

function sending(query: readonly unknown[]): ConnectionWork<unknown> {
  return ({ native }) => (native as PostgresClient).query(...query) as Promise<unknown>;
}

function answer(result: Promise<unknown>, callback: ((error: unknown) => void) | undefined): unknown {
  if (!callback) return result;
  const results = result.then((value) => [value]);
  return callBack(results, callback);
}
