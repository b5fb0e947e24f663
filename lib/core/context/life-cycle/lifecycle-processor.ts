import type { Awaitable } from '../../definitions/awaitable.js';
import { failure } from '../../diagnostics/beans-error.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { callWithCallback } from '../../factory/destroy/callback-methods.js';
import { Faults } from '../../factory/tasks/faults.js';
import { isPromise, type Task } from '../../factory/tasks/task.js';
import { callUser, type Owner } from '../../factory/tasks/user-code.js';
import type { FactoryState } from '../../factory/factory-state.js';
import { autoStartupOf, byPhase, lifecycleBeans, takeAfter, type Lifecycle } from './lifecycle-beans.js';
import { LONGEST_TIMER } from '../timers.js';

const DEFAULT_STOP_TIMEOUT = 30_000;

/** A bean named `lifecycleProcessor` with these methods replaces the default. */
export interface LifecycleProcessor extends Lifecycle {
  onRefresh(): unknown;
  onClose(): unknown;
}

/** Starts beans by phase and stops them in reverse. A dependency outranks a phase. */
export class DefaultLifecycleProcessor implements LifecycleProcessor {
  static readonly beanTypes = { properties: { timeoutPerShutdownPhase: Number } };

  /** Milliseconds after which a bean that has not stopped is reported, and left behind. */
  timeoutPerShutdownPhase = DEFAULT_STOP_TIMEOUT;
  #state!: FactoryState;
  #isRunning = false;

  /** @internal */
  get statedTimeout(): number | undefined {
    return this.timeoutPerShutdownPhase === DEFAULT_STOP_TIMEOUT ? undefined : this.timeoutPerShutdownPhase;
  }

  setBeanFactory(factory: BeanFactory): void {
    this.#state = factory.state;
  }

  onRefresh(): Awaitable<void> {
    return this.#state.runner.run(this.#start(true));
  }

  start(): Awaitable<void> {
    return this.#state.runner.run(this.#start(false));
  }

  onClose(): Awaitable<void> {
    return this.stop();
  }

  /** It goes on past failures, and then throws them all. */
  stop(): Awaitable<void> {
    return this.#state.runner.run(this.#stop());
  }

  isRunning(): boolean {
    return this.#isRunning;
  }

  *#start(onlyAutomatic: boolean): Task<void> {
    const { servers, singletons } = this.#state;
    const beans = yield* lifecycleBeans(this.#state, 'start');
    const phases = byPhase([...beans].filter(([, bean]) => !onlyAutomatic || autoStartupOf(bean)));
    for (const [name, bean] of takeAfter(phases.flat(), beans, (each) => singletons.graph.dependenciesOf(each))) {
      if (singletons.isClosed) return;
      if (onlyAutomatic && autoStartupOf(bean) === false) continue;
      if (yield* this.#runs(name, bean)) continue;
      const start = servers.callAndClaim('start()', this.#owner(name), () => bean.start());
      yield* this.#state.timed('started', name, start);
    }
    this.#isRunning = true;
  }

  *#stop(): Task<void> {
    const { runner, singletons } = this.#state;
    const dependentsOf = (name: string): string[] => singletons.graph.dependentsOf(name);
    const beans = yield* lifecycleBeans(this.#state, 'stop');
    const faults = new Faults();
    for (const names of byPhase(beans).reverse()) {
      const phase = new StoppingPhase(this.timeoutPerShutdownPhase, (name) => faults.add(this.#hangs(name)));
      for (const [name, bean] of takeAfter(names, beans, dependentsOf)) {
        yield* phase.waitFor(dependentsOf(name));
        try {
          if (!(yield* this.#runs(name, bean))) continue;
          const outcome = runner.start(this.#state.timed('stopped', name, this.#stopOne(name, bean)));
          if (!isPromise(outcome)) continue;
          const stopped = outcome.catch((thrown) => faults.add(thrown));
          phase.add(name, stopped);
        } catch (thrown) {
          faults.add(thrown);
        }
      }
      yield* phase.waitFor();
    }
    this.#isRunning = false;
    faults.throwIfAny();
  }

  *#stopOne(name: string, bean: Lifecycle): Task<void> {
    const { runner, linker, servers } = this.#state;
    yield* callUser(runner, 'stop()', this.#owner(name), () => callWithCallback(linker.reflector, bean, 'stop'));
    yield* servers.awaitClosed(name);
  }

  #runs(name: string, bean: Lifecycle): Task {
    return callUser(this.#state.runner, 'isRunning()', this.#owner(name), () => bean.isRunning());
  }

  #owner(name: string): Owner {
    return { name, at: this.#state.linker.catalog.definitionOf(name)?.at };
  }

  #hangs(name: string): Error {
    return failure('stop-timed-out', this.#owner(name).at, {
      message: `"${name}" did not stop within ${this.timeoutPerShutdownPhase} ms`,
      subject: name,
      hint: 'the promise that its stop() returned has not settled; the option stopTimeout sets how long to wait',
    });
  }
}

/** The beans of one phase stop at the same time, under one deadline. */
class StoppingPhase {
  readonly #stopping = new Map<string, Promise<unknown>>();
  readonly #timeout: number;
  readonly #onHang: (name: string) => void;
  #deadline = 0;

  constructor(timeout: number, onHang: (name: string) => void) {
    this.#timeout = timeout;
    this.#onHang = onHang;
  }

  add(name: string, stopped: Promise<unknown>): void {
    if (this.#deadline === 0) this.#deadline = performance.now() + this.#timeout;
    const done = stopped.then(() => this.#stopping.delete(name));
    this.#stopping.set(name, done);
  }

  *waitFor(names: readonly string[] = [...this.#stopping.keys()]): Task<void> {
    const stops = names.flatMap((name) => this.#stopping.get(name) ?? []);
    if (stops.length === 0) return;
    let timer: NodeJS.Timeout | undefined;
    const delay = Math.min(this.#deadline - performance.now(), LONGEST_TIMER);
    const late = new Promise((resolve) => (timer = setTimeout(resolve, delay, 'late')));
    const outcome = yield Promise.race([Promise.all(stops), late]);
    clearTimeout(timer);
    if (outcome !== 'late') return;
    for (const name of this.#stopping.keys()) this.#onHang(name);
    this.#stopping.clear();
    // Those that waited for the one that hangs get their own time.
    this.#deadline = 0;
  }
}
