import { destroyBeans } from '../factory/destroy/destroy-beans.js';
import { Faults } from '../factory/tasks/faults.js';
import type { Fiber } from '../factory/tasks/fiber.js';
import { deferred, type Task } from '../factory/tasks/task.js';
import { LIFECYCLE, plays } from '../linker/catalog/roles.js';
import type { Container } from './container.js';
import { Deadline } from './shutdown/deadline.js';
import { REFRESH_STEPS } from './refresh/steps.js';
import { failingStalls } from './stalls.js';

/** A start or a close that is under way. */
interface Transition {
  readonly fiber: Fiber;
  readonly over: Promise<void>;
}

/** Starts and closes a container. Either may be asked for while the other is under way. */
export class Transitions {
  readonly #container: Container;
  #starting: Transition | undefined;
  #closing: Transition | undefined;

  constructor(container: Container) {
    this.#container = container;
  }

  start(): Promise<void> {
    return this.#run(this.#start());
  }

  close(): Promise<void> {
    return this.#run(this.#close());
  }

  async #run(task: Task<void>): Promise<void> {
    const { runner } = this.#container.factory.state;
    await failingStalls(runner, runner.run(task));
  }

  *#start(): Task<void> {
    const over = deferred();
    this.#container.state = 'starting';
    this.#container.factory.state.runner.fiber.mayWait = true;
    this.#starting = { fiber: this.#container.factory.state.runner.fiber, over: over.promise };
    this.#container.parts.log.hold();
    try {
      for (const step of REFRESH_STEPS) {
        this.#container.throwIfCancelled();
        yield* step(this.#container) ?? [];
      }
      if (this.#container.state === 'starting') this.#container.state = 'active';
    } catch (thrown) {
      const faults = new Faults();
      if (!this.#closing) yield* this.#tearDown(faults, false);
      this.#container.state = this.#container.isCancelled ? 'closed' : 'failed';
      throw faults.after(thrown);
    } finally {
      this.#container.parts.log.release();
      this.#starting = undefined;
      over.resolve();
    }
  }

  *#close(): Task<void> {
    const { runner, singletons } = this.#container.factory.state;
    const { fiber } = runner;
    if (this.#starting) {
      this.#container.isCancelled = true;
      // No further bean is begun. A caller that the start is waiting for cannot wait for the start in turn.
      singletons.isClosed = true;
      this.#setDeadline();
      if (!fiber.isWithin(this.#starting.fiber)) yield this.#starting.over;
    }
    if (this.#closing) {
      if (!fiber.isWithin(this.#closing.fiber)) yield this.#closing.over;
      return;
    }
    const faults = new Faults();
    yield* this.#tearDown(faults, this.#container.state !== 'new');
    faults.throwIfAny();
  }

  #setDeadline(): void {
    const { runner } = this.#container.factory.state;
    const fibers = [runner.fiber, this.#starting?.fiber ?? runner.fiber];
    this.#container.deadline ??= new Deadline(runner, this.#container.shutdownTimeout, fibers);
  }

  /** Each step is taken whatever became of the one before. */
  *#tearDown(faults: Faults, isAnnounced: boolean): Task<void> {
    const { runner, singletons, servers } = this.#container.factory.state;
    const over = deferred();
    this.#closing = { fiber: runner.fiber, over: over.promise };
    this.#container.state = 'closing';
    this.#setDeadline();
    try {
      if (isAnnounced) yield* faults.from(this.#container.events.publish(this.#container.host.closedEvent()));
      // A life-cycle bean closes its own server, in its phase.
      yield* servers.drain(faults, (name) => plays(singletons.instances.ready.get(name), LIFECYCLE));
      yield* faults.from(this.#container.callLifecycle('onClose'));
      yield* destroyBeans(this.#container.factory.state, faults);
    } finally {
      this.#container.deadline?.cancel();
      this.#container.state = 'closed';
      this.#container.factory.state.forgetHandedOut();
      over.resolve();
    }
  }
}
