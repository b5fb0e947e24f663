import type { EventEmitter } from 'node:events';

/** Acts once, on the first of the events, and ahead of the program's own listeners. */
export function onFirst(emitter: EventEmitter, events: readonly (string | symbol)[], act: () => void): void {
  const listener = (): void => {
    for (const event of events) emitter.off(event, listener);
    act();
  };
  for (const event of events) emitter.prependListener(event, listener);
}

/** Unlike Node's `once`, it leaves an `error` to the program. */
export function firstOf(emitter: EventEmitter, ...events: string[]): Promise<void> {
  return new Promise((resolve) => onFirst(emitter, events, resolve));
}
