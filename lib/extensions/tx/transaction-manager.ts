import { failure, messageOf, type ApplicationContext, type BeanTypes, type Log } from '../../extension.js';
import { DataSource, IllegalTransactionStateException } from '../sql/index.js';
import { NestedTransactionNotSupportedException, NoTransactionException } from '../sql/index.js';
import {
  TransactionSystemException,
  translateError,
  type ConnectionSource,
  type IsolationLevel,
} from '../sql/index.js';
import { complete, obstacleToReturning } from './completion.js';
import { choiceOf, ISOLATIONS, PROPAGATIONS, type TransactionDefinition } from './definition.js';
import { rollsBackOn } from './rollback-rules.js';
import { Status, Synchronizations, type TransactionStatus } from './status.js';

export type TransactionCallback<T> = (status: TransactionStatus) => T;

/** What an interceptor and a template need. A manager of your own needs no more. */
export interface PlatformTransactionManager {
  /** It gives a promise if `work` does. */
  execute<T>(definition: TransactionDefinition, work: TransactionCallback<T>): T;
}

/** Node's timers fire at once if they are given more. */
const LONGEST_TIME = 2 ** 31 - 1;

export class DataSourceTransactionManager implements PlatformTransactionManager {
  static readonly beanTypes: BeanTypes = {
    args: { 'dataSource?': DataSource },
    properties: {
      dataSource: DataSource,
      defaultTimeout: Number,
      nestedTransactionAllowed: Boolean,
      globalRollbackOnParticipationFailure: Boolean,
      validateExistingTransaction: Boolean,
      rollbackOnCommitFailure: Boolean,
      enforceReadOnly: Boolean,
    },
  };

  /** In seconds. */
  defaultTimeout = -1;
  nestedTransactionAllowed = true;
  globalRollbackOnParticipationFailure = true;
  validateExistingTransaction = false;
  /** These two are always so. */
  rollbackOnCommitFailure = true;
  enforceReadOnly = true;

  #log: Log | undefined;

  /** A manager that was made in code has no context to log to. */
  readonly #warn = (error: unknown): void => {
    const message = `a callback failed after its transaction had ended: ${messageOf(error)}`;
    if (this.#log) this.#log.warn('transaction-callback-failed', message, { error });
    else process.emitWarning(message, 'BeanwireWarning');
  };

  constructor(public dataSource?: DataSource) {}

  setApplicationContext({ log }: ApplicationContext): void {
    this.#log = log;
  }

  afterPropertiesSet(): void {
    this.getDataSource();
  }

  getDataSource(): DataSource {
    if (this.dataSource) return this.dataSource;
    const hint = 'set its property dataSource';
    throw failure('missing-property', undefined, { message: 'a transaction manager needs a data source', hint });
  }

  /** Whether the caller is in a transaction that has not ended. */
  isTransactionActive(): boolean {
    return this.#connections.binding?.transaction?.isOpen ?? false;
  }

  /** That of the innermost transactional call. */
  currentStatus(): TransactionStatus {
    const status = this.#current;
    if (status) return status;
    throw new NoTransactionException('this call is in no transactional method');
  }

  /** Calls back once the current transaction has committed, or at once if there is none. */
  afterCommit(callback: () => unknown): unknown {
    const status = this.#current;
    return status?.transaction ? status.registerSynchronization({ afterCommit: callback }) : callback();
  }

  execute<T>(definition: TransactionDefinition, work: TransactionCallback<T>): T {
    const { propagation = 'REQUIRED', name = 'a callback' } = definition;
    const outer = this.#current?.transaction && this.#current;
    switch (propagation) {
      case 'REQUIRED':
        return outer ? this.#join(outer, name, definition, work) : this.#begin(name, definition, work);
      case 'REQUIRES_NEW':
        return this.#begin(name, definition, work);
      case 'NESTED':
        return outer ? this.#nest(outer, name, definition, work) : this.#begin(name, definition, work);
      case 'SUPPORTS':
        return outer ? this.#join(outer, name, definition, work) : this.#without(name, work);
      case 'NOT_SUPPORTED':
        return this.#without(name, work);
      case 'MANDATORY':
        if (outer) return this.#join(outer, name, definition, work);
        throw new IllegalTransactionStateException(`${name} is MANDATORY, and was called in no transaction`);
      case 'NEVER':
        if (!outer?.hasTransaction()) return this.#without(name, work);
        throw new IllegalTransactionStateException(
          `${name} is NEVER, and was called in the transaction of ${outer.name}`,
        );
      default:
        return choiceOf(propagation, PROPAGATIONS, 'propagation') as never;
    }
  }

  /** What the caller gets when the commit itself fails. */
  protected translateCommitFailure(error: TransactionSystemException): Error {
    return error;
  }

