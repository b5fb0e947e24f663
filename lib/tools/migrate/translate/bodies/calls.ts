// Calls of methods and constructors, of the project's and of the libraries that are known.
import { simpleNameOf } from '../../../java/declarations.js';
import {
  outermostOf,
  spreads,
  type LibraryMethod,
  type MethodModel,
  type CallSignature,
  type ResolvedType,
} from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import {
  ANY,
  bindingsOf,
  erasedName,
  isForeign,
  lineageOf,
  substitute,
  typeOfClass,
  type TypeArguments,
} from '../model/types.js';
import { classValue, literal, writeType } from '../write/text.js';
import { convert, isException, isKnownByType, printed } from './conversions.js';
import { anonymousType, functionOf, isFunction, lambda } from './lambdas.js';
import { patternOf } from './literals.js';
import { enclosingClasses, implicitHolder, qualifier, requirePure, staticImports, thisOf } from './names.js';
import { objectMethod } from './object-methods.js';
import {
  choose,
  isSpecial,
  parametersOf,
  resolved,
  takes,
  unify,
  type OverloadCandidate,
  type ChosenOverload,
} from './overloads.js';
import { primary } from './precedence.js';
import type { TypedCode, BodyScope } from './scope.js';
import { fillTemplate } from './templates.js';

type KnownMethod = MethodModel | LibraryMethod;

export interface ResolvedCall<T extends KnownMethod = KnownMethod> {
  readonly method: T;
  /** One for each parameter, so the last may be a list with commas. */
  readonly args: readonly TypedCode[];
  readonly type: ResolvedType;
  readonly variable: (name: string) => ResolvedType;
}

/** A class of the project has its own copy of the methods of only these library types. */
function isInherited(holder: ResolvedType): boolean {
  return holder.name === 'Enum' || isException(holder);
}

function methodsNamed(type: ResolvedType, name: string): OverloadCandidate<KnownMethod>[] {
  const seen = new Set<unknown>();
  const lineage = lineageOf(type);
  const isOurs = lineage.some(({ model }) => model);
  return lineage.flatMap((holder) => {
    const methods: readonly KnownMethod[] =
      holder.model?.methods ?? (isOurs && !isInherited(holder) ? [] : (holder.library?.methods ?? []));
    const bindings = bindingsOf(holder);
    return methods.flatMap((method) => {
      if (method.javaName !== name) return [];
      const own = 'family' in method ? method.parameters : method.parameters.map((each) => (each.bound ? ANY : each));
      const keys = [
        'family' in method ? method.family : method,
        own.map((each) => erasedName(substitute(each, bindings))).join(),
      ];
      if (keys.some((key) => seen.has(key))) return [];
      for (const key of keys) seen.add(key);
      return { method, bindings };
    });
  });
}

export function methodInvocation(node: Syntax, scope: BodyScope, expected?: ResolvedType): TypedCode {
  const name = node.get('name')!.text;
  const object = node.get('object');
  if (node.parts.some(({ type, role }) => type === 'super' && role !== 'object'))
    scope.refuse(node, 'it calls the default method of an interface by super');
  if (object?.type === 'class_literal' && /^get(Simple)?Name$/.test(name)) {
    const { model } = scope.typeOf(object.parts[0]!);
    const value = model && (name === 'getName' ? model.java.name : simpleNameOf(model.java.name));
    if (value) return { code: literal(value), value, type: scope.type('String') };
  }
  const holders = object
    ? []
    : [...enclosingClasses(scope.owner).map((each) => typeOfClass(each)), ...staticImports(name, scope)];
  const around = holders.find((each) => methodsNamed(each, name).length > 0);
  const { type, value } = object ? qualifier(object, scope) : { type: around ?? holders[0]!, value: undefined };
  const count = node.get('arguments')!.parts.length;
  const isVisible = ({ method }: OverloadCandidate<KnownMethod>): boolean =>
    !('owner' in method) ||
    !method.java.modifiers.has('private') ||
    outermostOf(method.owner) === outermostOf(scope.owner);
  const candidates = methodsNamed(type, name).filter(
    (each) => takes(each.method, count) && isVisible(each) && (value !== undefined || !object || each.method.isStatic),
  );
  const self = (): TypedCode | undefined =>
    value ?? (object || scope.member.isStatic ? undefined : thisOf(node, scope));
  if (candidates.length === 0 || (name === 'toString' && count === 0 && !('owner' in candidates[0]!.method))) {
    const home = object ? type : (holders.find(({ model }) => !model) ?? type);
    return objectMethod(node, type, self(), scope) ?? scope.refuseMember(node, home, name);
  }
  const call = resolveCall(node, candidates, type, [], scope, expected);
  const { method } = call;
  if (method.isStatic && value) requirePure(object!, scope);
  if ('template' in method) {
    const receiver = method.isStatic ? undefined : self();
    if (!method.isStatic && !object && around?.model !== scope.owner)
      scope.refuse(node, 'it uses the outer instance of an inner class');
    if (receiver?.code === 'super')
      return name === 'getMessage'
        ? { code: 'super.getMessage()', type: call.type }
        : scope.refuseMember(node, type, name);
    return fillTemplate(method, { ...call, operands: [receiver, ...call.args] }, node, scope);
  }
  const holder = value && !method.isStatic ? primary(value.code) : implicitHolder(method, around?.model, node, scope);
  const isOnSelf = holder === 'this' && scope.member.kind !== 'method';
  if (
    isOnSelf &&
    method.family.some(
      ({ owner }) => scope.owner.descendants.includes(owner) && owner.fields.some(({ isStatic }) => !isStatic),
    )
  ) {
    scope.refuse(node, 'it calls an overridden method before the subclass has its fields');
  }
  for (const each of holder === 'super' ? [method] : method.family) scope.uses.add(each);
  if (method.isAsync) scope.await(node);
  const given =
    method.variables.length > 0 && count === 0
      ? `<${method.variables.map((each) => writeType(call.variable(each.name))).join(', ')}>`
      : '';
  return {
    code: `${method.isAsync ? 'await ' : ''}${holder}.${method.name}${given}(${listOf(call.args)})`,
    type: call.type,
  };
}

