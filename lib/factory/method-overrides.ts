import { types } from 'node:util';
import { GENERATED } from '../classes/generated-class.js';
import type { Class } from '../definitions/document.js';
import type { OverridePlan } from '../linker/plan.js';
import type { MethodReplacer } from './callbacks.js';
import type { Fiber } from './fiber.js';
import { getLater, getNow } from './requests.js';
import type { Workshop } from './workshop.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A subclass, so that the bean's own calls, even from its constructor, reach the new methods. */
export function withOverrides(shop: Workshop, base: Class, overrides: readonly OverridePlan[]): Class {
  const known = shop.subclasses.get(overrides);
  if (known) return known;
  const subclass = class extends (base as new () => object) {};
  Object.defineProperties(subclass, { name: { value: base.name }, [GENERATED]: { value: true } });
  for (const override of overrides) {
    const value = implementation(shop, base, override);
    Object.defineProperty(subclass.prototype, override.method, { value, writable: true, configurable: true });
  }
  shop.subclasses.set(overrides, subclass);
  return subclass;
}

function implementation(shop: Workshop, base: Class, override: OverridePlan): Method {
  const { kind, method, bean } = override;
  if (kind === 'lookup')
    return lookup(shop, override, Reflect.get(base.prototype as object, method) as Method | undefined);
  return function (this: unknown, ...args) {
    return (getNow(shop, { key: bean }) as MethodReplacer).reimplement(this, method, args);
  };
}

/** The method may also be the factory method of the bean that it looks up, and then the factory gets the original. */
function lookup(shop: Workshop, { method, bean, returns }: OverridePlan, original: Method | undefined): Method {
  const get = types.isAsyncFunction(original) ? getLater : getNow;
  return function (...args) {
    // No fiber runs where the call does not come from the container.
    const plan = (shop.runner.fiber as Fiber | undefined)?.building?.plan;
    const makesIt = plan?.creation.kind === 'instance' && plan.creation.method === method;
    if (original && makesIt && [bean, `scopedTarget.${bean}`].includes(plan.name)) return original.apply(this, args);
    const { catalog } = shop.linker;
    // A factory method that returns a factory bean is declared so, and its callers expect that.
    const isFactory = catalog.definitionOf(bean)?.factoryMethod === method && catalog.typesOf(bean).product;
    return get(shop, { key: isFactory ? `&${bean}` : bean || returns, args: args.length > 0 ? args : undefined });
  };
}
