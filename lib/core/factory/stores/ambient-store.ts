import { AsyncLocalStorage } from 'node:async_hooks';
import type { BeanStore } from './bean-store.js';

interface Visit {
  store: BeanStore | undefined;
  /** For a loan, the visit that it was made from. */
  readonly origin: Visit | undefined;
}

/** The current store, for a while: what is begun in `run` and outlasts `end` finds no store. */
export interface Loan {
  run<T>(work: () => T): T;
  end(): void;
}

/** Carries a scope's current store across awaits, timers and callbacks. */
export class AmbientStore {
  readonly #visits = new AsyncLocalStorage<Visit>();

  current(): BeanStore | undefined {
    return this.#visits.getStore()?.store;
  }

  /** Tells one call of `run` from another, even where both have the same store. */
  visit(): object | undefined {
    const visit = this.#visits.getStore();
    return visit?.store && (visit.origin ?? visit);
  }

  run<T, Args extends unknown[]>(store: BeanStore, work: (...args: Args) => T, ...args: Args): T {
    return this.#visits.run({ store, origin: undefined }, work, ...args);
  }

  lend(): Loan | undefined {
    const visit = this.#visits.getStore();
    if (!visit?.store) return undefined;
    const loan: Visit = { store: visit.store, origin: visit.origin ?? visit };
    return { run: (work) => this.#visits.run(loan, work), end: () => void (loan.store = undefined) };
  }

  disable(): void {
    this.#visits.disable();
  }
}
