// Adds to a draft what one use of it shows, unless it has that already.
import type { Value } from '../../../core/definitions/definition.js';
import { capitalized, decapitalized } from '../../java/declarations.js';
import { addCallback } from './callbacks.js';
import type { Draft, DraftField, DraftMethod, DraftParameter, DraftSignature, TsType } from './draft.js';
import type { Drafts } from './drafts.js';
import { parameterName, pascalCase } from './names.js';
import {
  accepts,
  draftsOf,
  is,
  isScalar,
  keyOf,
  membersOf,
  NOTHING,
  STRING,
  typeOfDraft,
  unionOf,
  VOID,
} from './ts-type.js';

export interface GivenArgument {
  readonly index?: number | undefined;
  readonly name?: string | undefined;
  readonly value?: Value;
  /** What to call the parameter if nothing names it. */
  readonly suggestedName: string;
  readonly type: TsType;
  readonly isTyped?: boolean;
}

export function fieldOf(draft: Draft, name: string): DraftField {
  const known = draft.ancestry.findLast(({ fields }) => fields.has(name))?.fields.get(name);
  if (known) return known;
  // Spring takes `uRL` and `URL`, or `Name` and `name`, for the same property.
  const twin = draft.ancestry.flatMap(({ fields }) =>
    [capitalized(name), decapitalized(name)].flatMap((each) => fields.get(each) ?? []),
  );
  const field = { name, declared: twin[0]?.declared, given: NOTHING, timesSet: 0 };
  draft.fields.set(name, field);
  return field;
}

/** `when` says when the container calls it. */
export function methodOf(draft: Draft, name: string, isStatic: boolean, when: string | undefined): DraftMethod {
  const tableOf = (owner: Draft): Map<string, DraftMethod> => (isStatic ? owner.staticMethods : owner.methods);
  if (draft.kind === 'enum') draft.kind = 'class';
  const inherited = draft.ancestry.map((owner) => tableOf(owner).get(name)).find(Boolean);
  const promised = isStatic ? undefined : draft.lineage.map(({ methods }) => methods.get(name)).find(Boolean);
  const method = inherited ?? { name, signatures: [...(promised?.signatures ?? [])] };
  if (!inherited) tableOf(draft).set(name, method);
  method.calledWhen ??= when;
  return method;
}

export function constantOf(draft: Draft, name: string): TsType {
  if (!draft.constants.has(name)) {
    const inherited = draft.lineage.map(({ constants }) => constants.get(name)).find(Boolean);
    draft.constants.set(name, inherited ?? { type: STRING });
  }
  return draft.constants.get(name)!.type;
}

/** Text that is given the type of a class names one of its instances, or goes to its constructor. */
export function makeFromText(draft: Draft, text: string): void {
  if (draft.kind === 'enum') draft.kind = 'class';
  const name = text.trim();
  if (draft.constants.has(name)) return;
  if (/^[A-Z][A-Z\d_]*$/.test(name)) draft.constants.set(name, { type: typeOfDraft(draft) });
  else addCall(draft.constructors, [{ suggestedName: 'text', type: STRING }]);
}

/** Fits the arguments to an overload that is there, or else adds one. Gives the parameter that each went to. */
export function addCall(
  signatures: DraftSignature[],
  args: readonly GivenArgument[],
): { signature: DraftSignature; parameters: DraftParameter[] } {
  const candidates = signatures.flatMap((signature) => {
    const parameters = align(args, signature);
    return parameters ? [{ signature, parameters }] : [];
  });
  const suits = ({ parameters }: { parameters: DraftParameter[] }): boolean =>
    args.every((arg, index) => isSuited(parameters[index]!, arg));
  const chosen =
    candidates.find(suits) ??
    candidates.find(({ parameters }) => parameters.every(({ declared }) => declared)) ??
    newOverload(signatures, args);
  args.forEach(({ name, type, isTyped }, index) => {
    const parameter = chosen.parameters[index]!;
    if (isTyped) parameter.isTyped = true;
    parameter.given = unionOf([parameter.given, parameter.isRest && 'of' in type ? type.of : type]);
    if (name !== undefined && !parameter.isNamed)
      Object.assign(parameter, { name: parameterName(name), isNamed: true });
  });
  return chosen;
}

function newOverload(
  signatures: DraftSignature[],
  args: readonly GivenArgument[],
): { signature: DraftSignature; parameters: DraftParameter[] } {
  // An index may skip parameters that autowiring fills, but not by any amount.
  const count = Math.max(
    args.length,
    ...args.map(({ index = 0 }) => (index < 255 ? index + 1 : 0)).filter((each) => each > 1),
  );
  const blank = (_: unknown, index: number): DraftParameter => ({
    name: `arg${index}`,
    isNamed: false,
    isOptional: true,
    given: NOTHING,
  });
  const signature = { parameters: Array.from({ length: count }, blank), returns: signatures[0]?.returns ?? VOID };
  const parameters = place(args, signature.parameters) ?? signature.parameters;
  args.forEach(({ suggestedName }, index) =>
    Object.assign(parameters[index]!, { name: parameterName(suggestedName), isOptional: false }),
  );
  signatures.push(signature);
  return { signature, parameters };
}

