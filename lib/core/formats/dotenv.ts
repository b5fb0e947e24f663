// .env files. Node's own parser passes over a line that it does not understand, and gives no places.
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import type { Source } from '../diagnostics/source.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', '"': '"' };
/** A drive, a share, or `.\`. An escape would break `C:\new`. */
const WINDOWS_PATH = /^(?:[A-Za-z]:|\.\.?|\\\\[\w.$-]+)\\/;

/** `KEY=value` lines, perhaps after `export`. A quoted value may span lines; only double quotes know escapes. */
export function parseDotenv(source: Source): Map<string, string> {
  const { text } = source;
  const variables = new Map<string, string>();
  let position = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    position += match?.[0].length ?? 0;
    return match;
  };
  const fault = (message: string, hint?: string): BeansError =>
    failure('invalid-syntax', source.place(position), { message, hint });

  const quotedValue = (quote: string): string => {
    const end = closingQuote(text, position);
    if (end < 0) throw fault(`this ${quote} is never closed`);
    const value = text.slice(position + 1, end).replace(/\r\n?/g, '\n');
    position = end + 1;
    if (!take(/[ \t]*(?:#[^\r\n]*)?(?=[\r\n]|$)/y)) {
      throw fault('text follows the closing quote', 'put the whole value in a kind of quote that it does not hold');
    }
    if (quote !== '"' || WINDOWS_PATH.test(value)) return value;
    return value.replace(/\\([nr"])/g, (_, escape: string) => ESCAPES[escape]!);
  };

  while (take(/\s*/y) && position < text.length) {
    if (take(/#[^\r\n]*/y)) continue;
    const assignment = take(/(?:export[ \t]+)?([^\s=#]+)[ \t]*=([ \t]*)/y);
    if (!assignment) throw fault('this line is not of the form KEY=value', 'a comment starts with #');
    const first = text.charAt(position);
    const value = /["'`]/.test(first) ? quotedValue(first) : withoutComment(assignment[2]! + take(/[^\r\n]*/y)![0]);
    variables.set(assignment[1]!, value);
  }
  return variables;
}

/** As in a shell, `#` starts a comment only after a space, so that a password or a URL may hold one. */
function withoutComment(value: string): string {
  return value.split(/[ \t]#/, 1)[0]!.trim();
}

/** `\"` closes a value where it ends its line and no later quote does, as in `"C:\logs\"`. */
function closingQuote(text: string, opening: number): number {
  const quote = text[opening]!;
  const endOfLine = /[ \t]*(?:[#\r\n]|$)/y;
  let closing = -1;
  for (let index = text.indexOf(quote, opening + 1); index >= 0; index = text.indexOf(quote, index + 1)) {
    endOfLine.lastIndex = index + 1;
    if (endOfLine.test(text)) closing = index;
    if (quote !== '"' || text[index - 1] !== '\\') return closing < 0 ? index : closing;
  }
  return closing;
}
