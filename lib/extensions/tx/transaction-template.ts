import type { BeanTypes } from '../../extension.js';
import { choiceOf, ISOLATIONS, PROPAGATIONS, timeoutOf, type TransactionDefinition } from './definition.js';
import type { TransactionStatus } from './status.js';
import { requireManager } from './managers.js';
import type { PlatformTransactionManager, TransactionCallback } from './transaction-manager.js';

/** Spring's constants, in the order of ISOLATIONS. */
const ISOLATION_NUMBERS = [-1, 1, 2, 4, 8];

/** Runs a callback in a transaction. */
export class TransactionTemplate {
  static readonly beanTypes: BeanTypes = {
    args: { 'transactionManager?': undefined, 'transactionDefinition?': Object },
    properties: {
      transactionManager: undefined,
      propagationBehavior: Number,
      propagationBehaviorName: String,
      isolationLevel: Number,
      isolationLevelName: String,
      timeout: Number,
      readOnly: Boolean,
      name: String,
    },
  };

  #definition: TransactionDefinition;

  constructor(
    public transactionManager?: PlatformTransactionManager,
    definition: TransactionDefinition = {},
  ) {
    this.#definition = { name: 'a TransactionTemplate', ...definition };
  }

  set propagationBehavior(constant: number) {
    this.propagationBehaviorName = PROPAGATIONS[constant] ?? String(constant);
  }

  set propagationBehaviorName(name: string) {
    this.#set({ propagation: choiceOf(name.replace(/^PROPAGATION_/, ''), PROPAGATIONS, 'propagation') });
  }

  set isolationLevel(constant: number) {
    this.isolationLevelName = ISOLATIONS[ISOLATION_NUMBERS.indexOf(constant)] ?? String(constant);
  }

  set isolationLevelName(name: string) {
    this.#set({ isolation: choiceOf(name.replace(/^ISOLATION_/, ''), ISOLATIONS, 'isolation level') });
  }

  set timeout(seconds: number) {
    this.#set({ timeout: timeoutOf(seconds) });
  }

  set readOnly(readOnly: boolean) {
    this.#set({ readOnly });
  }

  set name(name: string) {
    this.#set({ name });
  }

  afterPropertiesSet(): void {
    if (!this.transactionManager) requireManager(undefined);
  }

  async execute<T>(
    callback: TransactionCallback<T> | { doInTransaction: TransactionCallback<T> },
  ): Promise<Awaited<T>> {
    const work = async (status: TransactionStatus): Promise<Awaited<T>> =>
      await (typeof callback === 'function' ? callback(status) : callback.doInTransaction(status));
    return await requireManager(this.transactionManager).execute(this.#definition, work);
  }

  async executeWithoutResult(callback: TransactionCallback<unknown>): Promise<void> {
    await this.execute(callback);
  }

  #set(settings: TransactionDefinition): void {
    this.#definition = { ...this.#definition, ...settings };
  }
}
