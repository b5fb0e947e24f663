import { failure, hasMethod, type BeanFactory } from '../../extension.js';
import { DataSourceTransactionManager, type PlatformTransactionManager } from './transaction-manager.js';

export const DEFAULT_MANAGER = 'transactionManager';

export function requireManager(manager: unknown): PlatformTransactionManager {
  if (hasMethod(manager, 'execute')) return manager as PlatformTransactionManager;
  throw failure('missing-property', undefined, {
    message: manager ? 'this bean is no transaction manager' : 'there is no transaction manager',
    hint: 'set the property transactionManager to a DataSourceTransactionManager',
  });
}

/** The bean of that name or, with none, the only or the primary one of the type. */
export function findManager(factory: BeanFactory | undefined, name: string | undefined): PlatformTransactionManager {
  return requireManager(name ? factory?.getBean(name) : factory?.getBean(DataSourceTransactionManager));
}