  get #connections(): ConnectionSource {
    return this.getDataSource().connections;
  }

  get #current(): Status | undefined {
    return this.#connections.binding?.status as Status | undefined;
  }

  #without<T>(name: string, work: TransactionCallback<T>): T {
    return this.#call(new Status('none', name, undefined, new Synchronizations(this.#warn)), work);
  }

  #begin<T>(name: string, definition: TransactionDefinition, work: TransactionCallback<T>): T {
    const { timeout = -1, readOnly } = definition;
    const seconds = timeout === -1 ? this.defaultTimeout : timeout;
    const { transaction, done } = this.#connections.begin({
      name,
      readOnly,
      isolation: levelOf(definition),
      timeout: seconds >= 0 ? Math.min(seconds * 1000, LONGEST_TIME) : undefined,
    });
    return this.#own(new Status('new', name, transaction, new Synchronizations(this.#warn)), definition, work, done);
  }

  #nest<T>(outer: Status, name: string, definition: TransactionDefinition, work: TransactionCallback<T>): T {
    if (!this.nestedTransactionAllowed) {
      throw new NestedTransactionNotSupportedException(`${name} is NESTED, which its manager does not allow`);
    }
    return this.#own(
      new Status('nested', name, outer.transaction!.nest(name), outer.synchronizations),
      definition,
      work,
    );
  }

  #join<T>(outer: Status, name: string, definition: TransactionDefinition, work: TransactionCallback<T>): T {
    const transaction = outer.transaction!;
    if (this.validateExistingTransaction) assertCompatible(name, definition, transaction.root.options);
    const leave = transaction.join(name);
    const returned = <Value>(value: Value): Value => (leave(), value);
    const threw = (error: unknown): never => {
      leave();
      if (this.globalRollbackOnParticipationFailure && transaction.isOpen && rollsBackOn(error, definition.rules)) {
        transaction.markRollbackOnly(`${name} failed in it, and the error was caught`, error);
      }
      throw error;
    };
    let result: T;
    try {
      result = this.#call(new Status('joined', name, transaction, outer.synchronizations), work);
    } catch (error) {
      return threw(error);
    }
    return result instanceof Promise ? (result.then(returned, threw) as T) : returned(result);
  }

  #own<T>(status: Status, { rules }: TransactionDefinition, work: TransactionCallback<T>, done?: () => void): T {
    const end = async (commits: boolean): Promise<void> => {
      try {
        await complete(status, this.#connections, commits);
      } catch (error) {
        const isOwn = error instanceof TransactionSystemException && status.transaction!.outcome === 'rolled-back';
        throw isOwn ? this.translateCommitFailure(error) : error;
      } finally {
        done?.();
      }
    };
    const endAtOnce = (commits: boolean): void => {
      const obstacle = commits ? obstacleToReturning(status) : undefined;
      end(commits && !obstacle).catch(this.#warn);
      if (obstacle) throw obstacle;
    };

    let result: T;
    try {
      result = this.#call(status, work);
    } catch (error) {
      endAtOnce(!rollsBackOn(error, rules));
      throw error;
    }
    if (!(result instanceof Promise)) {
      endAtOnce(true);
      return result;
    }
    return result.then(
      (value: unknown) => end(true).then(() => value),
      (error: unknown) => end(!rollsBackOn(error, rules)).then(() => Promise.reject(error as Error)),
    ) as T;
  }

  /** A query builder runs only when its `then` is called, which must happen in the transaction too. */
  #call<T>(status: Status, work: TransactionCallback<T>): T {
    return this.#connections.bind(status.transaction, status, () => {
      const result = work(status);
      const isThenable = typeof (result as PromiseLike<unknown> | undefined)?.then === 'function';
      return isThenable ? (Promise.resolve(result) as T) : result;
    });
  }
}

/** A commit that the database refuses throws what the same failure of a statement would. */
export class JdbcTransactionManager extends DataSourceTransactionManager {
  protected override translateCommitFailure({ cause }: TransactionSystemException): Error {
    return translateError(cause, this.getDataSource().dialect, 'COMMIT');
  }
}

function levelOf({ isolation = 'DEFAULT' }: TransactionDefinition): IsolationLevel | undefined {
  if (isolation === 'DEFAULT') return undefined;
  return choiceOf(isolation, ISOLATIONS, 'isolation level').replace('_', ' ') as IsolationLevel;
}

function assertCompatible(
  name: string,
  definition: TransactionDefinition,
  existing: { readonly isolation?: IsolationLevel | undefined; readonly readOnly?: boolean | undefined },
): void {
  if ((levelOf(definition) ?? existing.isolation) !== existing.isolation) {
    throw new IllegalTransactionStateException(`${name} wants another isolation level than the transaction has`);
  }
  if (existing.readOnly && !definition.readOnly) {
    throw new IllegalTransactionStateException(`${name} may write, and the transaction is read-only`);
  }
}
