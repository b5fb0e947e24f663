// What is known of a value's type, whether from `beanTypes`, from source code or from a value.
import type { Class } from '../definitions/document.js';

export type Type =
  /** Nothing was declared, or it was not understood. */
  | { readonly kind: 'unknown' }
  /** Declared to take anything. */
  | { readonly kind: 'any' }
  | { readonly kind: 'string' | 'boolean' | 'bigint' | 'function' | 'null' }
  | { readonly kind: 'number'; readonly isInteger?: boolean }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'enum'; readonly name: string; readonly members: ReadonlyMap<string, string | number> }
  | { readonly kind: 'union'; readonly members: readonly Type[] }
  | { readonly kind: 'array' | 'set'; readonly element: Type }
  | { readonly kind: 'map'; readonly key: Type; readonly value: Type }
  /** A plain object with any keys. */
  | { readonly kind: 'record'; readonly value: Type }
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
}

export interface Parameter {
  /** Absent for a destructured parameter. */
  readonly name: string | undefined;
  /** For a rest parameter, the type of each item. */
  readonly type: Type;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** Seen through `Promise`. */
  readonly returns: Type;
  /** False for plain JavaScript, where any parameter may be left out and `arguments` may take more. */
  readonly isStrict: boolean;
}

export interface PropertyInfo {
  readonly type: Type;
  /** The `setName` method that sets it, where there is one. */
  readonly setter: string | undefined;
  readonly isWritable: boolean;
  readonly isOptional: boolean;
}

/** Whether a value of one type may go to a target of another. `maybe` is for the instance to show. */
export type Fit = 'yes' | 'no' | 'maybe';

export const UNKNOWN: Type = { kind: 'unknown' };
export const ANY: Type = { kind: 'any' };
export const STRING: Type = { kind: 'string' };
