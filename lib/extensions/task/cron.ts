// croner finds the days and times that match. Spring reads a few forms otherwise, and crosses changes of the clocks
// otherwise, so croner is given a pattern in its own terms and a clock that never changes.
import { Cron } from 'croner';
import { failure, messageOf } from '../../extension.js';
import { offsetsOf } from './zones.js';

const DAY = 86_400_000;
/** No zone changes its clocks twice within this time. */
const STEADY_TIME = 7 * DAY;
const MACROS: Readonly<Record<string, string>> = {
  '@yearly': '0 0 0 1 1 *',
  '@annually': '0 0 0 1 1 *',
  '@monthly': '0 0 0 1 * *',
  '@weekly': '0 0 0 * * 0',
  '@daily': '0 0 0 * * *',
  '@midnight': '0 0 0 * * *',
  '@hourly': '0 0 * * * *',
};
const WEEKDAYS = ['MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT', 'SUN'];
/** The first value of each field, and how many it has. */
const RANGES = [
  [0, 60],
  [0, 60],
  [0, 24],
  [1, 31],
  [1, 12],
  [1, 7],
] as const;
const BEFORE_LAST_DAY = /^L-(\d+)$/i;

/** Spring's cron expression: second, minute, hour, day of the month, month and day of the week. */
export class CronExpression {
  readonly #text: string;
  readonly #cron: Cron;
  readonly #offsetAt: (time: number) => number;
  /** For `L-3`, which croner lacks. */
  readonly #daysBeforeLast: number | undefined;

  /** Throws `invalid-schedule`. The zone is by default the system's. */
  constructor(text: string, zone?: string) {
    this.#text = text;
    this.#offsetAt = offsetsOf(zone);
    const fields = (MACROS[text.trim().toLowerCase()] ?? text).trim().split(/\s+/);
    if (fields.length !== 6) {
      const hint =
        fields.length === 5
          ? `the first is the second: write "0 ${text}"`
          : 'they run from the second to the day of the week';
      throw this.#invalid(`it has ${fields.length} fields, and not 6`, hint);
    }
    if ([0, 1, 2, 4].some((index) => fields[index]!.includes('?'))) throw this.#invalid('only a day may be "?"');
    if (fields.some((field) => field.startsWith('/')))
      throw this.#invalid('a step has no start', 'write */5 for every fifth');
    const [, days] = BEFORE_LAST_DAY.exec(fields[3]!) ?? [];
    this.#daysBeforeLast = days === undefined ? undefined : Number(days);
    if (days !== undefined || fields[3] === '?') fields[3] = '*';
    fields[5] = weekdaysForCroner(fields[5]!);
    try {
      this.#cron = new Cron(fields.map(withoutLongSteps).join(' '), {
        utcOffset: 0,
        domAndDow: true,
        sloppyRanges: true,
        mode: '6-part',
      });
    } catch (thrown) {
      throw this.#invalid(messageOf(thrown).replace(/^CronPattern: /, ''));
    }
  }

  /** The first moment after this one at which the zone's clocks match. A time that they skip is left out. */
  next(after: Date | number): Date | null {
    let from = Number(after);
    for (let offset = this.#offsetAt(from); ;) {
      const match = this.#nextOnTheClock(from + offset);
      if (match === undefined) return null;
      const change = this.#changeBetween(from + 1, match - offset, offset);
      if (change === undefined) return new Date(match - offset);
      [from, offset] = [change - 1, this.#offsetAt(change)];
    }
  }

  toString(): string {
    return this.#text;
  }

  #nextOnTheClock(after: number): number | undefined {
    // The calendar repeats within 28 years.
    for (let from = after; from < after + 28 * 366 * DAY;) {
      const match = this.#cron.nextRun(new Date(from))?.getTime();
      if (match === undefined || this.#daysBeforeLast === undefined) return match;
      const [day, dayAfterLast] = [new Date(match), new Date(match + (this.#daysBeforeLast + 1) * DAY)];
      if (dayAfterLast.getUTCDate() === 1 && day.getUTCMonth() === (dayAfterLast.getUTCMonth() + 11) % 12) return match;
      from = (Math.floor(match / DAY) + 1) * DAY - 1;
    }
    return undefined;
  }

  /** The first moment from `start` to `end` at which the offset is another. */
  #changeBetween(start: number, end: number, offset: number): number | undefined {
    for (let low = start - 1; low < end; low += STEADY_TIME) {
      let high = Math.min(low + STEADY_TIME, end);
      if (this.#offsetAt(high) === offset) continue;
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (this.#offsetAt(middle) === offset) low = middle;
        else high = middle;
      }
      return high;
    }
    return undefined;
  }

  #invalid(reason: string, hint?: string): Error {
    return failure('invalid-schedule', undefined, {
      message: `"${this.#text}" is no cron expression: ${reason}`,
      hint,
    });
  }
}

/** Spring's week runs from Monday, 1, to Sunday, which is 7 or 0. A step counts from Monday. */
function weekdaysForCroner(field: string): string {
  const numbered = field.toUpperCase().replace(/[A-Z]{3}/g, (name) => String(WEEKDAYS.indexOf(name) + 1 || name));
  const part = (text: string): string =>
    text
      .replace(/^\?$/, '*')
      .replace(/^7-/, '0-')
      .replace(/^\*\//, '1-7/')
      .replace(/^(\d)\//, '$1-7/');
  return numbered.split(',').map(part).join();
}

/** croner refuses a step that is longer than its field. In Spring only its start matches. */
function withoutLongSteps(field: string, index: number): string {
  const [first, count] = RANGES[index]!;
  return field.replace(/(\*|\w+)(?:-\w+)?\/(\d+)/g, (whole, start: string, step: string) =>
    Number(step) <= count ? whole : start.replace('*', String(first)),
  );
}
