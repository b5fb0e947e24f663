// JavaScript has one constructor for a class, so several become one that looks at its arguments.
import { groupedBy } from '../../../grouping.js';
import { constructorsOf } from '../bodies/calls.js';
import { isException } from '../bodies/conversions.js';
import { constructorName } from '../bodies/members.js';
import type { ClassModel, MethodModel, ResolvedType } from '../model/model.js';
import { isSubtype, primitiveOf } from '../model/types.js';
import type { TranslationOptions } from '../translation.js';
import { baseOf, parameterList } from './signatures.js';
import { braced, classValue, lines, literal, NULL_VALUE, variableName, writeComments, writeType } from './text.js';
import { keptJava, messageOf, standInOf, throwing, warning, withheld } from './untranslated.js';

export function writeConstructor(model: ClassModel, options: TranslationOptions): string[] {
  const { constructors } = model;
  const [first, second] = constructors;
  if (!first) return [];
  const comments = (each: MethodModel): string => writeComments(each.node?.comments ?? []);
  if (!second) {
    const args = first.code!.superArguments ?? missingArguments(model);
    const start = baseOf(model) && `super(${args.join(', ')});`;
    const isThrowing = !first.code!.superArguments && standInOf(first, options) === undefined;
    const body = isThrowing ? lines(bodyOf(first, options), start) : lines(start, bodyOf(first, options));
    const isNeedless =
      first.parameters.length === 0 &&
      (body === '' || body === 'super();') &&
      !model.superclass?.model?.constructors.length;
    return isNeedless ? [] : [lines(comments(first), braced(`constructor${parameterList(first)}`, body))];
  }
  const heads = constructors.map((each) => lines(comments(each), `constructor${parameterList(each)};`));
  const handsOn = constructors.some(({ code }) => code!.superArguments?.length !== 0);
  const given = constructors.every(passesAll) ? 'args' : `${classValue(model)}.#superArguments(args)`;
  const spread = `...(${given} as [${missingArguments(model).fill('never').join(', ')}])`;
  const start = baseOf(model) && `super(${handsOn ? spread : ''});`;
  const isEmpty = constructors.every((each) => bodyOf(each, options) === '');
  const tuple = (each: MethodModel): string =>
    `args as [${each.parameters.map((type, index) => (each.isRest && index === each.parameters.length - 1 ? '...' : '') + writeType(type)).join(', ')}]`;
  const call = (each: MethodModel): string =>
    `this.${constructorName(each)}(${each.parameters.length > 0 ? `...(${tuple(each)})` : ''});`;
  const main = braced('constructor(...args: unknown[])', lines(start, !isEmpty && dispatch(model, call)));
  const bodies = isEmpty
    ? []
    : constructors.map((each) => braced(`${constructorName(each)}${parameterList(each)}: void`, bodyOf(each, options)));
  const computed = (each: MethodModel): string => {
    const names = each.java.parameters.map(({ name, isRest }) => (isRest ? '...' : '') + variableName(name));
    const types = model.variables.length > 0 ? 'args as any[]' : tuple(each);
    return lines(
      names.length > 0 && `const [${names.join(', ')}] = ${types};`,
      `return [${(each.code!.superArguments ?? missingArguments(model)).join(', ')}];`,
    );
  };
  const choice =
    start && handsOn && given !== 'args'
      ? [braced('static #superArguments(args: unknown[]): unknown[]', dispatch(model, computed))]
      : [];
  return [lines(...heads, main), ...choice, ...bodies];
}

function passesAll({ code, java }: MethodModel): boolean {
  return code?.superArguments?.join() === java.parameters.map(({ name }) => variableName(name)).join();
}

function missingArguments({ superclass }: ClassModel): string[] {
  const counts = superclass ? constructorsOf(superclass).map(({ parameters }) => parameters.length) : [];
  const count = counts.length > 0 ? Math.min(...counts) : superclass?.library?.written.startsWith('sql.') ? 1 : 0;
  return Array.from({ length: count }, () => NULL_VALUE);
}

