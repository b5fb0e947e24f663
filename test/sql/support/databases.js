import { expect } from 'chai';
import { DataSource, JdbcTemplate } from '../../../lib/extensions/sql/index.js';
import { DataSourceTransactionManager } from '../../../lib/extensions/tx/index.js';

export const SQLITE = { name: 'SQLite', dialect: 'sqlite', url: 'jdbc:sqlite::memory:', isEmbedded: true };
export const PGLITE = { name: 'PGlite', dialect: 'postgres', url: 'jdbc:pglite::memory:', isEmbedded: true };

/** Those that scripts/with-servers has started. */
export function servers() {
  const { POSTGRES_URL, MARIADB_URL } = process.env;
  if (!POSTGRES_URL || !MARIADB_URL) throw new Error('run this with scripts/with-servers');
  return [
    { name: 'PostgreSQL', server: 'postgres', dialect: 'postgres', url: POSTGRES_URL },
    { name: 'MariaDB', server: 'mariadb', dialect: 'mysql', url: MARIADB_URL },
  ];
}

export function open(url, settings = {}) {
  const dataSource = new DataSource({ url, ...settings });
  const jdbc = new JdbcTemplate(dataSource);
  const manager = new DataSourceTransactionManager(dataSource);
  return {
    dataSource,
    jdbc,
    manager,
    /** Takes a definition, a propagation or neither, and then the work. */
    tx(...args) {
      const work = args.pop();
      const definition = typeof args[0] === 'string' ? { propagation: args[0] } : (args[0] ?? {});
      return (async () => manager.execute(definition, work))();
    },
    add: (name) => jdbc.update('INSERT INTO marks VALUES (?)', name),
    kept: () => jdbc.queryForList('SELECT name FROM marks ORDER BY name', String),
  };
}

/** A database with an empty table `marks` before each test, and no connection in use after it. */
export function useDatabase({ url }) {
  const db = {};
  before(async () => {
    Object.assign(db, open(url));
    await db.jdbc.execute('DROP TABLE IF EXISTS marks');
    await db.jdbc.execute('CREATE TABLE marks (name VARCHAR(40) NOT NULL PRIMARY KEY)');
  });
  beforeEach(() => db.jdbc.update('DELETE FROM marks'));
  afterEach(() => expect(db.dataSource.connections.activeCount, 'connections in use').to.equal(0));
  after(() => db.dataSource.close());
  return db;
}

export async function rejection(promise) {
  try {
    await promise;
  } catch (error) {
    return error;
  }
  return expect.fail('it did not fail');
}

export async function expectFailure(promise, name, words = '') {
  const error = await rejection(promise);
  expect(error.name, error.stack).to.equal(name);
  expect(error.message).to.include(words);
  return error;
}

export class Refusal extends Error {
  name = 'Refusal';
}
