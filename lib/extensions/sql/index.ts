// beanwire/sql: data sources and templates. Definitions need no import of it.
export type { ConnectionSource } from './connections/connection-source.js';
export type { TransactionOutcome, Transaction } from './connections/transaction.js';
export { DataSource, type DataSourceOptions } from './data-source.js';
export type { IsolationLevel, Row } from './drivers/driver.js';
export * from './errors.js';
export type { Dialect } from './sql-text.js';
export { JdbcClient, type QuerySpec, type StatementSpec } from './templates/jdbc-client.js';
export { JdbcTemplate } from './templates/jdbc-template.js';
export { NamedParameterJdbcTemplate, type NamedParameters } from './templates/named-parameter-jdbc-template.js';
export { BeanPropertyRowMapper, type RowMapper } from './templates/row-mappers.js';
export { translateError } from './translate-error.js';
