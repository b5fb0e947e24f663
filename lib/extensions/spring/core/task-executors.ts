import { messageOf, type ApplicationContext, type BeanTypes, type Log } from '../../../extension.js';

type SimpleTask = (() => unknown) | { run(): unknown };

function run(task: SimpleTask): unknown {
  return typeof task === 'function' ? task() : task.run();
}

/** Runs each task at once, and gives its result. */
export class SyncTaskExecutor {
  static readonly beanTypes: BeanTypes = { args: {} };

  execute(task: SimpleTask): unknown {
    return run(task);
  }
}

/** Runs each task in a later turn of the event loop. Node has no threads, so their settings do nothing. */
export class SimpleAsyncTaskExecutor {
  static readonly beanTypes: BeanTypes = {
    args: { 'threadNamePrefix?': String },
    properties: {
      concurrencyLimit: Number,
      threadNamePrefix: String,
      threadGroupName: String,
      threadPriority: Number,
      daemon: Boolean,
    },
  };

  /** How many tasks may be under way at once. Anything below 1 sets no limit. */
  concurrencyLimit = -1;
  threadNamePrefix: string;
  threadGroupName: string | null = null;
  threadPriority = 5;
  daemon = false;
  readonly #waiting = new Set<() => void>();
  #running = 0;
  #log: Log | undefined;
  #name: string | undefined;

  constructor(threadNamePrefix = 'SimpleAsyncTaskExecutor-') {
    this.threadNamePrefix = threadNamePrefix;
  }

  setBeanName(name: string): void {
    this.#name = name;
  }

  setApplicationContext({ log }: ApplicationContext): void {
    this.#log = log;
  }

  /** As in Java, a task that fails takes nothing else down. Outside a context, its failure is a process warning. */
  execute(task: SimpleTask): void {
    this.submit(task).catch((error: unknown) => {
      if (this.#log) this.#log.error('task-failed', `a task failed: ${messageOf(error)}`, { bean: this.#name, error });
      else process.emitWarning(error instanceof Error ? error : String(error));
    });
  }

  async submit(task: SimpleTask): Promise<unknown> {
    if (this.concurrencyLimit < 1 || this.#running < this.concurrencyLimit) this.#running++;
    else await new Promise<void>((resume) => this.#waiting.add(resume));
    try {
      await new Promise((resume) => setImmediate(resume));
      return await run(task);
    } finally {
      this.#handOver();
    }
  }

  #handOver(): void {
    const [next] = this.#waiting;
    if (!next) return void this.#running--;
    this.#waiting.delete(next);
    next();
  }
}
