// A look-up that throws `must-wait` gives its caller nothing, so the factory destroys what it made and does not keep.
import { toDefinition } from '../../definitions/normalize.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { PROTOTYPE, type BeanPlan } from '../../linker/plan.js';
import type { FactoryState } from '../factory-state.js';
import { hasMethod } from '../../linker/catalog/roles.js';
import { classOfInstance } from '../look-up/learn-types.js';
import { choicesIn } from '../stores/explicit-store.js';
import { ambientStores, keeperOf } from '../stores/scope-isolation.js';
import { Faults } from '../tasks/faults.js';
import { Building, type Fiber, type Unstored } from '../tasks/fiber.js';
import type { Task } from '../tasks/task.js';
import { disposerOf } from './dispose.js';

/** Notes a finished object that no store will destroy. */
export function noteUnstored(
  { runner: { fiber } }: FactoryState,
  plan: BeanPlan,
  instance: unknown,
  isProduct = false,
): void {
  (fiber.unstored ??= []).push({ plan, instance, isProduct, madeFor: fiber.building });
}

/** A factory bean that can reach the container may hand out other beans, or proxies of them. */
export function makesOwnProducts(factory: unknown): boolean {
  return !hasMethod(factory, 'setBeanFactory') && !hasMethod(factory, 'setApplicationContext');
}

/** For a look-up that fails because user code within it could not wait. */
export function discardIfMustWait(state: FactoryState, thrown: unknown): void {
  const { fiber } = state.runner;
  if (thrown instanceof BeansError && thrown.code === 'must-wait' && fiber.unstored) discardUnclaimed(state, fiber);
}

/** Destroys what the fiber has made for its caller, once its `work` is over. */
export function discardUnclaimed(state: FactoryState, fiber: Fiber, work?: Promise<unknown>): void {
  const release = holdOffClosing(state, fiber);
  function* discard(): Task<void> {
    // Whoever asks again is told of a failure; nobody is listening here.
    if (work) yield work.catch(() => undefined);
    const faults = new Faults();
    for (const unstored of takeUnclaimed(state, fiber)) {
      try {
        const disposer = disposerOf(state, planToDestroy(state, unstored), unstored.instance);
        if (disposer) yield* disposer(faults);
      } catch (thrown) {
        faults.add(thrown);
      }
    }
    release();
    for (const each of faults.diagnostics) state.warn({ ...each, severity: 'warning' });
  }
  void state.runner.startApart(discard(), fiber.explicit);
}

/** The last one first, which puts each holder before what it holds. */
function takeUnclaimed({ singletons }: FactoryState, fiber: Fiber): Unstored[] {
  const isKept = ({ madeFor }: Unstored): boolean => {
    const keeper = madeFor?.fiber === fiber ? keeperOf(madeFor) : undefined;
    return keeper !== undefined && !(keeper.outcome && 'failure' in keeper.outcome);
  };
  const all = fiber.unstored ?? [];
  fiber.unstored = all.filter(isKept);
  const unclaimed = all.filter((each) => !isKept(each)).reverse();
  if (unclaimed.length === 0) return unclaimed;
  // A factory method may give a singleton, or the same object twice.
  const spared = new Set(singletons.instances.ready.values());
  return unclaimed.filter(({ instance }) => !spared.has(instance) && spared.add(instance));
}

/** The definition's destroy method is the factory bean's, not its product's. */
function planToDestroy({ linker }: FactoryState, { plan, instance, isProduct }: Unstored): BeanPlan {
  if (!isProduct) return plan;
  const revision = { instanceClass: classOfInstance(instance), skips: 'creation' } as const;
  return linker.planUnmanaged(plan.name, toDefinition({ scope: PROTOTYPE }), revision);
}

/** A store that closes waits for its beans under way. Counted as one of them, the work ends before the beans it uses. */
function holdOffClosing(state: FactoryState, fiber: Fiber): () => void {
  const plan = fiber.unstored?.at(-1)?.plan ?? unstoredUnderWay(fiber)?.plan;
  if (!plan) return () => undefined;
  const stores = [
    state.singletons,
    ...choicesIn(fiber.explicit).map(({ store }) => store),
    ...ambientStores(state).flatMap((each) => each.current() ?? []),
  ];
  const hold = new Building(plan, fiber, undefined, undefined, state.keyForInnerBean(plan.name));
  for (const store of stores) {
    store.runner ??= state.runner;
    store.instances.underWay.set(hold.key, hold);
  }
  return () => {
    for (const store of stores) store.instances.underWay.delete(hold.key);
    hold.settle({ bean: null });
  };
}

function unstoredUnderWay(fiber: Fiber): Building | undefined {
  let each = fiber.building;
  while (each?.store) each = each.requester;
  return each?.fiber === fiber ? each : undefined;
}
