import { openNamespace } from './open-namespace.js';

/** A scan makes a bean of each interface that it finds, which only the Java sources can tell. */
export const SPRING_DATA = openNamespace(
  { references: '*-ref ref' },
  {
    repositories: { classes: 'factory-class base-class', registers: '*' },
    mongo: { defaultId: 'mongo' },
    'mongo-client': { defaultId: 'mongoClient', registers: 'mongo' },
    'db-factory': { defaultId: 'mongoDbFactory' },
    'mapping-converter': { defaultId: 'mappingConverter', registers: 'mongoMappingContext {id}.mongoMappingContext' },
    gridFsTemplate: { defaultId: 'gridFsTemplate' },
    // Their default names differ from store to store.
    'template cluster session bucket mapping converter config': { registers: '*' },
  },
);

export const LDAP = openNamespace(
  { references: '*-ref' },
  {
    'context-source': { defaultId: 'contextSource' },
    'ldap-template': { defaultId: 'ldapTemplate' },
    'transaction-manager': { defaultId: 'transactionManager' },
    repositories: { registers: '*' },
  },
);

export const REDIS = openNamespace({ references: 'ref connection-factory task-executor serializer template' });

export const MYBATIS = openNamespace(
  {},
  {
    scan: {
      references: 'factory-ref template-ref',
      classes: 'annotation marker-interface name-generator mapper-factory-bean-class',
      registers: '*',
    },
  },
);

export const EHCACHE = openNamespace({ references: 'cache-manager default-cache-key-generator' });
