// Sets a bean's properties and makes its calls.
import { types } from 'node:util';
import { BeanWrapper } from '../../classes/bean-wrapper.js';
import { setsNothing, type BeanPlan, type CallPlan, type InjectionPlan, type PropertyPlan } from '../../linker/plan.js';
import type { FactoryState } from '../factory-state.js';
import { propertyTarget } from '../../linker/beans/properties.js';
import { convertFor } from '../../linker/values/fit-value.js';
import { pathTo, type Building } from '../tasks/fiber.js';
import { isPromise, type Task } from '../tasks/task.js';
import { blame, callUser } from '../tasks/user-code.js';
import { boundMethod } from './bound-method.js';
import { callFor, wiringFor } from './plans.js';
import { resolveAll } from './resolve-value.js';
import { failure } from '../../diagnostics/beans-error.js';

type Assignment = readonly [Pick<PropertyPlan, 'name' | 'at' | 'by' | 'setter' | 'ifUntyped'>, unknown];

/** A task costs more than most beans do, so none is begun for nothing. */
export function needsPopulating({ postProcessors }: FactoryState, { wiring }: BeanPlan): boolean {
  return postProcessors.count > 0 || wiring.isOpen || !setsNothing(wiring);
}

/** Gives the bean, which is another object after a chained call. */
export function* populate(state: FactoryState, building: Building, bean: unknown): Task {
  const { plan } = building;
  const hooks = state.postProcessors.with;
  if (hooks.postProcessAfterInstantiation.length > 0 && !(yield* mayBePopulated(state, plan, bean))) return bean;
  const { injections, autowired, properties, calls } = wiringFor(state, plan, bean);
  for (const injection of injections) yield* inject(state, building, bean, injection);

  // Spring has every value at hand before it sets the first.
  const found = autowired.length > 0 ? yield* assignmentsOf(state, building, autowired) : [];
  let assignments = properties.length > 0 ? [...(yield* assignmentsOf(state, building, properties)), ...found] : found;
  if (hooks.postProcessProperties.length > 0) assignments = yield* postProcess(state, plan, bean, assignments);

  for (const [property, value] of assignments) {
    try {
      const owner = { name: plan.name, at: property.at };
      const result = hasAsyncSetter(bean, property)
        ? yield* callUser(state.runner, setting(property), owner, () => assign(state, bean, property, value))
        : assign(state, bean, property, value);
      if (isPromise(result)) yield* callUser(state.runner, setting(property), owner, () => result);
    } catch (thrown) {
      throw blame(thrown, setting(property), { name: plan.name, at: property.at }, building);
    }
  }
  return calls.length > 0 ? yield* makeCalls(state, building, bean, calls) : bean;
}

function* makeCalls(state: FactoryState, building: Building, instance: unknown, calls: readonly CallPlan[]): Task {
  const { name } = building.plan;
  let bean = instance;
  for (const [index, call] of calls.entries()) {
    const { method, chain, at } = call;
    const action = boundMethod(state, bean, method, `"${name}"`, at);
    const { args } = call.isOpen ? callFor(state, building.plan, index, bean) : call;
    const values = yield* resolveAll(state, building, args);
    const result = yield* callUser(state.runner, `method ${method}()`, { name, at }, () => action(...values));
    if (!chain) continue;
    if (result === undefined || result === null) {
      const message = `${method}() returned nothing, but its result is to be the bean "${name}"`;
      throw failure('invalid-definition', at, {
        message,
        path: pathTo(building),
        hint: 'remove "chain" from the call',
      });
    }
    bean = result;
  }
  return bean;
}

function* inject(state: FactoryState, building: Building, bean: unknown, injection: InjectionPlan): Task<void> {
  const { label, at, isOptional } = injection;
  const values = yield* resolveAll(state, building, injection.values);
  if (isOptional && values.includes(undefined)) return;
  yield* callUser(state.runner, label, { name: building.plan.name, at }, () => injection.inject(bean, values));
}

/** Such a setter is called as an init method is, so that its look-ups stay in their open scope after an await. */
export function hasAsyncSetter(bean: unknown, { name, by, setter }: Assignment[0]): boolean {
  if (by === 'assignment') return false;
  const method = setter ?? `set${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  return types.isAsyncFunction((bean as Record<string, unknown> | undefined)?.[method]);
}

function setting({ name }: Assignment[0]): string {
  return `setting property "${name}"`;
}

function* assignmentsOf(
  state: FactoryState,
  building: Building,
  properties: readonly PropertyPlan[],
): Task<Assignment[]> {
  const values = yield* resolveAll(
    state,
    building,
    properties.map(({ value }) => value),
  );
  return properties
    .map((property, index): Assignment => [property, values[index]])
    .filter(([, value]) => value !== undefined);
}

export function assign(state: FactoryState, bean: unknown, property: Assignment[0], value: unknown): unknown {
  const { linker } = state;
  const { name, at, by, setter, ifUntyped } = property;
  switch (by) {
    case 'setter':
      return (bean as Record<string, (value: unknown) => unknown>)[setter!]!(value);
    case 'assignment':
      return void ((bean as Record<string, unknown>)[name] = value);
    case 'look-up': {
      const wrapper = new BeanWrapper(bean as object, linker.conversion, linker.reflector);
      // Converted here, so that a value that does not fit is worded, and masked, as the linker would.
      const type = wrapper.typeAt(name);
      if (ifUntyped && type?.kind === 'unknown') state.warn(ifUntyped, state.runner.fiber.building?.plan.name);
      const converted = type ? convertFor(value, propertyTarget(name, type, at), linker.conversion) : value;
      return wrapper.slotAt(name).set(converted);
    }
  }
}

function* mayBePopulated(state: FactoryState, { name, definition }: BeanPlan, bean: unknown): Task<boolean> {
  for (const processor of state.postProcessors.with.postProcessAfterInstantiation) {
    const answer = yield* callUser(state.runner, 'post-processing', { name, at: definition.at }, () =>
      processor.postProcessAfterInstantiation(bean, name),
    );
    if (answer === false) return false;
  }
  return true;
}

function* postProcess(
  state: FactoryState,
  plan: BeanPlan,
  bean: unknown,
  assignments: Assignment[],
): Task<Assignment[]> {
  const owner = { name: plan.name, at: plan.definition.at };
  let values = Object.fromEntries(assignments.map(([{ name }, value]) => [name, value]));
  for (const processor of state.postProcessors.with.postProcessProperties) {
    const changed = yield* callUser(state.runner, 'post-processing', owner, () =>
      processor.postProcessProperties(values, bean, plan.name),
    );
    values = (changed ?? values) as Record<string, unknown>;
  }
  return Object.entries(values).map(
    ([name, value]) =>
      assignments.find(([property, planned]) => property.name === name && planned === value) ?? [
        { name, at: owner.at, by: 'look-up', setter: undefined },
        value,
      ],
  );
}
