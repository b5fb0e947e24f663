import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2Session } from 'node:http2';
import type { Server, Socket } from 'node:net';
import { deferred, type Deferred } from '../tasks/task.js';
import { speaksHttp } from './kinds.js';

/** Milliseconds that an idle connection is left open, since its next request may be on the way already. */
const IDLE_GRACE = 100;

interface Connection {
  /** The response to its latest request, until that is sent. */
  response?: ServerResponse | undefined;
  /** If more than this was read, a request is arriving. */
  readWhenIdle: number;
}

/**
 * The connections of one server. Node's own `close()` is not enough to drain it: a connection that is busy at that
 * moment goes on taking requests, and one whose response is ended but not sent yet is cut off.
 */
export class Connections {
  readonly #server: Server;
  readonly #open = new Map<Socket, Connection>();
  readonly #sessions = new Set<Http2Session>();
  readonly #isOwn: (socket: Socket) => boolean;
  #drained: Deferred | undefined;

  /** `isOwn` tells a connection that a bean has made, which stays open until that bean is destroyed. */
  constructor(server: Server, isOwn: (socket: Socket) => boolean) {
    this.#server = server;
    this.#isOwn = isOwn;
    server.on('setSecureContext' in server ? 'secureConnection' : 'connection', this.#onConnection);
    if (!speaksHttp(server)) return;
    // A listener for requests would switch a server of HTTP/2 streams over to requests.
    if (!('updateSettings' in server) || server.listenerCount('request') > 0)
      server.prependListener('request', this.#onRequest);
    server.on('session', this.#onSession);
  }

  /** Takes no more connections, and settles when all work that was accepted is done. */
  async drain(): Promise<void> {
    if (this.#server.listening) this.#stopListening();
    const drained = (this.#drained ??= deferred());
    for (const session of this.#sessions) session.close();
    for (const [socket, connection] of this.#open) this.#wrapUp(socket, connection);
    this.#check();
    await drained.promise;
    // The server tells of its close a tick after its last connection.
    await new Promise((resolve) => setImmediate(resolve));
  }

  /** Ends the connections that are left. */
  cutOff(): void {
    for (const socket of this.#open.keys()) socket.destroy();
  }

  /** The bean's destroy method comes later, and must find a server that it can close as it always has. */
  #stopListening(): void {
    const server = this.#server;
    process.getBuiltinModule('node:net').Server.prototype.close.call(server);
    const close = server.close.bind(server);
    server.close = (callback) => {
      server.close = close;
      return close(callback && (() => callback()));
    };
    // Node tells of each close, and those who listened for the first are not to act twice.
    server.once('close', () => server.removeAllListeners('close'));
  }

  readonly #onConnection = (socket: Socket): void => {
    const connection = { readWhenIdle: 0 };
    this.#open.set(socket, connection);
    socket.once('close', () => {
      this.#open.delete(socket);
      this.#check();
    });
    if (this.#drained) this.#wrapUp(socket, connection);
  };

  readonly #onSession = (session: Http2Session): void => {
    this.#sessions.add(session.once('close', () => this.#sessions.delete(session)));
    if (this.#drained) session.close();
  };

  readonly #onRequest = (request: IncomingMessage, response: ServerResponse): void => {
    const { socket } = request;
    if (request.httpVersionMajor > 1) return;
    // A server that came from outside may have had the connection before it was a bean.
    if (!this.#open.has(socket)) this.#onConnection(socket);
    const connection = this.#open.get(socket)!;
    // Of requests that were sent one behind the other, only the last may close the connection.
    if (this.#drained && connection.response) connection.response.shouldKeepAlive = true;
    connection.response = response;
    if (this.#drained) this.#wrapUp(socket, connection);
    response.on('close', () => {
      if (connection.response !== response) return;
      connection.response = undefined;
      connection.readWhenIdle = request.complete ? socket.bytesRead : Infinity;
      if (this.#drained) this.#wrapUp(socket, connection);
    });
  };

  #wrapUp(socket: Socket, connection: Connection): void {
    if (connection.response) return void (connection.response.shouldKeepAlive = false);
    const closeIfIdle = (): void => {
      const isIdle = !connection.response && socket.bytesRead <= connection.readWhenIdle;
      if (isIdle && parserOf(socket)) socket.destroySoon();
      this.#check();
    };
    // From after the next poll, so that a request which has arrived is read first.
    setTimeout(() => setImmediate(closeIfIdle), IDLE_GRACE).unref();
  }

  #check(): void {
    if (!this.#drained) return;
    for (const [socket, { response }] of this.#open) {
      // An upgraded connection, as of a WebSocket, has no end to wait for: the bean that took it over closes it.
      if (response || (parserOf(socket) !== null && !this.#isOwn(socket))) return;
    }
    this.#drained.resolve();
    this.#drained = undefined;
  }
}

/** An object on a connection of HTTP/1, null once that is upgraded, and undefined on any other. */
function parserOf(socket: Socket): unknown {
  return (socket as { parser?: unknown }).parser;
}
