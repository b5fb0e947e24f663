import { describeType } from '../../classes/describe-type.js';
import { ANY, UNKNOWN, type ParameterInfo, type Signature, type Type } from '../../classes/type.js';
import type { Argument } from '../../definitions/definition.js';
import { NONE } from '../../definitions/plain-data.js';
import { error, isError, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import type { Place } from '../../diagnostics/source.js';
import { linkAutowired } from '../values/autowire.js';
import type { ClassWiring } from './class-wiring.js';
import { linkValue, namedType, typeOfValue } from '../values/link-value.js';
import type { Linking } from '../linking.js';
import { isUnlabelled, matchArguments } from './match-arguments.js';
import { NOTHING, type Target, type ValuePlan } from '../plan.js';

/** A constructor or method, as one definition calls it. */
export interface Callee {
  /** For messages: `new Pool` or `Pool.create`. */
  readonly label: () => string;
  readonly signatures: readonly Signature[] | undefined;
  readonly isAutowired: boolean;
  /** What the class asks for, where a parameter is given no argument. */
  readonly own?: ClassWiring | undefined;
  readonly at: Place | undefined;
}

const UNKNOWN_SIGNATURE: Signature = { parameters: [], returns: UNKNOWN, isStrict: false };

export function linkArguments(args: readonly Argument[], callee: Callee, linking: Linking): ValuePlan[] {
  const { signatures = NONE } = callee;
  if (signatures.length <= 1) return linkTo(signatures[0] ?? UNKNOWN_SIGNATURE, args, callee, linking);

  // Of the overloads that work, Spring takes the one that autowires most, then the one that converts least.
  const attempts = signatures.map((signature) => {
    const diagnostics: Diagnostic[] = [];
    const values = linkTo(signature, args, callee, { ...linking, diagnostics });
    const filled = callee.isAutowired ? signature.parameters.length : 0;
    const conversions = countConversions(signature, args, linking);
    return { values, diagnostics, errors: diagnostics.filter(isError).length, filled, conversions };
  });
  const best = attempts.sort((a, b) => a.errors - b.errors || b.filled - a.filled || a.conversions - b.conversions)[0]!;
  linking.diagnostics.push(...best.diagnostics);
  return best.values;
}

/** For a callee that is not known, and perhaps never called: only the values themselves are checked. */
export function linkUnmatched(args: readonly Argument[], linking: Linking): ValuePlan[] {
  return args.map((arg, index) => linkArgument(arg, targetOf(arg.name, ANY, index, arg.at), linking));
}

function linkTo(signature: Signature, args: readonly Argument[], callee: Callee, linking: Linking): ValuePlan[] {
  if (signature === UNKNOWN_SIGNATURE && args.every(isUnlabelled)) {
    return args.map((arg, index) => linkArgument(arg, targetOf(undefined, UNKNOWN, index, arg.at), linking));
  }
  const fixed = signature.parameters.filter(({ isRest }) => !isRest);
  const { matched, left } = matchArguments(args, fixed, callee.isAutowired, linking);
  const misnamed = args.filter((arg) => isMisnamed(arg, signature, matched.indexOf(arg)));
  linking.diagnostics.push(...misnamed.map((arg) => unknownArgument(arg, signature, callee)));

  const missing: ParameterInfo[] = [];
  const values = fixed.map((parameter, index) => {
    const arg = matched[index] ?? ownArgument(callee, index, linking);
    const target = targetOf(parameter.name, parameter.type, index, arg?.at ?? callee.at);
    if (arg?.type !== undefined) checkStatedType(arg, arg.type, target, linking);
    if (arg) return linkArgument(arg, target, linking, parameter.name);
    const { name, isOptional } = parameter;
    if (callee.isAutowired) return linkAutowired({ target, holder: linking.holder, name, isOptional }, linking);
    if (signature.isStrict && !isOptional) missing.push(parameter);
    return NOTHING;
  });
  if (missing.length > 0 && misnamed.length === 0) linking.diagnostics.push(tooFew(missing, signature, callee));
  linkUnmatched(
    left.filter((arg) => misnamed.includes(arg)),
    linking,
  );

  appendRest(
    values,
    left.filter((arg) => !misnamed.includes(arg)),
    signature,
    callee,
    linking,
  );
  while (values.at(-1) === NOTHING) values.pop();
  return values;
}

/** What no fixed parameter took goes to the rest parameter, or to plain JavaScript's `arguments`. */
function appendRest(
  values: ValuePlan[],
  args: readonly Argument[],
  signature: Signature,
  callee: Callee,
  linking: Linking,
): void {
  if (args.length === 0) return;
  const rest = signature.parameters.find(({ isRest }) => isRest);
  const isSurplus = !rest && signature.isStrict;
  const waiting = args.filter(({ index }) => index === undefined);
  const end = values.length + args.length;
  for (let index = values.length; index < end && !isSurplus; index++) {
    const arg = args.find((each) => each.index === index) ?? waiting.shift();
    if (!arg) break;
    if (arg.name === undefined || arg.name !== rest?.name || arg.value.kind !== 'list') {
      values.push(linkArgument(arg, targetOf(rest?.name, rest?.type ?? UNKNOWN, index, arg.at), linking));
    } else {
      const target = targetOf(rest.name, rest.type, index, arg.at);
      values.push(...arg.value.items.map((item) => linkValue(item, target, linking)));
    }
  }
  const stray = isSurplus ? args[0] : args.find(({ index }) => index !== undefined && index >= end);
  if (!stray) return;
  const position = stray.index === undefined ? '' : `: it has none at index ${stray.index}`;
  const message = isSurplus
    ? `too many arguments for ${describeCall(callee, signature)}${position}`
    : `${callee.label()} is given argument ${stray.index}, but not all those before it`;
  linking.diagnostics.push(error('argument-count', stray.at ?? callee.at, { message }));
}

function ownArgument({ own }: Callee, index: number, { diagnostics }: Linking): Argument | undefined {
  const arg = own?.args.find((each) => each.index === index);
  return arg && { ...arg, value: own!.resolve(arg.value, diagnostics) };
}

function linkArgument(arg: Argument, target: Target, linking: Linking, name?: string): ValuePlan {
  const { type, value, at } = arg;
  // A type with nothing behind it at run time, such as an interface, has done its job by picking the parameter.
  // Text for one of java.lang's, which are known, is another matter: that name is misspelt.
  const converts =
    type !== undefined &&
    (namedType(type, at, linking) !== undefined || (value.kind === 'text' && type.startsWith('java.lang.')));
  return linkValue(converts ? { kind: 'typed', type, value, at: value.at } : value, target, linking, name);
}

/** An argument's `type` picks a parameter, so the one that it gets must be of that type and not merely convertible. */
function checkStatedType(arg: Argument, name: string, { type, label, at }: Target, linking: Linking): void {
  // By position, it cannot be told from `<value type="java.lang.Integer">`, whose value Spring converts further.
  if (isUnlabelled(arg) && name.includes('.')) return;
  const kinds = [namedType(name, at, linking)?.kind, type.kind];
  const arePrimitive = kinds.every((kind) => kind === 'string' || kind === 'number' || kind === 'boolean');
  if (!arePrimitive || kinds[0] === kinds[1] || type.isInferred) return;
  linking.diagnostics.push(
    error('type-mismatch', at, {
      message: `${label} takes ${describeType(type)}, but is given with the type "${name}"`,
      subject: name,
      hint: 'correct the type, or leave it out',
    }),
  );
}

function targetOf(name: string | undefined, type: Type, index: number, at: Place | undefined): Target {
  const label = name === undefined ? `argument ${index}` : `argument "${name}"`;
  return { type, label, isSecret: name !== undefined && looksSecret(name), at };
}

/** With an index beside it, a name is held against the parameter's only where that is known. */
function isMisnamed({ name, index }: Argument, { parameters }: Signature, position: number): boolean {
  if (name === undefined) return false;
  if (index !== undefined) return (parameters[index]?.name ?? name) !== name;
  return position < 0 && !parameters.some((parameter) => parameter.isRest && parameter.name === name);
}

function countConversions({ parameters }: Signature, args: readonly Argument[], linking: Linking): number {
  const { matched } = matchArguments(args, parameters, false, linking);
  const ownType = (arg: Argument): Type =>
    (arg.type === undefined ? undefined : namedType(arg.type, arg.at, linking)) ?? typeOfValue(arg.value, linking);
  const { reflector } = linking.environment;
  return matched.filter((arg, index) => arg && reflector.fits(ownType(arg), parameters[index]!.type) !== 'yes').length;
}

function unknownArgument(arg: Argument, signature: Signature, callee: Callee): Diagnostic {
  const name = arg.name!;
  const names = signature.parameters.flatMap((parameter) => parameter.name ?? []);
  const at = arg.at ?? callee.at;
  if (signature === UNKNOWN_SIGNATURE) {
    return error('unknown-argument', at, {
      message: `the parameter names of ${callee.label()} are unknown, so "${name}" cannot be bound`,
      subject: name,
      hint: 'pass the arguments by position, or list them in static beanTypes',
    });
  }
  const position = arg.index === undefined ? '' : ` at index ${arg.index}`;
  const fault =
    names.includes(name) && !position ? `is given "${name}" twice` : `has no parameter "${name}"${position}`;
  return error('unknown-argument', at, {
    message: `${describeCall(callee, signature)} ${fault}`,
    subject: name,
    hint: didYouMean(name, names),
  });
}

function tooFew(missing: readonly ParameterInfo[], signature: Signature, callee: Callee): Diagnostic {
  const names = missing.map((each) =>
    each.name ? `"${each.name}"` : `argument ${signature.parameters.indexOf(each)}`,
  );
  return error('argument-count', callee.at, {
    message: `too few arguments for ${describeCall(callee, signature)}: nothing is given for ${names.join(', ')}`,
    subject: missing[0]!.name,
    hint: 'add what is missing, or have it found by type with autowire="constructor"',
  });
}

function describeCall({ label }: Callee, { parameters }: Signature): string {
  const shown = parameters.map(
    ({ name, type, isOptional, isRest }) =>
      `${isRest ? '...' : ''}${name ?? describeType(type)}${isOptional && !isRest ? '?' : ''}`,
  );
  return `${label()}(${shown.join(', ')})`;
}
