// Callers who ask for a bean at once share one creation. A caller waits for it, unless that would close a cycle.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Place } from '../../diagnostics/source.js';
import { SINGLETON } from '../../linker/plan.js';
import { applyHook } from '../create/apply-hook.js';
import type { FactoryState } from '../factory-state.js';
import { cycleError, type CycleCause, type Hop } from '../../linker/dependencies/cycles.js';
import type { Building, Fiber, Wait } from '../tasks/fiber.js';
import { deferred, type Task } from '../tasks/task.js';
import { withPath } from '../tasks/user-code.js';

/** Gives the bean that `target` is building, or its early reference. */
export function* join(state: FactoryState, target: Building, at: Place | undefined): Task {
  const { fiber } = state.runner;
  while (!target.outcome) {
    const cycle = waitsLeadingTo(fiber, target.fiber);
    if (cycle && target.early) return yield* takeEarly(state, target, fiber);
    if (cycle) {
      // Whoever entered the cycle from its other end may be able to go on with an early reference.
      const other = cycle.find((wait) => wait.target.early);
      if (!other) throw cycleThrough([...cycle, { fiber, target, at }], causeAt(target, state));
      other.wake();
    }
    yield* waitFor(fiber, target, at);
  }
  if ('failure' in target.outcome) throw target.outcome.failure;
  return target.outcome.bean;
}

/** The error for a cycle whose links are these requests, each made from within the bean that the one before asks for. */
export function cycleThrough(requests: readonly Omit<Wait, 'wake'>[], cause: CycleCause): BeansError {
  const hops = requests.flatMap(({ fiber, at }, index) => {
    const start = requests.at(index - 1)!.target;
    const segment: Hop[] = [];
    for (let each = fiber.building, place = at; each; place = each.requestedAt, each = each.requester) {
      if (each.plan.owner === undefined) segment.push({ name: each.plan.name, at: place ?? each.plan.definition.at });
      if (each === start) break;
    }
    return segment.reverse();
  });
  const { fiber, target } = requests.at(-1)!;
  const named = hops.length > 0 ? hops : [{ name: target.plan.name, at: target.plan.definition.at }];
  return new BeansError([withPath(cycleError(named, cause), fiber.building)]);
}

function causeAt({ plan, store }: Building, state: FactoryState): CycleCause {
  if (plan.scope !== SINGLETON) return 'not-singleton';
  if (store?.instances.ready.has(plan.name)) return 'factory-bean';
  return state.allowCircularReferences ? 'no-instance' : 'forbidden';
}

/** Whether `target` can be finished only once `fiber` has gone on. */
export function holdsUp(fiber: Fiber, target: Building): boolean {
  return waitsLeadingTo(fiber, target.fiber) !== undefined;
}

/** The waits by which `owner` is held up by `fiber`, in order; undefined if it is not. */
function waitsLeadingTo(fiber: Fiber, owner: Fiber): readonly Wait[] | undefined {
  const heldUp = new Map<Fiber, readonly Wait[]>([[fiber, []]]);
  for (const [each, waits] of heldUp) {
    if (each === owner) return waits;
    if (each.parent && !heldUp.has(each.parent)) heldUp.set(each.parent, waits);
    for (const wait of each.waits ?? []) {
      if (!wait.target.outcome && !heldUp.has(wait.fiber)) heldUp.set(wait.fiber, [wait, ...waits]);
    }
  }
  return undefined;
}

function* waitFor(fiber: Fiber, target: Building, at: Place | undefined): Task<void> {
  const woken = deferred();
  const waits = (target.fiber.waits ??= new Set());
  const wait: Wait = {
    fiber,
    target,
    at,
    wake() {
      waits.delete(wait);
      woken.resolve();
    },
  };
  waits.add(wait);
  void target.settled.then(wait.wake);
  yield woken.promise;
}

function* takeEarly(state: FactoryState, target: Building, fiber: Fiber): Task {
  const early = target.early!;
  if (!fiber.isWithin(target.fiber)) (fiber.borrowed ??= []).push(target);
  early.exposed ??= { bean: yield* applyHook(state, 'getEarlyBeanReference', early.instance, target.plan) };
  return early.exposed.bean;
}

/** A caller from outside gets its bean only when every bean that it was given early is finished too. */
export function* awaitBorrowed(fiber: Fiber): Task<void> {
  if (fiber.parent) return;
  for (const building of fiber.borrowed ?? []) {
    if (!building.outcome) yield building.settled;
    if (building.outcome && 'failure' in building.outcome) throw building.outcome.failure;
  }
}
