// Brings the overloads of a constructor or method into the shape that TypeScript accepts.
import type { Draft, DraftMethod, DraftParameter, DraftSignature } from './draft.js';
import { unusedName } from './names.js';
import { is, isScalar, keyOf, NOTHING, typeOfSlot, unionOf } from './ts-type.js';

/** Overloads of which each only adds parameters to a shorter one are one signature with optional parameters. */
export function simplified(signatures: readonly DraftSignature[]): DraftSignature[] {
  const [longest, ...others] = signatures.toSorted((a, b) => b.parameters.length - a.parameters.length);
  if (!longest) return [];
  const isPrefix = ({ parameters, returns }: DraftSignature): boolean =>
    keyOf(returns) === keyOf(longest.returns) &&
    parameters.every((each, index) => isSame(each, longest.parameters[index]!));
  if (!others.every(isPrefix)) return signatures.map(tidy);
  const parameters = longest.parameters.map((parameter, index) => {
    const alike = signatures.flatMap((each) => each.parameters[index] ?? []);
    const { name, isNamed } = alike.find((each) => each.isNamed) ?? parameter;
    const isOptional = alike.length < signatures.length || alike.some((each) => each.isOptional);
    return { ...parameter, name, isNamed, isOptional, given: unionOf(alike.map(({ given }) => given)) };
  });
  return [tidy({ parameters, returns: longest.returns })];
}

function isSame(a: DraftParameter, b: DraftParameter): boolean {
  const [typeA, typeB] = [typeOfSlot(a), typeOfSlot(b)];
  const isText = (each: DraftParameter): boolean => !each.declared && !each.isTyped && isScalar(each.given);
  const isAlike = keyOf(typeA) === keyOf(typeB) || (isText(a) && isText(b));
  return isAlike && a.isRest === b.isRest && (a.name === b.name || !a.isNamed || !b.isNamed);
}

/** No name comes twice, and nothing that is required follows what is optional. */
function tidy({ parameters, returns }: DraftSignature): DraftSignature {
  const names = new Set(parameters.filter(({ isNamed }) => isNamed).map(({ name }) => name));
  const firstOptional = parameters.findIndex(({ isOptional }) => isOptional);
  return {
    returns,
    parameters: parameters.map((parameter, index) => {
      const name = parameter.isNamed ? parameter.name : unusedName(parameter.name, (each) => names.has(each));
      names.add(name);
      return { ...parameter, name, isOptional: firstOptional >= 0 && index >= firstOptional && !parameter.isRest };
    }),
  };
}

/** A method hides all of its name that it inherits, so it must offer their overloads too. */
export function withInherited(draft: Draft, method: DraftMethod, isStatic: boolean): DraftSignature[] {
  const signatures = [...method.signatures];
  for (const above of (isStatic ? draft.ancestry : draft.lineage).slice(1)) {
    for (const inherited of (isStatic ? above.staticMethods : above.methods).get(method.name)?.signatures ?? []) {
      const index = signatures.findIndex((own) => overrides(own, inherited));
      if (index < 0) signatures.push(inherited);
      else if (!returnsAsPromised(signatures[index]!, inherited))
        signatures[index] = { ...signatures[index]!, returns: inherited.returns };
    }
  }
  return simplified(signatures.length > 0 ? signatures : [{ parameters: [], returns: NOTHING }]);
}

/** What Java declared with a type variable is `unknown` here, and any type takes its place. */
function overrides(own: DraftSignature, inherited: DraftSignature): boolean {
  const matches = (parameter: DraftParameter, index: number): boolean => {
    const [wanted, offered] = [parameter, own.parameters[index]!].map((each) => keyOf(typeOfSlot(each)));
    return wanted === offered || wanted === 'unknown' || offered === 'unknown';
  };
  return own.parameters.length === inherited.parameters.length && inherited.parameters.every(matches);
}

function returnsAsPromised({ returns }: DraftSignature, { returns: promised }: DraftSignature): boolean {
  if (is(promised, 'unknown', 'void') || keyOf(returns) === keyOf(promised)) return true;
  if ('of' in returns && 'of' in promised)
    return returns.kind === promised.kind && is(promised.of, 'unknown') && returns.kind !== 'map';
  return returns.kind === 'class' && promised.kind === 'class' && returns.draft.lineage.includes(promised.draft);
}
