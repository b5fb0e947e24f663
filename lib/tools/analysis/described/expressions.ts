// Works out the expressions that configure a class, such as its `beanTypes` and the arguments of its decorators.
// It knows data, names, and functions that only return such an expression. Nothing here has an effect.
import type { Node } from 'oxc-parser';
import type { LexicalScope } from '../../../core/classes/source/source-file.js';
import { dottedName, nameOf } from '../../../core/classes/source/syntax.js';
import { assign, descriptionOf, findMember, isClass, isScalar } from '../../../core/classes/values.js';
import { isUnknown, unknownValue } from './stand-ins.js';

/** Where an expression stands. */
export interface ExpressionScope {
  readonly scope: LexicalScope;
  /** The parameters of the functions around it, and `this`. */
  readonly locals?: ReadonlyMap<string, unknown>;
}

export interface Evaluator {
  /** A name, a class, a function, or any other expression that this module has no rule for. */
  valueOfOther(node: Node, around: ExpressionScope): unknown;
  call(callee: unknown, args: readonly unknown[]): unknown;
  /** Hears of a decorator whose notes are not known. */
  onUnknownDecorator(node: Node, around: ExpressionScope): void;
}

export function evaluate(node: Node, around: ExpressionScope, evaluator: Evaluator): unknown {
  const inner = (each: Node): unknown => evaluate(each, around, evaluator);
  const list = (items: readonly (Node | null)[]): unknown[] =>
    items.flatMap((each) => (each?.type === 'SpreadElement' ? inner(each.argument) : [each && inner(each)]));
  switch (node.type) {
    case 'Literal':
      return node.value;
    case 'TemplateLiteral': {
      const parts = node.expressions.map(inner);
      return parts.every(isScalar)
        ? String.raw({ raw: node.quasis.map(({ value }) => value.cooked ?? '') }, ...parts)
        : unknownValue();
    }
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSInstantiationExpression':
      return inner(node.expression);
    case 'SequenceExpression':
      return inner(node.expressions.at(-1)!);
    case 'ArrayExpression':
      return list(node.elements);
    case 'ObjectExpression': {
      const object = {};
      for (const each of node.properties) {
        const value = inner(each.type === 'Property' ? each.value : each.argument);
        const key = each.type === 'Property' ? keyOf(each, around, evaluator) : undefined;
        if (each.type === 'Property' ? typeof key !== 'string' : isUnknown(value)) return unknownValue();
        if (each.type === 'Property') assign(object, key as string, each.kind === 'init' ? value : unknownValue());
        else for (const [name, member] of Object.entries(value ?? {})) assign(object, name, member);
      }
      return object;
    }
    case 'MemberExpression':
      return memberOf(inner(node.object), keyOf({ key: node.property, computed: node.computed }, around, evaluator));
    case 'NewExpression': {
      const Class = inner(node.callee);
      return isClass(Class) && descriptionOf(Class) && !isUnknown(Class)
        ? Object.create(Class.prototype as object)
        : unknownValue();
    }
    case 'CallExpression': {
      const callee = dottedName(node.callee);
      if (callee === 'require') return evaluator.valueOfOther(node, around);
      return callee === 'Object.freeze'
        ? list(node.arguments)[0]
        : evaluator.call(inner(node.callee), list(node.arguments));
    }
    default: {
      const name = dottedName(node) ?? '';
      return around.locals?.has(name) ? around.locals.get(name) : evaluator.valueOfOther(node, around);
    }
  }
}

/** Undefined if it is private, or only running code would show it. */
export function keyOf(
  { key, computed }: { key: Node; computed: boolean },
  around: ExpressionScope,
  evaluator: Evaluator,
): string | symbol | undefined {
  const value = computed ? evaluate(key, around, evaluator) : nameOf(key);
  return isScalar(value) ? String(value) : typeof value === 'symbol' ? value : undefined;
}

/** Of Node's own functions only classes are given out, so that a configuration cannot have any other called. */
export function memberOf(holder: unknown, key: string | symbol | undefined): unknown {
  if (key === 'prototype' && isClass(holder) && !isUnknown(holder)) return holder.prototype;
  const member = typeof key === 'string' ? findMember(holder, key) : undefined;
  const value: unknown = member?.value;
  const isForeign =
    typeof value === 'function' && !descriptionOf(value) && !/^[A-Z]|^createDecorator$/.test(key as string);
  return member && 'value' in member && !isForeign ? value : unknownValue();
}
