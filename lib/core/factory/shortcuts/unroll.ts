// Turns a plan into a recipe. It unrolls only what is plain, and hands the rest of each bean to the ordinary path.
import type { Place } from '../../diagnostics/source.js';
import { AWARE_METHODS, FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import {
  PROTOTYPE,
  type BeanPlan,
  type Creation,
  type PropertyPlan,
  type Reference,
  type ValuePlan,
} from '../../linker/plan.js';
import { createBean } from '../create/create-bean.js';
import { innerProduct } from '../create/factory-bean.js';
import { assign, hasAsyncSetter } from '../create/populate.js';
import { convert } from '../create/resolve-value.js';
import type { FactoryState } from '../factory-state.js';
import { builtSingleton, obtain } from '../look-up/obtain.js';
import type { BeanStore } from '../stores/bean-store.js';
import { Building } from '../tasks/fiber.js';
import { isPromise, type Task } from '../tasks/task.js';
import { callUser } from '../tasks/user-code.js';
import { isPlain } from './plain.js';
import { Pending, type Operand, type Recipe, type Site, type Step } from './steps.js';

/** Past this many steps a prototype is asked for by name, so that a recipe stays small enough to be optimised. */
const MOST_STEPS = 200;
const STARTING_CALLBACKS = [...Object.keys(AWARE_METHODS), 'afterPropertiesSet', 'getObject'];
const ENDING_CALLBACKS = ['onBeanDestroy', Symbol.asyncDispose, Symbol.dispose, 'close', 'shutdown'];

export function unroll(state: FactoryState, plan: BeanPlan): Recipe | undefined {
  if (!isPlain(state, plan)) return undefined;
  const unroller = new Unroller(state);
  unroller.bean(plan, [], plan.scope !== PROTOTYPE);
  return { plan, steps: unroller.steps, sites: unroller.sites };
}

class Unroller {
  readonly steps: Step[] = [];
  readonly sites: Site[] = [];
  readonly #state: FactoryState;

  constructor(state: FactoryState) {
    this.#state = state;
  }

  /** `isKept` is for a scoped bean and its inner beans, which the scope's store will destroy. */
  bean(plan: BeanPlan, outerPath: readonly string[], isKept: boolean): Operand {
    const { name, creation, wiring, definition } = plan;
    const path = plan.owner === undefined ? [...outerPath, name] : outerPath;
    const site = (what: string, at: Place | undefined): Site => ({ what, name, at, path });
    const valuesOf = (plans: readonly ValuePlan[]): Operand[] =>
      plans.map((each) => this.#value(each, plan, path, isKept));

    const createdAt = definition.places.factoryMethod ?? definition.at;
    const target = this.#create(creation, valuesOf(creation.args), (what) => site(what, createdAt));
    const found = valuesOf(wiring.autowired.map(({ value }) => value));
    const values = [...valuesOf(wiring.properties.map(({ value }) => value)), ...found];
    const prototype: unknown = creation.kind === 'construct' ? creation.class.prototype : undefined;
    for (const [index, property] of [...wiring.properties, ...wiring.autowired].entries()) {
      this.#set(target, prototype, property, values[index]!, site(`setting property "${property.name}"`, property.at));
    }
    for (const { method, args, at } of wiring.calls)
      this.#invoke(target, method, valuesOf(args), site(`method ${method}()`, at));
    return this.#add(this.#finishing(plan, target, isKept), site('initialising', definition.at));
  }

  #create(creation: Creation, args: readonly Operand[], site: (what: string) => Site): Operand {
    switch (creation.kind) {
      case 'construct':
        return this.#add({ kind: 'construct', class: creation.class, args }, site('the constructor'));
      case 'static':
        return this.#invoke(
          { value: creation.target },
          creation.method,
          args,
          site(`factory method ${creation.method}()`),
        );
      case 'supply':
        return this.#invoke({ value: creation }, 'supplier', args, site('the supplier'));
      default:
        throw new TypeError(`a creation of kind ${creation.kind} is not plain`);
    }
  }

  #set(target: Operand, prototype: unknown, property: PropertyPlan, value: Operand, site: Site): void {
    if ('value' in value && value.value === undefined) return;
    if (property.by === 'assignment') this.#add({ kind: 'assign', target, name: property.name, value }, site);
    if (property.by === 'setter')
      this.#invoke(target, property.setter!, [value], site, !hasAsyncSetter(prototype, property));
    if (property.by !== 'look-up') return;
    const work = (pair: unknown): unknown => {
      const [bean, given] = pair as unknown[];
      const set = (): unknown => assign(this.#state, bean, property, given);
      const awaiting = (action: () => unknown): Pending =>
        new Pending(callUser(this.#state.runner, site.what, site, action));
      if (hasAsyncSetter(bean, property)) return awaiting(set);
      const result = set();
      return isPromise(result) ? awaiting(() => result) : result;
    };
    this.#add({ kind: 'delegate', value: this.#add({ kind: 'array', items: [target, value] }, site), work }, site);
  }

  #finishing(plan: BeanPlan, value: Operand, isKept: boolean): Step {
    const state = this.#state;
    const { definition, wiring, creation } = plan;
    const { initMethod, defaultInitMethod, destroyMethod, defaultDestroyMethod } = definition;
    const hasNamedCallbacks =
      initMethod || wiring.initializers.length > 0 || (isKept && (destroyMethod || wiring.destroyers.length > 0));
    const isAlwaysNeeded =
      hasNamedCallbacks ||
      state.postProcessors.count > 0 ||
      (state.linker.classWiring && creation.kind !== 'construct');
    const members = [
      ...STARTING_CALLBACKS,
      defaultInitMethod,
      ...(isKept ? [...ENDING_CALLBACKS, defaultDestroyMethod] : []),
    ];
    return {
      kind: 'delegate',
      value,
      onlyIfHas: isAlwaysNeeded ? undefined : members.flatMap((member) => member ?? []),
      unstored: isKept ? undefined : plan,
      work: (instance, store) => new Pending(finishPopulated(state, plan, instance, isKept ? store : undefined)),
    };
  }

  #value(plan: ValuePlan, holder: BeanPlan, path: readonly string[], isKept: boolean): Operand {
    const site = { what: 'a value', name: holder.name, at: holder.definition.at, path };
    const array = (items: readonly Operand[]): Operand => this.#add({ kind: 'array', items }, site);
    const arrayOf = (items: readonly ValuePlan[]): Operand =>
      array(items.map((item) => this.#value(item, holder, path, isKept)));
    const made = <T>(value: Operand, work: (value: T) => unknown): Operand =>
      this.#add({ kind: 'delegate', value, work: (given) => work(given as T) }, site);
    switch (plan.kind) {
      case 'constant':
        return { value: plan.value };
      case 'ref':
        return this.#reference(plan, { ...site, at: plan.at }, path);
      case 'inner':
        return this.bean(plan.plan, path, isKept);
      case 'array':
        return arrayOf(plan.items);
      case 'set':
        return made(arrayOf(plan.items), (items: unknown[]) => new Set(items));
      case 'map':
        return made(array(plan.entries.map(arrayOf)), (entries: [unknown, unknown][]) => new Map(entries));
      case 'object':
        return made(array(plan.entries.map(arrayOf)), (entries: [string, unknown][]) => Object.fromEntries(entries));
      case 'convert':
        return made(this.#value(plan.value, holder, path, isKept), (value) =>
          convert(this.#state, holder.name, value, plan.target),
        );
      default:
        throw new TypeError(`a value of kind ${plan.kind} is not plain`);
    }
  }

  #reference({ name, toParent, at }: Reference, site: Site, path: readonly string[]): Operand {
    const state = toParent ? this.#state.parent! : this.#state;
    const { catalog } = state.linker;
    const beanName = catalog.registry.canonicalName(name);
    const singleton = toParent ? undefined : builtSingleton(state, name);
    if (singleton !== undefined) return { value: singleton };

    const plan =
      !toParent && catalog.registry.containsBeanDefinition(beanName) ? state.linker.plan(beanName) : undefined;
    const fits = this.steps.length + path.length < MOST_STEPS && !path.includes(beanName);
    if (plan?.scope === PROTOTYPE && fits && isPlain(state, plan)) return this.bean(plan, path, false);
    const work = (): unknown =>
      state.handedOut.get(name) ??
      builtSingleton(state, name) ??
      state.shortcuts.attemptScoped(name) ??
      new Pending(obtainCounted(state, name, at));
    return this.#add({ kind: 'delegate', value: { value: name }, work }, site);
  }

  #invoke(target: Operand, method: string, args: readonly Operand[], site: Site, isPlainSetter = false): Operand {
    return this.#add({ kind: 'invoke', target, method, args, isPlainSetter }, site);
  }

  #add(step: Step, site: Site): Operand {
    this.sites.push(site);
    return { step: this.steps.push(step) - 1 };
  }
}

/** The ordinary path, from the initialisation of an inner bean or an unrolled prototype on. */
function* finishPopulated(state: FactoryState, plan: BeanPlan, instance: unknown, store: BeanStore | undefined): Task {
  const building = new Building(plan, state.runner.fiber, undefined, store);
  building.populating = finished(instance);
  const bean = yield* createBean(state, building);
  return plays(bean, FACTORY_BEAN) ? yield* innerProduct(state, bean, plan) : bean;
}

function* finished(value: unknown): Task {
  yield* [];
  return value;
}

/** So that a bean which a shortcut needs gets a shortcut too. */
function* obtainCounted(state: FactoryState, name: string, at: Place | undefined): Task {
  const bean = yield* obtain(state, name, at);
  state.shortcuts.count(name, name);
  return bean;
}
