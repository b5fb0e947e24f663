import { types } from 'node:util';
import type { Class } from '../definitions/document.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { plain } from '../expression/java/numbers.js';
import { answersTo, callMethod } from '../expression/members.js';
import { unknownMethod } from '../linker/beans/link-creation.js';
import type { Creation } from '../linker/plan.js';
import { hasMethod } from '../linker/catalog/roles.js';
import type { Building } from './building.js';
import { classOfInstance } from './learn-types.js';
import { withOverrides } from './method-overrides.js';
import { executable, obtainFor } from './obtain.js';
import { resolveAll } from './resolve-value.js';
import { isPromise, type Task } from './task.js';
import { blame, callUser, withPath } from './user-code.js';
import type { FactoryState } from './factory-state.js';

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
    case 'static':
      return yield* callFactoryMethod(state, building, creation.target, creation.method, args);
    case 'unknown':
      throw blame(new Error('its class is not known'), 'the creation', owner, building);
  }
}

/** A twin of `java.lang.String` can only return a boxed string from its constructor. */
export function construct(type: Class, args: readonly unknown[]): unknown {
  const instance = Reflect.construct(type, args) as object;
  return Reflect.has(type, 'instanceType') && types.isBoxedPrimitive(instance) ? instance.valueOf() : instance;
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

/** For a method that the definition names, and that only the instance can show to be there. */
export function boundMethod(
  state: FactoryState,
  target: unknown,
  method: string,
  owner: string,
  at: Place | undefined,
): (...args: readonly unknown[]) => unknown {
  if (hasMethod(target, method)) return (...args) => target[method]!(...args);
  const { reflector } = state.linker;
  const own = Object.keys(target ?? {}).filter((key) => hasMethod(target, key));
  const fault = unknownMethod(owner, method, [...own, ...reflector.methodNames(reflector.typeOfValue(target))], at);
  throw new BeansError([withPath(fault, state.runner.fiber.building)]);
}
