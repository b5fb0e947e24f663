import { constants } from 'node:os';

export const STOP_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** Milliseconds. A terminal signals its whole process group, and npm then passes its own copy on. */
const ECHO_TIME = 1000;
const SIGNALLED_STATUS = 128;

/** A listener that tells the first signal from a later one, and passes over an echo of the first. */
export function signalListener(
  onFirst: (signal: NodeJS.Signals) => void,
  onLater: (signal: NodeJS.Signals) => void,
): (signal: NodeJS.Signals) => void {
  let state: 'none' | 'echoing' | 'signalled' = 'none';
  return (signal) => {
    if (state === 'signalled') onLater(signal);
    if (state !== 'none') return;
    state = 'echoing';
    // From after a poll, since an echo waits its turn behind a destroy method that blocks.
    setTimeout(() => setImmediate(() => (state = 'signalled')), ECHO_TIME).unref();
    onFirst(signal);
  };
}

/** By the shells' convention. */
export function statusFor(signal: NodeJS.Signals): number {
  return SIGNALLED_STATUS + constants.signals[signal];
}
