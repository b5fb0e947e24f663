import { hasMethod } from '../../linker/catalog/roles.js';
import { PROTOTYPE, SINGLETON } from '../../linker/plan.js';
import type { FactoryState, Shortcut, ShortcutCache } from '../factory-state.js';
import { storeNamed } from '../look-up/obtain.js';
import { forCaller, now } from '../look-up/requests.js';
import type { BeanStore } from '../stores/bean-store.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import { Building, type Fiber } from '../tasks/fiber.js';
import { composeMaker } from './compose.js';
import { generateMaker } from './generate.js';
import { resume } from './resume.js';
import { Pending, Stop, type Maker, type Recipe } from './steps.js';
import { unroll } from './unroll.js';

/** A shortcut that is given all the open scopes that hold. The bean may be pending. */
type Attempt = (choices: ExplicitStore | undefined) => unknown;

/** Making a shortcut costs about as much as this many ordinary requests. */
const HOT = 16;

/** Faster ways to run the plans of prototypes and scoped beans that are asked for often. */
export class Shortcuts implements ShortcutCache {
  readonly ready = new Map<unknown, Shortcut>();
  readonly #scopedAttempts = new Map<unknown, Attempt>();
  readonly #requests = new Map<unknown, number>();
  readonly #state: FactoryState;

  constructor(state: FactoryState) {
    this.#state = state;
  }

  count(key: unknown, name: string): void {
    const count = (this.#requests.get(key) ?? 0) + 1;
    this.#requests.set(key, count);
    if (count !== HOT) return;
    const state = this.#state;
    const { catalog } = state.linker;
    const beanName = catalog.registry.canonicalName(name);
    if (!catalog.registry.containsBeanDefinition(beanName)) return;
    const plan = state.linker.plan(beanName);
    const recipe = plan.scope === SINGLETON ? undefined : unroll(state, plan);
    if (!recipe) return;
    const isScoped = plan.scope !== PROTOTYPE;
    const attempt = isScoped ? scopedAttempt(state, recipe) : prototypeAttempt(state, recipe);
    if (isScoped) this.#scopedAttempts.set(key, attempt);
    const { runner } = state;
    this.ready.set(key, (explicit) => {
      const bean = attempt(runner.choicesFor(explicit));
      if (!(bean instanceof Pending)) return bean;
      return now(state, runner.start(forCaller(state, bean.task), explicit), `"${name}"`);
    });
  }

  attemptScoped(name: string): unknown {
    return this.#scopedAttempts.get(name)?.(this.#state.runner.choicesFor(undefined));
  }

  clear(): void {
    if (this.#requests.size === 0) return;
    this.#requests.clear();
    this.#scopedAttempts.clear();
    this.ready.clear();
  }
}

function prototypeAttempt(state: FactoryState, recipe: Recipe): Attempt {
  const make = makerOf(recipe);
  return (choices) => {
    const made = makeWithin(state, recipe, make, undefined, choices);
    return made instanceof Stop ? new Pending(resume(state, recipe, made, undefined)) : made;
  };
}

function scopedAttempt(state: FactoryState, recipe: Recipe): Attempt {
  const make = makerOf(recipe);
  const { name, scope } = recipe.plan;
  return (choices) => {
    const store = storeNamed(state, scope, choices);
    if (!store || store.isClosed) return undefined;
    const kept = store.instances;
    const bean = kept.ready.get(name);
    if (bean !== undefined || kept.isBusy) return hasMethod(bean, 'getObject') ? undefined : bean;
    const made = makeWithin(state, recipe, make, store, choices);
    if (made instanceof Stop) return new Pending(resume(state, recipe, made, store));
    kept.ready.set(name, made);
    return made;
  };
}

/** A constructor or a setter that looks a bean up must find the open scopes that it would on the ordinary path. */
function makeWithin(
  { runner }: FactoryState,
  { plan }: Recipe,
  make: Maker,
  store: BeanStore | undefined,
  choices: ExplicitStore | undefined,
): unknown {
  if (!choices) return make(store, false);
  const prepare = (fiber: Fiber): Fiber => {
    fiber.building = new Building(plan, fiber, undefined, store);
    return fiber;
  };
  return runner.withinOnDemand(choices, prepare, () => make(store, true));
}

function makerOf(recipe: Recipe): Maker {
  try {
    return generateMaker(recipe);
  } catch (thrown) {
    if ((thrown as Error).name !== 'EvalError') throw thrown;
    return composeMaker(recipe);
  }
}
