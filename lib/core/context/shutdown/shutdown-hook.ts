import { BeansError } from '../../diagnostics/beans-error.js';
import { error } from '../../diagnostics/diagnostic.js';
import { maskError } from '../../diagnostics/mask-error.js';
import type { Container } from '../container.js';
import { signalListener, statusFor, STOP_SIGNALS } from './signals.js';

/** On each listener, to tell those of other contexts, and of other copies of Beanwire, from the program's own. */
const HOOK = Symbol.for('beanwire.shutdownHook');
/** Milliseconds that servers get to drain after a crash, since the request that crashed will never be answered. */
const DRAIN_AFTER_CRASH = 5000;
/** Printing an error may itself fail, and would then go on for ever. */
const MOST_CRASHES_SHOWN = 10;

type ProcessListener = ((...args: never[]) => void) & { [HOOK]?: ShutdownHook };

/** What a hook closes. */
export interface Closable {
  readonly container: Container;
  close(): Promise<void>;
}

/**
 * Closes a context on a signal, on an uncaught error, and when the event loop runs dry. After the first two the process
 * ends even if something keeps it busy, unless the program listens for them too and so decides that itself.
 */
export class ShutdownHook {
  isClosing = false;
  /** True where the application is the whole program, so that no bean's listener for a signal keeps it from ending. */
  ownsProcess = false;
  /** Whether work is under way that a signal would cut off. */
  hasUnfinishedJob = (): boolean => false;
  readonly #context: Closable;
  readonly #report: (failure: unknown) => void;
  readonly #listeners: [event: string, listener: ProcessListener][] = [];
  #isEnding = false;
  #crashes = 0;
  /** What a promise was rejected with. Of a value that is no error, Node passes on only "#<Object>". */
  #rejection: unknown;

  constructor(context: Closable, report: (failure: unknown) => void) {
    this.#context = context;
    this.#report = (failure) => report(maskError(failure, context.container.parts.environment.secrets.mask()));
    const onSignal = signalListener(
      (signal) => this.#onSignal(signal),
      (signal) => this.#onLaterSignal(signal),
    );
    // A program that listens for SIGHUP means something else by it, such as reopening its logs.
    const unlessTaken = (signal: NodeJS.Signals): unknown =>
      (signal === 'SIGHUP' && programListensFor(signal)) || onSignal(signal);
    for (const signal of STOP_SIGNALS) this.#listen(signal, unlessTaken);
    // Only the monitor stays, so that a handler of the program's own, whenever it is added, has the last word.
    this.#listen('uncaughtExceptionMonitor', () => {
      const isTaken = programListensFor('uncaughtException') || process.hasUncaughtExceptionCaptureCallback();
      if (!isTaken && this.#crashes === 0) this.#listen('uncaughtException', (thrown) => this.#onCrash(thrown));
    });
    this.#listen('unhandledRejection', (reason) => this.#onRejection(reason));
    this.#listen('beforeExit', () => {
      // A start that has stalled fails by itself, with a better message.
      if (context.container.state !== 'starting') void this.#close();
    });
  }

  /** A process that is ending keeps its listeners, or a late signal would cut its output short. */
  remove(): void {
    for (const [event, listener] of this.#listeners)
      if (!this.#isEnding || event === 'beforeExit') process.off(event, listener as () => void);
  }

  #listen(event: string, listener: ProcessListener): void {
    this.#listeners.push([event, Object.assign(listener, { [HOOK]: this })]);
    // First, so that it still sees a listener that the program added with `once`.
    process.prependListener(event as 'exit', listener as () => void);
  }

  #onSignal(signal: NodeJS.Signals): void {
    const isCutOff = this.hasUnfinishedJob();
    const isTaken = !this.ownsProcess && programListensFor(signal);
    void this.#end().then(() => {
      if (isCutOff) setFailureStatus(statusFor(signal));
      if (!isTaken) return exitAfterOtherHooks();
      // The program's listener gets its time, but one that only watches must not leave the process without beans.
      setTimeout(exitWhenFlushed, this.#context.container.shutdownTimeout).unref();
    });
  }

  #onLaterSignal(signal: NodeJS.Signals): void {
    const waits = this.#context.container.awaitedByClose.map(({ at, describe }) =>
      error('shutdown-timed-out', at, { message: `${describe()} had not finished when a second signal came` }),
    );
    if (waits.length > 0) this.#report(new BeansError(waits));
    process.exit(statusFor(signal));
  }

  /** Notes the reason, and has Node deal with the rejection as if no hook had listened. */
  #onRejection(reason: unknown): void {
    if (programListensFor('unhandledRejection')) return;
    this.#rejection = reason;
    if (process.listenerCount('unhandledRejection') === 0) return;
    process.removeAllListeners('unhandledRejection');
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it is passed on as it came
    void Promise.reject(reason);
  }

  #onCrash(uncaught: unknown): void {
    const isStandIn = uncaught instanceof Error && 'code' in uncaught && uncaught.code === 'ERR_UNHANDLED_REJECTION';
    const thrown = (isStandIn ? this.#rejection : undefined) ?? uncaught;
    const isFirstHook = hooksOn('uncaughtException')[0] === this;
    if (++this.#crashes <= MOST_CRASHES_SHOWN && isFirstHook) this.#report(thrown);
    setFailureStatus(1);
    if (this.#crashes > 1) return;
    const { servers } = this.#context.container.factory.state;
    setTimeout(() => servers.cutOff(), DRAIN_AFTER_CRASH).unref();
    void this.#end().then(() => {
      setFailureStatus(1);
      exitAfterOtherHooks();
    });
  }

  async #end(): Promise<void> {
    this.#isEnding = this.isClosing = true;
    // Not from inside whatever callback of a bean the error came from, which the close would then not wait for.
    await this.#context.container.factory.state.runner.outsideCalls(() => this.#close());
    this.isClosing = false;
  }

  async #close(): Promise<void> {
    // The beans of a child context use those of its parent, to the end of their destroy methods.
    const children = hooksOn('SIGTERM').filter((hook) => #context in hook && hook.#isBelow(this.#context.container));
    if (children.length > 0) await Promise.all(children.map((hook) => hook.#close()));
    try {
      await this.#context.close();
    } catch (failure) {
      this.#report(failure);
      setFailureStatus(1);
    }
  }

  #isBelow(ancestor: Container): boolean {
    let each = this.#context.container.parent?.container;
    while (each && each !== ancestor) each = each.parent?.container;
    return each !== undefined;
  }
}

/** Output to a pipe may still be on its way. */
export function exitWhenFlushed(): void {
  setImmediate(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())));
}

/** The last context to close ends the process. */
function exitAfterOtherHooks(): void {
  if (!hooksOn('SIGTERM').some(({ isClosing }) => isClosing)) exitWhenFlushed();
}

/** A status of failure that the program has set stays. */
function setFailureStatus(status: number): void {
  if (!Number(process.exitCode)) process.exitCode = status;
}

function hooksOn(event: string): ShutdownHook[] {
  return process.listeners(event as 'exit').flatMap((listener: ProcessListener) => listener[HOOK] ?? []);
}

function programListensFor(event: string): boolean {
  return process.listenerCount(event) > hooksOn(event).length;
}
