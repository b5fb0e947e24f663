// scripts/with-servers --only postgres node bench/transactions.js [ROUNDS]
// A declared transaction of two statements, against the same written by hand on pg.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import pg from 'pg';

const { POSTGRES_URL } = process.env;
const GOAL = 1.1;
const TRANSFERS_IN_A_ROUND = 50;
const WARM_UP_ROUNDS = 60;

const CONTENDERS = {
  async 'by hand'() {
    const pool = new pg.Pool({ connectionString: POSTGRES_URL });
    return async (from, to) => {
      const client = await pool.connect();
      try {
        await client.query('BEGIN');
        await client.query('UPDATE bench SET balance = balance - $1 WHERE id = $2', [1, from]);
        await client.query('UPDATE bench SET balance = balance + $1 WHERE id = $2', [1, to]);
        await client.query('COMMIT');
      } catch (error) {
        await client.query('ROLLBACK');
        throw error;
      } finally {
        client.release();
      }
    };
  },

  async declared() {
    const { createContext } = await import('../dist/index.js');
    class Bank {
      constructor(jdbc) {
        this.jdbc = jdbc;
      }
      async transfer(from, to) {
        await this.jdbc.update('UPDATE bench SET balance = balance - ? WHERE id = ?', 1, from);
        await this.jdbc.update('UPDATE bench SET balance = balance + ? WHERE id = ?', 1, to);
      }
    }
    const onDatabase = (name) => ({ class: `org.springframework.jdbc.${name}`, args: [{ $ref: 'dataSource' }] });
    const context = await createContext({ classes: { Bank } }).load({
      beans: {
        dataSource: { class: 'com.zaxxer.hikari.HikariDataSource', properties: { jdbcUrl: POSTGRES_URL } },
        jdbc: onDatabase('core.JdbcTemplate'),
        transactionManager: onDatabase('datasource.DataSourceTransactionManager'),
        bank: { class: 'Bank', args: [{ $ref: 'jdbc' }] },
      },
      transactionAdvice: { id: 'advice', methods: [{ name: 'transfer' }] },
      aop: { advisors: [{ adviceRef: 'advice', pointcut: 'bean(bank)' }] },
    });
    const bank = (await context.refresh()).getBean('bank');
    return (from, to) => bank.transfer(from, to);
  },
};

/** Each has a process of its own, since on Node 20 an AsyncLocalStorage slows every promise in its process. */
async function contend(name) {
  const transfer = await CONTENDERS[name]();
  process.on('disconnect', () => process.exit());
  process.on('message', async () => {
    const [start, used] = [performance.now(), process.cpuUsage()];
    for (let count = 0; count < TRANSFERS_IN_A_ROUND; count++) await transfer(1, 2);
    const { user, system } = process.cpuUsage(used);
    process.send([(performance.now() - start) * 1000, user + system].map((each) => each / TRANSFERS_IN_A_ROUND));
  });
  process.send('ready');
}

async function compare(rounds) {
  const client = new pg.Client(POSTGRES_URL);
  await client.connect();
  await client.query('DROP TABLE IF EXISTS bench; CREATE TABLE bench (id INT PRIMARY KEY, balance INT)');
  await client.query('INSERT INTO bench VALUES (1, 0), (2, 0)');
  const contenders = Object.keys(CONTENDERS).map((name) => ({
    name,
    child: fork(import.meta.filename, [name]),
    times: [],
    cpu: [],
  }));
  await Promise.all(contenders.map(({ child }) => once(child, 'message')));
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const { child, times, cpu } of contenders) {
      child.send('go');
      const [[time, used]] = await once(child, 'message');
      if (round < 0) continue;
      times.push(time);
      cpu.push(used);
    }
  }
  for (const { child } of contenders) child.disconnect();
  const { rows } = await client.query('SELECT balance FROM bench WHERE id = 2');
  await client.end();
  if (rows[0].balance !== 2 * (rounds + WARM_UP_ROUNDS) * TRANSFERS_IN_A_ROUND) throw new Error('a transfer was lost');

  const medians = contenders.map(({ cpu }) => cpu.toSorted((a, b) => a - b)[Math.floor(rounds / 2)].toFixed(0));
  console.log(`CPU time in Node: ${medians[0]} µs by hand, ${medians[1]} µs declared`);
  for (const [measure, share] of [
    ['best', 0],
    ['median', 0.5],
  ]) {
    const [byHand, declared] = contenders.map(
      ({ times }) => times.toSorted((a, b) => a - b)[Math.floor(rounds * share)],
    );
    const ratio = declared / byHand;
    const figures = `${byHand.toFixed(0)} µs by hand, ${declared.toFixed(0)} µs declared`;
    console.log(
      `${measure} round: ${figures}, ratio ${ratio.toFixed(2)}, goal ${GOAL} ${ratio <= GOAL ? 'met' : 'missed'}`,
    );
  }
}

const [argument = 200] = process.argv.slice(2);
await (process.send ? contend(argument) : compare(Number(argument)));
