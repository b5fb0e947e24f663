import type { BeanSpec } from '../../definitions/document.js';
import { isPlainObject } from '../../definitions/plain-data.js';
import { throwIfErrors } from '../../diagnostics/beans-error.js';
import { missingBean } from '../../linker/values/link-reference.js';
import type { Container } from '../container.js';

/** Puts the stand-ins of the option `overrides` in the places of their beans. */
export function applyOverrides({ parts, factory, registry }: Container): void {
  const overrides = Object.entries(parts.settings.overrides ?? {});
  const { catalog } = factory.state.linker;
  // A misspelt name would leave the real bean in the test.
  throwIfErrors(
    overrides.filter(([name]) => !catalog.holderOf(name)).map(([name]) => missingBean(name, undefined, catalog)),
  );

  for (const [given, replacement] of overrides) {
    const name = catalog.beanName(given);
    const { primary, fallback, qualifiers, autowireCandidate, defaultCandidate } = registry.containsBeanDefinition(name)
      ? registry.getMergedBeanDefinition(name)
      : ({} as BeanSpec);
    const standing = { primary, fallback, qualifiers, autowireCandidate, defaultCandidate };
    if (isPlainObject(replacement) && Object.hasOwn(replacement, '$bean')) {
      registry.registerBeanDefinition(name, { ...standing, ...(replacement.$bean as BeanSpec) });
      continue;
    }
    // A fake need not be of the real bean's class to be injected where that was.
    const promised = catalog.typeOf(name);
    const isParent = (other: string): boolean => catalog.beanName(registry.definition(other)!.parent ?? '') === name;
    if (registry.containsBeanDefinition(name) && !registry.getBeanDefinitionNames().some(isParent)) {
      // Its placeholders need no values now.
      registry.registerBeanDefinition(name, standing);
    }
    factory.state.singletons.instances.ready.set(name, replacement ?? null);
    factory.state.standIns.add(replacement);
    catalog.addSingleton(name, { instance: factory.state.linker.reflector.typeOfValue(replacement), promised });
  }
}
