import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** By the shells' convention, a process that a signal ends has this status plus the signal's number. */
const SIGNALLED_STATUS = 128;

/**
 * Closes on SIGINT, on SIGTERM, or when the event loop runs dry. After a signal the process ends even if something
 * keeps it busy, and a second signal ends it at once. Gives the function that removes the hook.
 */
export function installShutdownHook(
  close: () => Promise<void>,
  isStarting: () => boolean,
  report: (failure: unknown) => void,
): () => void {
  let isSignalled = false;
  const closeAndReport = (): Promise<void> =>
    close().catch((failure: unknown) => {
      report(failure);
      process.exitCode = 1;
    });
  const onSignal = (signal: (typeof SIGNALS)[number]): void => {
    if (isSignalled) process.exit(SIGNALLED_STATUS + constants.signals[signal]);
    isSignalled = true;
    void closeAndReport().then(exitWhenFlushed);
  };
  const onDry = (): void => {
    // A start that has stalled fails by itself, with a better message.
    if (!isStarting()) void closeAndReport();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('beforeExit', onDry);
  return () => {
    process.off('beforeExit', onDry);
    if (!isSignalled) for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}

/** Output to a pipe may still be on its way. */
export function exitWhenFlushed(): void {
  setImmediate(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())));
}
