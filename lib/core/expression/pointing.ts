import { unescapeLiterals } from '../definitions/literal-text.js';

const REACH = 60;

/** An expression in quotes, cut down to what is near `offset` where it is long. */
export function quoteAround(text: string, offset: number): string {
  const [before, after] = around(text, offset);
  return `"${before}${after}"`;
}

/** Shows the spot in words, since a caret on a line of its own would not survive logs and editors. */
export function pointInto(text: string, offset: number): string {
  const [before, after] = around(text, offset);
  return `at character ${offset + 1}: ${before}▶${after}`;
}

function around(text: string, offset: number): [string, string] {
  const isShort = text.length <= 3 * REACH;
  const from = isShort ? 0 : Math.max(0, offset - REACH);
  const to = isShort ? text.length : offset + REACH;
  const oneLine = (part: string): string => unescapeLiterals(part).replace(/\s*\n\s*/g, ' ');
  return [
    (from > 0 ? '…' : '') + oneLine(text.slice(from, offset)),
    oneLine(text.slice(offset, to)) + (to < text.length ? '…' : ''),
  ];
}
