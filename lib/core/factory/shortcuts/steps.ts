// A plan, with the plans of the prototypes that it needs, unrolled into a straight line of steps.
import type { Class } from '../../definitions/document.js';
import type { Place } from '../../diagnostics/source.js';
import type { BeanPlan } from '../../linker/plan.js';
import type { BeanStore } from '../stores/bean-store.js';
import type { Task } from '../tasks/task.js';

/** A value that is always the same, or the result of an earlier step. */
export type Operand = { readonly value: unknown } | { readonly step: number };

export type Step =
  | { readonly kind: 'construct'; readonly class: Class; readonly args: readonly Operand[] }
  | {
      readonly kind: 'invoke';
      readonly target: Operand;
      readonly method: string;
      readonly args: readonly Operand[];
      readonly isPlainSetter: boolean;
    }
  | { readonly kind: 'assign'; readonly target: Operand; readonly name: string; readonly value: Operand }
  | { readonly kind: 'array'; readonly items: readonly Operand[] }
  /** Work of the ordinary path. With `onlyIfHas`, a value that has none of those members passes untouched. */
  | {
      readonly kind: 'delegate';
      readonly value: Operand;
      readonly work: (value: unknown, store: BeanStore | undefined) => unknown;
      readonly onlyIfHas?: readonly PropertyKey[] | undefined;
      /** The bean that this step finishes, if no store will destroy it. */
      readonly unstored?: BeanPlan | undefined;
    };

/** Whose code a step calls. */
export interface Site {
  readonly what: string;
  readonly name: string;
  readonly at: Place | undefined;
  readonly path: readonly string[];
}

export interface Recipe {
  readonly plan: BeanPlan;
  /** The last one finishes the bean, whose instance is its value. */
  readonly steps: readonly Step[];
  readonly sites: readonly Site[];
}

/** Given in place of a value that takes a fiber to make. */
export class Pending {
  constructor(readonly task: Task) {}
}

/** How far a maker came. The last result may be a promise, or pending. */
export class Stop {
  constructor(
    readonly results: unknown[],
    readonly failure?: { readonly thrown: unknown },
  ) {}
}

/**
 * Gives the bean, or a `Stop` at the first step that fails, waits or needs a fiber. `store` is where a scoped bean will
 * be kept. In an open scope it also stops before a method that may await, since only a fiber carries the scope past that.
 */
export type Maker = (store: BeanStore | undefined, isInOpenScope: boolean) => unknown;

/** Whether a promise that the step gives is to be awaited. */
export function mayWait({ kind }: Step): boolean {
  return kind === 'construct' || kind === 'invoke';
}

/** Whether the ordinary path makes this step through `Runner.call`. */
export function isCall(step: Step): boolean {
  return step.kind === 'invoke' && !step.isPlainSetter;
}
