import { servers } from './support/databases.js';
import { describeQueryBuilders } from './support/query-builders.js';
import { describeTemplates } from './support/templates.js';
import { describeTransactions } from './support/transactions.js';

for (const database of servers()) {
  describeTemplates(database);
  describeTransactions(database);
  describeQueryBuilders(database);
}
