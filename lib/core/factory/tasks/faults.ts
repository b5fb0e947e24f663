import { BeansError } from '../../diagnostics/beans-error.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Task } from './task.js';

/** Gathers failures where work must go on past them. The first cause is the one that is kept. */
export class Faults {
  readonly diagnostics: Diagnostic[] = [];
  #cause: unknown;

  add(thrown: unknown): void {
    if (!(thrown instanceof BeansError)) throw thrown;
    if (this.diagnostics.length === 0) this.#cause = thrown.cause;
    this.diagnostics.push(...thrown.diagnostics);
  }

  /** Runs a task, and takes its failure in. */
  *from(task: Task): Task<void> {
    try {
      yield* task;
    } catch (thrown) {
      this.add(thrown);
    }
  }

  /** The failure that came first, with those that cleaning up after it has added. */
  after(first: unknown): unknown {
    if (this.diagnostics.length === 0 || !(first instanceof BeansError)) return first;
    const cause = first.cause ?? this.#cause;
    return new BeansError([...first.diagnostics, ...this.diagnostics], cause === undefined ? undefined : { cause });
  }

  toError(): BeansError {
    return new BeansError(this.diagnostics, this.#cause === undefined ? undefined : { cause: this.#cause });
  }

  throwIfAny(): void {
    if (this.diagnostics.length > 0) throw this.toError();
  }
}
