import { AsyncLocalStorage } from 'node:async_hooks';
import type { KnownSecrets } from '../../diagnostics/known-secrets.js';
import { maskError } from '../../diagnostics/mask-error.js';
import type { Place } from '../../diagnostics/source.js';
import type { Loan } from '../stores/ambient-store.js';
import { enter, type ExplicitStore } from '../stores/explicit-store.js';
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
  /** Makes the fiber of `withinOnDemand`. */
  #onDemand: (() => Fiber) | undefined;
  /** Tells which call of user code a request comes from after that code has awaited. */
  readonly #calls = new AsyncLocalStorage<Call>();
  #isTidyingUp = false;
  readonly #onIdle: (() => void)[] = [];
  /** Each fiber that waits, with the way to break its wait off. */
  readonly #waiting = new Map<Fiber, (reason: unknown) => void>();
  readonly #fibers = new WeakMap<Promise<unknown>, Fiber>();

  readonly #secrets: KnownSecrets;

  constructor(secrets: KnownSecrets) {
    this.#secrets = secrets;
  }

  /** The fiber of the task that is running. */
  get fiber(): Fiber {
    return this.#current!;
  }

  /** The same, for code that is also called from outside any task. */
  get running(): Fiber | undefined {
    return (this.#current ??= this.#onDemand?.());
  }

  /** The open scopes that hold in a request made now, through `chosen` or not. */
  choicesFor(chosen: ExplicitStore | undefined): ExplicitStore | undefined {
    return enter(chosen, this.callingFiber?.explicit);
  }

  /** The fiber on whose behalf the code that is running was called, if any. */
  get callingFiber(): Fiber | undefined {
    return this.running ?? this.#awaitedCall()?.fiber;
  }

  /** Throws if the task fails before it first waits. */
  start<T>(task: Task<T>, chosen?: ExplicitStore): Outcome<T> {
    return this.within(this.choicesFor(chosen), (fiber) => this.#drive(fiber, task));
  }

  /** Runs synchronous work as a request of its own, made by the user code that is running. */
  within<T>(explicit: ExplicitStore | undefined, work: (fiber: Fiber) => T): T {
    const outer = this.running;
    // Constructors and setters are too many to announce each, so one is announced only when it calls back.
    const isUnannounced = outer && !outer.call;
    if (isUnannounced) outer.call = { fiber: outer, describe: () => 'a constructor or a setter', at: undefined };
    const fiber = (this.#current = new Fiber(outer ? outer.call : this.#awaitedCall(), explicit));
    try {
      return work(fiber);
    } finally {
      this.#current = outer;
      if (isUnannounced) outer.call = undefined;
    }
  }

  /** The same for work that seldom calls back, and would cost less than its fiber. `prepare` runs if it gets one. */
  withinOnDemand<T>(explicit: ExplicitStore, prepare: (fiber: Fiber) => Fiber, work: () => T): T {
    if (this.running) return this.within(explicit, (fiber) => (prepare(fiber), work()));
    const caller = this.#awaitedCall();
    this.#onDemand = () => prepare(new Fiber(caller, explicit));
    try {
      return work();
    } finally {
      this.#current = this.#onDemand = undefined;
    }
  }

  /** Starts a task that the one now running does not wait for. */
  startApart<T>(task: Task<T>, explicit?: ExplicitStore): Outcome<T> {
    return this.#drive(new Fiber(undefined, explicit), task);
  }

  /** The fiber that a promise of `start` stands for. */
  fiberOf(outcome: Promise<unknown>): Fiber {
    return this.#fibers.get(outcome)!;
  }

  /** For work with no result: a promise only if there is something to wait for. */
  run(task: Task<void>): Promise<void> | void {
    const outcome = this.start(task);
    if (isPromise(outcome)) return outcome.then(() => undefined);
  }

  /** Calls user code, and waits if it returns a promise. */
  *call(action: () => unknown, describe: () => string, at?: Place, bean?: string): Task {
    const { fiber } = this;
    const call = (fiber.call = { fiber, describe, at, bean });
    try {
      const result = this.#calls.run(call, action);
      return isPromise(result) ? yield result : result;
    } finally {
      fiber.call = undefined;
      this.#tidyUp();
    }
  }

  /** Runs `action` as if no call of user code had led to it. */
  outsideCalls<T>(action: () => T): T {
    return this.#calls.exit(action);
  }

  /** Calls `action` once no task is running or waiting. */
  whenIdle(action: () => void): void {
    this.#onIdle.push(action);
    this.#tidyUp();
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

  #awaitedCall(): Call | undefined {
    const call = this.#calls.getStore();
    return call?.fiber.call === call ? call : undefined;
  }

  #drive<T>(fiber: Fiber, task: Task<T>): Outcome<T> {
    fiber.stack.push(task);
    const outcome = this.#advance(fiber, undefined, false);
    if (!(outcome instanceof Waiting)) return outcome as Finished<T>;
    const finishing = this.#finish(fiber, outcome);
    this.#fibers.set(finishing, fiber);
    return finishing as Promise<Finished<T>>;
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
      if (this.#onIdle.length > 0) this.#tidyUp();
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
        const step = nextStep(task, input, isFailure, fiber.loans);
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
    // Every failure leaves the container here, whoever worded it.
    if (isFailure) throw maskError(input, this.#secrets.mask());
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
      if (this.#waiting.size === 0) for (const action of this.#onIdle.splice(0)) action();
    });
  }
}

type TaskStep = IteratorResult<Task | Promise<unknown>, unknown>;

function nextStep(task: Task, input: unknown, isFailure: boolean, loans: readonly Loan[] | undefined): TaskStep {
  if (loans?.[0]) return loans[0].run(() => nextStep(task, input, isFailure, loans.slice(1)));
  return isFailure ? task.throw(input) : task.next(input);
}

class Waiting {
  constructor(readonly promise: Promise<unknown>) {}
}
