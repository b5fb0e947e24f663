/** Times are milliseconds since 1970. */
export interface Clock {
  now(): number;
  /** Gives the function that cancels it. A promise that `action` gives tells when its work is over. */
  at(time: number, action: () => unknown): () => void;
}

/** `setTimeout` takes a delay above 24.8 days for 1 ms, and does not follow a change of the system's time. */
const LONGEST_SLEEP = 60_000;

export class SystemClock implements Clock {
  static readonly beanTypes = { args: {} };

  now(): number {
    return Date.now();
  }

  at(time: number, action: () => unknown): () => void {
    const sleep = (): NodeJS.Timeout => setTimeout(wake, Math.min(Math.max(time - Date.now(), 0), LONGEST_SLEEP));
    const wake = (): unknown => (Date.now() < time ? (timer = sleep()) : action());
    let timer = sleep();
    return () => clearTimeout(timer);
  }
}

interface Alarm {
  readonly time: number;
  readonly action: () => unknown;
}

/** For tests: time passes only when it is told to. */
export class ManualClock implements Clock {
  #now: number;
  readonly #alarms = new Set<Alarm>();
  readonly #running = new Set<unknown>();

  constructor(start: Date | string | number = 0) {
    this.#now = new Date(start).getTime();
  }

  now(): number {
    return this.#now;
  }

  at(time: number, action: () => unknown): () => void {
    const alarm = { time, action };
    this.#alarms.add(alarm);
    return () => void this.#alarms.delete(alarm);
  }

  /** Runs what falls due, in order. It waits for each run to end, unless `waits` is false. */
  async advance(milliseconds: number, { waits = true }: { readonly waits?: boolean } = {}): Promise<void> {
    const end = this.#now + milliseconds;
    for (;;) {
      if (waits) await Promise.all(this.#running);
      await new Promise((resolve) => setImmediate(resolve));
      const [next] = [...this.#alarms].filter(({ time }) => time <= end).sort((a, b) => a.time - b.time);
      if (!next) break;
      this.#alarms.delete(next);
      this.#now = Math.max(this.#now, next.time);
      const run: unknown = Promise.resolve(next.action()).finally(() => this.#running.delete(run));
      this.#running.add(run);
    }
    this.#now = end;
  }
}
