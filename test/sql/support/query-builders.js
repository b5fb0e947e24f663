import { expect } from 'chai';
import * as mysqlCore from 'drizzle-orm/mysql-core';
import { drizzle as drizzleOnMysql } from 'drizzle-orm/mysql2';
import { drizzle as drizzleOnPostgres } from 'drizzle-orm/node-postgres';
import * as pgCore from 'drizzle-orm/pg-core';
import knex from 'knex';
import { Kysely, MysqlDialect, PostgresDialect } from 'kysely';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expectFailure, Refusal, rejection, useDatabase } from './databases.js';

/** Each gives `add`, and `inOwn`, which runs work in the library's own transaction and gives that work its `add`. */
const LIBRARIES = {
  Kysely(pool, isMysql) {
    const db = new Kysely({ dialect: new (isMysql ? MysqlDialect : PostgresDialect)({ pool }) });
    const addOn = (on) => (name) => on.insertInto('marks').values({ name }).execute();
    return { add: addOn(db), inOwn: (work) => db.transaction().execute((own) => work(addOn(own))) };
  },
  Drizzle(pool, isMysql) {
    const db = (isMysql ? drizzleOnMysql : drizzleOnPostgres)(pool);
    const { text, pgTable, mysqlTable } = isMysql ? mysqlCore : pgCore;
    const marks = (pgTable ?? mysqlTable)('marks', { name: text('name') });
    const addOn = (on) => (name) => on.insert(marks).values({ name });
    return { add: addOn(db), inOwn: (work) => db.transaction((own) => work(addOn(own))) };
  },
  Knex(connectionPool, isMysql) {
    const db = knex({ client: isMysql ? 'mysql2' : 'pg', connectionPool });
    const addOn = (on) => (name) => on('marks').insert({ name });
    return { add: addOn(db), inOwn: (work) => db.transaction((own) => work(addOn(own))) };
  },
  'the driver itself'(pool, isMysql) {
    const sql = `INSERT INTO marks VALUES (${isMysql ? '?' : '$1'})`;
    async function inOwn(work) {
      const client = await (isMysql ? pool.promise().getConnection() : pool.connect());
      try {
        await client.query('BEGIN');
        await work((name) => client.query(sql, [name]));
        await client.query('COMMIT');
      } catch (error) {
        await client.query('ROLLBACK');
        throw error;
      } finally {
        client.release();
      }
    }
    return { add: (name) => promisify(pool.query).call(pool, sql, [name]), inOwn };
  },
};

export function describeQueryBuilders(database) {
  describe(`the transaction-aware pool on ${database.name}`, () => {
    const db = useDatabase(database);
    const refuse = () => Promise.reject(new Refusal());

    for (const [name, create] of Object.entries(LIBRARIES)) {
      describe(`under ${name}`, () => {
        let library;
        before(() => void (library = create(db.dataSource.getPool(), database.dialect === 'mysql')));

        it('joins the current transaction, and works outside one', async () => {
          await library.add('alone');
          await db.tx(() => library.add('committed'));
          const undone = async () => {
            await library.add('undone');
            expect(await db.kept()).to.include('undone');
            await refuse();
          };
          await expectFailure(db.tx(undone), 'Refusal');
          expect(await db.kept()).to.eql(['alone', 'committed']);
        });

        it("does not let the library's own COMMIT or ROLLBACK end the transaction", async () => {
          const failing = (add) => add('c').then(refuse);
          await expectFailure(
            db.tx(() => library.inOwn((add) => add('a')).then(refuse)),
            'Refusal',
          );
          await expectFailure(
            db.tx(() => rejection(library.inOwn(failing)).then(() => db.add('d'))),
            'UnexpectedRollbackException',
          );
          await db.tx(() => library.inOwn((add) => add('kept')));
          await expectFailure(library.inOwn(failing), 'Refusal');
          await library.inOwn((add) => add('own'));
          expect(await db.kept()).to.eql(['kept', 'own']);
        });

        it('refuses a statement that comes after the end', async () => {
          let late;
          await db.tx(async () => void (late = rejection(sleep(20).then(() => library.add('stray')))));
          const error = await late;
          expect((error.cause ?? error).name).to.equal('IllegalTransactionStateException');
          expect(await db.kept()).to.eql([]);
        });
      });
    }
  });
}
