import type { Class } from '../definitions/document.js';
import type { OverridePlan } from '../linker/plan.js';
import type { MethodReplacer } from './callbacks.js';
import { getNow } from './requests.js';
import type { Workshop } from './workshop.js';

/** A subclass, so that the bean's own calls, even from its constructor, reach the new methods. */
export function withOverrides(shop: Workshop, base: Class, overrides: readonly OverridePlan[]): Class {
  const known = shop.subclasses.get(overrides);
  if (known) return known;
  const subclass = class extends (base as new () => object) {};
  Object.defineProperty(subclass, 'name', { value: base.name });
  for (const override of overrides) {
    const value = implementation(shop, override);
    Object.defineProperty(subclass.prototype, override.method, { value, writable: true, configurable: true });
  }
  shop.subclasses.set(overrides, subclass);
  return subclass;
}

function implementation(
  shop: Workshop,
  { kind, method, bean, returns }: OverridePlan,
): (...args: unknown[]) => unknown {
  if (kind === 'lookup')
    return (...args) => getNow(shop, { key: bean || returns, args: args.length > 0 ? args : undefined });
  return function (this: unknown, ...args) {
    return (getNow(shop, { key: bean }) as MethodReplacer).reimplement(this, method, args);
  };
}
