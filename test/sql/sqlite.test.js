import { SQLITE } from './support/databases.js';
import { describeTemplates } from './support/templates.js';
import { describeTransactions } from './support/transactions.js';

describeTemplates(SQLITE);
describeTransactions(SQLITE);
