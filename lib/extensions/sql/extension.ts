import { defineExtension, type ClassGroup } from '../../extension.js';

const SCHEMA = 'http://www.springframework.org/schema';

const twins: ClassGroup = async () => (await import('./twins.js')).SQL_TWINS;

/** Data sources, templates, and Spring's `jdbc:` and `jee:` namespaces. */
export const sqlExtension = defineExtension({
  name: 'sql',
  namespaces: {
    [`${SCHEMA}/jdbc`]: async () => (await import('./namespaces.js')).JDBC_NAMESPACE,
    [`${SCHEMA}/jee`]: async () => (await import('./namespaces.js')).JEE_NAMESPACE,
  },
  classes: {
    'org.springframework.jdbc.*': twins,
    'org.springframework.jndi.*': twins,
    'org.apache.commons.dbcp*': twins,
    'org.apache.tomcat.dbcp.*': twins,
    'org.apache.tomcat.jdbc.*': twins,
    'com.zaxxer.hikari.*': twins,
    'com.mchange.v2.c3p0.*': twins,
    'com.alibaba.druid.pool.*': twins,
  },
  rules: async () => (await import('./rules.js')).SQL_RULES,
});
