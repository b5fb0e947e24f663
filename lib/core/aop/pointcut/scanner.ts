import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import { limitExceeded, type Limits } from '../../diagnostics/limits.js';
import { pointInto, quoteAround } from '../../expression/pointing.js';
import type { Logic } from './syntax.js';

const SPACE = /\s*/y;
const OR = /\|\||or(?=[\s(!])/iy;
const AND = /&&|and(?=[\s(!])/iy;
const NOT = /!|not(?=[\s(!])/iy;

export function invalidPointcut(text: string, at: number, problem: string, hint?: string): BeansError {
  return failure('invalid-pointcut', undefined, {
    message: `the pointcut ${quoteAround(text, at)} is not valid: ${problem}`,
    hint: [pointInto(text, at), hint].filter(Boolean).join('; '),
  });
}

/** Reads a pointcut piece by piece, passing over white space. */
export class Scanner {
  readonly #text: string;
  readonly #limits: Limits;
  #at = 0;
  #depth = 0;

  constructor(text: string, limits: Limits) {
    this.#text = text;
    this.#limits = limits;
    this.take(SPACE);
  }

  get at(): number {
    return this.#at;
  }

  textFrom(start: number): string {
    return this.#text.slice(start, this.#at).trimEnd();
  }

  /** A pattern must be sticky. */
  peek(pattern: RegExp | string): string | undefined {
    if (typeof pattern === 'string') return this.#text.startsWith(pattern, this.#at) ? pattern : undefined;
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text)?.[0];
  }

  take(pattern: RegExp | string): string | undefined {
    const found = this.peek(pattern);
    this.#at += found?.length ?? 0;
    this.#at += this.peek(SPACE)!.length;
    return found;
  }

  expect(pattern: RegExp | string, what = `"${String(pattern)}"`, hint?: string): string {
    const found = this.take(pattern);
    if (found !== undefined) return found;
    const next = this.peek(/[\w.*]{1,40}|[^]/uy);
    throw this.invalid(this.#at, `expected ${what}, but ${next ? `found "${next}"` : 'it ends'}`, hint);
  }

  invalid(at: number, problem: string, hint?: string): BeansError {
    return invalidPointcut(this.#text, at, problem, hint);
  }

  /** `or`, `and`, `not` and brackets over whatever `atom` reads. */
  logic<T>(atom: () => T): T | Logic<T> {
    const series = (kind: 'and' | 'or', separator: RegExp, operand: () => T | Logic<T>): T | Logic<T> => {
      const operands = [operand()];
      while (this.take(separator)) operands.push(operand());
      return operands.length === 1 ? operands[0]! : { kind, operands: operands as T[] };
    };
    return series('or', OR, () => series('and', AND, () => this.unary(atom)));
  }

  unary<T>(atom: () => T): T | Logic<T> {
    if (++this.#depth > this.#limits.nesting) {
      throw limitExceeded('nesting', this.#limits, undefined, 'a pointcut is nested too deeply');
    }
    const parsed = this.#unary(atom);
    this.#depth--;
    return parsed;
  }

  #unary<T>(atom: () => T): T | Logic<T> {
    if (this.take(NOT)) return { kind: 'not', operand: this.unary(atom) as T };
    if (!this.take('(')) return atom();
    const inner = this.logic(atom);
    this.expect(')');
    return inner;
  }
}
