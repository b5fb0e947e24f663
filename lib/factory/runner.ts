import { AsyncLocalStorage } from 'node:async_hooks';
import type { Place } from '../diagnostics/source.js';
import type { ExplicitStore } from './bean-store.js';
import { Fiber, type Call } from './fiber.js';
import { isPromise, type Task } from './task.js';

/** The value is boxed, since a promise would swallow a bean that has a `then` method. */
export interface Finished<T> {
  readonly value: T;
}

export type Outcome<T> = Finished<T> | Promise<Finished<T>>;

/** Runs tasks: synchronously for as long as nothing returns a promise, and on from there when it settles. */
export class Runner {
  #current: Fiber | undefined;
  /** Tells which call of user code a request comes from after that code has awaited. */
  readonly #calls = new AsyncLocalStorage<Call>();
  #isTidyingUp = false;
  /** Each fiber that waits, with the way to break its wait off. */
  readonly #waiting = new Map<Fiber, (reason: unknown) => void>();

  /** The fiber of the task that is running. */
  get fiber(): Fiber {
    return this.#current!;
  }

  /** Throws if the task fails before it first waits. */
  start<T>(task: Task<T>, explicit?: ExplicitStore): Outcome<T> {
    const running = this.#current;
    if (!running) return this.startApart(task, explicit, this.#calls.getStore());
    if (running.call) return this.startApart(task, explicit, running.call);
    // Constructors and setters are too many to announce each, so one is announced only when it calls back.
    running.call = { fiber: running, describe: () => 'a constructor or a setter', at: undefined };
    try {
      return this.startApart(task, explicit, running.call);
    } finally {
      running.call = undefined;
    }
  }

  /** Starts a task that the one now running does not wait for, unless `caller` says so. */
  startApart<T>(task: Task<T>, explicit?: ExplicitStore, caller?: Call): Outcome<T> {
    const fiber = new Fiber(caller?.fiber.call === caller ? caller : undefined, explicit);
    fiber.stack.push(task);
    const outcome = this.#advance(fiber, undefined, false);
    return (outcome instanceof Waiting ? this.#finish(fiber, outcome) : outcome) as Outcome<T>;
  }

  /** For work with no result: a promise only if there is something to wait for. */
  run(task: Task<void>): Promise<void> | void {
    const outcome = this.start(task);
    if (isPromise(outcome)) return outcome.then(() => undefined);
  }

  /** Calls user code, and waits if it returns a promise. */
  *call(action: () => unknown, describe: () => string, at?: Place): Task {
    const { fiber } = this;
    const call = (fiber.call = { fiber, describe, at });
    try {
      const result = this.#calls.run(call, action);
      return isPromise(result) ? yield result : result;
    } finally {
      fiber.call = undefined;
      this.#tidyUp();
    }
  }

  /** The calls of user code whose promises are awaited, and that do not wait for a request of their own. */
  innermostAwaitedCalls(): Call[] {
    const fibers = [...this.#waiting.keys()];
    const outer = new Set(fibers.filter((fiber) => fiber.parent).map(({ caller }) => caller));
    const calls = fibers.flatMap(({ call }) => call ?? []);
    const innermost = calls.filter((call) => !outer.has(call));
    return innermost.length > 0 ? innermost : calls;
  }

  /** Fails a call whose promise will never settle. */
  abandon(call: Call, reason: unknown): void {
    if (call.fiber.call === call) this.#waiting.get(call.fiber)?.(reason);
  }

  async #finish(fiber: Fiber, first: Waiting): Promise<Finished<unknown>> {
    let outcome: Waiting | Finished<unknown> = first;
    while (outcome instanceof Waiting) {
      const { promise }: Waiting = outcome;
      const [input, isFailure] = await new Promise<[unknown, boolean]>((resume) => {
        const fail = (reason: unknown): void => resume([reason, true]);
        this.#waiting.set(fiber, fail);
        promise.then((value) => resume([value, false]), fail);
      });
      this.#waiting.delete(fiber);
      outcome = this.#advance(fiber, input, isFailure);
    }
    return outcome;
  }

  #advance(fiber: Fiber, input: unknown, isFailure: boolean): Waiting | Finished<unknown> {
    const { stack } = fiber;
    const outer = this.#current;
    this.#current = fiber;
    while (stack.length > 0) {
      const task = stack[stack.length - 1]!;
      try {
        const step: IteratorResult<Task | Promise<unknown>> = isFailure ? task.throw(input) : task.next(input);
        isFailure = false;
        input = step.done ? step.value : undefined;
        if (step.done) {
          stack.pop();
        } else if ('then' in step.value) {
          this.#current = outer;
          return new Waiting(step.value);
        } else {
          stack.push(step.value);
        }
      } catch (thrown) {
        stack.pop();
        input = thrown;
        isFailure = true;
      }
    }
    this.#current = outer;
    if (isFailure) throw input;
    return { value: input };
  }

  /** While an AsyncLocalStorage is on, every promise in the process pays for it. */
  #tidyUp(): void {
    if (this.#isTidyingUp) return;
    this.#isTidyingUp = true;
    queueMicrotask(() => {
      this.#isTidyingUp = false;
      for (const { call } of this.#waiting.keys()) if (call) return;
      this.#calls.disable();
    });
  }
}

class Waiting {
  constructor(readonly promise: Promise<unknown>) {}
}
