import type { Place } from '../diagnostics/source.js';
import type { BeanPlan } from '../linker/plan.js';
import type { BeanStore } from './bean-store.js';
import type { Fiber } from './fiber.js';
import { deferred, type Deferred, type Task } from './task.js';

const LONGEST_PATH = 50;

/** One bean on its way from plan to instance. */
export class Building {
  readonly plan: BeanPlan;
  readonly fiber: Fiber;
  /** The bean that asked for this one, and where it did. */
  readonly requester: Building | undefined;
  readonly requestedAt: Place | undefined;
  /** What it is known by among dependencies and disposers: its name, or a unique one for an inner bean. */
  readonly key: string;
  /** Where it will be kept and destroyed from; a prototype has no such place. */
  readonly store: BeanStore | undefined;

  /** Set once the instance exists, if it may be handed out before it is finished. */
  early: { readonly instance: unknown; exposed?: { readonly bean: unknown } } | undefined;
  /** Where a shortcut has begun the bean: gives the instance, with its properties set. */
  populating: Task | undefined;
  /** Why it must not be finished: a bean that it already holds has failed. */
  dependencyFailure: unknown;
  outcome: { readonly bean: unknown } | { readonly failure: unknown } | undefined;
  #settled: Deferred | undefined;

  constructor(plan: BeanPlan, fiber: Fiber, at: Place | undefined, store: BeanStore | undefined, key = plan.name) {
    this.plan = plan;
    this.fiber = fiber;
    this.requester = fiber.building;
    this.requestedAt = at;
    this.store = store;
    this.key = key;
  }

  /** Never rejects; `outcome` tells how it went. */
  get settled(): Promise<void> {
    return this.outcome ? Promise.resolve() : (this.#settled ??= deferred()).promise;
  }

  settle(outcome: NonNullable<Building['outcome']>): void {
    this.outcome = outcome;
    this.#settled?.resolve();
  }
}

/** The top-level beans that led to this one, the outermost first. */
export function pathTo(innermost: Building | undefined): string[] {
  const names: string[] = [];
  for (let each = innermost; each && names.length < LONGEST_PATH; each = each.requester) {
    if (each.plan.owner === undefined && each.plan.name !== names.at(-1)) names.push(each.plan.name);
  }
  return names.reverse();
}
