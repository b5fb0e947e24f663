// A plan, with the plans of the prototypes that it needs, unrolled into a straight line of steps.
import type { Class } from '../../definitions/document.js';
import type { BeanStore, ExplicitStore } from '../bean-store.js';

/** A value that is always the same, or the result of an earlier step. */
export type Operand = { readonly value: unknown } | { readonly step: number };

export type Step =
  | { readonly kind: 'construct'; readonly class: Class; readonly args: readonly Operand[] }
  | { readonly kind: 'invoke'; readonly target: Operand; readonly method: string; readonly args: readonly Operand[] }
  | { readonly kind: 'assign'; readonly target: Operand; readonly name: string; readonly value: Operand }
  | { readonly kind: 'array'; readonly items: readonly Operand[] }
  /** Work of the ordinary path. With `onlyIfHas`, a value that has none of those members passes untouched. */
  | {
      readonly kind: 'delegate';
      readonly value: Operand;
      readonly work: (value: unknown, store: BeanStore | undefined, explicit: ExplicitStore | undefined) => unknown;
      readonly onlyIfHas?: readonly PropertyKey[] | undefined;
    };

export interface Recipe {
  /** The last one gives the bean. */
  readonly steps: readonly Step[];
  /** The error that the ordinary path would give for what a step threw. */
  readonly blame: (step: number, thrown: unknown) => unknown;
  /** Throws, if what a constructor or method returned is a promise. */
  readonly refuseToWait: (step: number, result: unknown) => void;
}

/** `store` is where a scoped bean will be kept. */
export type Maker = (store: BeanStore | undefined, explicit: ExplicitStore | undefined) => unknown;
