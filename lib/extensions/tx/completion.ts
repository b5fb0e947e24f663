// What happens to a transaction, or to a savepoint, when the call that began it is over.
import { IllegalTransactionStateException, type ConnectionSource } from '../sql/index.js';
import type { Status } from './status.js';

/** Commits if that is wanted and possible. A commit that was wanted and did not happen is an error. */
export async function complete(status: Status, connections: ConnectionSource, isWanted: boolean): Promise<void> {
  const transaction = status.transaction!;
  const { role, synchronizations } = status;
  try {
    if (isWanted && !transaction.isSettled) await transaction.settle();
    const mayCommit = isWanted && !status.wantsRollback;
    if (mayCommit && role === 'new' && synchronizations.hasBeforeCommit && !transaction.obstacle()) {
      await connections.bind(transaction, status, () => synchronizations.beforeCommit(!!transaction.options.readOnly));
      await transaction.settle();
    }
    // As in Spring, only the outermost call is told of a mark of rollback-only.
    const isDoomed = role === 'nested' && transaction.isRollbackOnly;
    await (mayCommit && !status.wantsRollback && !isDoomed ? transaction.commit() : transaction.rollback());
  } catch (error) {
    await transaction.rollback();
    throw error;
  } finally {
    if (role === 'nested' && transaction.outcome !== 'committed') synchronizations.undo(transaction);
    if (role === 'new' && synchronizations.count > 0) {
      await connections.bind(undefined, undefined, () => synchronizations.complete(transaction.outcome));
    }
  }
}

/** A call that returned no promise cannot be waited for, so it may commit only if there is nothing to commit. */
export function obstacleToReturning(status: Status): Error | undefined {
  const { role, name, synchronizations, transaction } = status;
  if (transaction!.isUsed || (role === 'new' && synchronizations.hasBeforeCommit)) {
    return new IllegalTransactionStateException(
      `${name} used its transaction and returned no promise, so its work was rolled back. Make it async, and await.`,
    );
  }
  return status.wantsRollback ? undefined : transaction!.obstacle();
}
