import { isPrimitive } from './java/types.js';
import { bareName, type Expression, type ExpressionStep, type Template } from './syntax.js';

export interface BeanUse {
  readonly name: string;
  /** It is evaluated on every path through the expression. */
  readonly isCertain: boolean;
  /** Written `@name`, so it can be nothing but a bean. A bare name may also be an object of the scope. */
  readonly isExplicit: boolean;
}

export interface Path {
  readonly from: 'bean' | 'class';
  readonly name: string;
  readonly steps: readonly ExpressionStep[];
}

export interface ExpressionNames {
  readonly beans: BeanUse[];
  /** As they will be asked of `findClass`. */
  readonly classes: string[];
  /** Each `#name` but `#this` and `#root`. */
  readonly variables: string[];
  /** Those that start from a bean or a class, and not from a collection's item. */
  readonly paths: Path[];
}

interface NamePosition {
  readonly isCertain: boolean;
  /** Bare names are beans here, and not the properties of a collection's item. */
  readonly isAtRoot: boolean;
}

/** The beans and classes that a template may ask for, in the order written. */
export function namesIn(template: Template): ExpressionNames {
  const finder = new NameFinder();
  for (const part of template.parts) {
    if (typeof part !== 'string') finder.visit(part, { isCertain: true, isAtRoot: true });
  }
  return {
    beans: [...finder.beans.values()],
    classes: [...finder.classes],
    variables: [...finder.variables],
    paths: finder.paths,
  };
}

class NameFinder {
  readonly beans = new Map<string, BeanUse>();
  readonly classes = new Set<string>();
  readonly variables = new Set<string>();
  readonly paths: Path[] = [];

  visit(node: Expression, position: NamePosition): void {
    if (node.kind === 'path') return this.#visitPath(node.start, node.steps, position);
    if (node.kind === 'variable' && node.name !== 'this' && node.name !== 'root') this.variables.add(node.name);
    if (node.kind === 'bean') this.#add({ name: node.name, isCertain: position.isCertain, isExplicit: true });
    if (node.kind === 'new' || (node.kind === 'type' && !node.isArray && !isPrimitive(node.name))) {
      this.classes.add(node.name);
    }
    const isConditional = ['and', 'or', 'elvis', 'ternary'].includes(node.kind);
    operandsOf(node).forEach((operand, index) => {
      this.visit(operand, isConditional && index > 0 ? { ...position, isCertain: false } : position);
    });
  }

  #visitPath(start: Expression, steps: readonly ExpressionStep[], position: NamePosition): void {
    const { isCertain, isAtRoot } = position;
    const isFromRoot = start.kind === 'variable' && (start.name === 'root' || (start.name === 'this' && isAtRoot));
    const name = isFromRoot ? nameAskedBy(steps[0]!) : undefined;
    if (name !== undefined) {
      this.#add({ name, isCertain, isExplicit: false });
      this.paths.push({ from: 'bean', name, steps: steps.slice(1) });
    } else if (start.kind === 'bean' || (start.kind === 'type' && !start.isArray)) {
      this.paths.push({ from: start.kind === 'bean' ? 'bean' : 'class', name: start.name, steps });
    }
    this.visit(start, position);
    for (const step of steps) {
      if (step.kind === 'method') for (const arg of step.args) this.visit(arg, position);
      if (step.kind === 'selection') this.visit(step.test, { isCertain: false, isAtRoot: false });
      if (step.kind === 'projection') this.visit(step.value, { isCertain: false, isAtRoot: false });
      // A bare name is left out: in the brackets of a map it is the key itself.
      if (step.kind === 'index' && !bareName(step.index)) this.visit(step.index, { isCertain, isAtRoot: true });
    }
  }

  #add(use: BeanUse): void {
    const earlier = this.beans.get(use.name);
    if (!earlier || (use.isCertain && !earlier.isCertain)) this.beans.set(use.name, use);
  }
}

function nameAskedBy(step: ExpressionStep): string | undefined {
  if (step.kind === 'property') return step.name;
  const index = step.kind === 'index' ? step.index : undefined;
  return index?.kind === 'literal' && typeof index.value === 'string' ? index.value : undefined;
}

function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'new':
      return node.args;
    case 'array':
      return [...node.lengths, ...(node.items ?? [])];
    case 'list':
      return node.items;
    case 'map':
      return node.entries.flat();
    case 'unary':
      return [node.operand];
    case 'operations':
      return [node.first, ...node.rest.map(({ operand }) => operand)];
    case 'and':
    case 'or':
    case 'elvis':
      return node.operands;
    case 'ternary':
      return [node.test, node.yes, node.no];
    case 'assign':
      return [node.target, node.value];
    case 'increment':
      return [node.target];
    default:
      return [];
  }
}
