// When a task runs, as an element or a decorator says it. The start and `validate` both read it here.
import { BeansError, diagnosticsAt, didYouMean, failure, type Place } from '../../extension.js';
import { amountOf } from '../boot/index.js';
import type { ScheduledOptions } from './decorators.js';
import { CronTrigger, PeriodicTrigger, type Trigger } from './triggers.js';

export interface Schedule extends ScheduledOptions {
  readonly trigger?: Trigger | undefined;
}

export const SCHEDULE_TYPES = {
  cron: String,
  zone: String,
  fixedDelay: String,
  fixedRate: String,
  initialDelay: String,
  lock: String,
};
const OPTIONS = [...Object.keys(SCHEDULE_TYPES), 'trigger', 'scheduler'];
/** As a cron expression, it turns a task off. */
const DISABLED = '-';

/** Undefined for a task that is turned off. Throws `invalid-schedule`. */
export function triggerOf(schedule: Schedule, placeOf: (option?: string) => Place | undefined): Trigger | undefined {
  const refuse = (option: string | undefined, message: string, hint?: string): Error =>
    failure('invalid-schedule', placeOf(option), { message, hint });
  const unknown = Object.keys(schedule).find((key) => !OPTIONS.includes(key));
  if (unknown) throw refuse(undefined, `a schedule has no option "${unknown}"`, didYouMean(unknown, OPTIONS));
  const stated = (['cron', 'fixedDelay', 'fixedRate', 'trigger'] as const).filter((key) => schedule[key] !== undefined);
  const [kind, second] = stated;
  if (second) throw refuse(second, `a task has one schedule, but this has ${stated.join(' and ')}`);

  function milliseconds(option: 'fixedDelay' | 'fixedRate' | 'initialDelay', least: number): number {
    const text = String(schedule[option] ?? 0).trim();
    const amount = /^\d+$/.test(text) ? Number(text) : /b$/i.test(text) ? undefined : amountOf(text);
    if (amount !== undefined && amount >= least) return amount;
    throw refuse(
      option,
      `"${text}" is no time${least > 0 ? ' above 0' : ''}`,
      'write milliseconds, or 30s, 5m, 2h or PT1H',
    );
  }
  if (kind === 'fixedDelay' || kind === 'fixedRate') {
    const settings = { fixedRate: kind === 'fixedRate', initialDelay: milliseconds('initialDelay', 0) };
    return Object.assign(new PeriodicTrigger(milliseconds(kind, 1)), settings);
  }
  if (!kind) {
    if (schedule.initialDelay === undefined)
      throw refuse(undefined, 'this task has no schedule', 'give it a cron expression, a fixed delay or a fixed rate');
    const delay = milliseconds('initialDelay', 0);
    return { nextExecution: ({ now, lastCompletion }) => (lastCompletion === undefined ? now + delay : null) };
  }
  if (schedule.initialDelay !== undefined)
    throw refuse('initialDelay', 'only a fixed delay or rate has an initial delay');
  if (kind === 'trigger' || schedule.cron === DISABLED) return schedule.trigger;
  try {
    const trigger = new CronTrigger(schedule.cron!, schedule.zone || undefined);
    if (trigger.nextExecution({ now: 0 })) return trigger;
    throw refuse('cron', `no day ever matches "${schedule.cron}"`, `to turn a task off, write "${DISABLED}"`);
  } catch (thrown) {
    throw new BeansError(
      diagnosticsAt(thrown, placeOf(diagnosticsAt(thrown, undefined)[0]?.subject ? 'zone' : 'cron')),
    );
  }
}

export function describeSchedule({ cron, zone, fixedDelay, fixedRate, initialDelay, lock }: Schedule): string {
  const time = (amount: string | number): string => (/^\d+$/.test(`${amount}`) ? `${amount} ms` : `${amount}`);
  const parts = [
    cron !== undefined && `at ${cron}${zone ? ` in ${zone}` : ''}`,
    fixedRate !== undefined && `every ${time(fixedRate)}`,
    fixedDelay !== undefined && `${time(fixedDelay)} after each run`,
    initialDelay !== undefined && `first after ${time(initialDelay)}`,
    lock && 'on one replica',
  ];
  return parts.filter(Boolean).join(', ') || 'as its trigger says';
}
