import { DependencyGraph } from './dependency-graph.js';
import { Faults } from '../tasks/faults.js';
import { deferred, type Deferred, type Task } from '../tasks/task.js';

/** Of a fiber, a bean under way and the runner, what a store needs in order to close. */
interface Requester {
  isWithin(other: Requester): boolean;
}

interface UnderWay {
  readonly fiber: Requester;
  readonly outcome: object | undefined;
  readonly settled: Promise<void>;
  dependencyFailure: unknown;
}

interface TaskRunner {
  readonly fiber: Requester;
  run(task: Task<void>): Promise<void> | void;
}

/** Objects that are made once: those that are there, and those on their way. */
export class Instances {
  readonly ready = new Map<string, unknown>();
  #underWay: Map<string, UnderWay> | undefined;

  get underWay(): Map<string, UnderWay> {
    return (this.#underWay ??= new Map());
  }

  get isBusy(): boolean {
    return this.#underWay !== undefined && this.#underWay.size > 0;
  }
}

export type Disposer = (faults: Faults) => Task<void>;

/** The beans of one instance of a scope: of one request, one session, or, for singletons, one factory. */
export class BeanStore implements AsyncDisposable {
  /** What expressions in these beans can name besides beans, such as `request`. */
  readonly objects: Readonly<Record<string, unknown>>;
  /** @internal */
  readonly instances = new Instances();
  /** @internal */
  isClosed = false;
  /** @internal Set by the factory that first puts a bean here. */
  runner: TaskRunner | undefined;
  /** @internal */
  onRemoved: ((key: string) => void) | undefined;
  /** @internal The lists of open stores that it is on, one for each factory with beans here. */
  listedIn: Map<BeanStore, string>[] | undefined;
  // A request's store is made and closed very often, and seldom needs these.
  #products: Instances | undefined;
  #graph: DependencyGraph | undefined;
  #disposers: Map<string, Disposer> | undefined;
  #contained: Map<string, string[]> | undefined;
  #destroying: { readonly fiber: Requester; done?: Deferred } | undefined;

  constructor(objects: Readonly<Record<string, unknown>> = {}) {
    this.objects = objects;
  }

  /** @internal What factory beans made. */
  get products(): Instances {
    return (this.#products ??= new Instances());
  }

  /** @internal */
  get graph(): DependencyGraph {
    return (this.#graph ??= new DependencyGraph());
  }

  /** Destroys the beans, the last one first. It goes on past failures, and then rejects with them all. */
  async close(): Promise<void> {
    if (!this.runner || (!this.#disposers && !this.instances.isBusy)) {
      this.isClosed = true;
      return this.#unlist();
    }
    const faults = new Faults();
    await this.runner.run(this.destroyAll(faults));
    faults.throwIfAny();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  addDisposer(key: string, disposer: Disposer): void {
    (this.#disposers ??= new Map()).set(key, disposer);
  }

  /** @internal Of the beans that have something to do when they are destroyed. */
  disposableKeys(): Iterable<string> {
    return this.#disposers?.keys() ?? [];
  }

  /** @internal An inner bean is destroyed right after its holder. */
  addContained(holder: string, inner: string): void {
    const contained = (this.#contained ??= new Map<string, string[]>());
    if (!contained.get(holder)?.push(inner)) contained.set(holder, [inner]);
    this.graph.add(inner, holder);
  }

  /** @internal Beans under way are let finish first, so that none is left running. */
  *destroyAll(faults: Faults): Task<void> {
    this.isClosed = true;
    const { fiber } = this.runner!;
    for (const building of [...this.instances.underWay.values(), ...(this.#products?.underWay.values() ?? [])]) {
      if (!building.outcome && !fiber.isWithin(building.fiber)) yield building.settled;
    }
    yield* this.destroy([...(this.#disposers?.keys() ?? [])].reverse(), faults);
    yield* this.destroy([...this.instances.ready.keys()], faults);
    this.#unlist();
  }

  #unlist(): void {
    if (this.listedIn) for (const stores of this.listedIn) stores.delete(this);
  }

  /** @internal Destroys each bean after those that depend on it. `dependencyFailure` fails the dependents that are under way. */
  *destroy(keys: readonly string[], faults: Faults, dependencyFailure?: unknown): Task<void> {
    const { fiber } = this.runner!;
    // One at a time, or a second caller could overtake a dependent whose destroy method is still waiting.
    while (this.#destroying && !fiber.isWithin(this.#destroying.fiber)) {
      yield (this.#destroying.done ??= deferred()).promise;
    }
    const outer = this.#destroying;
    const turn = (this.#destroying = outer ?? { fiber });
    try {
      for (const key of keys) yield this.#destroyOne(key, faults, dependencyFailure);
    } finally {
      this.#destroying = outer;
      if (!outer) turn.done?.resolve();
    }
  }

  *#destroyOne(key: string, faults: Faults, dependencyFailure: unknown): Task<void> {
    const disposer = this.#disposers?.get(key);
    this.#disposers?.delete(key);
    this.instances.ready.delete(key);
    this.#products?.ready.delete(key);
    this.onRemoved?.(key);

    for (const dependent of this.#graph?.takeDependents(key) ?? []) {
      const underWay = this.instances.underWay.get(dependent);
      if (underWay && dependencyFailure !== undefined) underWay.dependencyFailure ??= dependencyFailure;
      yield this.#destroyOne(dependent, faults, dependencyFailure);
    }
    if (disposer) yield* disposer(faults);
    const contained = this.#contained?.get(key) ?? [];
    this.#contained?.delete(key);
    for (const inner of contained) yield this.#destroyOne(inner, faults, dependencyFailure);
    this.#graph?.removeDependencies(key);
  }
}
