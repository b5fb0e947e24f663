// What is known of a value's type, whether from `beanTypes`, from source code or from a value.
import type { Class } from '../../definitions/document.js';

export type Type = TypeVariant & {
  /** Worked out from a default or an initial value. It guides conversion, but does not shut out other objects. */
  readonly isInferred?: boolean;
  /** For a number, bigint or boolean: it may be null, and empty text gives null. Every other type takes null. */
  readonly isNullable?: boolean;
};

type TypeVariant =
  /** Nothing was declared, or it was not understood. */
  | { readonly kind: 'unknown' }
  /** Declared to take anything. */
  | { readonly kind: 'any' }
  | { readonly kind: 'boolean' | 'bigint' | 'function' | 'null' }
  | { readonly kind: 'string'; readonly isCharacter?: boolean }
  /** `bits` is the width of one of Java's signed integers. */
  | { readonly kind: 'number'; readonly isInteger?: boolean; readonly bits?: number }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'enum'; readonly name: string; readonly members: ReadonlyMap<string, string | number> }
  | { readonly kind: 'union'; readonly members: readonly Type[] }
  /** `items` are the leading items of a tuple. */
  | { readonly kind: 'array' | 'set'; readonly element: Type; readonly items?: readonly Type[] }
  | { readonly kind: 'map'; readonly key: Type; readonly value: Type }
  /** A plain object with any keys. `value` is the type of those that are not among the `fields`. */
  | { readonly kind: 'record'; readonly value: Type; readonly fields?: ReadonlyMap<string, Type> }
  /** A class as a value; text names it. */
  | { readonly kind: 'constructor' }
  /** `BeanProvider<T>`. */
  | { readonly kind: 'provider'; readonly of: Type }
  | ClassType
  | DeclaredType;

/** The instances of a class that is loaded. */
export interface ClassType {
  readonly kind: 'class';
  readonly class: Class;
}

/** A class, interface or object type as source code declares it. Its members are read only when asked for. */
export interface DeclaredType {
  readonly kind: 'declared';
  /** Tells one declaration from every other, whatever its name. */
  readonly id: string;
  readonly name: string;
  /** An interface or object type: anything of the right shape fits it, whether it says so or not. */
  readonly isStructural: boolean;
  readonly typeArguments: readonly Type[];
  /** For an intersection. One that no alias names has the id `&`. */
  readonly parts?: readonly Type[];
}

export interface ParameterInfo {
  /** Absent for a destructured parameter. */
  readonly name: string | undefined;
  /** For a rest parameter, the type of each item. */
  readonly type: Type;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

export interface Signature {
  readonly parameters: readonly ParameterInfo[];
  /** Seen through `Promise`. */
  readonly returns: Type;
  /** Its source says that it returns nothing, for which `returns` is unknown. */
  readonly isVoid?: boolean;
  /** False for plain JavaScript, where any parameter may be left out and `arguments` may take more. */
  readonly isStrict: boolean;
}

export interface PropertyInfo {
  readonly type: Type;
  /** The `setName` method that sets it, where there is one. */
  readonly setter: string | undefined;
  readonly isWritable: boolean;
  readonly isOptional: boolean;
  /** Its field is `private` or `protected`. */
  readonly isPrivate?: boolean | undefined;
  /** Its field's type is written with `null` or `undefined`. */
  readonly allowsNull?: boolean | undefined;
  /** Its type is unknown, but an instance will have a value that may show it. */
  readonly startsWithValue?: boolean;
}

/** Whether a value of one type may go to a target of another. `maybe` is for the instance to show. */
export type Fit = 'yes' | 'no' | 'maybe';

export const UNKNOWN: Type = { kind: 'unknown' };
export const ANY: Type = { kind: 'any' };
export const STRING: Type = { kind: 'string' };
export const NUMBER: Type = { kind: 'number' };
export const BOOLEAN: Type = { kind: 'boolean' };
export const BIGINT: Type = { kind: 'bigint' };
export const FUNCTION: Type = { kind: 'function' };

/** From rows that each have a type after its names, which spaces part. */
export function typesByName(rows: readonly (readonly [names: string, type: Type])[]): ReadonlyMap<string, Type> {
  return new Map(rows.flatMap(([names, type]) => names.split(' ').map((name) => [name, type])));
}

/** Whether the type says nothing about its values. */
export function isOpen(type: Type): boolean {
  return type.kind === 'unknown' || type.kind === 'any';
}

/** Whether its values can be written as text and are compared by value. */
export function isScalarType({ kind }: Type): boolean {
  return ['string', 'number', 'boolean', 'bigint', 'literal', 'enum'].includes(kind);
}

/** What the types agree on: unknown if they differ, and with open type arguments where only those differ. */
export function commonType([first = UNKNOWN, ...others]: readonly Type[]): Type {
  if (others.every((each) => each === first)) return first;
  if (first.kind === 'class')
    return others.every((each) => each.kind === 'class' && each.class === first.class) ? first : UNKNOWN;
  if (first.kind !== 'declared') return others.every(({ kind }) => kind === first.kind) ? first : UNKNOWN;
  if (!others.every((each): each is DeclaredType => each.kind === 'declared' && each.id === first.id)) return UNKNOWN;
  const common = (key: 'typeArguments' | 'parts'): Type[] =>
    first[key]!.map((type, index) => commonType([type, ...others.map((each) => each[key]?.[index] ?? UNKNOWN)]));
  return { ...first, typeArguments: common('typeArguments'), ...(first.parts && { parts: common('parts') }) };
}

/** Any other type is its own only member. */
export function unionMembers(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.members : [type];
}