export function listOf(args: readonly TypedCode[]): string {
  return args
    .map(({ code }) => code)
    .filter(Boolean)
    .join(', ');
}

export function constructorsOf(type: ResolvedType): KnownMethod[] {
  return type.model?.constructors ?? type.library?.methods.filter(({ javaName }) => javaName === 'new') ?? [];
}

/** Undefined for the default constructor. `node` has the arguments. */
export function resolveConstructor(
  node: Syntax,
  type: ResolvedType,
  scope: BodyScope,
  expected?: ResolvedType,
): ResolvedCall | undefined {
  const count = node.get('arguments')?.parts.length ?? 0;
  const all = constructorsOf(type);
  for (const each of lineageOf(type).flatMap(({ model }) => model?.constructors ?? [])) {
    if (each.owner !== type.model && each.parameters.length === 0) scope.uses.add(each);
  }
  if (type.model && all.length === 0 && count === 0) return undefined;
  const variables = (type.model ?? type.library)?.variables ?? [];
  const isInferred = type.args.length === 0;
  const made = { ...type, args: isInferred ? variables : type.args };
  const candidates = all.filter((each) => takes(each, count)).map((method) => ({ method, bindings: bindingsOf(made) }));
  const call = resolveCall(node, candidates, made, isInferred ? variables : [], scope, expected);
  if ('owner' in call.method) scope.uses.add(call.method);
  return call;
}

export function objectCreation(node: Syntax, scope: BodyScope, expected?: ResolvedType): TypedCode {
  if (node.ofType('class_body').length > 0) return lambda(node, anonymousType(node, scope), scope);
  if (!node.text.startsWith('new')) scope.refuse(node, 'it uses the outer instance of an inner class');
  const type = scope.typeOf(node.get('type')!);
  const call = resolveConstructor(node, type, scope, expected);
  if (call && 'template' in call.method)
    return fillTemplate(call.method, { ...call, operands: [undefined, ...call.args] }, node, scope);
  const made = call?.type ?? (type.args.length === 0 && expected?.model === type.model ? expected! : type);
  const isGeneric = made.args.length > 0 && made.args.length === type.model!.variables.length;
  const given = isGeneric ? `<${made.args.map(writeType).join(', ')}>` : '';
  return { code: `new ${classValue(type.model!)}${given}(${listOf(call?.args ?? [])})`, type: made, isNeverNull: true };
}

