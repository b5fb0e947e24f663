import { defineExtension, type ClassGroup } from '../../extension.js';

const twins: ClassGroup = async () => (await import('./twins.js')).TX_TWINS;

/** Transaction managers and advice, and Spring's `tx:` namespace. */
export const txExtension = defineExtension({
  name: 'tx',
  namespaces: {
    'http://www.springframework.org/schema/tx': async () => (await import('./namespace.js')).TX_NAMESPACE,
  },
  classes: {
    'org.springframework.transaction.*': twins,
    'org.springframework.jdbc.datasource.DataSourceTransactionManager*': twins,
    'org.springframework.jdbc.support.JdbcTransactionManager*': twins,
  },
  rules: async () => (await import('./rules.js')).TX_RULES,
});
