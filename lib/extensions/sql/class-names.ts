const SOURCES = 'org.springframework.jdbc.datasource';

/** The twins that the namespaces and the rules name. */
export const CLASS_NAMES = {
  initializer: `${SOURCES}.init.DataSourceInitializer`,
  populator: `${SOURCES}.init.ResourceDatabasePopulator`,
  composite: `${SOURCES}.init.CompositeDatabasePopulator`,
  embedded: `${SOURCES}.embedded.EmbeddedDatabaseFactoryBean`,
  lookUp: 'org.springframework.jndi.JndiObjectFactoryBean',
  hikariConfig: 'com.zaxxer.hikari.HikariConfig',
};

/** One twin answers to them all. */
export const DATA_SOURCE_NAMES = [
  `${SOURCES}.DriverManagerDataSource`,
  `${SOURCES}.SimpleDriverDataSource`,
  'org.apache.commons.dbcp.BasicDataSource',
  'org.apache.commons.dbcp2.BasicDataSource',
  'org.apache.tomcat.dbcp.dbcp.BasicDataSource',
  'org.apache.tomcat.dbcp.dbcp2.BasicDataSource',
  'org.apache.tomcat.jdbc.pool.DataSource',
  'com.zaxxer.hikari.HikariDataSource',
  'com.mchange.v2.c3p0.ComboPooledDataSource',
  'com.alibaba.druid.pool.DruidDataSource',
];
