import { AsyncResource } from 'node:async_hooks';
import type { EventEmitter } from 'node:events';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { AmbientStore } from '../../factory/stores/ambient-store.js';
import { BeanStore } from '../../factory/stores/bean-store.js';
import type { Scope } from '../../factory/stores/scope.js';
import { closeAll, closeOrWarn } from './closing.js';

/** A request or response of node:http, or Fastify's wrapper of one. */
type Message = EventEmitter | { readonly raw: EventEmitter };

/** Gives each request its own beans, which follow it across awaits, timers and callbacks. */
export class RequestScope implements Scope {
  readonly objectNames: readonly string[] = ['request', 'response'];
  /** @internal */
  readonly ambient = new AmbientStore();
  readonly #open = new Set<BeanStore>();
  readonly #warn: (diagnostic: Diagnostic) => void;

  /** @internal */
  constructor(warn: (diagnostic: Diagnostic) => void) {
    this.#warn = warn;
  }

  current(): BeanStore | undefined {
    return this.ambient.current();
  }

  /** Runs `work` as one request, and destroys its beans when it is done. Expressions in them can name the `objects`. */
  async run<T>(work: () => T, objects?: Readonly<Record<string, unknown>>): Promise<Awaited<T>> {
    const store = this.#begin(objects);
    try {
      return await this.ambient.run(store, work);
    } finally {
      await this.#end(store);
    }
  }

  /** Express middleware, a Fastify `onRequest` hook, or the first call of a node:http handler. */
  readonly middleware = (request: Message, response: Message, next: () => void): void => {
    const store = this.#begin({ request, response });
    // Their events come from the socket, which was there before the request and knows nothing of it.
    for (const emitter of [rawOf(request), rawOf(response)]) {
      const plain = emitter.emit.bind(emitter);
      // A response that waits behind another is sent from within that one's session and transaction.
      const emit = 'socket' in emitter && emitter.socket === null ? AsyncResource.bind(plain) : plain;
      emitter.emit = (...args: Parameters<typeof emit>) => this.ambient.run(store, emit, ...args);
    }
    const end = (): void => queueMicrotask(() => void this.#end(store));
    // The client may have left while earlier middleware waited, and the event does not come twice.
    if (isDestroyed(rawOf(response))) end();
    else rawOf(response).once('close', end);
    this.ambient.run(store, next);
  };

  /** Ends the requests that are still open. */
  async close(): Promise<void> {
    await closeAll(this.#open);
    this.ambient.disable();
  }

  #begin(objects: Readonly<Record<string, unknown>> | undefined): BeanStore {
    const store = new BeanStore(objects);
    this.#open.add(store);
    return store;
  }

  async #end(store: BeanStore): Promise<void> {
    await closeOrWarn(store, this.#warn);
    this.#open.delete(store);
  }
}

function rawOf(message: Message): EventEmitter {
  return 'emit' in message ? message : message.raw;
}

function isDestroyed(response: EventEmitter): boolean {
  return 'destroyed' in response && response.destroyed === true;
}
