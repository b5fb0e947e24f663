import { failure } from '../diagnostics/beans-error.js';
import type { Runner } from '../factory/tasks/runner.js';
import { isPromise } from '../factory/tasks/task.js';

/**
 * Once the event loop has run dry, no promise can settle any more, and Node would exit without a word. This fails the
 * call that is waited for, so that the work ends with an error that names it.
 */
export async function failingStalls(runner: Runner, work: Promise<void> | void): Promise<void> {
  if (!isPromise(work)) return;
  const onDry = (): void => {
    const call = runner.innermostAwaitedCalls().at(-1);
    if (!call) return;
    const message = `${call.describe()} returned a promise that can never settle: nothing is left that could settle it`;
    const hint = 'look for a callback that is never called, or for two beans that wait for each other';
    // From a turn of the loop, so that Node looks again afterwards.
    setImmediate(() => runner.abandon(call, failure('never-settles', call.at, { message, hint })));
  };
  // Any number of contexts may be starting at once.
  const isLimited = process.getMaxListeners() > 0;
  if (isLimited) process.setMaxListeners(process.getMaxListeners() + 1);
  process.on('beforeExit', onDry);
  // The work may have begun when the loop was dry already, and Node looks again only after another turn.
  setImmediate(() => undefined);
  try {
    await work;
  } finally {
    process.off('beforeExit', onDry);
    if (isLimited) process.setMaxListeners(Math.max(1, process.getMaxListeners() - 1));
  }
}
