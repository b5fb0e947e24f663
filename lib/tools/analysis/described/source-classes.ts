// Gives a stand-in the members of a class as it is written, and what Beanwire's decorators would note on it.
import type { Class as ClassNode, Decorator, Node } from 'oxc-parser';
import { addAnnotations, type DecoratorSite } from '../../../core/classes/decorators/annotations.js';
import { annotationsOf } from '../../../core/classes/decorators/create-decorator.js';
import { dottedName, isFunction } from '../../../core/classes/source/syntax.js';
import { DESCRIPTION, descriptionOf } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';
import { evaluate, keyOf, type Evaluator, type ExpressionScope } from './expressions.js';
import { addMember, holdsUnknown, inherit, isUnknown, SPECIAL_MEMBERS, withAnyMember } from './stand-ins.js';

export function addWrittenMembers(standIn: Class, node: ClassNode, outer: ExpressionScope, evaluator: Evaluator): void {
  const locals = new Map(outer.locals).set('this', standIn).set(node.id?.name ?? 'this', standIn);
  const around = { scope: outer.scope, locals };
  const valueOf = (each: Node): unknown => evaluate(each, around, evaluator);
  const decorate = (decorators: readonly Decorator[] | undefined, site: DecoratorSite): void => {
    for (const { expression } of decorators?.toReversed() ?? []) {
      const decorator = valueOf(expression);
      const annotations = annotationsOf(decorator);
      if (annotations) addAnnotations(standIn, site, annotations);
      else if (isUnknown(decorator) || descriptionOf(Object(decorator) as object))
        evaluator.onUnknownDecorator(expression, around);
      // One of Beanwire's that lacks its parentheses says so when it is applied.
      else evaluator.call(decorator, [standIn, { kind: site.kind, addInitializer: null }]);
    }
  };

  if (node.superClass) inherit(standIn, valueOf(node.superClass));
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock' && member.body.length > 0) markOpen(standIn);
    if (!('key' in member) || member.type.startsWith('TSAbstract')) continue;
    const key = keyOf(member, around, evaluator);
    const holder = (member.static ? standIn : standIn.prototype) as object;
    const kind = 'kind' in member ? member.kind : 'field';
    if (key !== undefined && kind !== 'constructor') {
      if (kind !== 'field') {
        const value = evaluate(member.value!, member.static ? around : outer, evaluator) as () => unknown;
        addMember(holder, key, { [kind === 'method' ? 'value' : kind]: value });
      } else if (member.static) setStatic(standIn, key, valueOf(member.value ?? member));
      else if (member.type === 'AccessorProperty')
        addMember(holder, key, { get: () => undefined, set: () => undefined });
    }

    const isPrivate = member.key.type === 'PrivateIdentifier';
    const name = member.key.type === 'PrivateIdentifier' ? `#${member.key.name}` : key;
    const site = kind === 'constructor' ? {} : { member: name, isStatic: member.static };
    const parameters = member.value && isFunction(member.value) ? member.value.params : [];
    for (const [parameter, { decorators }] of parameters.entries()) {
      decorate(decorators, { ...site, kind: 'parameter', parameter });
    }
    decorate(member.decorators, {
      ...site,
      kind: kind === 'method' ? kind : 'field',
      access: isPrivate ? {} : undefined,
    });
  }
  decorate(node.decorators, { kind: 'class' });
  if ('pure' in standIn) setStatic(standIn, 'pure', false);
}

/** The statements at the top of a file that may change a class, under the name of each. */
export function changesIn(statements: readonly Node[]): Map<string, Node[]> {
  const changes = new Map<string, Node[]>();
  for (const node of statements.flatMap((each) => (each.type === 'ExpressionStatement' ? each.expression : []))) {
    const targets =
      node.type === 'CallExpression'
        ? node.arguments.slice(0, 1)
        : node.type === 'AssignmentExpression'
          ? [node.left]
          : [];
    for (const target of targets) {
      const [name] = dottedName(target.type === 'MemberExpression' ? target.object : target)?.split('.') ?? [];
      if (name !== undefined && !changes.get(name)?.push(node)) changes.set(name, [node]);
    }
  }
  return changes;
}

/** `A.beanTypes = …`, `A.prototype.start = …` and `Service()(A)`. After any other, the class may have any member. */
export function applyChange(standIn: Class, node: Node, around: ExpressionScope, evaluator: Evaluator): void {
  const valueOf = (each: Node): unknown => evaluate(each, around, evaluator);
  if (node.type === 'CallExpression') {
    const callee = valueOf(node.callee) as (...args: unknown[]) => void;
    const args = node.arguments.map(valueOf);
    if (annotationsOf(callee) && !holdsUnknown(args)) return callee(...args);
    if (isUnknown(callee)) evaluator.onUnknownDecorator(node.callee, around);
    if (args[0] === standIn && /^Object\.(assign|definePropert)/.test(dottedName(node.callee) ?? '')) {
      Reflect.setPrototypeOf(standIn, withAnyMember(Object.create(Reflect.getPrototypeOf(standIn)) as object));
    }
    if (!/(^|\.)inherits$/.test(dottedName(node.callee) ?? '')) return markOpen(standIn);
    return inherit(standIn, args[1]);
  }
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return;
  const holder = valueOf(node.left.object);
  const key = keyOf({ key: node.left.property, computed: node.left.computed }, around, evaluator);
  if (key === undefined || key === 'prototype') inherit(standIn, undefined);
  else if (holder === standIn) setStatic(standIn, key, valueOf(node.right));
  else if (holder && holder === standIn.prototype) addMember(holder, key, { value: valueOf(node.right) });
}

/** A stand-in is never pure: an analysis would take its doing nothing for what the class does. */
function setStatic(standIn: Class, key: string | symbol, value: unknown): void {
  if (isUnknown(value) && SPECIAL_MEMBERS.includes(key)) return;
  addMember(standIn, key, { value: key === 'pure' ? false : value, enumerable: true });
}

function markOpen(standIn: Class): void {
  addMember(standIn, DESCRIPTION, { value: { ...descriptionOf(standIn), isOpen: true } });
}
