import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { errorMonitor } from 'node:events';
import type { Server, Socket } from 'node:net';
import type { Faults } from '../tasks/faults.js';
import type { Runner } from '../tasks/runner.js';
import type { Task } from '../tasks/task.js';
import { callUser, type Owner } from '../tasks/user-code.js';
import { Connections } from './connections.js';
import { onFirst } from './first-event.js';
import { isServer, speaksHttp } from './kinds.js';
import { opened } from './opening.js';

const LISTENING = 'tracing:net.server.listen:asyncStart';
const CONNECTING = 'net.client.socket';

interface Known {
  readonly server: Server;
  readonly connections: Connections;
  /** The beans that are this server, or that made it listen. */
  readonly owners: Owner[];
  isBean: boolean;
  /** False where every owner says that it is not to be destroyed. */
  isManaged?: boolean;
  /** Absent where it was never seen to be told to listen. */
  isStarting?: boolean;
}

/**
 * The servers of a factory's beans. Most are hidden inside a bean, as Fastify's is, so they are learnt of from Node's
 * diagnostics channels, which are listened to only while beans are being built or started.
 */
export class Servers {
  readonly #runner: Runner;
  readonly #known = new Map<Server, Known>();
  readonly #clients = new Set<Socket>();
  /** Servers that were told to listen, by the bean under way or else by the fiber, until their owner is finished. */
  readonly #unclaimed = new Map<Known, object>();
  readonly #parent: Servers | undefined;
  /** The open servers of child factories, whose requests use this factory's beans too. */
  readonly #ofDescendants = new Set<Known>();
  #isWatching = false;

  constructor(runner: Runner, parent: Servers | undefined) {
    this.#runner = runner;
    this.#parent = parent;
  }

  /** Until the runner has nothing left to do. */
  watch(): void {
    if (this.#isWatching) return;
    this.#isWatching = true;
    subscribe(LISTENING, this.#onListen);
    subscribe(CONNECTING, this.#onConnect);
    this.#runner.whenIdle(() => {
      this.#isWatching = false;
      unsubscribe(LISTENING, this.#onListen);
      unsubscribe(CONNECTING, this.#onConnect);
    });
  }

  /** Whether it is a server that has stopped listening, or has failed to begin. */
  isOver(bean: unknown): boolean {
    return isServer(bean) && !bean.listening && this.#known.get(bean)?.isStarting === false;
  }

  get hasUnclaimed(): boolean {
    return this.#unclaimed.size > 0;
  }

  /** Gives `owner` the servers that `origin` made listen, and the bean if it is one. It waits until they listen. */
  *claim(origin: object, owner: Owner, bean?: unknown, isManaged = true): Task<void> {
    const claimed = [...this.#unclaimed].filter(([, from]) => from === origin).map(([known]) => known);
    const own = isServer(bean) ? this.#track(bean) : undefined;
    const listening: Promise<void>[] = [];
    for (const known of new Set(own ? [...claimed, own] : claimed)) {
      this.#unclaimed.delete(known);
      if (!known.owners.some(({ name }) => name === owner.name)) known.owners.push(owner);
      known.isBean ||= known === own;
      known.isManaged ||= isManaged;
      if (this.#parent) this.#parent.#adopt(known);
      const mayWait = known.isStarting && this.#runner.fiber.mayWait;
      if (mayWait) listening.push(opened(known.server, 'listening', known === own));
    }
    if (listening.length > 0) yield* callUser(this.#runner, 'listen()', owner, () => Promise.all(listening));
  }

  /** For a call that starts a bean which is already built. */
  *callAndClaim(what: string, owner: Owner, action: () => unknown): Task<void> {
    const { fiber } = this.#runner;
    fiber.mayWait = true;
    this.watch();
    yield* callUser(this.#runner, what, owner, action);
    yield* this.claim(fiber.building ?? fiber, owner);
  }

  /**
   * Has the servers stop listening and drain, all at once, but for those of the beans that `isExempt`. A server of
   * another protocol that is hidden in a bean is left to that bean, since nothing tells its work from its idleness.
   */
  *drain(faults: Faults, isExempt: (name: string) => boolean = () => false): Task<void> {
    const own = [...this.#known.values()].filter(({ owners }) => !owners.some(({ name }) => isExempt(name)));
    const due = [...own, ...this.#ofDescendants].filter(
      ({ server, isBean, isManaged }) => isManaged !== false && (isBean || speaksHttp(server)),
    );
    const drains = due.map((known) => this.#runner.start(faults.from(this.#drain(known))));
    for (const drain of drains) if (drain instanceof Promise) yield drain;
  }

  /** Waits for the servers that the bean has just closed. */
  *awaitClosed(name: string): Task<void> {
    for (const known of this.#known.values()) {
      if (!known.server.listening && known.owners.some((owner) => owner.name === name)) yield* this.#drain(known);
    }
  }

  /** Ends the connections that closed servers still have. */
  cutOff(): void {
    for (const { server, connections } of this.#known.values()) if (!server.listening) connections.cutOff();
  }

  #adopt(known: Known): void {
    if (this.#ofDescendants.has(known)) return;
    this.#ofDescendants.add(known);
    known.server.once('close', () => this.#ofDescendants.delete(known));
    if (this.#parent) this.#parent.#adopt(known);
  }

  *#drain({ connections, owners }: Known): Task<void> {
    const drained = connections.drain();
    const owner = owners.at(-1) ?? { name: '(unnamed bean)', at: undefined };
    try {
      yield* callUser(this.#runner, 'draining the server', owner, () => drained);
    } catch (thrown) {
      connections.cutOff();
      throw thrown;
    }
  }

  readonly #onListen = (message: unknown): void => {
    const fiber = this.#runner.callingFiber;
    if (!fiber) return;
    const known = this.#track((message as { server: Server }).server);
    this.#unclaimed.set(known, fiber.building ?? fiber);
    known.isStarting = true;
    onFirst(known.server, ['listening', 'close', errorMonitor], () => (known.isStarting = false));
  };

  readonly #onConnect = (message: unknown): void => {
    const { socket } = message as { socket: Socket };
    if (!this.#runner.callingFiber?.building) return;
    this.#clients.add(socket);
    socket.once('close', () => this.#clients.delete(socket));
  };

  #track(server: Server): Known {
    const isOwn = ({ remotePort, localPort }: Socket): boolean =>
      [...this.#clients].some(
        (client) => client.writable && client.localPort === remotePort && client.remotePort === localPort,
      );
    if (!this.#known.has(server)) {
      const connections = new Connections(server, isOwn);
      this.#known.set(server, { server, connections, owners: [], isBean: false });
    }
    return this.#known.get(server)!;
  }
}
