import { findDecorator, type AopDeclaration, type Interceptor, type Method } from '../../core/aop/index.js';
import type { BeanTypes, Class } from '../../extension.js';
import { choiceOf } from './definition.js';
import type { TransactionSynchronization } from './status.js';
import type { DataSourceTransactionManager } from './transaction-manager.js';

const PHASES = ['BEFORE_COMMIT', 'AFTER_COMMIT', 'AFTER_ROLLBACK', 'AFTER_COMPLETION'] as const;

export type TransactionPhase = (typeof PHASES)[number];

export interface TransactionalEventListenerOptions {
  readonly classes?: Class | readonly Class[];
  readonly condition?: (event: never) => boolean;
  /** AFTER_COMMIT by default. */
  readonly phase?: TransactionPhase;
  /** Whether it also hears an event that is published in no transaction. */
  readonly fallbackExecution?: boolean;
}

function optionsOf(method: Method): { phase: TransactionPhase; fallbackExecution: boolean } {
  const { phase = 'AFTER_COMMIT', fallbackExecution = false } =
    findDecorator<TransactionalEventListenerOptions>(method, 'TransactionalEventListener') ?? {};
  return { phase, fallbackExecution };
}

export function checkPhase(phase: unknown = 'AFTER_COMMIT'): void {
  choiceOf(phase, PHASES, 'phase of a transaction');
}

/** Advice that puts off a call of a listener method until its phase of the publisher's transaction. */
export class TransactionalEventListenerFactory {
  static readonly beanTypes: BeanTypes = { args: {}, properties: { transactionManager: undefined } };

  transactionManager: DataSourceTransactionManager | undefined;

  static declareAop(): AopDeclaration {
    return { kind: 'advice', label: (method) => `listens at ${optionsOf(method).phase}` };
  }

  interceptorFor(method: Method): Interceptor {
    const { phase, fallbackExecution } = optionsOf(method);
    checkPhase(phase);
    return (call) => {
      const manager = this.transactionManager!;
      if (!manager.isTransactionActive()) return fallbackExecution ? call.proceed() : undefined;
      return manager.currentStatus().registerSynchronization(synchronizationAt(phase, () => call.proceed()));
    };
  }
}

function synchronizationAt(phase: TransactionPhase, listen: () => unknown): TransactionSynchronization {
  if (phase === 'BEFORE_COMMIT') return { beforeCommit: listen };
  const wanted = { AFTER_COMMIT: 'committed', AFTER_ROLLBACK: 'rolled-back', AFTER_COMPLETION: undefined }[phase];
  return { afterCompletion: (outcome) => (wanted ?? outcome) === outcome && listen() };
}
