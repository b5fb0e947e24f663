import type { DriverConnection } from '../drivers/driver.js';
import { DataAccessResourceFailureException } from '../errors.js';

export type ConnectionWork<T> = (connection: DriverConnection) => Promise<T>;

export interface TimeLimit {
  readonly time: number;
  error(): Error;
}

/** A connection for as long as one caller has it. It goes back exactly once, and nothing reaches it afterwards. */
export class Lease {
  /** How many pieces of work have begun on it. */
  uses = 0;
  #isOver = false;
  #reason: Error | undefined;
  #interrupt: ((reason: Error) => void) | undefined;

  constructor(
    readonly connection: DriverConnection,
    private readonly onEnd: (lease: Lease) => void,
  ) {}

  get isOver(): boolean {
    return this.#isOver;
  }

  get isRunning(): boolean {
    return this.#interrupt !== undefined;
  }

  /** One piece of work at a time. A failure that the connection does not survive ends the lease. */
  use<T>(work: ConnectionWork<T>, limit?: TimeLimit): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#isOver) throw this.#reason ?? new DataAccessResourceFailureException('the connection is closed');
      const running = work(this.connection);
      const timer = limit && setTimeout(() => this.discard(limit.error()), limit.time).unref();
      this.uses++;
      this.#interrupt = reject;
      running.then(
        (result) => {
          clearTimeout(timer);
          this.#interrupt = undefined;
          resolve(result);
        },
        (error: Error) => {
          clearTimeout(timer);
          this.#interrupt = undefined;
          if (!this.connection.survives(error)) this.discard();
          reject(error);
        },
      );
    });
  }

  release(): void {
    if (this.#end()) this.connection.release();
  }

  /** The work that is running, and any that comes later, fails with `reason`. */
  discard(reason?: Error): void {
    if (!this.#end()) return;
    this.#reason = reason;
    this.connection.discard(this.isRunning);
    this.#interrupt?.(reason ?? new DataAccessResourceFailureException('the connection is closed'));
  }

  #end(): boolean {
    if (this.#isOver) return false;
    this.#isOver = true;
    this.onEnd(this);
    return true;
  }
}
