import type { Limits } from '../../diagnostics/limits.js';
import type { Candidate, JoinPoint, Method, Pointcut, Verdict } from '../model.js';
import { matchesCandidate, MethodMatcher, type Bindings } from './method-matcher.js';
import { boundNames, parseAndExpand, type PointcutNames } from './references.js';
import type { PointcutNode } from './syntax.js';

/** A pointcut in AspectJ's language, such as `execution(* find*(..)) and bean(*Repository)`. */
export class ExpressionPointcut implements Pointcut {
  readonly expression: string;
  /** @internal */
  readonly node: PointcutNode;
  readonly #matches = new WeakMap<Method, { verdict: Verdict; bindings: Bindings }>();

  /** Throws `invalid-pointcut`. */
  constructor(expression: string);
  /** @internal `names` supplies the pointcuts that it refers to. */
  constructor(expression: string, names: PointcutNames | undefined, limits?: Limits);
  constructor(expression: string, names?: PointcutNames, limits?: Limits) {
    this.expression = expression;
    this.node = parseAndExpand(expression, names, limits);
  }

  matchesClass(candidate: Candidate): boolean {
    return matchesCandidate(this.node, candidate) !== false;
  }

  matchesMethod(method: Method): Verdict {
    return this.#match(method).verdict;
  }

  branches(): Pointcut[] {
    return alternativesIn(this.node).map((node) => ({
      matchesClass: (candidate) => matchesCandidate(node, candidate) !== false,
      matchesMethod: (method) => new MethodMatcher(method).match(node),
      toString: () => textOf(node),
    }));
  }

  boundNames(): string[] {
    return boundNames(this.node);
  }

  bindingsFor(method: Method): ReadonlyMap<string, (call: JoinPoint) => unknown> {
    return this.#match(method).bindings;
  }

  toString(): string {
    return this.expression;
  }

  #match(method: Method): { verdict: Verdict; bindings: Bindings } {
    let match = this.#matches.get(method);
    if (match) return match;
    const matcher = new MethodMatcher(method);
    this.#matches.set(method, (match = { verdict: matcher.match(this.node), bindings: matcher.bindings }));
    return match;
  }
}

/** The operands of each `or`, but for those under a `not`. */
function alternativesIn(node: PointcutNode): PointcutNode[] {
  if (node.kind === 'and') return node.operands.flatMap(alternativesIn);
  if (node.kind !== 'or') return [];
  return node.operands.flatMap((each) => [...(each.kind === 'or' ? [] : [each]), ...alternativesIn(each)]);
}

function textOf(node: PointcutNode): string {
  const nested = (each: PointcutNode): string => ('operands' in each ? `(${textOf(each)})` : textOf(each));
  if (node.kind === 'not') return `not ${nested(node.operand)}`;
  return 'operands' in node ? node.operands.map(nested).join(` ${node.kind} `) : node.text!;
}
