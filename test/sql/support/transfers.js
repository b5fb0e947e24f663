import { expect } from 'chai';
import { Refusal } from './databases.js';

const ACCOUNTS = 50;
const OPENING_BALANCE = 1000;

/**
 * Starts all the transfers at once, of which every seventh throws half-way. `halfWay` is called between a transfer's
 * two updates. Checks the books, and gives the errors that were not meant.
 */
export async function transfer({ jdbc, tx, dataSource }, count, halfWay = () => {}) {
  await jdbc.batchUpdate(
    'DROP TABLE IF EXISTS accounts',
    'DROP TABLE IF EXISTS transfers',
    'CREATE TABLE accounts (id INT PRIMARY KEY, balance INT NOT NULL)',
    'CREATE TABLE transfers (id INT PRIMARY KEY)',
  );
  const opening = Array.from({ length: ACCOUNTS }, (_, id) => [id, OPENING_BALANCE]);
  await jdbc.batchUpdate('INSERT INTO accounts VALUES (?, ?)', opening);

  // The lower account is changed first, so that no two transfers wait for each other.
  const changesOf = (id) => {
    const [from, amount] = [id % ACCOUNTS, 1 + (id % 9)];
    const to = (from + 1 + (id % (ACCOUNTS - 1))) % ACCOUNTS;
    return [
      [-amount, from],
      [amount, to],
    ].sort((a, b) => a[1] - b[1]);
  };
  const change = (values) => jdbc.update('UPDATE accounts SET balance = balance + ? WHERE id = ?', values);
  const one = (id) =>
    tx(async () => {
      const [first, second] = changesOf(id);
      await change(first);
      await halfWay(id);
      if (id % 7 === 0) throw new Refusal();
      await Promise.all([change(second), jdbc.update('INSERT INTO transfers VALUES (?)', id)]);
    });
  const results = await Promise.allSettled(Array.from({ length: count }, (_, id) => one(id)));

  expect(dataSource.connections.activeCount, 'connections in use').to.equal(0);
  const recorded = new Set(await jdbc.queryForList('SELECT id FROM transfers', Number));
  const isKnown = ({ reason }) => !reason?.message.includes('may or may not');
  const misreported = results.filter((each, id) => isKnown(each) && recorded.has(id) !== (each.status === 'fulfilled'));
  expect(misreported).to.eql([]);
  const expected = Array(ACCOUNTS).fill(OPENING_BALANCE);
  for (const [amount, account] of [...recorded].flatMap(changesOf)) expected[account] += amount;
  expect(await jdbc.queryForList('SELECT balance FROM accounts ORDER BY id', Number)).to.eql(expected);
  expect(await jdbc.queryForObject('SELECT sum(balance) FROM accounts', Number)).to.equal(ACCOUNTS * OPENING_BALANCE);
  return {
    committed: recorded.size,
    faults: results.flatMap(({ reason }) => (reason instanceof Refusal ? [] : (reason ?? []))),
  };
}
