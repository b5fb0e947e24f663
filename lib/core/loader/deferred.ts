import type { Class, ConditionsSpec } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';

/** What a condition may ask about the beans that are defined so far. */
export interface BeanQuery {
  has(name: string): boolean;
  /** `from` is the file that names the type. */
  namesOfType(type: string | Class, from: string | undefined): Promise<string[]>;
}

/** A bean or a group whose condition is about other beans, and which so waits until all others are defined. */
export type DeferredRegistration = (beans: BeanQuery) => Promise<void>;

/** Where no class is loaded, a bean is of a type only if its `class` is written in the same way. */
export function writtenBeansOf(registry: BeanDefinitionRegistry): BeanQuery {
  const isOf = (name: string, type: unknown): boolean => {
    const definition = registry.definition(name)!;
    return definition.class === type && !definition.abstract;
  };
  return {
    has: (name) => registry.containsBeanDefinition(registry.canonicalName(name)),
    namesOfType: (type) => Promise.resolve(registry.getBeanDefinitionNames().filter((name) => isOf(name, type))),
  };
}

export function isAboutBeans({ bean, missingBean, beanOfType, missingBeanOfType }: ConditionsSpec): boolean {
  return (bean ?? missingBean ?? beanOfType ?? missingBeanOfType) !== undefined;
}
