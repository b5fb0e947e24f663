import { maskLine, stars } from './secrets.js';
import type { Place } from './source.js';

/** The line at fault, with secrets masked, and the part of it to underline. `start` counts from 0. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly length: number;
}

/** The most characters of a line that are shown, and how many of them stand before the fault where it is cut. */
const WIDTH = 160;
const LEAD = 40;
/** How far around the shown part a key may stand that makes a value secret. It keeps a minified file cheap. */
const MASKING_REACH = 1000;
const LONGEST_ESCAPE = '&quot;'.length;

export function excerptOf({ source, start, end }: Place): { excerpt?: Excerpt } {
  const { line, column } = source.positionAt(start);
  const whole = source.lineText(line);
  if (whole.trim() === '') return {};

  const from = whole.length > WIDTH && column > WIDTH - LEAD ? column - 1 - LEAD : 0;
  const maskFrom = Math.max(0, from - MASKING_REACH);
  const lineAbove = line > 1 ? source.lineText(line - 1).slice(-MASKING_REACH) : '';
  let masked = maskLine(whole.slice(maskFrom, from + WIDTH + MASKING_REACH), lineAbove);
  const origin = start - (column - 1) + maskFrom;
  for (const span of source.secretsIn(line)) {
    if (span[1] <= origin || span[0] >= origin + masked.length) continue;
    const [first, last] = [Math.max(0, span[0] - origin), span[1] - origin];
    masked = masked.slice(0, first) + stars(masked.slice(first, last)) + masked.slice(last);
  }
  const shown = masked.slice(from - maskFrom, from - maskFrom + WIDTH);
  const text = `${from > 0 ? '…' : ''}${shown}${whole.length > from + WIDTH ? '…' : ''}`;
  const offset = column - 1 - from + (from > 0 ? 1 : 0);
  return { excerpt: { text, start: offset, length: Math.max(1, Math.min(end - start, text.length - offset)) } };
}

/** The secrets that are written on the line of a place. */
export function secretsAt({ source, start }: Place): string[] {
  return source.secretsIn(source.positionAt(start).line).map((span) => source.text.slice(...span));
}

/** Keeps a value that is written at a place out of every excerpt from now on. */
export function conceal(value: string, at: Place | undefined): void {
  if (!at) return;
  const { source, start, end } = at;
  const written = source.text.slice(start, Math.max(end, start + value.length * LONGEST_ESCAPE + WIDTH));
  // Escapes, entities and folded lines may stand between the words of the value.
  const pieces = written.includes(value) ? [value] : (value.match(/[A-Za-z\d]+/g) ?? []);
  let [first, last] = [Infinity, 0];
  for (const piece of pieces) {
    const offset = written.indexOf(piece, last);
    if (offset < 0) return;
    [first, last] = [Math.min(first, offset), offset + piece.length];
  }
  source.conceal([start + first, start + last]);
}
