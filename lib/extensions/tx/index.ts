// beanwire/tx: transactions. Definitions need no import of it.
export {
  CannotCreateTransactionException,
  IllegalTransactionStateException,
  NestedTransactionNotSupportedException,
  NoTransactionException,
  TransactionException,
  TransactionSystemException,
  TransactionTimedOutException,
  UnexpectedRollbackException,
} from '../sql/index.js';
export type { TransactionalOptions } from './attribute-sources.js';
export { Transactional, TransactionalEventListener } from './decorators.js';
export type { Isolation, Propagation, TransactionDefinition } from './definition.js';
export type { TransactionalEventListenerOptions, TransactionPhase } from './event-listeners.js';
export type { RollbackRule } from './rollback-rules.js';
export type { TransactionStatus, TransactionSynchronization } from './status.js';
export { TransactionInterceptor } from './transaction-interceptor.js';
export {
  DataSourceTransactionManager,
  JdbcTransactionManager,
  type PlatformTransactionManager,
  type TransactionCallback,
} from './transaction-manager.js';
export { TransactionTemplate } from './transaction-template.js';
