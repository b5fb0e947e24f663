import { nearestName } from '../../../core/diagnostics/near-names.js';

/** Shorter names are one letter apart by chance. */
const SHORTEST = 4;

/**
 * The candidate that is one letter from the name: added, dropped, changed or swapped with the next, or in another case.
 * A digit does not count, since `pool1` is no slip for `pool2`.
 */
export function oneLetterFrom(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length < SHORTEST) return undefined;
  return nearestName(
    name,
    [...candidates].filter((candidate) => isSlip(name.toLowerCase(), candidate.toLowerCase())),
  );
}

function isSlip(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let end = 0;
  while (end < Math.min(a.length, b.length) - start && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [ofA, ofB] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  if (/\d/.test(ofA + ofB)) return false;
  return Math.max(ofA.length, ofB.length) <= 1 || (ofA.length === 2 && ofB === ofA[1]! + ofA[0]!);
}
