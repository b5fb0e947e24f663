import { didYouMean, failure } from '../../extension.js';

const JAVA_OFFSET = /^(?:GMT|UTC)?([+-])(\d\d?)(?::?(\d\d))?$/;

/** Gives, for a moment, how many milliseconds the zone's clocks are ahead of UTC. */
export function offsetsOf(zone: string | undefined): (time: number) => number {
  const fixed = offsetIn(zone ?? '');
  if (fixed !== undefined) return () => fixed;
  const format = formatFor(zone);
  return (time) => offsetIn(format.formatToParts(time).at(-1)!.value) ?? 0;
}

function offsetIn(text: string): number | undefined {
  const [, sign, hours, minutes = 0] = JAVA_OFFSET.exec(text) ?? [];
  return sign === undefined ? undefined : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

function formatFor(timeZone: string | undefined): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    const hint = didYouMean(timeZone!, Intl.supportedValuesOf('timeZone')) ?? 'write it as Europe/Berlin or GMT+2';
    throw failure('invalid-schedule', undefined, {
      message: `no time zone is named "${timeZone}"`,
      subject: timeZone,
      hint,
    });
  }
}
