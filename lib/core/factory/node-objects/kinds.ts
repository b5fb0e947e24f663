// Node's objects are told by their members, so that no start pays for loading node:net or node:stream, and so that
// look-alikes such as readable-stream's and sonic-boom's count too.
import type { ChildProcess } from 'node:child_process';
import type { Socket as DatagramSocket } from 'node:dgram';
import { EventEmitter } from 'node:events';
import type { Server, Socket } from 'node:net';
import type { Writable } from 'node:stream';

export function isEmitter(bean: unknown): bean is EventEmitter {
  return bean instanceof EventEmitter;
}

function isEmitterWith(bean: unknown, ...members: string[]): boolean {
  return isEmitter(bean) && members.every((member) => member in bean);
}

/** Of net, tls, http, https or http2. */
export function isServer(bean: unknown): bean is Server {
  return isEmitterWith(bean, 'listen', 'listening', 'getConnections');
}

export function speaksHttp(server: Server): boolean {
  return 'setTimeout' in server;
}

export function isSocket(bean: unknown): bean is Socket {
  return isEmitterWith(bean, 'connecting', 'setNoDelay');
}

export function isDatagramSocket(bean: unknown): bean is DatagramSocket {
  return isEmitterWith(bean, 'bind', 'addMembership');
}

/** Standard output and error outlive every context, so they are no streams to end. */
export function isWritable(bean: unknown): bean is Writable {
  return isEmitterWith(bean, 'write', 'end', 'writable') && !('_isStdio' in (bean as object));
}

export function isChildProcess(bean: unknown): bean is ChildProcess {
  return isEmitterWith(bean, 'spawnfile', 'kill');
}

/** Whether it is the method by which Node ends a stream, a server or a worker. */
export function isNodesOwn(bean: unknown, method: string): boolean {
  if (method === 'terminate') return isEmitterWith(bean, 'threadId');
  const isReadable = isEmitterWith(bean, 'read', 'pipe', 'readable');
  return ['close', 'end', 'destroy'].includes(method) && (isWritable(bean) || isReadable || isServer(bean));
}