function dispatch({ constructors }: ClassModel, run: (constructor: MethodModel) => string): string {
  const branches = constructors
    .toSorted((a, b) => Number(a.isRest) - Number(b.isRest))
    .map((each) => {
      const { parameters, isRest } = each;
      const tests = rivalsOf(each).flatMap((rival) => testAgainst(each, rival) ?? []);
      const count = isRest ? `args.length >= ${parameters.length - 1}` : `args.length === ${parameters.length}`;
      return braced(`if (${[count, ...new Set(tests)].join(' && ')})`, run(each));
    });
  return [...branches, braced('', throwing(literal('these arguments do not show which constructor is meant')))].join(
    ' else ',
  );
}

function rivalsOf(constructor: MethodModel): MethodModel[] {
  const takes = ({ isRest, parameters }: MethodModel, count: number): boolean =>
    isRest ? count >= parameters.length - 1 : count === parameters.length;
  return constructor.owner.constructors.filter(
    (each) =>
      each !== constructor &&
      (takes(each, constructor.parameters.length) || takes(constructor, each.parameters.length)),
  );
}

/** A test that the arguments of the one pass, and those of the other cannot. */
function testAgainst(own: MethodModel, rival: MethodModel): string | undefined {
  if (own.isRest || rival.isRest) return undefined;
  for (const [index, type] of own.parameters.entries()) {
    const other = rival.parameters[index]!;
    const [test, otherTest] = [testOf(type, `args[${index}]`), testOf(other, `args[${index}]`)];
    const isFace = ({ model }: ResolvedType): boolean => model?.java.kind === 'interface';
    if (isFace(type) && otherTest?.startsWith('typeof'))
      return `typeof args[${index}] === 'object' && args[${index}] !== null`;
    if (test?.startsWith('typeof') && isFace(other)) return test;
    if (test && otherTest && test !== otherTest && !isSubtype(type, other) && !isSubtype(other, type)) return test;
  }
  return undefined;
}

function testOf(type: ResolvedType, value: string): string | undefined {
  if (primitiveOf(type) || type.name === 'String' || type.name === 'UUID')
    return `typeof ${value} === '${writeType(type)}'`;
  if (type.name === '[]' || type.name === 'List') return `Array.isArray(${value})`;
  if (isException(type)) return `${value} instanceof Error`;
  if (/^(Map|Set|Date)$/.test(type.name)) return `${value} instanceof ${type.name}`;
  return type.model && type.model.java.kind !== 'interface'
    ? `${value} instanceof ${classValue(type.model)}`
    : undefined;
}

/** Those that only hand their arguments on need not be told apart. */
export function ambiguousConstructors({ constructors }: ClassModel): MethodModel[] {
  if (constructors.every((each) => passesAll(each) && each.code!.text === '' && !each.code!.untranslated)) return [];
  const byVerdict = groupedBy(constructors, (each) => rivalsOf(each).some((rival) => !testAgainst(each, rival)));
  return byVerdict.get(true) ?? [];
}

function bodyOf(constructor: MethodModel, options: TranslationOptions): string {
  const { code, node, owner, java } = constructor;
  if (!code!.untranslated) return code!.text;
  const [message, body] = [messageOf(constructor, options), node?.get('body')];
  if (standInOf(constructor, options) === undefined) return lines(keptJava(constructor, body), throwing(message));
  // A bean has to be made, so it keeps what it is given, and the fields that need more throw when they are read.
  let isWhole = body !== undefined;
  const statements = (body?.parts ?? []).flatMap((statement) => {
    if (
      statement.type === 'explicit_constructor_invocation' &&
      code!.superArguments &&
      statement.text.startsWith('super')
    )
      return [];
    const [, target, value] = /^(?:this\.)?(\w+)\s*=\s*([^]*);$/.exec(statement.text) ?? [];
    const field = owner.fields.find(({ javaName }) => javaName === target);
    const index = java.parameters.findIndex(({ name }) => name === value);
    const isKept = field && index >= 0 && writeType(constructor.parameters[index]!) === writeType(field.type);
    if (isKept && !field.isStatic) return `this.${field.name} = ${variableName(value!)};`;
    isWhole &&= field !== undefined;
    const assigned = owner.fields.filter(({ javaName }) =>
      statement.has((each) => each.role === 'left' && each.text.replace('this.', '') === javaName),
    );
    return assigned.map((each) => `${withheld(each, message)};`);
  });
  return lines(keptJava(constructor, body), ...statements, !isWhole && warning(message));
}
