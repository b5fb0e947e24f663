import { PROTOTYPE, SINGLETON, type BeanPlan } from '../../linker/plan.js';
import { hasMethod } from '../../linker/roles.js';
import type { ExplicitStore } from '../bean-store.js';
import { storeNamed } from '../obtain.js';
import type { Workshop } from '../workshop.js';
import { composeMaker } from './compose.js';
import { generateMaker } from './generate.js';
import type { Maker, Recipe } from './steps.js';
import { unroll } from './unroll.js';

/** Gives the bean, or undefined to leave this request to the ordinary path. */
export type Shortcut = (explicit: ExplicitStore | undefined) => unknown;

/** Making a shortcut costs about as much as this many ordinary requests. */
const HOT = 16;

/** Faster ways to run the plans of prototypes and scoped beans that are asked for often. */
export class Shortcuts {
  /** By the name or class that was asked for. */
  readonly ready = new Map<unknown, Shortcut>();
  readonly #requests = new Map<unknown, number>();
  readonly #shop: Workshop;

  constructor(shop: Workshop) {
    this.#shop = shop;
  }

  /** Counts a request that the ordinary path has served. */
  count(key: unknown, name: string): void {
    const count = (this.#requests.get(key) ?? 0) + 1;
    this.#requests.set(key, count);
    if (count !== HOT) return;
    const { catalog } = this.#shop.linker;
    const beanName = catalog.registry.canonicalName(name);
    if (!catalog.registry.containsBeanDefinition(beanName)) return;
    const plan = this.#shop.linker.plan(beanName);
    const recipe = plan.scope === SINGLETON ? undefined : unroll(this.#shop, plan);
    if (!recipe) return;
    const make = makerOf(recipe);
    this.ready.set(key, plan.scope === PROTOTYPE ? (explicit) => make(undefined, explicit) : this.#scoped(plan, make));
  }

  clear(): void {
    if (this.#requests.size === 0) return;
    this.#requests.clear();
    this.ready.clear();
  }

  #scoped({ name, scope }: BeanPlan, make: Maker): Shortcut {
    return (explicit) => {
      const store = storeNamed(this.#shop, scope, explicit);
      if (!store || store.isClosed) return undefined;
      const shelf = store.instances;
      let bean = shelf.ready.get(name);
      if (bean === undefined && !shelf.isBusy) shelf.ready.set(name, (bean = make(store, explicit)));
      return hasMethod(bean, 'getObject') ? undefined : bean;
    };
  }
}

function makerOf(recipe: Recipe): Maker {
  try {
    return generateMaker(recipe);
  } catch (thrown) {
    if ((thrown as Error).name !== 'EvalError') throw thrown;
    return composeMaker(recipe);
  }
}
