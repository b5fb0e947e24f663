import { failure, messageOf, type BeansError } from '../diagnostics/beans-error.js';
import type { TargetSource } from './model.js';
import { readyIfNeeded, type TargetSupplier } from './target-sources.js';

export interface PoolOptions<T> {
  /** The most targets that exist at once: 8 unless given, and no bound if negative. */
  readonly maxSize?: number;
  /** Milliseconds that a call waits for a free target. No bound unless given. */
  readonly maxWait?: number;
  /** The most targets that are kept unused. No bound unless given. */
  readonly maxIdle?: number;
  readonly destroy?: (target: T) => unknown;
  /** Hears that an unused target could not be destroyed. Without it, that is a process warning. */
  readonly onFailure?: ((error: unknown) => void) | undefined;
}

interface Waiter<T> {
  readonly serve: (target: T | Promise<T>) => void;
  readonly fail: (error: unknown) => void;
}

/** Lends each call a target of its own, until the call's promise settles. Calls that find none free wait in turn. */
export class PooledTargetSource<T> implements TargetSource<T> {
  readonly #supply: TargetSupplier<T>;
  readonly #options: PoolOptions<T>;
  /** The one that came back last is last. */
  readonly #idle: { readonly target: T; readonly since: number }[] = [];
  readonly #waiters = new Set<Waiter<T>>();
  #activeCount = 0;
  #isClosed = false;

  constructor(supply: TargetSupplier<T>, options: PoolOptions<T> = {}) {
    if (options.maxSize === 0)
      throw failure('invalid-argument', undefined, { message: 'a pool of 0 can serve no call' });
    this.#supply = supply;
    this.#options = options;
  }

  getTarget(canWait = false): T | Promise<T> {
    if (this.#isClosed) throw noTarget('the pool is closed');
    const { maxSize = 8 } = this.#options;
    if (maxSize < 0 || this.#activeCount < maxSize) return this.#lend(canWait);
    if (canWait) return this.#wait();
    throw noTarget(`all ${maxSize} targets of the pool are in use`, 'only a method that is declared async can wait');
  }

  releaseTarget(target: T): void {
    const { maxIdle = -1 } = this.#options;
    this.#idle.push({ target, since: Date.now() });
    this.#freeSlot();
    if (this.#isClosed || maxIdle >= 0) this.evict(0, this.#isClosed ? 0 : maxIdle);
  }

  /** Destroys the targets that have lain unused for some milliseconds, all but `keep` of them. */
  evict(idleFor: number, keep = 0): void {
    while (this.#idle.length > keep && Date.now() - this.#idle[0]!.since >= idleFor) {
      // No caller is waiting to be told of a failure.
      this.#destroy(this.#idle.shift()!.target).catch(this.#options.onFailure ?? warnProcess);
    }
  }

  getActiveCount(): number {
    return this.#activeCount;
  }

  getIdleCount(): number {
    return this.#idle.length;
  }

  /** Fails the calls that wait, and destroys the idle targets. The others are destroyed as they come back. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const waiter of this.#waiters) waiter.fail(noTarget('the pool is closed'));
    await Promise.all(this.#idle.splice(0).map(({ target }) => this.#destroy(target)));
  }

  async #destroy(target: T): Promise<void> {
    await this.#options.destroy?.(target);
  }

  #lend(canWait: boolean): T | Promise<T> {
    const target = this.#idle.length > 0 ? this.#idle.pop()!.target : this.#supply(canWait);
    this.#activeCount++;
    if (target instanceof Promise) {
      // One that comes too late for its caller serves the next.
      target.then(canWait ? undefined : (late) => this.releaseTarget(late), () => this.#freeSlot());
    }
    return readyIfNeeded(target, canWait);
  }

  #freeSlot(): void {
    this.#activeCount--;
    for (const waiter of this.#waiters) {
      try {
        return waiter.serve(this.#lend(true));
      } catch (error) {
        waiter.fail(error);
      }
    }
  }

  #wait(): Promise<T> {
    const { maxWait = -1 } = this.#options;
    return new Promise((resolve, reject) => {
      const leaving =
        <Outcome>(settle: (outcome: Outcome) => void) =>
        (outcome: Outcome): void => {
          clearTimeout(timer);
          this.#waiters.delete(waiter);
          settle(outcome);
        };
      const waiter: Waiter<T> = { serve: leaving(resolve), fail: leaving(reject) };
      const giveUp = (): void => waiter.fail(noTarget(`no target of the pool came free in ${maxWait} ms`));
      const timer = maxWait < 0 ? undefined : setTimeout(giveUp, maxWait);
      this.#waiters.add(waiter);
    });
  }
}

function noTarget(message: string, hint?: string): BeansError {
  return failure('no-target', undefined, { message, hint });
}

function warnProcess(error: unknown): void {
  process.emitWarning(messageOf(error), 'Beanwire');
}
