import type { CalledBean } from '../../extension.js';
import { SystemClock, type Clock } from './clock.js';
import { run, THREAD_SETTINGS, ThreadPoolTaskExecutor, type Runnable } from './executor.js';
import { NAMES } from './names.js';
import { reportFailure } from './report.js';
import { CronTrigger, PeriodicTrigger, type Trigger, type TriggerContext } from './triggers.js';

export interface ScheduledFuture {
  /** No further run begins. The promise tells when the one under way is over. */
  cancel(): Promise<void>;
}

/** One firing, with when it was due. */
type Firing = (scheduled: number) => unknown;

/** Runs tasks at the times that their triggers give. The next time is asked for when a run is over, so none overlap. */
export class ThreadPoolTaskScheduler extends ThreadPoolTaskExecutor {
  static override readonly beanTypes = {
    properties: {
      poolSize: String,
      clock: undefined,
      errorHandler: undefined,
      removeOnCancelPolicy: Boolean,
      ...THREAD_SETTINGS,
    },
  };
  override readonly phase: number = 2000;
  /** By default the bean `taskClock`, or else the system's. */
  clock: Clock | undefined;
  /** Is given each failure, in place of the log. */
  errorHandler: { handleError(error: unknown): unknown } | undefined;
  readonly #futures = new Set<ScheduledFuture>();

  getClock(): Clock {
    return (this.clock ??= this.context?.containsBean(NAMES.clock)
      ? this.context.getBean<Clock>(NAMES.clock)
      : new SystemClock());
  }

  /** By a trigger or a cron expression, or once at a time. */
  schedule(task: Runnable, when: Trigger | string | Date | number): ScheduledFuture {
    const once = ({ lastCompletion }: TriggerContext): number | null =>
      lastCompletion === undefined ? Number(when) : null;
    const trigger =
      typeof when === 'string'
        ? new CronTrigger(when)
        : typeof when === 'object' && 'nextExecution' in when
          ? when
          : { nextExecution: once };
    return this.scheduleFirings(() => run(task), trigger, 'a scheduled task', { name: this.beanName, at: undefined });
  }

  scheduleAtFixedRate(task: Runnable, period: number): ScheduledFuture {
    return this.schedule(task, Object.assign(new PeriodicTrigger(period), { fixedRate: true }));
  }

  scheduleWithFixedDelay(task: Runnable, delay: number): ScheduledFuture {
    return this.schedule(task, new PeriodicTrigger(delay));
  }

  /** @internal `what` and `owner` name the task where it fails. */
  scheduleFirings(firing: Firing, trigger: Trigger, what: string, owner: CalledBean): ScheduledFuture {
    const clock = this.getClock();
    let cancelAlarm: (() => void) | undefined;
    let underWay: Promise<void> | undefined;
    const future = { cancel: async () => (this.#futures.delete(future), cancelAlarm?.(), underWay) };
    const report = (thrown: unknown): void => reportFailure(this.context, what, owner, thrown);
    const handle = (thrown: unknown): unknown =>
      this.errorHandler ? this.errorHandler.handleError(thrown) : report(thrown);
    const arm = (lastScheduledExecution?: number, lastCompletion?: number): void => {
      const next = trigger.nextExecution({ now: clock.now(), lastScheduledExecution, lastCompletion });
      if (next === null || next === undefined) this.#futures.delete(future);
      else cancelAlarm = clock.at(Number(next), () => (underWay = fire(Number(next)).catch(report)));
    };
    const fire = async (scheduled: number): Promise<void> => {
      await this.submit(() => this.#futures.has(future) && firing(scheduled))
        .catch(handle)
        .catch(report);
      if (this.#futures.has(future)) arm(scheduled, clock.now());
    };
    this.#futures.add(future);
    arm();
    return future;
  }

  override async stop(): Promise<void> {
    await Promise.all(Array.from(this.#futures, (future) => future.cancel()));
    await super.stop();
  }
}
