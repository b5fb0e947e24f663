import { AsyncLocalStorage } from 'node:async_hooks';
import { failure, type ApplicationContext } from '../../extension.js';
import { reportFailure } from './report.js';

export type Runnable<T = unknown> = (() => T) | { run(): T };

export const REJECTION_POLICIES = ['ABORT', 'CALLER_RUNS', 'DISCARD', 'DISCARD_OLDEST'] as const;

/** What Spring's classes have for threads, which Node has no use for. A close always waits, up to its own deadline. */
export const THREAD_SETTINGS = {
  threadNamePrefix: String,
  threadGroupName: String,
  threadPriority: Number,
  daemon: Boolean,
  waitForTasksToCompleteOnShutdown: Boolean,
  awaitTerminationSeconds: Number,
};

interface Queued {
  start(): void;
  discard(): void;
}

export function run<T>(task: Runnable<T>): T {
  return typeof task === 'function' ? task() : task.run();
}

/** Limits how many tasks are under way at once, by the rules of Java's pool of threads. */
export class ThreadPoolTaskExecutor {
  static readonly beanTypes: object = {
    properties: {
      poolSize: String,
      corePoolSize: Number,
      maxPoolSize: Number,
      queueCapacity: Number,
      rejectionPolicy: Object.fromEntries(REJECTION_POLICIES.map((policy) => [policy, policy])),
      keepAliveSeconds: Number,
      allowCoreThreadTimeOut: Boolean,
      ...THREAD_SETTINGS,
    },
  };
  /** This many run at once. */
  corePoolSize = 1;
  /** And this many, once the queue is full. */
  maxPoolSize = Infinity;
  queueCapacity = Infinity;
  rejectionPolicy: (typeof REJECTION_POLICIES)[number] = 'ABORT';
  /** Below a scheduler's and a server's, so that it stops after those who give it work. */
  readonly phase: number = 1000;
  protected beanName = 'taskExecutor';
  protected context: ApplicationContext | undefined;
  readonly #queue: Queued[] = [];
  readonly #running = new Set<Promise<unknown>>();
  /** A task outlives its caller's request and transaction, and so must not see them. */
  readonly #detached = AsyncLocalStorage.snapshot();
  #isShutDown = false;

  setBeanName(name: string): void {
    this.beanName = name;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  /** As the namespace has it: a number, or a range such as `5-25`. */
  setPoolSize(size: string | number): void {
    const [, core, max = core] = /^(\d+)(?:-(\d+))?$/.exec(`${size}`.trim()) ?? [];
    [this.corePoolSize, this.maxPoolSize] = [Number(core), Number(max)];
    if (this.maxPoolSize >= Math.max(this.corePoolSize, 1)) return;
    throw failure('type-mismatch', undefined, {
      message: `"${size}" is no pool size`,
      hint: 'write a number, or a range such as 5-25',
    });
  }

  afterPropertiesSet(): void {
    // A range from 0 with no bound on the queue would never grow, so Spring takes its top.
    if (this.corePoolSize === 0 && this.queueCapacity === Infinity) this.corePoolSize = this.maxPoolSize;
  }

  /** A failure of the task is logged. Throws `task-rejected` if there is no room for it. */
  execute(task: Runnable): void {
    this.submit(task).catch((thrown: unknown) =>
      reportFailure(this.context, 'a task', { name: this.beanName, at: undefined }, thrown),
    );
  }

  /** Throws `task-rejected` if there is no room for the task. The promise of one that is discarded gives undefined. */
  submit<T>(task: Runnable<T>): Promise<Awaited<T>> {
    if (this.#isShutDown) throw this.#rejected('it is shut down');
    const count = this.#running.size;
    const hasRoomToWait = this.#queue.length < this.queueCapacity;
    if (count < Math.max(this.corePoolSize, 1) || (!hasRoomToWait && count < this.maxPoolSize))
      return this.#start(task);
    if (!hasRoomToWait) {
      if (this.rejectionPolicy === 'ABORT')
        throw this.#rejected(`${count} are running and ${this.#queue.length} are waiting`);
      if (this.rejectionPolicy === 'CALLER_RUNS') return this.#start(task);
      const oldest = this.rejectionPolicy === 'DISCARD_OLDEST' && this.#queue.shift();
      if (!oldest) return Promise.resolve(undefined as Awaited<T>);
      oldest.discard();
    }
    return new Promise((resolve) => {
      this.#queue.push({ start: () => resolve(this.#start(task)), discard: () => resolve(undefined as Awaited<T>) });
    });
  }

  getActiveCount(): number {
    return this.#running.size;
  }

  getQueueSize(): number {
    return this.#queue.length;
  }

  start(): void {}

  isRunning(): boolean {
    return true;
  }

  /** Waits for the tasks that are running or waiting, before any bean that they may use is destroyed. */
  async stop(): Promise<void> {
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
  }

  /** A destroy method may still have given it work. */
  async onBeanDestroy(): Promise<void> {
    await this.stop();
    this.#isShutDown = true;
  }

  #start<T>(task: Runnable<T>): Promise<Awaited<T>> {
    const result: Promise<Awaited<T>> = this.#detached(async (): Promise<Awaited<T>> => {
      await new Promise((resolve) => setImmediate(resolve));
      try {
        return await run(task);
      } finally {
        this.#running.delete(result);
        if (this.#running.size < Math.max(this.maxPoolSize, this.corePoolSize)) this.#queue.shift()?.start();
      }
    });
    this.#running.add(result);
    return result;
  }

  #rejected(reason: string): Error {
    const message = `the executor "${this.beanName}" did not accept a task: ${reason}`;
    return failure('task-rejected', undefined, { message, subject: this.beanName });
  }
}
