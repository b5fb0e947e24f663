// Waits for what making one of Node's objects has begun.
import type { EventEmitter } from 'node:events';
import type { BeanPlan } from '../../linker/plan.js';
import { isChildProcess, isDatagramSocket, isSocket } from './kinds.js';

/** The event that tells that the bean is open; nothing where it is open already, or was not asked to open. */
export function openingEventOf(bean: EventEmitter, { wiring, definition }: BeanPlan): string | undefined {
  if (isSocket(bean)) return bean.connecting ? ('encrypted' in bean ? 'secureConnect' : 'connect') : undefined;
  // One that could not be spawned says why in the next tick.
  if (isChildProcess(bean)) return bean.pid === undefined && bean.exitCode === null ? 'spawn' : undefined;
  if (isDatagramSocket(bean)) {
    const methods = [definition.factoryMethod, ...wiring.calls.map(({ method }) => method), definition.initMethod];
    return methods.includes('bind') && !isBound(bean) ? 'listening' : undefined;
  }
  const file = bean as { pending?: unknown; path?: unknown; destroyed?: unknown };
  return file.pending === true && file.path !== undefined && file.destroyed === false ? 'ready' : undefined;
}

/** An error that the program listens for is the program's to deal with, as by trying again, unless `isStrict`. */
export function opened(emitter: EventEmitter, event: string, isStrict = false): Promise<void> {
  return new Promise((resolve, reject) => {
    const stop = (): unknown => emitter.off(event, succeed).off('close', succeed).off('error', fail);
    const succeed = (): void => resolve(void stop());
    const fail = (error: Error): void => {
      stop();
      if (isStrict || emitter.listenerCount('error') === 0) reject(error);
      else resolve();
    };
    emitter.on(event, succeed).on('close', succeed).prependListener('error', fail);
  });
}

function isBound(socket: { address(): { port: number } }): boolean {
  try {
    return socket.address().port > 0;
  } catch {
    return false;
  }
}
