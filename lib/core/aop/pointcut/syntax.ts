/** `*` stands for any characters within a segment of a name, and `..` for any segments. */
export interface NamePattern {
  readonly kind: 'name';
  readonly name: string;
  /** Written with `+`. */
  readonly includesSubtypes: boolean;
  /** Written with `[]` or `...`. */
  readonly isArray: boolean;
  readonly at: number;
}

export type Logic<T> =
  { readonly kind: 'and' | 'or'; readonly operands: readonly T[] } | { readonly kind: 'not'; readonly operand: T };

export type TypePattern =
  | NamePattern
  | { readonly kind: 'annotated'; readonly annotation: TypePattern }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly TypePattern[] }
  | { readonly kind: 'not'; readonly operand: TypePattern };

/** A name that starts in lower case hands the value to the advice's parameter of that name. */
export interface Binding {
  readonly kind: 'binding';
  readonly name: string;
}

export type DesignatorOperand = TypePattern | Binding;

/** `..` stands for any number of parameters. */
export type ParameterPattern = DesignatorOperand | '..';

export interface Execution {
  readonly kind: 'execution';
  /** Each must be on the method, or with `not` must not be. */
  readonly annotations: readonly TypePattern[];
  /** It asks for modifiers or a `throws` clause that no method reachable in JavaScript has. */
  readonly isImpossible: boolean;
  readonly returns: TypePattern;
  readonly declaringType: TypePattern | undefined;
  readonly name: string;
  readonly parameters: readonly ParameterPattern[];
}

export interface PointcutReference {
  readonly kind: 'reference';
  readonly name: string;
  readonly args: readonly ParameterPattern[];
  readonly at: number;
}

/** A designator keeps the text that it was parsed from. */
export type PointcutNode = { readonly text?: string } & (
  | Execution
  | PointcutReference
  | { readonly kind: 'within'; readonly type: TypePattern }
  | { readonly kind: 'bean'; readonly pattern: string }
  | { readonly kind: 'this' | 'target' | '@annotation' | '@within' | '@target'; readonly operand: DesignatorOperand }
  | { readonly kind: 'args' | '@args'; readonly parameters: readonly ParameterPattern[] }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly PointcutNode[] }
  | { readonly kind: 'not'; readonly operand: PointcutNode }
);
