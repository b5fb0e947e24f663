// Durations become milliseconds and sizes bytes, which is what Node's own functions take.
const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const UNITS: ReadonlyMap<string, number> = new Map([
  ['ns', 1e-6],
  ['us', 1e-3],
  ['ms', 1],
  ['s', SECOND],
  ['m', MINUTE],
  ['h', HOUR],
  ['d', DAY],
  // As in Spring, a kilobyte has 1024 bytes.
  ...['B', 'KB', 'MB', 'GB', 'TB'].map((unit, power) => [unit, 1024 ** power] as const),
]);

const WITH_UNIT = /^([+-]?\d+(?:\.\d+)?) ?([a-z]{1,2})$/i;
const ISO_DURATION = /^([+-]?)P(?!$)(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/i;

/** Undefined for text that is neither a duration nor a size. */
export function amountOf(written: string): number | undefined {
  const text = written.trim();
  const [, sign, ...parts] = ISO_DURATION.exec(text) ?? [];
  if (sign !== undefined) {
    const total = [DAY, HOUR, MINUTE, SECOND].reduce((sum, unit, index) => sum + Number(parts[index] ?? 0) * unit, 0);
    return exact(sign === '-' ? -total : total);
  }
  const [, amount, unit = ''] = WITH_UNIT.exec(text) ?? [];
  // 10M is neither minutes nor megabytes, since it might be meant as either.
  const factor = UNITS.get(/b$/i.test(unit) ? unit.toUpperCase() : unit);
  return factor === undefined ? undefined : exact(Number(amount) * factor);
}

/** 1.1 × 1000 is not quite 1100 in binary. */
function exact(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(15));
}
