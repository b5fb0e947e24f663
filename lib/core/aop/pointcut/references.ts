// Named pointcuts, and what a pointcut mentions.
import { DEFAULT_LIMITS, limitExceeded, type Limits } from '../../diagnostics/limits.js';
import { parsePointcut } from './parser.js';
import { invalidPointcut } from './scanner.js';
import type { NamePattern, ParameterPattern, PointcutNode, PointcutReference, TypePattern } from './syntax.js';

/** A bean of this class gives its expression a name. */
export const POINTCUT_CLASS = 'org.springframework.aop.aspectj.AspectJExpressionPointcut';

export interface NamedPointcut {
  readonly expression: string;
  /** The names that it binds, in the order in which a reference gives them. By default, as they appear in it. */
  readonly parameters?: readonly string[] | undefined;
  /** For the references in it, where they mean something else than in the pointcut that refers to it. */
  readonly names?: PointcutNames | undefined;
}

export interface PointcutNames {
  find(name: string): NamedPointcut | undefined;
  /** A hint for a name that was not found. */
  suggest?(name: string): string | undefined;
}

/** Parses a pointcut, and puts in place of each reference what it stands for. */
export function parseAndExpand(
  text: string,
  names: PointcutNames | undefined,
  limits: Limits = DEFAULT_LIMITS,
): PointcutNode {
  let expansions = 0;
  const expand = (source: string, scope: PointcutNames | undefined, chain: readonly string[]): PointcutNode =>
    mapLeaves(parsePointcut(source, limits), (node) => {
      if (node.kind !== 'reference') return node;
      const invalid = (problem: string, hint?: string): Error => invalidPointcut(source, node.at, problem, hint);
      const named = scope?.find(node.name);
      if (!named) throw invalid(`no pointcut is named "${node.name}"`, scope?.suggest?.(node.name));
      if (chain.includes(named.expression)) throw invalid(`"${node.name}" refers to itself`);
      if (chain.length >= limits.nesting)
        throw limitExceeded('nesting', limits, undefined, 'pointcuts name one another too deeply');
      // Pointcuts that each name another twice double at every step.
      if (++expansions > limits.referenceExpansion)
        throw limitExceeded('referenceExpansion', limits, undefined, 'this pointcut names too many others');
      const body = expand(named.expression, named.names ?? scope, [...chain, named.expression]);
      const parameters = named.parameters ?? boundNames(body);
      if (parameters.length !== node.args.length) throw invalid(`"${node.name}" takes (${parameters.join(', ')})`);
      return renamed(body, parameters, node);
    });
  const node = expand(text, names, []);
  const ambiguous = conditionalBinding(node);
  if (ambiguous === undefined) return node;
  const at = Math.max(0, text.lastIndexOf(ambiguous));
  throw invalidPointcut(text, at, `"${ambiguous}" cannot be bound under "or" or "not"`, 'a type starts with a capital');
}

/** In the order written. */
export function boundNames(node: PointcutNode): string[] {
  const operands = leavesOf(node).flatMap(operandsOf);
  return [...new Set(operands.flatMap((each) => (each !== '..' && each.kind === 'binding' ? each.name : [])))];
}

/** The types that say whose methods are meant. */
export function receiverTypes(node: PointcutNode): NamePattern[] {
  return leavesOf(node).flatMap((leaf) => {
    if (leaf.kind === 'within') return namesIn(leaf.type);
    if (leaf.kind === 'execution') return leaf.declaringType ? namesIn(leaf.declaringType) : [];
    return leaf.kind === 'target' && leaf.operand.kind !== 'binding' ? namesIn(leaf.operand) : [];
  });
}

function namesIn(pattern: TypePattern): NamePattern[] {
  if (pattern.kind === 'name') return [pattern];
  if (pattern.kind === 'annotated') return [];
  return (pattern.kind === 'not' ? [pattern.operand] : pattern.operands).flatMap(namesIn);
}

function conditionalBinding(node: PointcutNode): string | undefined {
  if (node.kind === 'or' || node.kind === 'not') return boundNames(node)[0];
  return node.kind === 'and' ? node.operands.map(conditionalBinding).find(Boolean) : undefined;
}

function renamed(body: PointcutNode, parameters: readonly string[], { args }: PointcutReference): PointcutNode {
  const rename = <T extends ParameterPattern>(operand: T): T =>
    operand !== '..' && operand.kind === 'binding'
      ? ((args[parameters.indexOf(operand.name)] as T) ?? operand)
      : operand;
  return mapLeaves(body, (leaf) => {
    if (leaf.kind === 'args' || leaf.kind === '@args') return { ...leaf, parameters: leaf.parameters.map(rename) };
    return 'operand' in leaf && leaf.kind !== 'not' ? { ...leaf, operand: rename(leaf.operand) } : leaf;
  });
}

function operandsOf(leaf: PointcutNode): readonly ParameterPattern[] {
  if (leaf.kind === 'args' || leaf.kind === '@args') return leaf.parameters;
  return 'operand' in leaf && leaf.kind !== 'not' ? [leaf.operand] : [];
}

function leavesOf(node: PointcutNode): PointcutNode[] {
  if (node.kind === 'not') return leavesOf(node.operand);
  return 'operands' in node ? node.operands.flatMap(leavesOf) : [node];
}

function mapLeaves(node: PointcutNode, change: (leaf: PointcutNode) => PointcutNode): PointcutNode {
  if (node.kind === 'not') return { kind: 'not', operand: mapLeaves(node.operand, change) };
  return 'operands' in node
    ? { ...node, operands: node.operands.map((each) => mapLeaves(each, change)) }
    : change(node);
}
