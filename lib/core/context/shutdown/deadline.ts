import { failure } from '../../diagnostics/beans-error.js';
import type { Call, Fiber } from '../../factory/tasks/fiber.js';
import type { Runner } from '../../factory/tasks/runner.js';

/** Milliseconds. With the overtime it stays under the 30 seconds after which Kubernetes kills a container. */
export const DEFAULT_SHUTDOWN_TIMEOUT = 20_000;
const OVERTIME_SHARE = 0.4;
const LEAST_OVERTIME = 2000;
const CHECK_INTERVAL = 20;

/** Fails the calls that a close is still waiting for when its time is up, so that it goes on with the other beans. */
export class Deadline {
  readonly #runner: Runner;
  readonly #timeout: number;
  /** The close, and the start that it waits for. */
  readonly #fibers: readonly Fiber[];
  #timer: NodeJS.Timeout;

  constructor(runner: Runner, timeout: number, fibers: readonly Fiber[]) {
    this.#runner = runner;
    this.#timeout = timeout;
    this.#fibers = fibers;
    // It must not keep the process alive: once nothing else does, the call is failed as one that never settles.
    this.#timer = setTimeout(() => this.#expire(), timeout).unref();
  }

  /** Where the close waits for no call of its own, it waits for a bean that another request is building. */
  get awaitedCalls(): Call[] {
    const calls = this.#runner.innermostAwaitedCalls();
    const own = calls.filter(({ fiber }) => this.#fibers.some((each) => descendsFrom(fiber, each)));
    return own.length > 0 ? own : calls;
  }

  cancel(): void {
    clearTimeout(this.#timer);
  }

  /** Each later call may take half of the overtime that is left, so that any number of them end in time. */
  #expire(): void {
    const end = performance.now() + Math.max(this.#timeout * OVERTIME_SHARE, LEAST_OVERTIME);
    const limits = new Map(this.awaitedCalls.map((call) => [call, 0]));
    const check = (): void => {
      const now = performance.now();
      for (const call of this.awaitedCalls) {
        if (!limits.has(call)) limits.set(call, (now + end) / 2);
        if (now >= limits.get(call)!) this.#abandon(call);
      }
    };
    this.#timer = setInterval(check, CHECK_INTERVAL).unref();
    check();
  }

  #abandon(call: Call): void {
    const message = `${call.describe()} had not finished at the shutdown's deadline of ${this.#timeout} ms`;
    const hint = 'the option shutdownTimeout and the property beanwire.shutdown-timeout set the deadline';
    this.#runner.abandon(call, failure('shutdown-timed-out', call.at, { message, hint, subject: call.bean }));
  }
}

function descendsFrom(fiber: Fiber | undefined, ancestor: Fiber): boolean {
  return fiber !== undefined && (fiber === ancestor || descendsFrom(fiber.caller?.fiber, ancestor));
}
