// Chooses among methods of one name as the compiler does, and works out their type variables.
import type { CallSignature, ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import {
  ancestorOf,
  ANY,
  erasedName,
  erasureOf,
  isForeign,
  isPrimitive,
  isSubtype,
  lineageOf,
} from '../model/types.js';
import { named, NULL, primitiveOf, substitute, type TypeArguments } from '../model/types.js';
import { patternOf } from './literals.js';
import { isPure } from './names.js';
import type { TypedCode, BodyScope } from './scope.js';

export interface OverloadCandidate<T extends CallSignature = CallSignature> {
  readonly method: T;
  /** Of the variables of the class that has it. */
  readonly bindings: TypeArguments;
}

/** A lambda has no `value` until its parameter is known. */
export interface CallArgument {
  readonly node: Syntax;
  readonly value: TypedCode | undefined;
}

export interface ChosenOverload<T extends CallSignature> extends OverloadCandidate<T> {
  /** One for each argument. */
  readonly parameters: readonly ResolvedType[];
  readonly isSpread: boolean;
}

/** The parameters of the tables that take only some values of a type. */
const SPECIAL: Readonly<Record<string, (value: TypedCode, node: Syntax) => boolean>> = {
  Printed: ({ type }) => type.name !== '[]',
  Capacity: ({ type }, node) => type.name === 'int' && (isPure(node) || /^\w+\.(size|length)\(\)$/.test(node.text)),
  Empty: (_, { text }) => /^new [\w.]+\[(0|\w+\.size\(\))\]$/.test(text),
  Pattern: ({ value }) => typeof value === 'string' && patternOf(value) !== undefined,
  Replacement: ({ value }) => typeof value === 'string' && !/[$\\]/.test(value),
  Format: ({ value }) => typeof value === 'string' && /^([^%]|%[sdn%])*$/.test(value),
  MessagePattern: ({ value }) => typeof value === 'string' && /^([^'{}]|\{\d\})*$/.test(value),
  SqlValue: ({ type }) => primitiveOf(type) !== undefined || /^(String|UUID|Date|null)$/.test(type.name),
};

export function isSpecial({ name, library }: ResolvedType): boolean {
  return library !== undefined && Object.hasOwn(SPECIAL, name);
}

export function takes({ parameters, isRest }: CallSignature, count: number): boolean {
  return isRest ? count >= parameters.length - 1 : count === parameters.length;
}

/** Undefined if none fits, or if the choice depends on a type that is not known. */
export function choose<T extends CallSignature>(
  candidates: readonly OverloadCandidate<T>[],
  args: readonly CallArgument[],
  scope: BodyScope,
): ChosenOverload<T> | undefined {
  const phases = [
    [false, false],
    [true, false],
    [true, true],
  ] as const;
  for (const [boxes, isSpread] of phases) {
    const choices = candidates
      .filter(({ method }) => (isSpread ? method.isRest : method.parameters.length === args.length))
      .map((each) => ({ ...each, isSpread, parameters: parametersOf(each, args.length, isSpread) }));
    const verdicts = choices.map(({ parameters }) =>
      args.map((arg, index) => fits(arg, parameters[index]!, boxes, scope)),
    );
    const possible = choices.filter((_, index) => !verdicts[index]!.includes(false));
    if (possible.length === 0) continue;
    if (possible.length === 1) {
      const isSure = !verdicts[choices.indexOf(possible[0]!)]!.includes(undefined);
      if (isSure || candidates.length === 1) return possible[0];
    }
    const certain = choices.filter((_, index) => verdicts[index]!.every(Boolean));
    const isExact = ({ parameters }: ChosenOverload<T>): boolean =>
      args.every(({ value }, index) => value && erasedName(value.type) === erasedName(parameters[index]!));
    if (certain.length < possible.length) return certain.find(isExact);
    const isAsSpecific = (a: ChosenOverload<T>, b: ChosenOverload<T>): boolean =>
      a.parameters.every((each, index) => isSubtype(erasureOf(each), erasureOf(b.parameters[index]!)));
    return certain.find((a) => certain.every((b) => isAsSpecific(a, b)));
  }
  return undefined;
}

export function parametersOf(
  { method, bindings }: OverloadCandidate,
  count: number,
  isSpread: boolean,
): ResolvedType[] {
  const parameters = method.parameters.map((each) => substitute(each, bindings));
  if (!isSpread) return parameters;
  return Array.from({ length: count }, (_, index) =>
    index < parameters.length - 1 ? parameters[index]! : parameters.at(-1)!.args[0]!,
  );
}

/** Undefined where only the library's declarations could tell. */
function fits(
  { node, value }: CallArgument,
  parameter: ResolvedType,
  boxes: boolean,
  scope: BodyScope,
): boolean | undefined {
  if (!value)
    return (
      parameter.library?.isFunction === true ||
      parameter.model?.java.kind === 'interface' ||
      (isForeign(parameter) ? undefined : false)
    );
  if (isSpecial(parameter)) return SPECIAL[parameter.name]!(value, node);
  const wanted = erasureOf(parameter);
  let { type } = value;
  if (isPrimitive(type) !== isPrimitive(wanted)) {
    if (!boxes || (!isPrimitive(type) && !primitiveOf(type))) return false;
    type = isPrimitive(type) ? scope.program.library.boxed(type) : named(primitiveOf(type)!);
  }
  if (isSubtype(type, wanted)) return true;
  if (isPrimitive(wanted) || wanted.model) return type === ANY ? undefined : false;
  const isFinal = wanted.name === '[]' || wanted.name === 'String' || primitiveOf(wanted) !== undefined;
  if (type === ANY) return undefined;
  if (isFinal) return false;
  const isOpen = lineageOf(type).some(isForeign);
  // The tables leave out these interfaces of the JDK's classes.
  return isOpen ||
    (isForeign(wanted) &&
      /^java\.|^\w+$/.test(wanted.name) &&
      !/^java\.(time|nio|net|math)\.|File|Stream$|Reader|Writer|Locale/.test(wanted.name))
    ? undefined
    : false;
}

/** Binds the `free` variables in `pattern` so that it stands for `actual`. */
export function unify(
  pattern: ResolvedType,
  actual: ResolvedType,
  free: readonly ResolvedType[],
  bindings: TypeArguments,
  scope: BodyScope,
): void {
  if (actual === NULL || actual === ANY || actual.name === 'void') return;
  if (free.includes(pattern)) {
    const [known, boxed] = [bindings.get(pattern), scope.program.library.boxed(actual)];
    if (!known || isSubtype(known, boxed)) bindings.set(pattern, boxed);
    else
      bindings.set(
        pattern,
        lineageOf(known).find((each) => each.name !== 'Comparable' && isSubtype(boxed, each)) ?? scope.type('Object'),
      );
    return;
  }
  const alike = ancestorOf(actual, pattern.name);
  const own = alike ? pattern : ancestorOf(pattern, actual.name);
  own?.args.forEach((each, index) => unify(each, (alike ?? actual).args[index] ?? ANY, free, bindings, scope));
}

/** A variable that nothing has bound becomes `ANY`. */
export function resolved(type: ResolvedType, free: readonly ResolvedType[], bindings: TypeArguments): ResolvedType {
  return substitute(type, new Map(free.map((each) => [each, bindings.get(each) ?? ANY])));
}
