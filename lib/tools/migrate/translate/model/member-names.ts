// An object has one member of each name, so overloads and hidden fields get names of their own.
import { capitalized } from '../../../java/declarations.js';
import { groupedBy } from '../../../grouping.js';
import { parameterName, unusedName } from '../../classes/names.js';
import type { ClassModel, FieldModel, MethodModel, ResolvedType } from './model.js';
import { bindingsOf, erasedName, lineageOf, shortName, substitute, typeOfClass } from './types.js';

/** JavaScript gives these a meaning, on instances and on classes. */
const TAKEN = ['constructor', 'then', '__proto__', 'valueOf', 'toJSON'];
const TAKEN_STATIC = ['constructor', 'then', '__proto__', 'prototype', 'name', 'length', 'caller', 'arguments'];
const TAKEN_IN_ERRORS = ['name', 'message', 'cause', 'stack'];
/** The helpers call these by name, with so many arguments. */
const CALLED_BY_NAME = new Map([
  ['toString', 0],
  ['equals', 1],
  ['compareTo', 1],
]);

/** Of overloads, one that `keepsName` gets the Java name, and else the public one with the fewest parameters. */
export function nameMembers(classes: readonly ClassModel[], keepsName: (method: MethodModel) => boolean): void {
  classes.forEach(joinOverrides);
  const taken = new Map(classes.map((model) => [model, reservedIn(model)]));
  const claim = (members: readonly (FieldModel | MethodModel)[], wishes: readonly string[]): void => {
    const holders = new Set(members.flatMap(({ owner }) => [owner, ...owner.descendants]));
    const key = (name: string): string => (members[0]!.isStatic ? `static ${name}` : name);
    const isUsed = (name: string): boolean => [...holders].some((each) => taken.get(each)!.has(key(name)));
    const name = wishes.find((each) => !isUsed(each)) ?? unusedName(wishes.at(-1)!, isUsed);
    for (const holder of holders) taken.get(holder)!.add(key(name));
    for (const member of members) member.name = name;
  };
  const fromTop = classes.toSorted((a, b) => b.descendants.length - a.descendants.length);
  const families = new Set(fromTop.flatMap(({ methods }) => methods.map(({ family }) => family)));
  const rank = (family: readonly MethodModel[]): number => {
    const { parameters, java } = family[0]!;
    return family.some(keepsName) ? -1 : parameters.length + (java.modifiers.has('public') ? 0 : 1000);
  };
  const ranked = [...families].map((family) => ({ family, rank: rank(family) })).sort((a, b) => a.rank - b.rank);
  for (const { family } of ranked) claim(family, wishesOf(family[0]!));
  for (const field of fromTop.flatMap(({ fields }) => fields)) {
    claim([field], [inNamespace(field), `${field.javaName}Value`]);
  }
}

/** The methods of a type and of all above it, each with its parameters as that type sees them. */
export function inheritedMethods(type: ResolvedType): { method: MethodModel; holder: ResolvedType; key: string }[] {
  return lineageOf(type).flatMap((holder) => {
    const bindings = bindingsOf(holder);
    return (holder.model?.methods ?? []).map((method) => {
      const parameters = method.parameters.map((each) => erasedName(substitute(each, bindings)));
      return { method, holder, key: `${method.javaName}(${parameters.join()})` };
    });
  });
}

function joinOverrides(model: ClassModel): void {
  const methods = inheritedMethods(typeOfClass(model)).filter(
    ({ method }) => !method.isStatic && !method.java.modifiers.has('private'),
  );
  const erased = ({ method }: (typeof methods)[number]): string =>
    `${method.javaName}(${method.parameters.map(erasedName).join()})`;
  for (const alike of [...groupedBy(methods, ({ key }) => key).values(), ...groupedBy(methods, erased).values()]) {
    const { family } = alike.at(-1)!.method;
    for (const { method } of alike) {
      if (method.family === family) continue;
      for (const each of method.family) family.push(Object.assign(each, { family }));
    }
  }
}

function reservedIn(model: ClassModel): Set<string> {
  const isError = lineageOf(typeOfClass(model)).some(({ name }) => name === 'Throwable');
  const ofEnums = model.java.kind === 'enum' ? ['name', 'named', 'ordinal', 'static values', 'static valueOf'] : [];
  return new Set([
    ...TAKEN,
    ...ofEnums,
    ...(isError ? TAKEN_IN_ERRORS : []),
    ...TAKEN_STATIC.map((each) => `static ${each}`),
  ]);
}

function wishesOf(method: MethodModel): string[] {
  const { javaName, java, parameters, isStatic, owner } = method;
  const names = java.parameters.map(({ name }) => capitalized(name));
  const endings = [names.slice(-1), parameters.slice(-1).map((each) => capitalized(shortName(each))), names.slice(-2)];
  const others = endings.map((each) => each.join('And').replaceAll('[]', 'Array'));
  const count = CALLED_BY_NAME.get(javaName) ?? parameters.length;
  const isImpostor = count !== parameters.length || (javaName === 'equals' && parameters[0]!.name !== 'Object');
  const isEnums = isStatic && owner.java.kind === 'enum' && /^(values|valueOf)$/.test(javaName);
  const own = (isImpostor && !isStatic) || isEnums ? [] : [inNamespace(method)];
  return [...own, ...others.map((each) => (each ? `${javaName}With${each}` : `${javaName}Method`))];
}

/** The static members of an interface are variables and functions. */
function inNamespace({ javaName, isStatic, owner }: FieldModel | MethodModel): string {
  return isStatic && owner.java.kind === 'interface' ? parameterName(javaName) : javaName;
}
