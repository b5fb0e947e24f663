// Gives a definition's arguments to the parameters of one signature.
import { describeType } from '../../classes/types/describe-type.js';
import { ANY, UNKNOWN, type ParameterInfo, type Signature, type Type } from '../../classes/types/type.js';
import type { Argument } from '../../definitions/definition.js';
import { error } from '../../diagnostics/diagnostic.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import type { Place } from '../../diagnostics/source.js';
import { linkAutowired } from '../values/autowire.js';
import { describeCall, givenTwice, tooFew, unknownArgument, UNKNOWN_SIGNATURE, type Callee } from './callee.js';
import { linkValue } from '../values/link-value.js';
import { namedType } from '../values/value-types.js';
import type { Linking } from '../linking.js';
import { isUnlabelled, matchArguments } from './match-arguments.js';
import { NOTHING, type ArgumentPlan, type Invocation, type Target, type ValuePlan } from '../plan.js';

/** A parameter, or what stands for one that is not known. */
type Recipient = Pick<ParameterInfo, 'name' | 'type'> & Pick<Target, 'mayBeEmpty'>;

/** For a callee that is not known, and perhaps never called: only the values themselves are checked. */
export function linkUnmatched(args: readonly Argument[], linking: Linking, type: Type = ANY): Invocation {
  const bindings = args.map((arg, order) => bindAlone(arg, order, type, linking));
  return { args: bindings.map(({ value }) => value), bindings };
}

export function linkArguments(
  signature: Signature,
  args: readonly Argument[],
  callee: Callee,
  linking: Linking,
): Invocation {
  if (signature === UNKNOWN_SIGNATURE && args.every(isUnlabelled)) return linkUnmatched(args, linking, UNKNOWN);
  const { diagnostics } = linking;
  const fixed = signature.parameters.filter(({ isRest }) => !isRest);
  const { matched, left } = matchArguments(args, fixed, callee.isAutowired, linking);
  const misnamed = args.filter((arg) => isMisnamed(arg, signature, matched.indexOf(arg)));
  for (const arg of misnamed) {
    const first = arg.index === undefined && matched[fixed.findIndex(({ name }) => name === arg.name)];
    diagnostics.push(first ? givenTwice(arg, first, signature, callee) : unknownArgument(arg, signature, callee));
  }

  const bindings: ArgumentPlan[] = [];
  const missing: ParameterInfo[] = [];
  const inOrder = args.filter(isUnlabelled);
  // Among overloads, one that lacks its beans gives way to another.
  const isSole = callee.signatures?.length === 1;
  const values = fixed.map((parameter, index) => {
    const { name, type, isOptional } = parameter;
    const recipient = { name, type, mayBeEmpty: isSole };
    const given = matched[index];
    const byPosition = !given || isUnlabelled(given) ? inOrder.shift() : undefined;
    const arg = given ?? ownArgument(callee, index, linking);
    if (arg) {
      const placed = arg.at || !callee.at ? arg : { ...arg, at: callee.at };
      if (arg.type !== undefined) checkStatedType(arg, arg.type, targetOf(parameter, index, placed.at), linking);
      const by = given && (given === byPosition ? 'position' : labelOf(given, 'type'));
      bindings.push(bind(placed, recipient, index, by, linking));
      return bindings.at(-1)!.value;
    }
    if (!callee.isAutowired) {
      if (signature.isStrict && !isOptional) missing.push(parameter);
      return NOTHING;
    }
    const target = targetOf(recipient, index, callee.at);
    const value = linkAutowired({ target, holder: linking.holder, name, isOptional }, linking);
    if (value !== NOTHING)
      bindings.push({ parameter: name ?? index, written: undefined, value, by: undefined, isSecret: false });
    return value;
  });
  if (missing.length > 0 && misnamed.length === 0) diagnostics.push(tooFew(missing, signature, callee));

  if (left.length > 0) {
    const further = left.filter((arg) => !misnamed.includes(arg));
    const rest = appendRest(values, further, signature, callee, linking);
    bindings.push(...rest.values());
    for (const arg of left) if (!rest.has(arg)) bindings.push(bindAlone(arg, args.indexOf(arg), ANY, linking));
  }
  while (values.at(-1) === NOTHING) values.pop();
  return { args: values, bindings };
}

