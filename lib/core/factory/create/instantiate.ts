import { plain } from '../../expression/java/numbers.js';
import { answersTo, callMethod } from '../../expression/members.js';
import type { Creation } from '../../linker/plan.js';
import type { FactoryState } from '../factory-state.js';
import { hasMethod } from '../../linker/catalog/roles.js';
import { classOfInstance } from '../look-up/learn-types.js';
import { obtainFor } from '../look-up/obtain.js';
import type { Building } from '../tasks/fiber.js';
import { isPromise, type Task } from '../tasks/task.js';
import { blame, callUser } from '../tasks/user-code.js';
import { boundMethod } from './bound-method.js';
import { construct } from './construct.js';
import { withOverrides } from './method-overrides.js';
import { executable } from './plans.js';
import { resolveAll } from './resolve-value.js';

/** Gives the raw instance, or null where a factory method returned nothing. */
export function* instantiate(state: FactoryState, building: Building, given: readonly unknown[] | undefined): Task {
  const { name, creation, definition } = building.plan;
  if (creation.kind === 'instance') return yield* callFactoryBean(state, building, creation, given);
  const args = given ?? (creation.args.length > 0 ? yield* resolveAll(state, building, creation.args) : []);
  const owner = { name, at: definition.places.factoryMethod ?? definition.at };

  switch (creation.kind) {
    case 'construct': {
      const type =
        creation.overrides.length > 0 ? withOverrides(state, creation.class, creation.overrides) : creation.class;
      try {
        const instance = construct(type, args);
        return isPromise(instance) ? yield* callUser(state.runner, 'the constructor', owner, () => instance) : instance;
      } catch (thrown) {
        throw blame(thrown, 'the constructor', owner, building);
      }
    }
    case 'supply':
      return (
        (yield* callUser(state.runner, 'the supplier', owner, () => creation.supplier(...(args as never[])))) ?? null
      );
    case 'given':
      return yield* callUser(state.runner, 'the export', owner, () => args[0] ?? null);
    case 'static':
      return yield* callFactoryMethod(state, building, creation.target, creation.method, args);
    case 'unknown':
      throw blame(new Error('its class is not known'), 'the creation', owner, building);
  }
}

function* callFactoryBean(
  state: FactoryState,
  building: Building,
  creation: Extract<Creation, { kind: 'instance' }>,
  given: readonly unknown[] | undefined,
): Task {
  const factory = yield* obtainFor(state, building, creation.factory);
  const factoryClass = creation.isOpen && !given && hasMethod(factory, creation.method) && classOfInstance(factory);
  const plans = factoryClass
    ? executable(state, state.linker.revise(building.plan, { factoryClass })).creation.args
    : creation.args;
  const args = given ?? (yield* resolveAll(state, building, plans));
  return yield* callFactoryMethod(state, building, factory, creation.method, args);
}

function* callFactoryMethod(
  state: FactoryState,
  building: Building,
  target: unknown,
  method: string,
  args: readonly unknown[],
): Task {
  const { name, definition } = building.plan;
  const at = definition.places.factoryMethod ?? definition.at;
  const action = javaStyleMethod(target, method) ?? boundMethod(state, target, method, `the factory of "${name}"`, at);
  return (yield* callUser(state.runner, `factory method ${method}()`, { name, at }, () => action(...args))) ?? null;
}

/** What only Java's objects have: a getter for a plain property, or a method of a string or a collection. */
function javaStyleMethod(target: unknown, method: string): ((...args: unknown[]) => unknown) | undefined {
  if (hasMethod(target, method) || !answersTo(target, method)) return undefined;
  return (...args) => plain(callMethod(target, method, args));
}
