import * as sources from './attribute-sources.js';
import { CLASS_NAMES } from './class-names.js';
import { TransactionalEventListenerFactory } from './event-listeners.js';
import { TransactionInterceptor } from './transaction-interceptor.js';
import { DataSourceTransactionManager, JdbcTransactionManager } from './transaction-manager.js';
import { TransactionProxyFactoryBean } from './transaction-proxy-factory-bean.js';
import { TransactionTemplate } from './transaction-template.js';

const SOURCES = 'org.springframework.transaction.interceptor';

export const TX_TWINS: Readonly<Record<string, unknown>> = {
  'org.springframework.jdbc.datasource.DataSourceTransactionManager': DataSourceTransactionManager,
  'org.springframework.jdbc.support.JdbcTransactionManager': JdbcTransactionManager,
  [CLASS_NAMES.interceptor]: TransactionInterceptor,
  [CLASS_NAMES.proxy]: TransactionProxyFactoryBean,
  [CLASS_NAMES.template]: TransactionTemplate,
  [CLASS_NAMES.listeners]: TransactionalEventListenerFactory,
  [CLASS_NAMES.decoratorSource]: sources.AnnotationTransactionAttributeSource,
  [`${SOURCES}.NameMatchTransactionAttributeSource`]: sources.NameMatchTransactionAttributeSource,
  [`${SOURCES}.MatchAlwaysTransactionAttributeSource`]: sources.MatchAlwaysTransactionAttributeSource,
};
