import { allOf, defineDecorator, membersOf, type Class, type DecoratedMember } from '../../extension.js';

/** A time is milliseconds, or text such as `30s`. Any text may hold placeholders. */
export interface ScheduledOptions {
  readonly cron?: string | undefined;
  readonly zone?: string | undefined;
  readonly fixedDelay?: number | string | undefined;
  readonly fixedRate?: number | string | undefined;
  /** By itself, it runs the method once. */
  readonly initialDelay?: number | string | undefined;
  /** The name of a row in the database. With it, only one replica runs each firing. */
  readonly lock?: string | undefined;
  /** The name of a bean. */
  readonly scheduler?: string | undefined;
}

export const Scheduled = defineDecorator<[options: ScheduledOptions]>('Scheduled');
/** The method runs later, on the executor of that name or else the usual one, and gives a promise. */
export const Async = defineDecorator<[executor?: string]>('Async');

/** Each use of `@Scheduled` in a class, with its placeholders resolved. */
export function schedulesOf(
  type: Class,
  resolve: (text: string) => string | null,
): [DecoratedMember, ScheduledOptions][] {
  return membersOf(type).flatMap((member) =>
    allOf(member.annotations, Scheduled).map(({ args: [options] }): [DecoratedMember, ScheduledOptions] => {
      const resolved = Object.entries(options ?? {}).map(([key, value]) => [
        key,
        typeof value === 'string' ? resolve(value) : (value as unknown),
      ]);
      return [member, Object.fromEntries(resolved) as ScheduledOptions];
    }),
  );
}
