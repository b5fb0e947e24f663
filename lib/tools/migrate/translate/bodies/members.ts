// Translates one member: a method's body, a constructor's, a field's initial value or an initializer block.
import { isAccessor, type Code, type FieldModel, type MemberModel, type MethodModel } from '../model/model.js';
import type { CarriedClasses } from '../model/program.js';
import { Syntax } from '../model/syntax.js';
import { isForeign, typeOfClass } from '../model/types.js';
import { classValue, helper, lines, literal, variableName } from '../write/text.js';
import { listOf, resolveConstructor } from './calls.js';
import { valueAs } from './conversions.js';
import { translateExpression } from './expressions.js';
import { requirePure } from './names.js';
import { Refusal, BodyScope } from './scope.js';
import { translateStatements } from './statements.js';

const GRAMMAR = { expression: translateExpression, statements: translateStatements };

/** Undefined for a member that has no code. */
export function translateMember(member: MemberModel, program: CarriedClasses): Code | undefined {
  if (member.kind === 'field' ? !member.value : member.kind !== 'initializer' && member.java.body === undefined)
    return undefined;
  const scope = new BodyScope(program, member, GRAMMAR, whySynchronous(member));
  const start: { superArguments?: string[] } = {};
  try {
    const text = textOf(member, scope, start);
    return { text, uses: scope.uses, awaits: scope.awaits, ...start };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { text: '', uses: new Set(), awaits: false, untranslated: thrown.untranslated, ...start };
  }
}

function whySynchronous(member: MemberModel): string | undefined {
  if (member.kind !== 'method') return member.kind === 'constructor' ? 'a constructor' : 'an initializer';
  if (member.java.modifiers.has('synchronized')) return 'a synchronized method';
  return /^(toString|equals|hashCode|compareTo)$/.test(member.name) ? member.name : undefined;
}

function textOf(member: MemberModel, scope: BodyScope, start: { superArguments?: string[] }): string {
  const { node } = member;
  const fault = node && faultIn(node);
  if (fault) scope.refuse(fault, 'it could not be parsed');
  if (member.kind === 'field') return initialValue(member, scope);
  if (member.kind === 'initializer') return scope.statements(member.isStatic ? member.node.parts[0]! : member.node);
  member.java.parameters.forEach(({ name }, index) => scope.declare(name, member.parameters[index]!));
  const body = node?.get('body');
  if (member.kind === 'method') return body ? scope.statements(body) : impliedMethod(member, scope);
  const call = body?.parts[0]?.type === 'explicit_constructor_invocation' ? body.parts[0] : undefined;
  const first = firstStatement(call, scope, start);
  if (!body) return impliedConstructor(member, scope);
  return lines(
    first,
    scope.statements(call ? Object.assign(Object.create(body) as Syntax, { parts: body.parts.slice(1) }) : body),
  );
}

function faultIn(node: Syntax): Syntax | undefined {
  return node.has(({ type }) => type === 'ERROR') ? node : undefined;
}

function initialValue(field: FieldModel, scope: BodyScope): string {
  const value = field.value!;
  if (value.type !== 'enum_constant') return valueAs(value, field.type, scope);
  if (value.get('body')) scope.refuse(value, 'it is a constant with a body of its own');
  const call = resolveConstructor(value, field.type, scope);
  const ordinal = field.owner.java.enumConstants.indexOf(field.javaName);
  return `new ${classValue(field.owner)}(${listOf(call?.args ?? [])}).named(${literal(field.javaName)}, ${ordinal})`;
}

/** The private method that has a constructor's body, in a class with several. */
export function constructorName(constructor: MethodModel): string {
  return `#construct${constructor.owner.constructors.indexOf(constructor) + 1}`;
}

function firstStatement(call: Syntax | undefined, scope: BodyScope, start: { superArguments?: string[] }): string {
  const { owner } = scope;
  const { superclass } = owner;
  if (call?.get('constructor')!.type === 'this') {
    const handsOn = owner.node.has(
      (each) => each.role === 'body' && /^super\s*\(\s*[^\s)]/.test(each.parts[0]?.text ?? ''),
    );
    // The arguments are then worked out twice: for `super`, and for the other constructor's body.
    if (handsOn) requirePure(call, scope);
    const { method, args } = resolveConstructor(call, typeOfClass(owner), scope)!;
    start.superArguments = handsOn ? [`...${classValue(owner)}.#superArguments([${listOf(args)}])`] : [];
    return `this.${constructorName(method as MethodModel)}(${listOf(args)});`;
  }
  const hasArguments = (call?.get('arguments')!.parts.length ?? 0) > 0;
  const node = call ?? new Syntax(owner.node.source, 'super', null, owner.node.start, owner.node.start);
  if (hasArguments && isForeign(superclass!)) scope.refuseMember(node, superclass!, '');
  const isResolved = superclass && (hasArguments || superclass.model);
  start.superArguments = ((isResolved && resolveConstructor(node, superclass, scope)?.args) || [])
    .map(({ code }) => code)
    .filter(Boolean);
  return '';
}

function assignment({ owner, isStatic }: MethodModel, name: string): string {
  const field = owner.fields.find(({ javaName }) => javaName === name)!;
  const isChecked = field.java.annotations.has('NonNull');
  const value = isChecked ? helper('nonNull', variableName(name)) : variableName(name);
  return `${isStatic ? classValue(owner) : 'this'}.${field.name} = ${value};`;
}

function impliedConstructor(constructor: MethodModel, scope: BodyScope): string {
  const [compact] = constructor.owner.node.get('body')!.ofType('compact_constructor_declaration');
  const checks = compact && scope.statements(compact.get('body')!);
  return lines(checks, ...constructor.java.parameters.map(({ name }) => assignment(constructor, name)));
}

/** Lombok's accessors and factory methods, and the accessors of a record. */
function impliedMethod(method: MethodModel, scope: BodyScope): string {
  const { owner, java, isStatic } = method;
  const [, verb, name] = /^(return )?this\.([^\s;]+)/.exec(java.body!) ?? [];
  if (name === undefined || !isAccessor(java)) {
    if (java.returns === undefined) scope.refuse(owner.node, 'it is a builder of Lombok’s');
    return `return new ${classValue(owner)}(${java.parameters.map((each) => variableName(each.name)).join(', ')});`;
  }
  if (!verb) return assignment(method, name);
  return `return ${isStatic ? classValue(owner) : 'this'}.${owner.fields.find(({ javaName }) => javaName === name)!.name};`;
}
