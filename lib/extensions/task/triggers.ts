import { CronExpression } from './cron.js';

/** Times are milliseconds since 1970. The last two are absent before the first run. */
export interface TriggerContext {
  readonly now: number;
  readonly lastScheduledExecution?: number | undefined;
  readonly lastCompletion?: number | undefined;
}

export interface Trigger {
  /** Null ends the schedule. */
  nextExecution(context: TriggerContext): Date | number | null | undefined;
}

/** The firings that a long run has passed are left out. */
export class CronTrigger implements Trigger {
  static readonly beanTypes = { args: { expression: String, 'zone?': String } };
  readonly #expression: CronExpression;

  constructor(expression: string, zone?: string) {
    this.#expression = new CronExpression(expression, zone);
  }

  nextExecution({ now, lastScheduledExecution = now }: TriggerContext): Date | null {
    return this.#expression.next(Math.max(now, lastScheduledExecution));
  }
}

/** The period counts from the end of each run or, with `fixedRate`, from when it was due. */
export class PeriodicTrigger implements Trigger {
  static readonly beanTypes = { args: { period: Number }, properties: { initialDelay: Number, fixedRate: Boolean } };
  initialDelay = 0;
  fixedRate = false;
  readonly #period: number;

  constructor(period: number) {
    this.#period = period;
  }

  nextExecution({ now, lastScheduledExecution, lastCompletion = now }: TriggerContext): number {
    if (lastScheduledExecution === undefined) return now + this.initialDelay;
    return (this.fixedRate ? lastScheduledExecution : lastCompletion) + this.#period;
  }
}
