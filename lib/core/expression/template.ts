import { unescapeLiterals } from '../definitions/literal-text.js';
import { DEFAULT_LIMITS, type Limits } from '../diagnostics/limits.js';
import { parseExpression } from './parser.js';
import type { Expression, Template } from './syntax.js';
import { invalidExpression, Tokens } from './tokens.js';

export { namesIn } from './names.js';
export type { Template } from './syntax.js';

const OPENING = '#{';

export function hasExpression(text: string): boolean {
  return text.includes(OPENING);
}

/** Throws `invalid-expression`, with no place. */
export function parseTemplate(text: string, limits: Limits = DEFAULT_LIMITS): Template {
  const parts: (string | Expression)[] = [];
  let from = 0;
  for (let opening = text.indexOf(OPENING); opening >= 0; opening = text.indexOf(OPENING, from)) {
    if (opening > from) parts.push(unescapeLiterals(text.slice(from, opening)));
    const tokens = new Tokens(text, opening + OPENING.length, limits);
    parts.push(parseExpression(tokens));
    if (tokens.current.kind === 'end') {
      throw invalidExpression(text, opening, '#{ is not closed with }', "write #{'#'}{ for the two characters");
    }
    if (!tokens.is('}')) throw tokens.expected('an operator or "}"');
    from = tokens.current.at + 1;
  }
  if (from < text.length) parts.push(unescapeLiterals(text.slice(from)));
  return { text, parts };
}