function align(args: readonly GivenArgument[], { parameters }: DraftSignature): DraftParameter[] | undefined {
  const rest = parameters.at(-1)?.isRest ? parameters.at(-1) : undefined;
  if (rest && args.length >= parameters.length - 1) return args.map((_, index) => parameters[index] ?? rest);
  const required = parameters.filter(({ isOptional }) => !isOptional).length;
  return args.length >= required && args.length <= parameters.length ? place(args, parameters) : undefined;
}

/** By index, then by name, then by type where Java's is known, then in order, as the container does. */
function place(args: readonly GivenArgument[], parameters: readonly DraftParameter[]): DraftParameter[] | undefined {
  const free = new Set(parameters);
  const placed: (DraftParameter | undefined)[] = args.map(() => undefined);
  const pass = (pick: (arg: GivenArgument, left: DraftParameter[]) => DraftParameter | undefined): void =>
    args.forEach((arg, index) => {
      const parameter = placed[index] ? undefined : pick(arg, [...free]);
      if (parameter && free.delete(parameter)) placed[index] = parameter;
    });
  const canBe = ({ name }: GivenArgument, each: DraftParameter): boolean =>
    name === undefined || !each.isNamed || each.name === parameterName(name);
  pass((arg, left) => left.find((each) => each === parameters[arg.index ?? -1] && canBe(arg, each)));
  pass((arg, left) =>
    left.find((each) => arg.index === undefined && arg.name !== undefined && each.isNamed && canBe(arg, each)),
  );
  pass((arg, left) =>
    left.find((each) => arg.index === undefined && canBe(arg, each) && (!each.declared || isSuited(each, arg))),
  );
  pass((arg, left) => left.find((each) => arg.index === undefined && canBe(arg, each)));
  return placed.every((each) => each !== undefined) ? placed : undefined;
}

/** A parameter that takes text in one place and a bean in another is a sign of two overloads. */
function isSuited({ declared, given, isTyped }: DraftParameter, arg: GivenArgument): boolean {
  const { type } = arg;
  if (declared) return accepts(declared, type);
  const textOf = (each: TsType): string => (isTyped || arg.isTyped ? keyOf(each) : 'text');
  const sortOf = (each: TsType): string => (isScalar(each) ? textOf(each) : 'of' in each ? 'collection' : 'object');
  const sorts = [given, type].flatMap(membersOf).filter((each) => !is(each, 'null', 'unknown', 'stand-in'));
  return new Set(sorts.map(sortOf)).size <= 1;
}

/** Makes a method give an object, and tells its type. `guess` is for where Java does not say of which class. */
export function productOf(method: DraftMethod, signature: DraftSignature, drafts: Drafts, guess: () => Draft): TsType {
  const [declared] = draftsOf(signature.returns);
  const isOpen = is(signature.returns, 'void', 'unknown');
  if (!isOpen && (!declared || declared.kind === 'enum')) return signature.returns;
  method.product ??= declared?.kind === 'interface' ? implementationOf(declared, drafts) : (declared ?? guess());
  if (isOpen) signature.returns = typeOfDraft(method.product);
  return typeOfDraft(method.product);
}

export function implementationOf(face: Draft, drafts: Drafts): Draft {
  const name = pascalCase(face.simpleName);
  const draft = drafts.madeUp(face.packageName, `Pending${name}`, `an implementation of ${name}`);
  if (!draft.interfaces.includes(face)) draft.interfaces.push(face);
  return draft;
}

/** Undefined unless the class is a factory bean, by its source or else by its name. */
export function factoryBeanProduct(draft: Draft, drafts: Drafts): TsType | undefined {
  const has = (name: string): boolean => draft.ancestry.some(({ methods }) => methods.has(name));
  const isKnown = draft.ancestry.every(({ java }) => java) && !draft.ancestry.at(-1)!.java!.superclass;
  const seemsOne = draft.isFactoryBean || (!isKnown && draft.name.endsWith('FactoryBean'));
  if (!seemsOne && !(has('getObject') && has('getObjectType'))) return undefined;
  const method = methodOf(draft, 'getObject', false, 'for the bean that this factory stands for');
  if (!has('getObjectType')) addCallback(draft, 'getObjectType');
  const name = pascalCase(draft.simpleName.replace(/Bean$/, '').replace(/(?<!Manager|Session|Connection)Factory$/, ''));
  const guess = (): Draft => drafts.madeUp(draft.packageName, name, `what ${draft.simpleName} makes`);
  return productOf(method, addCall(method.signatures, []).signature, drafts, guess);
}
