// Waits for what a destroy method has begun.
import type { Duplex, Writable } from 'node:stream';
import { isPromise } from '../tasks/task.js';
import { firstOf } from './first-event.js';
import { isChildProcess, isDatagramSocket, isWritable } from './kinds.js';

/** Calls a destroy method, and gives a promise if the bean is then still on its way to its end. */
export function callAndAwaitEnd(bean: unknown, method: string, call: () => unknown): unknown {
  if (isWritable(bean)) return endStream(bean, method, call);
  const result = call();
  if (isPromise(result)) return result;
  if (isDatagramSocket(bean) && method === 'close') return firstOf(bean, 'close');
  if (!isChildProcess(bean) || bean.exitCode !== null || bean.signalCode !== null) return result;
  if (bean.killed) return firstOf(bean, 'exit');
  return method === 'disconnect' ? firstOf(bean, 'disconnect', 'exit') : result;
}

/** A transform that nobody reads would never finish. */
export function canBeEnded(bean: unknown): bean is Writable {
  return isWritable(bean) && bean.writable && !('_transform' in bean && Reflect.get(bean, 'readableFlowing') === null);
}

async function endStream(stream: Writable, method: string, call: () => unknown): Promise<void> {
  const wasOver = stream.destroyed;
  const destinations = destinationsOf(stream);
  const result = call();
  if (isPromise(result)) await result;
  if (wasOver || !(method === 'end' || stream.writableEnded || stream.destroyed)) return;
  try {
    await written(stream, destinations);
  } catch (thrown) {
    // To cut a stream off is what the other methods are for.
    const isCutOff = ['ERR_STREAM_PREMATURE_CLOSE', 'ABORT_ERR'].includes((thrown as { code: string }).code);
    if (method === 'end' || !isCutOff) throw thrown;
  }
}

/** What a stream such as gzip was given is written only once the streams that it is piped into have it. */
async function written(stream: Writable, destinations: readonly Writable[]): Promise<void> {
  const { finished } = process.getBuiltinModule('node:stream/promises');
  const passedOn = async (destination: Writable): Promise<void> => {
    const next = destinationsOf(destination);
    await Promise.race([finished(stream, { writable: false }), finished(destination, { readable: false })]);
    if (destination.writableEnded) await written(destination, next);
  };
  await Promise.all([finished(stream, { readable: false }), ...destinations.map(passedOn)]);
}

/** Only a transform's output ends with its input; a socket's ends when the other side likes. */
function destinationsOf(stream: Writable): Writable[] {
  const { _readableState } = stream as Duplex & { _readableState?: { pipes?: unknown } };
  return '_transform' in stream ? [_readableState?.pipes ?? []].flat().filter(isWritable) : [];
}
