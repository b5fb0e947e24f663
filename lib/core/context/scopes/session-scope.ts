import { failure } from '../../diagnostics/beans-error.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { AmbientStore } from '../../factory/stores/ambient-store.js';
import { BeanStore } from '../../factory/stores/bean-store.js';
import type { Scope } from '../../factory/stores/scope.js';
import { LONGEST_TIMER } from '../timers.js';
import { closeAll, closeOrWarn } from './closing.js';

interface Session {
  readonly store: BeanStore;
  readonly expiry: NodeJS.Timeout;
  /** Calls of `run` under way. A session does not expire in the middle of one. */
  users: number;
}

/** Keeps beans for each session id that the application supplies, until the session is idle for too long. */
export class SessionScope implements Scope {
  /** Milliseconds of idleness after which a session's beans are destroyed. */
  timeout = 30 * 60 * 1000;
  readonly objectNames: readonly string[] = ['sessionId'];
  /** @internal */
  readonly ambient = new AmbientStore();
  readonly #sessions = new Map<string, Session>();
  readonly #warn: (diagnostic: Diagnostic) => void;

  /** @internal */
  constructor(warn: (diagnostic: Diagnostic) => void) {
    this.#warn = warn;
  }

  current(): BeanStore | undefined {
    return this.ambient.current();
  }

  /** Runs `work` in the session, which begins if it is new. Expressions in its beans can name `sessionId`. */
  async run<T>(id: string, work: () => T): Promise<Awaited<T>> {
    if (typeof id !== 'string' || id === '') {
      // Everybody who lacks an id would otherwise share one session.
      throw failure('invalid-argument', undefined, { message: 'a session id is text that is not empty' });
    }
    const session = this.#sessions.get(id) ?? this.#begin(id);
    session.users++;
    try {
      return await this.ambient.run(session.store, work);
    } finally {
      session.users--;
      if (this.#sessions.get(id) === session) session.expiry.refresh();
    }
  }

  /** Ends a session now, as at log-out. */
  async invalidate(id: string): Promise<void> {
    const store = this.#remove(id);
    if (store) await closeOrWarn(store, this.#warn);
  }

  /** Ends every session. */
  async close(): Promise<void> {
    await closeAll([...this.#sessions.keys()].map((id) => this.#remove(id)!));
    this.ambient.disable();
  }

  #begin(id: string): Session {
    const expire = (): void => {
      if (session.users === 0) void this.invalidate(id);
    };
    const expiry = setTimeout(expire, Math.min(this.timeout, LONGEST_TIMER)).unref();
    const session = { store: new BeanStore({ sessionId: id }), expiry, users: 0 };
    this.#sessions.set(id, session);
    return session;
  }

  #remove(id: string): BeanStore | undefined {
    const session = this.#sessions.get(id);
    clearTimeout(session?.expiry);
    this.#sessions.delete(id);
    return session?.store;
  }
}
