// The tree of a parsed expression. Runs of operators and steps are lists, so only real nesting makes it deep.
import type { ArithmeticOperator, JavaNumber } from './java/numbers.js';

/** Text with `#{…}` in it. A template of one expression and nothing else keeps the type of its value. */
export interface Template {
  readonly text: string;
  readonly parts: readonly (string | Expression)[];
}

export type Relation = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'instanceof' | 'matches' | 'between';

interface Located {
  /** An offset into the template's text. */
  readonly at: number;
}

export interface Operation extends Located {
  readonly operator: ArithmeticOperator | Relation;
  readonly operand: Expression;
}

export type Expression = Located &
  (
    | { readonly kind: 'literal'; readonly value: string | boolean | null | JavaNumber }
    /** `#this`, `#root` or a variable. A bare name is a step from `#this`. */
    | { readonly kind: 'variable'; readonly name: string }
    | { readonly kind: 'bean'; readonly name: string }
    | { readonly kind: 'type'; readonly name: string; readonly isArray: boolean }
    | { readonly kind: 'new'; readonly name: string; readonly args: readonly Expression[] }
    | NewArray
    | { readonly kind: 'list'; readonly items: readonly Expression[] }
    | { readonly kind: 'map'; readonly entries: readonly (readonly [Expression, Expression])[] }
    | { readonly kind: 'path'; readonly start: Expression; readonly steps: readonly ExpressionStep[] }
    | { readonly kind: 'unary'; readonly operator: '+' | '-' | '!'; readonly operand: Expression }
    | { readonly kind: 'operations'; readonly first: Expression; readonly rest: readonly Operation[] }
    | { readonly kind: 'and' | 'or' | 'elvis'; readonly operands: readonly Expression[] }
    | { readonly kind: 'ternary'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
    | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
    | { readonly kind: 'increment'; readonly target: Expression; readonly by: 1 | -1; readonly isPrefix: boolean }
  );

export interface NewArray {
  readonly kind: 'array';
  readonly elementType: string;
  readonly lengths: readonly Expression[];
  readonly items: readonly Expression[] | undefined;
}

export type ExpressionStep = Located & { readonly isNullSafe: boolean } & (
    | { readonly kind: 'property'; readonly name: string }
    | { readonly kind: 'method'; readonly name: string; readonly args: readonly Expression[] }
    | { readonly kind: 'index'; readonly index: Expression }
    | { readonly kind: 'selection'; readonly which: 'all' | 'first' | 'last'; readonly test: Expression }
    | { readonly kind: 'projection'; readonly value: Expression }
  );

/** The name, if the expression is nothing but one. In a map's brackets or as an inline key it stands for itself. */
export function bareName(expression: Expression): string | undefined {
  if (expression.kind !== 'path' || expression.steps.length !== 1) return undefined;
  const { start, steps } = expression;
  return start.at === steps[0]!.at && steps[0]!.kind === 'property' ? steps[0]!.name : undefined;
}
