import { unescapeLiterals } from '../definitions/literal-text.js';
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { limitExceeded, type Limits } from '../diagnostics/limits.js';
import { pointInto, quoteAround } from './pointing.js';

export interface ExpressionToken {
  readonly kind: 'number' | 'string' | 'word' | 'symbol' | 'end';
  readonly text: string;
  readonly at: number;
}

const SPACE = /\s*/y;
const PATTERNS = [
  ['number', /0x[\da-f]+l?|\d+(?:l|(?:\.\d+)?(?:e[+-]?\d+)?[fd]?)/iy],
  ['symbol', /[?!^$]\[|\?[.:]|[=!<>]=|&&|\|\||\+\+|--|[-+*/%^<>=!?:.,()[\]{}#@&]/y],
  ['word', /[\p{L}_$][\p{L}\p{N}_$]*/uy],
] as const;

export function invalidExpression(text: string, at: number, problem: string, hint?: string): BeansError {
  return failure('invalid-expression', undefined, {
    message: `cannot parse ${quoteAround(text, at)}: ${problem}`,
    hint: [pointInto(text, at), hint].filter(Boolean).join('; '),
  });
}

/** Reads the tokens of the expression that starts at an offset of a template, one at a time. */
export class Tokens {
  current: ExpressionToken;
  readonly #text: string;
  readonly #limits: Limits;
  #previous: ExpressionToken | undefined;
  #depth = 0;

  constructor(text: string, start: number, limits: Limits) {
    this.#text = text;
    this.#limits = limits;
    this.current = this.#read(start);
  }

  next(): ExpressionToken {
    this.#previous = this.current;
    this.current = this.peek();
    return this.#previous;
  }

  /** The token after the current one. */
  peek(): ExpressionToken {
    return this.#read(this.current.at + this.current.text.length);
  }

  /** Symbols are compared as they are, and words in any case. */
  is(text: string): boolean {
    return this.current.text.length === text.length && this.current.text.toLowerCase() === text;
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.expected(`"${symbol}"`);
  }

  word(what: string): string {
    if (this.current.kind !== 'word') throw this.expected(what);
    return this.next().text;
  }

  /** Parses something one level further in. */
  nested<T>(parse: () => T): T {
    if (++this.#depth > this.#limits.nesting) {
      const quoted = quoteAround(this.#text, this.current.at);
      throw limitExceeded('nesting', this.#limits, undefined, `the expression ${quoted} is nested too deeply`);
    }
    const parsed = parse();
    this.#depth--;
    return parsed;
  }

  expected(what: string): BeansError {
    const after = this.#previous ? ` after "${this.#previous.text.slice(0, 40)}"` : '';
    const found = this.current.kind === 'end' ? 'the text ends' : `found "${this.current.text.slice(0, 40)}"`;
    const isPlaceholder = this.#previous?.text === '$' && this.is('{');
    const hint = isPlaceholder ? 'a placeholder in it was not resolved' : undefined;
    return invalidExpression(this.#text, this.current.at, `expected ${what}${after}, but ${found}`, hint);
  }

  invalid(at: number, problem: string, hint?: string): BeansError {
    return invalidExpression(this.#text, at, problem, hint);
  }

  #read(from: number): ExpressionToken {
    const text = this.#text;
    const at = from + matchAt(SPACE, text, from)!.length;
    if (at >= text.length) return { kind: 'end', text: '', at };
    if (text[at] === "'" || text[at] === '"') return { kind: 'string', text: this.#quoted(at), at };
    for (const [kind, pattern] of PATTERNS) {
      const found = matchAt(pattern, text, at);
      if (found) return { kind, text: found, at };
    }
    if (unescapeLiterals(text[at]!) !== text[at]) {
      throw this.invalid(at, 'a value that is taken as it is cannot be code', 'put its placeholder in quotes');
    }
    throw this.invalid(at, `"${String.fromCodePoint(text.codePointAt(at)!)}" has no meaning in an expression`);
  }

  #quoted(at: number): string {
    const quote = this.#text[at]!;
    let end = at;
    do {
      end = this.#text.indexOf(quote, end + 1) + 1;
      if (end === 0) throw this.invalid(at, 'a string is not closed', `write ${quote}${quote} for a quote inside it`);
    } while (this.#text[end] === quote);
    return this.#text.slice(at, end);
  }
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}
