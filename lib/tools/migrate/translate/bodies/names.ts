// What a name means in a body: a variable, a field, or a class.
import type { ClassModel, FieldModel, MemberModel, ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { bindingsOf, INT, isForeign, lineageOf, substitute, typeOfClass } from '../model/types.js';
import { classValue, withMarks } from '../write/text.js';
import { primary } from './precedence.js';
import type { TypedCode, BodyScope } from './scope.js';

/** What stands before a dot. With no `value` it is a class. */
export interface Receiver {
  readonly type: ResolvedType;
  readonly value?: TypedCode;
}

export function enclosingClasses(model: ClassModel): ClassModel[] {
  return model.outer ? [model, ...enclosingClasses(model.outer)] : [model];
}

/** The classes from which the file may import a static member of this name. */
export function staticImports(name: string, scope: BodyScope): ResolvedType[] {
  return scope.owner.java.imports.flatMap((each) => {
    const [, holder, member] = /^(.*\.[A-Z]\w*)\.([\w*]+)$/.exec(each) ?? [];
    return member === name || member === '*' ? scope.program.typeNamed(holder!, scope.owner) : [];
  });
}

export function thisOf(node: Syntax, scope: BodyScope): TypedCode {
  return scope.member.isStatic
    ? scope.refuse(node, 'it uses an instance in static code')
    : { code: 'this', type: typeOfClass(scope.owner) };
}

/** The object or class that a member with no qualifier belongs to. `around` is the class that has it. */
export function implicitHolder(
  member: MemberModel,
  around: ClassModel | undefined,
  node: Syntax,
  scope: BodyScope,
): string {
  if (member.isStatic) return classValue(member.owner);
  if (around !== scope.owner) scope.refuse(node, 'it uses the outer instance of an inner class');
  return thisOf(node, scope).code;
}

function fieldIn(type: ResolvedType, name: string): { field: FieldModel; type: ResolvedType } | undefined {
  for (const holder of lineageOf(type)) {
    const field = holder.model?.fields.find(({ javaName }) => javaName === name);
    if (field) return { field, type: substitute(field.type, bindingsOf(holder)) };
  }
  return undefined;
}

function constantIn({ library }: ResolvedType, name: string): TypedCode | undefined {
  const constant = library?.methods.find(({ javaName }) => javaName === `.${name}`);
  return constant && { code: withMarks(constant.template), type: constant.returns, isNeverNull: true };
}

function read(holder: string, field: FieldModel, type: ResolvedType, scope: BodyScope): TypedCode {
  scope.uses.add(field);
  const isConstant =
    field.java.modifiers.has('final') && /^(string_literal|enum_constant)$/.test(field.value?.type ?? '');
  return { code: `${holder}.${field.name}`, type, isNeverNull: isConstant };
}

function variable(node: Syntax, scope: BodyScope): TypedCode | undefined {
  const name = node.text;
  const local = scope.local(name);
  if (local) return local;
  const holders = [...enclosingClasses(scope.owner).map((each) => typeOfClass(each)), ...staticImports(name, scope)];
  for (const holder of holders) {
    const found = fieldIn(holder, name);
    if (found) return read(implicitHolder(found.field, holder.model, node, scope), found.field, found.type, scope);
    const constant = constantIn(holder, name);
    if (constant) return constant;
  }
  return undefined;
}

export function identifier(node: Syntax, scope: BodyScope): TypedCode {
  const home = (): ResolvedType => staticImports(node.text, scope).find(isForeign) ?? typeOfClass(scope.owner);
  return variable(node, scope) ?? scope.refuseMember(node, home(), node.text);
}

export function qualifier(node: Syntax, scope: BodyScope): Receiver {
  if (node.type === 'super') {
    const type = scope.owner.superclass ?? scope.type('Object');
    return { type, value: { code: 'super', type, isNeverNull: true } };
  }
  if (node.type.endsWith('_type') || node.type.endsWith('type_identifier')) return { type: scope.typeOf(node) };
  const type = classNamed(node, scope);
  if (type) return { type };
  const value = scope.expression(node);
  return { type: value.type, value };
}

function classNamed(node: Syntax, scope: BodyScope): ResolvedType | undefined {
  if (node.type !== 'identifier' && node.type !== 'field_access') return undefined;
  let first = node;
  while (first.type === 'field_access') first = first.get('object')!;
  const written = first.type === 'identifier' ? node.text.replace(/\s/g, '') : '';
  if (!/(^|\.)[A-Z]\w*$/.test(written) || variable(first, scope)) return undefined;
  const type = scope.program.typeNamed(written, scope.owner);
  return !isForeign(type) || /^([a-z]\w*\.)*[A-Z]\w*$/.test(written) ? type : undefined;
}

export function fieldAccess(node: Syntax, scope: BodyScope): TypedCode {
  const name = node.get('field')!.text;
  if (name === 'this' || node.parts.length > 2) scope.refuse(node, 'it uses the outer instance of an inner class');
  const { type, value } = qualifier(node.get('object')!, scope);
  if (value && type.name === '[]') return { code: `${primary(value.code)}.length`, type: INT, isSmall: true };
  const found = fieldIn(type, name);
  if (!found) return constantIn(type, name) ?? scope.refuseMember(node, type, name);
  if (found.field.isStatic) {
    if (value) requirePure(node.get('object')!, scope);
    return read(classValue(found.field.owner), found.field, found.type, scope);
  }
  return read(value!.code === 'super' ? 'this' : primary(value!.code), found.field, found.type, scope);
}

export function isPure(node: Syntax): boolean {
  return !node.has(({ type }) => /^(method_invocation|(assignment|update|object_creation)_expression)$/.test(type));
}

/** For what the translation runs twice, or not at all. */
export function requirePure(node: Syntax, scope: BodyScope): void {
  if (!isPure(node)) scope.refuse(node, 'it has an operand whose effects would not happen just once');
}
