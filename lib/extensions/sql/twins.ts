import { CLASS_NAMES, DATA_SOURCE_NAMES } from './class-names.js';
import { DataSource, HikariConfig } from './data-source.js';
import { DelegatingDataSource, EmbeddedDatabaseFactoryBean } from './factory-beans.js';
import { JndiObjectFactoryBean } from './jndi.js';
import { CompositeDatabasePopulator, DataSourceInitializer, ResourceDatabasePopulator } from './scripts/populators.js';
import { JdbcClient } from './templates/jdbc-client.js';
import { JdbcTemplate } from './templates/jdbc-template.js';
import { NamedParameterJdbcTemplate } from './templates/named-parameter-jdbc-template.js';
import { BeanPropertyRowMapper } from './templates/row-mappers.js';

const JDBC = 'org.springframework.jdbc';

export const SQL_TWINS: Readonly<Record<string, unknown>> = {
  ...Object.fromEntries(DATA_SOURCE_NAMES.map((name) => [name, DataSource])),
  [CLASS_NAMES.hikariConfig]: HikariConfig,
  [CLASS_NAMES.initializer]: DataSourceInitializer,
  [CLASS_NAMES.populator]: ResourceDatabasePopulator,
  [CLASS_NAMES.composite]: CompositeDatabasePopulator,
  [CLASS_NAMES.embedded]: EmbeddedDatabaseFactoryBean,
  [CLASS_NAMES.lookUp]: JndiObjectFactoryBean,
  [`${JDBC}.datasource.TransactionAwareDataSourceProxy`]: DelegatingDataSource,
  [`${JDBC}.datasource.LazyConnectionDataSourceProxy`]: DelegatingDataSource,
  [`${JDBC}.core.JdbcTemplate`]: JdbcTemplate,
  [`${JDBC}.core.BeanPropertyRowMapper`]: BeanPropertyRowMapper,
  [`${JDBC}.core.namedparam.NamedParameterJdbcTemplate`]: NamedParameterJdbcTemplate,
  [`${JDBC}.core.simple.JdbcClient`]: JdbcClient,
};
