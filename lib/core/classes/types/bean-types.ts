// `static beanTypes`: how a class states its types where they cannot be read from source.
import type { Class } from '../../definitions/document.js';

/**
 * A type: a class, `String`, `Number`, `Boolean`, `BigInt`, `Array`, `Set`, `Map`, `Object`, `Function`, a name that
 * `type="…"` takes such as `'int'`, `[T]` for an array, an enum, an options bag of further types, or `undefined` for
 * anything.
 */
export type TypeSpec =
  | Class
  | BigIntConstructor
  | string
  | undefined
  | readonly TypeSpec[]
  | { readonly $set: TypeSpec }
  | { readonly $map: readonly TypeSpec[] }
  | { readonly $record: TypeSpec }
  | { readonly $oneOf: readonly TypeSpec[] }
  | { readonly $provider: TypeSpec }
  | { readonly [key: string]: TypeSpec | number };

/** Parameters in order. A name that ends in `?` is optional, and one that starts with `...` takes the rest. */
export type ParameterTypes = Readonly<Record<string, TypeSpec>>;

export interface MethodTypes {
  readonly args?: ParameterTypes;
  readonly returns?: TypeSpec;
}

/** Any part may be left out. A list stands for overloads. */
export interface BeanTypes {
  readonly args?: ParameterTypes | readonly ParameterTypes[];
  readonly properties?: Readonly<Record<string, TypeSpec>>;
  /** Static or not. */
  readonly methods?: Readonly<Record<string, MethodTypes | readonly MethodTypes[]>>;
}
