import { types } from 'node:util';
import { GENERATED } from '../../classes/reflection/generated-class.js';
import type { Class } from '../../definitions/document.js';
import type { OverridePlan } from '../../linker/plan.js';
import type { MethodReplacer } from '../callbacks.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import { getLater, getNow } from '../look-up/requests.js';
import { openScopesOf } from '../stores/scope-isolation.js';
import type { FactoryState } from '../factory-state.js';
import { variantFor } from './argument-types.js';

type OverridingMethod = (this: unknown, ...args: unknown[]) => unknown;
/** Those that each instance was built in. */
type OpenScopes = WeakMap<object, ExplicitStore>;

/** A subclass, so that the bean's own calls, even from its constructor, reach the new methods. */
export function withOverrides(state: FactoryState, base: Class, overrides: readonly OverridePlan[]): Class {
  const known = state.subclasses.get(overrides);
  if (known) return known;
  const scopes: OpenScopes = new WeakMap();
  const subclass = class extends (base as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      super(...args);
      const explicit = openScopesOf(state);
      if (explicit) scopes.set(this, explicit);
    }
  };
  Object.defineProperties(subclass, { name: { value: base.name }, [GENERATED]: { value: true } });
  for (const method of new Set(overrides.map((each) => each.method))) {
    const original = Reflect.get(base.prototype as object, method) as OverridingMethod | undefined;
    const variants = overrides
      .filter((each) => each.method === method)
      .map((each) => ({ argTypes: each.argTypes, body: implementation(state, base, each, scopes) }));
    const value = function (this: unknown, ...args: unknown[]): unknown {
      return (variantFor(args, variants)?.body ?? original ?? variants.at(-1)!.body).apply(this, args);
    };
    Object.defineProperty(subclass.prototype, method, { value, writable: true, configurable: true });
  }
  state.subclasses.set(overrides, subclass);
  return subclass;
}

function implementation(
  state: FactoryState,
  base: Class,
  override: OverridePlan,
  scopes: OpenScopes,
): OverridingMethod {
  const { kind, method, bean } = override;
  if (kind === 'lookup')
    return lookup(
      state,
      override,
      Reflect.get(base.prototype as object, method) as OverridingMethod | undefined,
      scopes,
    );
  return function (this: unknown, ...args) {
    return (getNow(state, { key: bean, explicit: scopes.get(this as object) }) as MethodReplacer).reimplement(
      this,
      method,
      args,
    );
  };
}

/** The method may also be the factory method of the bean that it looks up, and then the factory gets the original. */
function lookup(
  state: FactoryState,
  { method, bean, returns }: OverridePlan,
  original: OverridingMethod | undefined,
  scopes: OpenScopes,
): OverridingMethod {
  const get = types.isAsyncFunction(original) ? getLater : getNow;
  return function (...args) {
    const plan = state.runner.running?.building?.plan;
    const makesIt = plan?.creation.kind === 'instance' && plan.creation.method === method;
    if (original && makesIt && [bean, `scopedTarget.${bean}`].includes(plan.name)) return original.apply(this, args);
    const { catalog } = state.linker;
    // A factory method that returns a factory bean is declared so, and its callers expect that.
    const isFactory = catalog.definitionOf(bean)?.factoryMethod === method && catalog.typesOf(bean).product;
    return get(state, {
      key: isFactory ? `&${bean}` : bean || returns,
      args: args.length > 0 ? args : undefined,
      explicit: scopes.get(this as object),
    });
  };
}
