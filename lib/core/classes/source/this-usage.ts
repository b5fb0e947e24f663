// Finds the properties that the code of a class gives to its instances.
import type { Node } from 'oxc-parser';
import { descendants, dottedName, isClassNode, isFunction, nameOf } from './syntax.js';

export interface FieldAssignment {
  readonly name: string;
  readonly value: Node;
  readonly docAt: number;
}

export interface ThisUsage {
  readonly assignments: readonly FieldAssignment[];
  /** It may add properties that cannot be told from the text. */
  readonly hidesProperties: boolean;
}

/** While an instance is constructed, whatever is handed `this` may add to it. Later only reflection is suspected. */
export function thisUsageIn(code: Node, isConstructing: boolean): ThisUsage {
  const assignments: FieldAssignment[] = [];
  let hidesProperties = false;
  const sharesThis = (node: Node): boolean =>
    node.type === 'ArrowFunctionExpression' || !(isFunction(node) || isClassNode(node));
  for (const [node, parent] of descendants(code, sharesThis)) {
    if (node.type === 'ThisExpression') {
      const callee = parent.type === 'CallExpression' ? (dottedName(parent.callee) ?? '') : '';
      const isHarmless = parent.type === 'MemberExpression' || callee.endsWith('.bind');
      hidesProperties ||= isConstructing
        ? !isHarmless
        : /^(Object|Reflect)\./.test(callee) || parent.type === 'VariableDeclarator';
    } else if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression' && isTarget(node, parent)) {
      const name = nameOf(node.property, node.computed);
      const value = parent.type === 'AssignmentExpression' ? parent.right : node;
      if (name !== undefined) assignments.push({ name, value, docAt: parent.start });
      else hidesProperties ||= node.computed;
    }
  }
  return { assignments, hidesProperties: hidesProperties || (isConstructing && returnsValue(code)) };
}

function isTarget(node: Node, parent: Node): boolean {
  if (parent.type === 'AssignmentExpression' || parent.type === 'AssignmentPattern') return parent.left === node;
  // Destructuring. A key of an object literal looks the same from here, and does no harm.
  return parent.type === 'ArrayPattern' || parent.type === 'RestElement' || parent.type === 'Property';
}

/** A constructor that returns an object replaces the instance with it. */
function returnsValue(code: Node): boolean {
  for (const [node] of descendants(code, (each) => !isFunction(each) && !isClassNode(each))) {
    if (node.type === 'ReturnStatement' && node.argument) return true;
  }
  return false;
}
