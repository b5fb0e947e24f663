import { unicodeEscape } from './unicode-escape.js';

/** What some reader of YAML, old or new, takes for a number, a truth value or nothing. */
const NOT_TEXT = /^(y|n|yes|no|on|off|true|false|null|\.inf|\.nan|\.[\d_].*|\.\.\..*|\.)$/i;
/** What only double quotes can hold: control characters, lone surrogates, and what editors take for breaks. */
const NEEDS_ESCAPE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;

/** Text on one line, in the plainest style that reads back the same. `inFlow` is inside `[ ]` or `{ }`. */
export function inlineText(text: string, inFlow: boolean): string {
  if (NEEDS_ESCAPE.test(text) || /[\n\t]/.test(text)) {
    return JSON.stringify(text).replace(new RegExp(NEEDS_ESCAPE, 'gu'), unicodeEscape);
  }
  const isPlain =
    /^[\p{L}_./$]/u.test(text) &&
    !/:\s| #|[\s:]$/.test(text) &&
    !NOT_TEXT.test(text) &&
    !(inFlow && /[,[\]{}]/.test(text));
  return isPlain ? text : `'${text.replaceAll("'", "''")}'`;
}

/** Text of several lines as a literal block, if one can hold it: the header, then the lines. */
export function literalBlock(text: string): [header: string, ...lines: string[]] | undefined {
  if (!text.includes('\n') || text.endsWith('\n\n') || NEEDS_ESCAPE.test(text) || !/\S/.test(text)) return undefined;
  const endsLine = text.endsWith('\n');
  const header = `|${/^\s/.test(text) ? '2' : ''}${endsLine ? '' : '-'}`;
  return [header, ...(endsLine ? text.slice(0, -1) : text).split('\n')];
}

export function commentLines(text: string): string[] {
  const printable = text.replace(new RegExp(NEEDS_ESCAPE, 'gu'), ' ');
  return printable.split('\n').map((line) => `# ${line}`.trimEnd());
}
