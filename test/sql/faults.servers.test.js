import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { JdbcTransactionManager } from '../../lib/extensions/tx/index.js';
import { beanwire, folderWith, ROOT } from '../support/app.js';
import { launch } from '../support/process.js';
import { expectFailure, open, rejection, servers, useDatabase } from './support/databases.js';
import { transfer } from './support/transfers.js';

/** Stands before the server. `cutAt(n, side)` cuts the connection at the nth request from now, or at its answer. */
async function relayTo(address) {
  const url = new URL(address);
  const port = Number(url.port);
  let [left, side] = [Infinity];
  const server = createServer((client) => {
    const upstream = connect(port, '127.0.0.1');
    let losesAnswer = false;
    const cut = () => [client, upstream].forEach((each) => each.destroy());
    for (const each of [client, upstream]) each.setNoDelay().on('error', cut).on('close', cut);
    upstream.on('data', (bytes) => (losesAnswer ? cut() : client.write(bytes)));
    client.on('data', (bytes) => {
      if (--left === 0 && side === 'request') return cut();
      losesAnswer ||= left === 0;
      upstream.write(bytes);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.port = server.address().port;
  return {
    url: url.href,
    cutAt: (...args) => ([left, side] = args),
    hasCut: () => left <= 0,
    close: () => server.close(),
  };
}

function application(url, work) {
  return folderWith({
    'job.mjs': `export class Job {
      constructor(jdbc, template) { Object.assign(this, { jdbc, template }); }
      start() { this.template.execute(async () => { ${work} }).catch(({ name }) => console.log(name)); }
    }`,
    'beans.yaml': `
beans:
  db: { class: com.zaxxer.hikari.HikariDataSource, properties: { jdbcUrl: '${url}', closeTimeout: 2000 } }
  jdbc: { class: org.springframework.jdbc.core.JdbcTemplate, args: [!ref db] }
  manager: { class: org.springframework.jdbc.datasource.DataSourceTransactionManager, args: [!ref db] }
  template: { class: org.springframework.transaction.support.TransactionTemplate, args: [!ref manager] }
  job: { class: ./job.mjs#Job, args: [!ref jdbc, !ref template], initMethod: start }`,
  });
}

for (const database of servers()) {
  describe(`faults on ${database.name}`, () => {
    const db = useDatabase(database);
    const insert = (name) => `await this.jdbc.update("INSERT INTO marks VALUES ('${name}')");`;

    for (const side of ['request', 'answer']) {
      it(`leave all of a transaction or none, and no connection in use, whichever ${side} is lost`, async () => {
        const relay = await relayTo(database.url);
        const seen = new Set();
        for (let step = 1; ; step++) {
          const { tx, add, dataSource } = open(relay.url, { maximumPoolSize: 1 });
          await db.jdbc.update('DELETE FROM marks');
          relay.cutAt(step, side);
          const work = async () => {
            await add('a');
            await tx('NESTED', () => add('b')).catch(() => {});
            await add('c').catch(() => {});
          };
          const error = await tx(work).catch((thrown) => thrown);
          const wasCut = relay.hasCut();
          relay.cutAt(Infinity);
          expect(dataSource.connections.activeCount).to.equal(0);
          await dataSource.checkHealth();
          await dataSource.close();
          const isCommitted = !error || (side === 'answer' && error.message.includes('may or may not'));
          expect(await db.kept(), `step ${step}: ${error}`).to.eql(isCommitted ? ['a', 'b', 'c'] : []);
          seen.add(error?.name);
          if (!wasCut) break;
        }
        relay.close();
        expect([...seen]).to.include.members([
          'CannotCreateTransactionException',
          'DataAccessResourceFailureException',
        ]);
        expect([...seen]).to.include.members(['UnexpectedRollbackException', 'TransactionSystemException', undefined]);
      });
    }

    it('keep the sum of 10,000 concurrent transfers, with the server killed in their midst', async () => {
      const bank = open(database.url, { connectionTimeout: 0 });
      const crash = () => promisify(execFile)(join(ROOT, 'scripts/with-servers'), ['--crash', database.server]);
      const { committed, faults } = await transfer(bank, 10_000, (id) => id === 8000 && crash());
      expect(committed).to.be.above(6000);
      expect(faults).to.not.be.empty;
      await bank.dataSource.close();
    });

    it('let a transaction finish on SIGTERM, and roll back one that does not', async () => {
      for (const [time, kept] of [
        [500, ['a', 'b']],
        [60_000, []],
      ]) {
        await db.jdbc.update('DELETE FROM marks');
        const pause = `console.log('half'); await new Promise((go) => setTimeout(go, ${time}));`;
        const app = launch(['run'], { cwd: application(database.url, insert('a') + pause + insert('b')) });
        await app.prints(/half/);
        app.kill('SIGTERM');
        expect(await app.status, app.output).to.equal(0);
        expect(await db.kept()).to.eql(kept);
      }
    });

    it('do not keep a process alive that has nothing left to do', async () => {
      const { status, stderr } = await beanwire(['run'], {
        cwd: application(database.url, insert('a')),
        timeout: 60_000,
      });
      expect(status, stderr).to.equal(0);
      expect(await db.kept()).to.eql(['a']);
    });

    it('give up waiting for a connection, and for a statement, at their time-outs', async () => {
      const { jdbc, dataSource } = open(database.url, { maxActive: 1, maxWait: 1000 });
      await dataSource.checkHealth();
      jdbc.queryTimeout = 1.5;
      const slow = rejection(jdbc.execute(database.dialect === 'mysql' ? 'SELECT SLEEP(60)' : 'SELECT pg_sleep(60)'));
      await sleep(50);
      await expectFailure(dataSource.checkHealth(), 'CannotGetJdbcConnectionException');
      expect((await slow).name).to.equal('QueryTimeoutException');
      await dataSource.checkHealth();
      await dataSource.close();
    });

    it('never fall back to plain text where TLS is required, nor write through a read-only data source', async () => {
      const secure = open(`${database.url}?sslmode=require`);
      await expectFailure(
        secure.add('a'),
        'CannotGetJdbcConnectionException',
        database.dialect === 'mysql' ? 'secure' : 'SSL',
      );
      const reader = open(database.url, { defaultReadOnly: true });
      await expectFailure(
        reader.tx(() => reader.add('a')),
        'UncategorizedSQLException',
      );
      await Promise.all([secure.dataSource.close(), reader.dataSource.close()]);
    });

    if (database.dialect !== 'postgres') return;

    it('report a commit that the database refuses, and call nothing back', async () => {
      await db.jdbc.execute(
        'DROP TABLE IF EXISTS late; CREATE TABLE late (id INT UNIQUE DEFERRABLE INITIALLY DEFERRED)',
      );
      const work = () => (
        db.manager.afterCommit(() => db.add('called')),
        db.jdbc.update('INSERT INTO late VALUES (1), (1)')
      );
      const { cause } = await expectFailure(db.tx(work), 'TransactionSystemException');
      expect(cause.code).to.equal('23505');
      await expectFailure(new JdbcTransactionManager(db.dataSource).execute({}, work), 'DuplicateKeyException');
      expect(await db.kept()).to.eql([]);
    });
  });
}
