import type { JoinPoint, Verdict } from '../model.js';

type CallTest = (call: JoinPoint) => boolean;

/** It stops at the first that settles it, so that a class which is plainly out has no source read. */
export function combine<T>(kind: 'and' | 'or', operands: Iterable<T>, judge: (operand: T) => Verdict): Verdict {
  const decisive = kind === 'or';
  const tests: CallTest[] = [];
  for (const operand of operands) {
    const verdict = judge(operand);
    if (verdict === decisive) return decisive;
    if (typeof verdict === 'function') tests.push(verdict);
  }
  if (tests.length <= 1) return tests[0] ?? !decisive;
  return decisive ? (call) => tests.some((test) => test(call)) : (call) => tests.every((test) => test(call));
}

export function negate(verdict: Verdict): Verdict {
  return typeof verdict === 'function' ? (call) => !verdict(call) : !verdict;
}

/**
 * Matches items against patterns among which `..` stands for any run of them. Gives the index of the item that each
 * pattern took. It goes back only to the last `..`, so the cost is at most the product of the two lengths.
 */
export function align<P>(
  patterns: readonly (P | '..')[],
  count: number,
  fits: (pattern: P, index: number) => boolean,
): number[] | undefined {
  const taken: number[] = [];
  let [p, i, gap, gapEnd] = [0, 0, -1, 0];
  while (i < count || p < patterns.length) {
    const pattern = patterns[p];
    if (pattern === '..') [gap, gapEnd] = [p++, i];
    else if (p < patterns.length && i < count && fits(pattern as P, i)) taken[p++] = i++;
    else if (gap >= 0 && gapEnd < count) [p, i] = [gap + 1, ++gapEnd];
    else return undefined;
  }
  return taken;
}
