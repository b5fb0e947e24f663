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

  #onCrash(thrown: unknown): void {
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
    try {
      await this.#context.close();
    } catch (failure) {
      this.#report(failure);
      setFailureStatus(1);
    }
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
