import { ExpressionFault, java } from '../../../../extension.js';
import { methodsLike } from '../twins.js';

const OFFSET = /^(GMT|UTC|UT)?([+-])(\d\d?)(?::?([0-5]\d))?(?::([0-5]\d))?$/;
const DAY = 86_400_000;

/** A region, whose rules are those of `Intl`, or a fixed offset. */
export class ZoneId {
  static readonly beanTypes = {
    methods: { ...methodsLike('of', { id: String }, ZoneId), ...methodsLike('systemDefault', {}, ZoneId) },
  };
  readonly #id: string;
  readonly #rules: Intl.DateTimeFormat | number;

  protected constructor(id: string, rules: Intl.DateTimeFormat | number) {
    this.#id = id;
    this.#rules = rules;
  }

  static of(id: string): ZoneId {
    const [, prefix, sign, hours, minutes = '00'] = OFFSET.exec(id) ?? [];
    const offset = id === 'Z' ? 0 : offsetIn(id);
    if (offset !== undefined && Math.abs(offset) <= 0.75 * DAY) {
      const written = offset === 0 ? '' : `${sign}${hours!.padStart(2, '0')}:${minutes}`;
      return prefix ? new ZoneId(prefix + written, offset) : new ZoneOffset(written || 'Z', offset);
    }
    try {
      return new ZoneId(id, new Intl.DateTimeFormat('en', { timeZone: id, timeZoneName: 'longOffset' }));
    } catch {
      throw new ExpressionFault(`no time zone is named ${java.describe(id)}`, { hint: 'write Europe/Oslo or +01:00' });
    }
  }

  static systemDefault(): ZoneId {
    return ZoneId.of(new Intl.DateTimeFormat().resolvedOptions().timeZone);
  }

  getId(): string {
    return this.#id;
  }

  /** How many milliseconds its clocks are ahead of UTC at an instant. */
  offsetAt(epochMillis: number): number {
    if (typeof this.#rules === 'number') return this.#rules;
    return offsetIn(this.#rules.formatToParts(epochMillis).find(({ type }) => type === 'timeZoneName')!.value) ?? 0;
  }

  /** When its clocks show a time. As in Java, a time that is skipped moves on, and one that comes twice is the first. */
  instantOf(clockMillis: number): number {
    const candidates = [-DAY, DAY].map((shift) => clockMillis - this.offsetAt(clockMillis + shift));
    return candidates.find((each) => each + this.offsetAt(each) === clockMillis) ?? candidates[0]!;
  }

  equals(other: unknown): boolean {
    return other instanceof ZoneId && other.#id === this.#id;
  }

  toJSON(): string {
    return this.#id;
  }

  toString(): string {
    return this.#id;
  }
}

export class ZoneOffset extends ZoneId {
  static readonly UTC = new ZoneOffset('Z', 0);

  static ofHours(hours: number): ZoneId {
    return ZoneOffset.ofTotalSeconds(hours * 3600);
  }

  static ofTotalSeconds(seconds: number): ZoneId {
    return ZoneId.of((seconds < 0 ? '-' : '+') + new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 19));
  }

  getTotalSeconds(): number {
    return this.offsetAt(0) / 1000;
  }
}

/** Unlike Java's, it refuses a name that it does not know, and does not take it for GMT. */
export class TimeZone {
  static readonly beanTypes = {
    args: { id: String },
    methods: { ...methodsLike('getTimeZone', { id: String }, TimeZone), ...methodsLike('getDefault', {}, TimeZone) },
  };
  static readonly getTimeZone = (id: string): TimeZone => new TimeZone(id);
  static readonly getDefault = (): TimeZone => new TimeZone(ZoneId.systemDefault().getId());
  readonly #zone: ZoneId;

  constructor(id: string) {
    this.#zone = ZoneId.of(id);
  }

  getID(): string {
    return this.#zone.getId();
  }

  toZoneId(): ZoneId {
    return this.#zone;
  }

  toJSON(): string {
    return this.getID();
  }
}

export function toZone(zone: unknown = ZoneId.systemDefault()): ZoneId {
  return zone instanceof ZoneId ? zone : ZoneId.of(java.text(zone));
}

function offsetIn(text: string): number | undefined {
  const [, , sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === undefined ? undefined : sign === '-' ? 0 - size : size;
}
