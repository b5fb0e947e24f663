import type { Place } from '../../diagnostics/source.js';
import type { BeanPlan } from '../../linker/plan.js';
import type { Loan } from '../stores/ambient-store.js';
import type { BeanStore, Instances } from '../stores/bean-store.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import { deferred, type Deferred, type Task } from './task.js';

/** One call of user code, which may call back into the container. */
export interface Call {
  readonly fiber: Fiber;
  /** For messages: `init method open() of "pool"`. */
  readonly describe: () => string;
  readonly bean?: string | undefined;
  readonly at: Place | undefined;
}

/** A fiber's wait for a bean that another fiber is building. */
export interface Wait {
  readonly fiber: Fiber;
  readonly target: Building;
  readonly at: Place | undefined;
  readonly wake: () => void;
}

/** A prototype, one of its inner beans, or a factory bean's fresh product. */
export interface Unstored {
  readonly plan: BeanPlan;
  readonly instance: unknown;
  readonly isProduct: boolean;
  readonly madeFor: Building | undefined;
}

/** One request to the container, with a stack of its own. Several are under way at once only while they wait. */
export class Fiber {
  readonly stack: Task[] = [];
  /** The call of user code that made this request. */
  readonly caller: Call | undefined;
  /** Set where the request came through an open scope, or is made within one that did. */
  readonly explicit: ExplicitStore | undefined;
  /** Whether its caller takes a promise. Only then is a server or a socket waited for until it is open. */
  mayWait = false;
  /** The innermost bean under way. */
  building: Building | undefined;
  /** The call of user code that is running, or whose promise is awaited. */
  call: Call | undefined;
  /** Other fibers' waits for beans that this one builds. */
  waits: Set<Wait> | undefined;
  /** The beans that this fiber has begun and that no store keeps track of, by their plans. */
  begun: Map<object, Building> | undefined;
  /** Unfinished beans of other fibers that this one took early, to get out of a cycle. */
  borrowed: Building[] | undefined;
  /** What it has made that no store will destroy, in order. */
  unstored: Unstored[] | undefined;
  /** While it builds a singleton, the request and session that its steps run in. */
  loans: readonly Loan[] | undefined;

  constructor(caller: Call | undefined, explicit: ExplicitStore | undefined) {
    this.caller = caller;
    this.explicit = explicit;
    this.building = caller?.fiber.building;
  }

  /** The fiber whose call of user code made this request, for as long as that call lasts. */
  get parent(): Fiber | undefined {
    return this.caller && this.caller.fiber.call === this.caller ? this.caller.fiber : undefined;
  }

  /** Whether `other` is this fiber, or cannot go on until this one returns to it. */
  isWithin(other: Fiber): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }
}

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
  /** While above 0, it has beans built only to learn their types, and so is not one that needs them. */
  revealingTypes = 0;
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
  for (let each = innermost; each?.revealingTypes === 0 && names.length < LONGEST_PATH; each = each.requester) {
    if (each.plan.owner === undefined && each.plan.name !== names.at(-1)) names.push(each.plan.name);
  }
  return names.reverse();
}

/** A store knows of a bean under way only what it needs to close. */
export function buildingIn({ underWay }: Instances, name: string): Building | undefined {
  return underWay.get(name) as Building | undefined;
}