/** `open` are the variables of a class that `new C<>()` leaves to be found. */
function resolveCall(
  node: Syntax,
  candidates: readonly OverloadCandidate<KnownMethod>[],
  holder: ResolvedType,
  open: readonly ResolvedType[],
  scope: BodyScope,
  expected: ResolvedType | undefined,
): ResolvedCall {
  const name = node.type === 'method_invocation' ? node.get('name')!.text : '';
  if (candidates.length === 0) scope.refuseMember(node, holder, name);
  const nodes = node.get('arguments')?.parts ?? [];
  const only = candidates.length === 1 && !candidates[0]!.method.isRest ? candidates[0] : undefined;
  const hints =
    only &&
    parametersOf(only, nodes.length, false).map((each) =>
      resolved(each, [...open, ...only.method.variables], new Map()),
    );
  const given = nodes.map((each, index) => ({
    node: each,
    value: isFunction(each) ? undefined : scope.expression(each, hints?.[index]),
  }));
  const choice = choose(candidates, given, scope);
  if (!choice) {
    const foreign = given.find(({ value }) => value && isForeign(value.type))?.value!.type;
    if (foreign || !holder.model || lineageOf(holder).some(isForeign))
      scope.refuseMember(node, foreign ?? holder, foreign ? '' : name);
    return scope.refuse(
      node,
      `it is not certain which overload of ${name || 'the constructor'} is meant`,
      'an overload is not certain',
    );
  }
  const { method, parameters } = choice;
  const free = [...open, ...method.variables];
  const bindings: TypeArguments = new Map();
  const result =
    'owner' in method && method.kind === 'constructor' ? holder : substitute(method.returns, choice.bindings);
  node
    .get('type_arguments')
    ?.parts.forEach((each, index) => bindings.set(method.variables[index] ?? ANY, scope.typeOf(each)));
  given.forEach(({ value }, index) => value && unify(parameters[index]!, value.type, free, bindings, scope));
  const hinted: TypeArguments = new Map();
  if (expected) unify(result, expected, free, hinted, scope);
  for (const [variable, type] of hinted)
    if (!bindings.has(variable) || open.includes(variable)) bindings.set(variable, type);
  const functions = given.map(({ node: each, value }, index) => {
    if (value) return undefined;
    const made = lambda(each, resolved(parameters[index]!, free, bindings), scope);
    unify(functionOf(parameters[index]!)!.returns, made.returns, free, bindings, scope);
    return made;
  });
  const args = given.map(({ node: each, value }, index) => {
    return functions[index] ?? passed(value!, resolved(parameters[index]!, free, bindings), choice, index, each, scope);
  });
  const variable = (wanted: string): ResolvedType => {
    const own = free.find((each) => each.name === wanted);
    return (own ? bindings.get(own) : [...choice.bindings].find(([each]) => each.name === wanted)?.[1]) ?? ANY;
  };
  checkFormat(method, args, node, scope);
  return { method, args: grouped(args, choice, scope, node), type: resolved(result, free, bindings), variable };
}

function passed(
  value: TypedCode,
  parameter: ResolvedType,
  { method }: ChosenOverload<KnownMethod>,
  index: number,
  node: Syntax,
  scope: BodyScope,
): TypedCode {
  const declared = method.parameters[Math.min(index, method.parameters.length - 1)]!;
  if ('template' in method) {
    if (parameter.name === 'Column')
      return { ...value, code: `${value.code} as (value: unknown) => ${writeType(parameter.args[0]!)}` };
    if (parameter.name === 'Pattern') return { code: patternOf(value.value as string)!, type: parameter };
    const isAsItIs =
      isSpecial(parameter) || /^(\?|Collector|NeutralLocale)$/.test(parameter.name) || declared.args.includes(ANY);
    if (isAsItIs || (value.type.name === 'View' && parameter.name === 'Iterable')) return value;
  } else if (declared.bound && isKnownByType(value.type))
    scope.refuse(node, 'it takes a double, a float or a char for an Object');
  const code = convert(value, parameter, node, scope);
  return code === value.code ? { ...value, type: parameter } : { code, type: parameter };
}

/** `%d` prints what `%s` does, for the whole numbers that Java lets it take. */
function checkFormat(
  { parameters }: CallSignature,
  [format, ...values]: readonly TypedCode[],
  node: Syntax,
  scope: BodyScope,
): void {
  if (parameters[0]?.name !== 'Format') return;
  const marks = ((format!.value as string).match(/%./g) ?? []).filter((each) => /[sd]/.test(each));
  const isWhole = (index: number): boolean => /^(int|long|short|Integer|Long)$/.test(values[index]?.type.name ?? '');
  if (marks.length > values.length || marks.some((each, index) => each === '%d' && !isWhole(index))) {
    scope.refuse(
      node,
      `its format ${literal(format!.value as string)} does not fit its values`,
      'a format does not fit its values',
    );
  }
}

/** Joins the arguments of a last parameter that takes many. */
function grouped(
  args: readonly TypedCode[],
  { method, isSpread }: ChosenOverload<KnownMethod>,
  scope: BodyScope,
  node: Syntax,
): TypedCode[] {
  if (!method.isRest) return [...args];
  const last = method.parameters.length - 1;
  const type = method.parameters[last]!;
  if (!isSpread && args[last]!.code === 'null!') scope.refuse(node, 'it passes null for many arguments');
  const items = args
    .slice(last)
    .map((each) => (type.args[0]!.name === 'Printed' ? printed(each, node, scope) : each.code));
  if (!spreads(method)) return [{ code: isSpread ? `[${items.join(', ')}]` : items[0]!, type }];
  return [...args.slice(0, last), { code: isSpread ? items.join(', ') : `...${primary(args[last]!.code)}`, type }];
}
