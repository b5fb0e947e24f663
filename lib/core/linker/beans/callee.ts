// What is called with a definition's arguments, and how it is told that they do not suit it.
import { describeType } from '../../classes/types/describe-type.js';
import { UNKNOWN, type ParameterInfo, type Signature } from '../../classes/types/type.js';
import type { Argument } from '../../definitions/definition.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import type { Place } from '../../diagnostics/source.js';
import type { ClassWiring } from './class-wiring.js';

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

export const UNKNOWN_SIGNATURE: Signature = { parameters: [], returns: UNKNOWN, isStrict: false };

export function unknownArgument(arg: Argument, signature: Signature, callee: Callee): Diagnostic {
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
  return error('unknown-argument', at, {
    message: `${describeCall(callee, signature)} has no parameter "${name}"${position}`,
    subject: name,
    hint: didYouMean(name, names),
  });
}

/** `first` has the parameter that `arg` names. One of them is often a parent's. */
export function givenTwice(arg: Argument, first: Argument, signature: Signature, callee: Callee): Diagnostic {
  const way = first.index === undefined ? 'by its name' : `by the index ${first.index}`;
  return error('unknown-argument', arg.at ?? callee.at, {
    message: `${describeCall(callee, signature)} is given "${arg.name}" twice`,
    subject: arg.name,
    related: first.at && [{ message: `it is also given here, ${way}`, at: first.at }],
    hint: "remove one; to replace a parent's argument, use an index or a name as the parent does",
  });
}

export function tooFew(missing: readonly ParameterInfo[], signature: Signature, callee: Callee): Diagnostic {
  const names = missing.map((each) =>
    each.name ? `"${each.name}"` : `argument ${signature.parameters.indexOf(each)}`,
  );
  return error('argument-count', callee.at, {
    message: `too few arguments for ${describeCall(callee, signature)}: nothing is given for ${names.join(', ')}`,
    subject: missing[0]!.name,
    hint: 'add what is missing, or have it found by type with autowire="constructor"',
  });
}

export function describeCall({ label }: Callee, { parameters }: Signature): string {
  const shown = parameters.map(
    ({ name, type, isOptional, isRest }) =>
      `${isRest ? '...' : ''}${name ?? describeType(type)}${isOptional && !isRest ? '?' : ''}`,
  );
  return `${label()}(${shown.join(', ')})`;
}
