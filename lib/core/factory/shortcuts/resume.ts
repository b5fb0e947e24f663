// Takes a recipe over where its maker stopped, and finishes it on a fiber, as the ordinary path would.
import { BeansError } from '../../diagnostics/beans-error.js';
import { FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import { createBean } from '../create/create-bean.js';
import { productOf } from '../create/factory-bean.js';
import { noteUnstored } from '../destroy/unclaimed.js';
import type { FactoryState } from '../factory-state.js';
import { createInStore } from '../look-up/obtain.js';
import type { BeanStore } from '../stores/bean-store.js';
import { Building, pathTo } from '../tasks/fiber.js';
import { isPromise, type Task } from '../tasks/task.js';
import { blame, callUser } from '../tasks/user-code.js';
import { runStep, valueOf } from './compose.js';
import { isCall, mayWait, Pending, type Recipe, type Site, type Step, type Stop } from './steps.js';

export function* resume(state: FactoryState, recipe: Recipe, stop: Stop, store: BeanStore | undefined): Task {
  const building = new Building(recipe.plan, state.runner.fiber, undefined, store);
  building.populating = remainingSteps(state, recipe, stop, building);
  const bean = yield* store ? createInStore(state, building, store) : createBean(state, building);
  return plays(bean, FACTORY_BEAN) ? yield* productOf(state, bean, recipe.plan.name, undefined) : bean;
}

/** Gives the instance with its properties set. */
function* remainingSteps(
  state: FactoryState,
  { steps, sites }: Recipe,
  { results, failure }: Stop,
  building: Building,
): Task {
  const done = results.length;
  const last = steps.length - 1;
  for (let index = 0; index < last; index++) {
    const step = steps[index]!;
    const site = sites[index]!;
    try {
      if (index === done && failure) throw failure.thrown;
      if (index >= done) {
        results[index] = isCall(step)
          ? yield* callUser(state.runner, site.what, site, () => runStep(step, results, building.store))
          : runStep(step, results, building.store);
      }
      const result = results[index];
      if (result instanceof Pending) results[index] = yield result.task;
      else if (step.kind === 'delegate' && step.unstored) noteUnstored(state, step.unstored, result);
      else if (mayWait(step) && isPromise(result))
        results[index] = yield* callUser(state.runner, site.what, site, () => result);
      if (mayWait(step)) results[index] ??= null;
    } catch (thrown) {
      throw blameAt(site, thrown, building);
    }
  }
  if (failure) throw blameAt(sites[last]!, failure.thrown, building);
  return valueOf((steps[last] as Extract<Step, { kind: 'delegate' }>).value, results);
}

/** No fiber has kept track of the prototypes that were unrolled, so they are added to the path here. */
function blameAt(site: Site, thrown: unknown, building: Building): BeansError {
  const { diagnostics, cause } = blame(thrown, site.what, site);
  const path = [...pathTo(building), ...site.path];
  const withPath = diagnostics.map((each) => ({ ...each, path: [...new Set([...path, ...(each.path ?? [])])] }));
  return new BeansError(withPath, cause === undefined ? undefined : { cause });
}
