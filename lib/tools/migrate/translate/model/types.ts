// Java's rules for types: subtypes, boxes and type variables.
import type { ClassModel, ResolvedType } from './model.js';

export type TypeArguments = Map<ResolvedType, ResolvedType>;

/** Stands for the arguments of a raw type and for `?`. It fits everything. */
export const ANY = named('?');
export const NULL = named('null');
export const VOID = named('void');
export const INT = named('int');
export const BOOLEAN = named('boolean');

/** Each widens to those after it. */
const NUMBERS = ['byte', 'short', 'int', 'long', 'float', 'double'];
export const BOXES: ReadonlyMap<string, string> = new Map([
  ['Byte', 'byte'],
  ['Short', 'short'],
  ['Integer', 'int'],
  ['Long', 'long'],
  ['Float', 'float'],
  ['Double', 'double'],
  ['Character', 'char'],
  ['Boolean', 'boolean'],
]);

export function named(name: string, ...args: ResolvedType[]): ResolvedType {
  return { name, args };
}

export function typeOfClass(model: ClassModel, args: readonly ResolvedType[] = model.variables): ResolvedType {
  return { name: model.java.name, model, args };
}

export function isPrimitive({ name }: ResolvedType): boolean {
  return NUMBERS.includes(name) || name === 'char' || name === 'boolean';
}

/** The name of the primitive that it is, or that it boxes. */
export function primitiveOf(type: ResolvedType): string | undefined {
  return isPrimitive(type) ? type.name : BOXES.get(type.name);
}

export function widens(from: string, to: string): boolean {
  if (from === to) return true;
  const rank = from === 'char' ? 1.5 : NUMBERS.indexOf(from);
  return rank >= 0 && NUMBERS.indexOf(to) > rank;
}

/** A library's type of which nothing is known. Its values can be kept and handed on. */
export function isForeign(type: ResolvedType): boolean {
  return !type.model && !type.library && !type.bound && !isPrimitive(type) && !/^(\[]|\?|null|void)$/.test(type.name);
}

export function bindingsOf(type: ResolvedType): TypeArguments {
  const variables = (type.model ?? type.library)?.variables ?? [];
  return new Map(variables.map((variable, index) => [variable, type.args[index] ?? ANY]));
}

export function substitute(type: ResolvedType, bindings: TypeArguments): ResolvedType {
  if (type.bound) return bindings.get(type) ?? type;
  return type.args.length === 0 ? type : { ...type, args: type.args.map((each) => substitute(each, bindings)) };
}

/** The type and all that it extends or implements, the classes before the interfaces. */
export function lineageOf(start: ResolvedType): ResolvedType[] {
  const found = [start];
  const add = (type: ResolvedType, below: ResolvedType): void => {
    if (!found.some(({ name }) => name === type.name)) found.push(substitute(type, bindingsOf(below)));
  };
  for (const type of found) {
    const above = type.bound ?? type.model?.superclass;
    if (above) add(above, type);
  }
  for (const type of found)
    for (const each of type.model?.interfaces ?? type.library?.supertypes ?? []) add(each, type);
  return found;
}

export function ancestorOf(type: ResolvedType, name: string): ResolvedType | undefined {
  return type.name === name ? type : lineageOf(type).find((each) => each.name === name);
}

/** By erasure, and without boxing. */
export function isSubtype(from: ResolvedType, to: ResolvedType): boolean {
  if (isPrimitive(from) || isPrimitive(to)) return widens(from.name, to.name);
  if (from === NULL || to.name === 'Object' || to === ANY) return from.name !== 'void';
  if (from.name === '[]' && to.name === '[]') {
    const [item, wanted] = [from.args[0]!, to.args[0]!];
    return isPrimitive(item) ? item.name === wanted.name : isSubtype(item, wanted);
  }
  return ancestorOf(from, to.name) !== undefined;
}

export function erasureOf(type: ResolvedType): ResolvedType {
  if (type.bound) return erasureOf(type.bound);
  return type.name === '[]' ? named('[]', erasureOf(type.args[0]!)) : type;
}

export function erasedName(type: ResolvedType): string {
  const { name, args } = erasureOf(type);
  return name === '[]' ? `${erasedName(args[0]!)}[]` : name === '?' ? 'Object' : name;
}

/** As a message shows it. */
export function shortName(type: ResolvedType): string {
  return type.bound ? type.name : erasedName(type).replace(/.*[.$]/, '');
}
