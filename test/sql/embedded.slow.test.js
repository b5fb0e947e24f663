import { expect } from 'chai';
import { open, PGLITE, SQLITE } from './support/databases.js';
import { describeQueryBuilders } from './support/query-builders.js';
import { describeTemplates } from './support/templates.js';
import { describeTransactions } from './support/transactions.js';
import { transfer } from './support/transfers.js';

describeTemplates(PGLITE);
describeTransactions(PGLITE);
describeQueryBuilders(PGLITE);

describe('10,000 transfers at once on SQLite', () => {
  it('leave each account as the committed ones say', async () => {
    const db = open(SQLITE.url, { connectionTimeout: 0 });
    expect(await transfer(db, 10_000)).to.eql({ committed: 10_000 - 1429, faults: [] });
    await db.dataSource.close();
  });
});
