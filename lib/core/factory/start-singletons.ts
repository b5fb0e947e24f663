// Builds the singletons that are not lazy.
import { BeansError } from '../diagnostics/beans-error.js';
import { isError } from '../diagnostics/diagnostic.js';
import { dryRun, type DryRun } from '../linker/dependencies/dry-run.js';
import { FACTORY_BEAN, hasMethod, plays, type BeanRole } from '../linker/catalog/roles.js';
import type { FactoryBean } from './callbacks.js';
import { Faults } from './tasks/faults.js';
import { obtain, obtainInstance } from './look-up/obtain.js';
import { isPromise, type Task } from './tasks/task.js';
import { callUser } from './tasks/user-code.js';
import type { FactoryState } from './factory-state.js';

const REACHES_THE_FACTORY: BeanRole = { needs: 'any', methods: ['setBeanFactory', 'setApplicationContext'] };
const MENDED_BY_A_NEW_BEAN = ['missing-bean', 'unsatisfied-dependency', 'unknown-scope'];

export function* startSingletons(state: FactoryState, inParallel: boolean): Task<void> {
  const names = state.linker.eagerNames();
  const predicted = dryRunStart(state, names);
  const foreseen = failureOf(predicted);
  if (foreseen && !mayBeMended(state, foreseen)) throw foreseen;
  try {
    // Whether a cycle can be built depends on where it is entered, which must not be left to a race.
    for (const name of inParallel ? predicted.cycleEntries : names) yield* startOne(state, name);
    if (inParallel) yield* startAllAtOnce(state, names);
  } catch (thrown) {
    const wasForeseen = foreseen && thrown instanceof BeansError && MENDED_BY_A_NEW_BEAN.includes(thrown.code ?? '');
    throw (wasForeseen && failureOf(dryRunStart(state, names))) || thrown;
  }
  for (const name of state.linker.catalog.registry.getBeanDefinitionNames()) {
    const bean = state.singletons.instances.ready.get(name);
    if (!hasMethod(bean, 'afterSingletonsInstantiated')) continue;
    const owner = { name, at: state.linker.catalog.definitionOf(name)?.at };
    yield* callUser(state.runner, 'afterSingletonsInstantiated()', owner, () => bean.afterSingletonsInstantiated());
  }
}

/** All that the definitions show will stop the start, found before any bean has opened anything. */
function dryRunStart({ linker, singletons, allowCircularReferences }: FactoryState, names: string[]): DryRun {
  const isBuilt = (name: string): boolean => singletons.instances.ready.has(name);
  return dryRun(linker, names, { allowCircularReferences, isBuilt });
}

function failureOf({ diagnostics, cause }: DryRun): BeansError | undefined {
  const errors = diagnostics.filter(isError);
  return errors.length > 0 ? new BeansError(errors, cause === undefined ? undefined : { cause }) : undefined;
}

/** A bean that is given the factory may register what a later one needs, and Spring lets it. */
function mayBeMended({ linker }: FactoryState, { diagnostics }: BeansError): boolean {
  if (!diagnostics.every(({ code }) => MENDED_BY_A_NEW_BEAN.includes(code))) return false;
  const { catalog } = linker;
  const isUsers = (name: string): boolean => catalog.definitionOf(name)?.role !== 'infrastructure';
  return catalog.namesPlaying(REACHES_THE_FACTORY).some((name) => !name.startsWith('&') && isUsers(name));
}

function* startOne(state: FactoryState, name: string): Task<void> {
  const { catalog } = state.linker;
  if (!catalog.registry.containsBeanDefinition(name)) return;
  state.runner.fiber.mayWait = true;
  const instance = state.singletons.instances.ready.get(name) ?? (yield* obtainInstance(state, name));
  if (plays(instance, FACTORY_BEAN) && (instance as FactoryBean).isEagerInit?.()) yield obtain(state, name);
}

/** Each bean gets a fiber of its own, so one that waits holds up only those that need it. */
function* startAllAtOnce(state: FactoryState, names: readonly string[]): Task<void> {
  const faults = new Faults();
  const underWay: Promise<unknown>[] = [];
  for (const name of names) {
    try {
      const outcome = state.runner.startApart(startOne(state, name));
      if (isPromise(outcome)) underWay.push(outcome.catch((thrown) => faults.add(thrown)));
    } catch (thrown) {
      faults.add(thrown);
      break;
    }
  }
  if (underWay.length > 0) yield Promise.all(underWay);
  faults.throwIfAny();
}