/** What no fixed parameter took goes to the rest parameter, or to plain JavaScript's `arguments`. */
function appendRest(
  values: ValuePlan[],
  args: readonly Argument[],
  signature: Signature,
  callee: Callee,
  linking: Linking,
): Map<Argument, ArgumentPlan> {
  const bound = new Map<Argument, ArgumentPlan>();
  const rest = signature.parameters.find(({ isRest }) => isRest);
  const isSurplus = !rest && signature.isStrict;
  const waiting = args.filter(({ index }) => index === undefined);
  const end = values.length + args.length;
  for (let index = values.length; index < end && !isSurplus; index++) {
    const arg = args.find((each) => each.index === index) ?? waiting.shift();
    if (!arg) break;
    if (arg.name === undefined || arg.name !== rest?.name || arg.value.kind !== 'list') {
      bound.set(
        arg,
        bind(arg, rest ?? { name: undefined, type: UNKNOWN }, index, rest && labelOf(arg, 'position'), linking),
      );
      values.push(bound.get(arg)!.value);
    } else {
      const target = targetOf(rest, index, arg.at);
      const value = { kind: 'array', items: arg.value.items.map((item) => linkValue(item, target, linking)) } as const;
      bound.set(arg, { parameter: arg.name, written: arg.value, value, by: 'name', isSecret: target.isSecret });
      values.push(...value.items);
    }
  }
  const stray = isSurplus ? args[0] : args.find(({ index }) => index !== undefined && index >= end);
  if (!stray) return bound;
  const position = stray.index === undefined ? '' : `: it has none at index ${stray.index}`;
  const message = isSurplus
    ? `too many arguments for ${describeCall(callee, signature)}${position}`
    : `${callee.label()} is given argument ${stray.index}, but not all those before it`;
  linking.diagnostics.push(error('argument-count', stray.at ?? callee.at, { message }));
  return bound;
}

function bindAlone(arg: Argument, order: number, type: Type, linking: Linking): ArgumentPlan {
  return bind(arg, { name: arg.name, type }, arg.index ?? order, undefined, linking);
}

function labelOf({ index, name }: Argument, otherwise: 'type' | 'position'): ArgumentPlan['by'] {
  return index !== undefined ? 'index' : name !== undefined ? 'name' : otherwise;
}

function bind(arg: Argument, to: Recipient, index: number, by: ArgumentPlan['by'], linking: Linking): ArgumentPlan {
  const { name, type, value: written, at } = arg;
  const target = targetOf(to, index, at);
  // A type with nothing behind it at run time, such as an interface, has done its job by picking the parameter.
  // Text for one of java.lang's, which are known, is another matter: that name is misspelt.
  const converts =
    type !== undefined &&
    (namedType(type, at, linking) !== undefined || (written.kind === 'text' && type.startsWith('java.lang.')));
  const given = converts ? ({ kind: 'typed', type, value: written, at: written.at } as const) : written;
  const value = linkValue(given, target, linking, to.name);
  const isSecret = target.isSecret || (name !== undefined && looksSecret(name));
  return { parameter: to.name ?? name ?? index, written, value, by, isSecret };
}

function ownArgument({ own }: Callee, index: number, { diagnostics }: Linking): Argument | undefined {
  const arg = own?.args.find((each) => each.index === index);
  return arg && { ...arg, value: own!.resolve(arg.value, diagnostics) };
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

function targetOf({ name, type, mayBeEmpty }: Recipient, index: number, at: Place | undefined): Target {
  const label = name === undefined ? `argument ${index}` : `argument "${name}"`;
  return { type, label, isSecret: name !== undefined && looksSecret(name), at, mayBeEmpty };
}

/** With an index beside it, a name is held against the parameter's only where that is known. */
function isMisnamed({ name, index }: Argument, { parameters }: Signature, position: number): boolean {
  if (name === undefined) return false;
  if (index !== undefined) return (parameters[index]?.name ?? name) !== name;
  return position < 0 && !parameters.some((parameter) => parameter.isRest && parameter.name === name);
}
