import { expect } from 'chai';
import { setTimeout as sleep } from 'node:timers/promises';
import { expectFailure, open, Refusal, rejection, useDatabase } from './databases.js';

const ILLEGAL = 'IllegalTransactionStateException';
const UNEXPECTED = 'UnexpectedRollbackException';

export function describeTransactions(database) {
  describe(`transactions on ${database.name}`, () => {
    const db = useDatabase(database);
    const adding = (name) => () => db.add(name);
    const failing = (name) => async () => {
      await db.add(name);
      throw new Refusal();
    };

    it('commit what returns, and roll back what throws', async () => {
      expect(await db.tx(adding('a'))).to.equal(1);
      await expectFailure(db.tx(failing('b')), 'Refusal');
      expect(await db.kept()).to.eql(['a']);
    });

    it('roll back when the failure of a method that joined was caught', async () => {
      for (const propagation of ['REQUIRED', 'SUPPORTS', 'MANDATORY']) {
        const outer = () => rejection(db.tx({ propagation, name: 'inner()' }, failing('a')));
        const { cause } = await expectFailure(db.tx(outer), UNEXPECTED, 'inner() failed');
        expect(cause).to.be.instanceOf(Refusal);
      }
      expect(await db.kept()).to.eql([]);
    });

    it('refuse MANDATORY outside one and NEVER inside one, and SUPPORTS begins none', async () => {
      await expectFailure(db.tx('MANDATORY', adding('a')), ILLEGAL);
      await expectFailure(
        db.tx(() => db.tx('NEVER', adding('b'))),
        ILLEGAL,
      );
      await rejection(db.tx('SUPPORTS', failing('c')));
      expect(await db.kept()).to.eql(['c']);
    });

    it('undo only a nested one, even after a failed statement', async () => {
      await db.tx(async () => {
        await db.add('a');
        await expectFailure(
          db.tx('NESTED', () => db.add('b').then(adding('a'))),
          'DuplicateKeyException',
        );
        await db.tx('NESTED', adding('c'));
      });
      expect(await db.kept()).to.eql(['a', 'c']);
    });

    it('go by the rule that is nearest to the class of the error', async () => {
      const rules = [
        { error: 'java.lang.Exception', rollsBack: true },
        { error: 'com.acme.Refusal', rollsBack: false },
      ];
      await expectFailure(db.tx({ rules }, failing('a')), 'Refusal');
      await rejection(db.tx({ rules }, () => db.add('b').then(() => Promise.reject(new TypeError()))));
      expect(await db.kept()).to.eql(['a']);
    });

    it('roll back in silence when asked to, and to a savepoint of their own', async () => {
      await db.tx((status) => db.add('a').then(() => status.setRollbackOnly()));
      await db.tx(async (status) => {
        await db.add('b');
        const savepoint = await status.createSavepoint();
        await db.add('c');
        await status.rollbackToSavepoint(savepoint);
      });
      expect(await db.kept()).to.eql(['b']);
    });

    it('refuse a write when they are read-only, and leave the connection writable', async () => {
      await expectFailure(db.tx({ readOnly: true }, adding('a')), 'UncategorizedSQLException');
      await db.add('b');
      expect(await db.kept()).to.eql(['b']);
    });

    it('roll back at their time-out, and give up the connection then', async () => {
      await db.kept();
      const slow = async () => {
        await db.add('a');
        await sleep(300);
        expect(db.dataSource.connections.activeCount).to.equal(0);
      };
      await expectFailure(db.tx({ timeout: 0.2 }, slow), 'TransactionTimedOutException');
      expect(await db.kept()).to.eql([]);
    });

    it('call back after the commit, outside the transaction, and not for work that was undone', async () => {
      const log = [];
      await db.tx(async (status) => {
        status.registerSynchronization({ beforeCommit: adding('a'), afterCompletion: (outcome) => log.push(outcome) });
        db.manager.afterCommit(async () => log.push(db.manager.isTransactionActive(), ...(await db.kept())));
        await rejection(db.tx('NESTED', () => (db.manager.afterCommit(() => log.push('undone')), failing('b')())));
      });
      await rejection(db.tx(() => (db.manager.afterCommit(() => log.push('rolled back')), failing('c')())));
      expect(log).to.eql([false, 'a', 'committed']);
    });

    describe("and JavaScript's traps:", () => {
      it('Promise.all shares the transaction, and leaves nothing if one part fails', async () => {
        await db.tx(() => Promise.all(['a', 'b', 'c'].map(db.add)));
        let late;
        const work = () => {
          late = rejection(sleep(30).then(() => db.tx(adding('late'))));
          return Promise.all([db.add('d'), db.add('a'), db.add('e')]);
        };
        await expectFailure(db.tx(work), 'DuplicateKeyException');
        expect((await late).name).to.equal(ILLEGAL);
        expect(await db.kept()).to.eql(['a', 'b', 'c']);
      });

      it("parallel nested transactions undo none of each other's work, nor the outer one's", async () => {
        const nested = (name, fails) =>
          db.tx('NESTED', async () => {
            await db.add(`${name}1`);
            await sleep(5);
            await (fails ? failing : adding)(`${name}2`)();
          });
        const outer = () => sleep(2).then(adding('outer'));
        await db.tx(() => Promise.allSettled([nested('a', true), nested('b'), outer(), nested('c', true)]));
        expect(await db.kept()).to.eql(['b1', 'b2', 'outer']);
      });

      it('a statement that was not awaited is part of the transaction, and its failure rolls back', async () => {
        await db.tx(async () => void db.add('a').then(adding('b')));
        const careless = async () =>
          void db
            .add('c')
            .then(adding('a'))
            .catch(() => {});
        await expectFailure(db.tx(careless), UNEXPECTED, 'not awaited');
        expect(await db.kept()).to.eql(['a', 'b']);
      });

      it('a method that joined and was not awaited leaves no half of its work', async () => {
        let inner;
        const work = () =>
          db
            .add('a')
            .then(() => sleep(100))
            .then(adding('b'));
        const outer = async () => void (inner = rejection(db.tx({ name: 'audit()' }, work)));
        await expectFailure(db.tx(outer), ILLEGAL, 'audit() was still running');
        expect((await inner).name).to.equal(ILLEGAL);
        expect(await db.kept()).to.eql([]);
      });

      it('a timer that outlives its transaction is refused, unless it asks for a new one', async () => {
        const timers = [];
        await db.tx({ name: 'place()' }, async () => {
          await db.add('a');
          timers.push(
            sleep(200).then(adding('stray')),
            sleep(200).then(() => db.tx('REQUIRES_NEW', adding('b'))),
          );
        });
        await expectFailure(timers[0], ILLEGAL, 'after the end of the transaction of place()');
        await timers[1];
        expect(await db.kept()).to.eql(['a', 'b']);
      });

      it('a synchronous method stays synchronous, or throws if it used the database', async () => {
        expect(db.manager.execute({}, () => 7)).to.equal(7);
        let statement;
        expect(() => db.manager.execute({}, () => void (statement = rejection(db.add('a'))))).to.throw('Make it async');
        await statement;
        expect(await db.kept()).to.eql([]);
      });

      it('REQUIRES_NEW fails at once when every connection is held by a transaction that waits', async () => {
        const size = database.isEmbedded ? 1 : 10;
        let [arrived, proceed] = [0];
        const together = new Promise((resolve) => (proceed = resolve));
        const outer = (index) => async () => {
          await db.add(`outer ${index}`);
          if (++arrived === size) proceed();
          await together;
          await db.tx('REQUIRES_NEW', adding(`inner ${index}`));
        };
        const results = await Promise.allSettled(Array.from({ length: size }, (_, index) => db.tx(outer(index))));
        const failures = results.flatMap(({ reason }) => reason ?? []);
        expect(failures.map(({ name }) => name)).to.eql(['CannotCreateTransactionException']);
        expect(failures[0].message).to.include('need a second connection');
        expect(await db.kept()).to.have.length(2 * (size - 1));
      });
    });

    if (database.name !== 'PGlite') {
      it('end a nested one that waits for a statement behind itself', async () => {
        const { tx, jdbc, dataSource } = open(database.url, { connectionTimeout: 500 });
        const work = () => {
          const outside = sleep(100).then(() => jdbc.execute('SELECT 2'));
          return Promise.all([outside, tx('NESTED', () => jdbc.execute('SELECT 1').then(() => outside))]);
        };
        await expectFailure(
          tx(() => jdbc.execute('SELECT 0').then(work)),
          ILLEGAL,
          'must not await',
        );
        await dataSource.close();
      });
    }

    if (database.isEmbedded) return;

    it('keep what REQUIRES_NEW and NOT_SUPPORTED did, and hide the outer work from them', async () => {
      const outer = async () => {
        await db.add('outer');
        await db.tx('REQUIRES_NEW', adding('new'));
        expect(await db.tx('NOT_SUPPORTED', () => db.add('none').then(db.kept))).to.eql(['new', 'none']);
        throw new Refusal();
      };
      await expectFailure(db.tx(outer), 'Refusal');
      expect(await db.kept()).to.eql(['new', 'none']);
    });

    it('have the isolation level that they ask for', async () => {
      const seesNewRow = (isolation) =>
        db.tx({ isolation }, async () => {
          await db.kept();
          await db.tx('REQUIRES_NEW', adding(isolation));
          return (await db.kept()).includes(isolation);
        });
      expect([await seesNewRow('READ_COMMITTED'), await seesNewRow('REPEATABLE_READ')]).to.eql([true, false]);
    });

    it('stop a running statement at their time-out, and free its locks', async () => {
      const wait = database.dialect === 'mysql' ? 'SELECT SLEEP(60)' : 'SELECT pg_sleep(60)';
      const slow = () => db.add('a').then(() => db.jdbc.execute(wait));
      await expectFailure(db.tx({ timeout: 0.5 }, slow), 'TransactionTimedOutException');
      expect(await db.tx({ timeout: 20 }, adding('a'))).to.equal(1);
    });

    it('keep nothing of the loser of a deadlock, even if it catches the error and goes on', async () => {
      await db.jdbc.batchUpdate('INSERT INTO marks VALUES (?)', [['x'], ['y']]);
      const lock = (name) => db.jdbc.query('SELECT name FROM marks WHERE name = ? FOR UPDATE', name);
      const [caught, arrivals] = [[], []];
      const together = Promise.all([0, 1].map(() => new Promise((resolve) => arrivals.push(resolve))));
      const work = (first, second) => async () => {
        await db.add(`before ${first}`);
        await lock(first);
        arrivals.pop()();
        await together;
        await lock(second).catch(({ name }) => caught.push(name));
        await db.add(`after ${first}`).catch(() => {});
      };
      const results = await Promise.allSettled([db.tx(work('x', 'y')), db.tx(work('y', 'x'))]);
      const winner = results[0].status === 'fulfilled' ? 'x' : 'y';
      expect(caught).to.eql(['DeadlockLoserDataAccessException']);
      expect(results.flatMap(({ reason }) => reason?.name ?? [])).to.eql([UNEXPECTED]);
      expect(await db.kept()).to.eql([`after ${winner}`, `before ${winner}`, 'x', 'y']);
    });
  });
}
