// What an aspect's method is called with: the join point, then the result or error, then what the pointcut binds.
// Where its parameters carry the names that are bound, those decide, and the join point may be left out.
import type { DeclaredBeans, JoinPoint } from '../../../core/aop/index.js';

type AdviceParameters = NonNullable<ReturnType<DeclaredBeans['parametersOf']>>;

export interface ArgumentNames {
  /** `returning` or `throwing`. */
  readonly outcome: string | undefined;
  readonly bound: readonly string[];
  /** `arg-names`, which stand in for the names in the source. */
  readonly stated: readonly string[] | undefined;
}

/** Undefined where a value is not of its parameter's type, in which case the advice does not run. */
export type ArgumentsFor = (point: JoinPoint, outcome: unknown) => unknown[] | undefined;

const POINT = Symbol('join point');
const OUTCOME = Symbol('result or error');
type Slot = string | typeof POINT | typeof OUTCOME;

export function argumentsFor(
  names: ArgumentNames,
  hasOutcome: boolean,
  parameters: AdviceParameters,
  bindings: ReadonlyMap<string, (call: JoinPoint) => unknown> | undefined,
): ArgumentsFor {
  const slots = layOut(names, hasOutcome, parameters);
  return (point, outcome) => {
    const values = slots.map((slot) => {
      if (slot === POINT) return point;
      return slot === OUTCOME ? outcome : bindings!.get(slot)!(point);
    });
    return values.every((value, index) => slots[index] === POINT || parameters[index]?.accepts(value) !== false)
      ? values
      : undefined;
  };
}

function layOut({ outcome, bound, stated }: ArgumentNames, hasOutcome: boolean, parameters: AdviceParameters): Slot[] {
  const slotFor = (name: string | undefined): Slot | undefined =>
    name !== undefined && name === outcome ? OUTCOME : bound.find((each) => each === name);
  const declared = parameters.map(({ name }) => name);
  const skipsPoint = stated && slotFor(stated[0]) !== undefined && declared.length > stated.length;
  const named = (stated ? [...(skipsPoint ? [undefined] : []), ...stated] : declared).map(slotFor);
  const unnamed: Slot[] = [POINT, ...(hasOutcome ? ([OUTCOME] as const) : []), ...bound];
  const left = unnamed.filter((slot) => !named.includes(slot));
  // The join point can only come first.
  if (named[0] !== undefined) left.shift();
  const slots: Slot[] = [];
  for (const slot of named) slots.push(slot ?? left.shift() ?? POINT);
  return [...slots, ...left];
}
