// Values that can be told from source without running it: those of enums and of `as const`.
import type { Node, TSEnumDeclaration } from 'oxc-parser';
import { UNKNOWN, type Type } from '../types/type.js';
import { declarationsIn, type NameResolver } from './names.js';
import type { LexicalScope } from './source-file.js';
import { dottedName, nameOf } from './syntax.js';
import { union } from './type-algebra.js';

type SourceConstant = string | number | boolean;

/** Constants may refer to each other in a cycle. */
const MOST_STEPS = 50;

/** A member whose value is computed at run time is left out. */
export function enumType(
  node: TSEnumDeclaration,
  scope: LexicalScope,
  names: NameResolver,
): { kind: 'enum'; name: string; members: Map<string, string | number> } {
  const members = new Map<string, string | number>();
  const earlier = (name: string): SourceConstant | undefined => members.get(name.replace(`${node.id.name}.`, ''));
  let next: number | undefined = 0;
  for (const { id, initializer } of node.body.members) {
    const value: SourceConstant | undefined = initializer ? constantOf(initializer, scope, names, earlier) : next;
    const name = nameOf(id);
    if (name !== undefined && value !== undefined && typeof value !== 'boolean') members.set(name, value);
    next = typeof value === 'number' ? value + 1 : undefined;
  }
  return { kind: 'enum', name: node.id.name, members };
}

/** The narrowest type of a value, as `as const` gives it. */
export function typeOfConstant(node: Node, scope: LexicalScope, names: NameResolver): Type {
  const inner = (each: Node | null): Type => (each ? typeOfConstant(each, scope, names) : UNKNOWN);
  switch (node.type) {
    case 'TSSatisfiesExpression':
      return inner(node.expression);
    case 'TSAsExpression': {
      const asserted = node.typeAnnotation;
      return asserted.type === 'TSTypeReference' && dottedName(asserted.typeName) === 'const'
        ? inner(node.expression)
        : UNKNOWN;
    }
    case 'ArrayExpression':
      return { kind: 'array', element: union(node.elements.map(inner)) };
    case 'ObjectExpression': {
      const fields = new Map<string, Type>();
      for (const each of node.properties) {
        const name = each.type === 'Property' ? nameOf(each.key, each.computed) : undefined;
        if (name === undefined || each.type !== 'Property') return UNKNOWN;
        fields.set(name, inner(each.value));
      }
      return { kind: 'record', value: UNKNOWN, fields };
    }
    default: {
      const value = constantOf(node, scope, names);
      return value === undefined ? UNKNOWN : { kind: 'literal', value };
    }
  }
}

export function constantOf(
  root: Node,
  rootScope: LexicalScope,
  names: NameResolver,
  earlier?: (name: string) => SourceConstant | undefined,
): SourceConstant | undefined {
  let steps = 0;
  const evaluate = (node: Node | null | undefined, scope: LexicalScope): SourceConstant | undefined => {
    if (!node || steps++ > MOST_STEPS) return undefined;
    switch (node.type) {
      case 'Literal':
        return ['string', 'number', 'boolean'].includes(typeof node.value) ? (node.value as SourceConstant) : undefined;
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
      case 'VariableDeclarator':
        return evaluate(node.init, scope);
      case 'UnaryExpression':
        return node.operator === '~'
          ? calculate(-1, '^', evaluate(node.argument, scope))
          : calculate(0, node.operator, evaluate(node.argument, scope));
      case 'BinaryExpression':
        return calculate(evaluate(node.left, scope), node.operator, evaluate(node.right, scope));
      case 'Identifier':
      case 'MemberExpression': {
        const member = earlier?.(dottedName(node) ?? '');
        const [declared] = member === undefined ? declarationsIn(names.resolve(node, scope)) : [];
        return member ?? (declared && evaluate(declared.node, declared.scope));
      }
      default:
        return undefined;
    }
  };
  return evaluate(root, rootScope);
}

function calculate(
  left: SourceConstant | undefined,
  operator: string,
  right: SourceConstant | undefined,
): SourceConstant | undefined {
  if (operator === '+' && typeof left === 'string' && typeof right === 'string') return left + right;
  if (typeof left !== 'number' || typeof right !== 'number') return undefined;
  const results = {
    '+': left + right,
    '-': left - right,
    '*': left * right,
    '/': left / right,
    '%': left % right,
    '**': left ** right,
    '<<': left << right,
    '>>': left >> right,
    '>>>': left >>> right,
    '|': left | right,
    '&': left & right,
    '^': left ^ right,
  };
  return Object.hasOwn(results, operator) ? results[operator as keyof typeof results] : undefined;
}
