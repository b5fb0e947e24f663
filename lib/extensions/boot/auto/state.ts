import type { BeanDefinitionRegistry } from '../../../extension.js';

/** What is asked of auto-configuration in one refresh, and what comes of it. */
export interface AutoConfiguration {
  /** The caller has ruled it out, whatever a class asks for. */
  readonly isOff?: boolean;
  readonly exclude: string[];
  readonly outcomes: { readonly name: string; readonly isApplied: boolean }[];
}

export const AUTO_CONFIGURATION = Symbol.for('beanwire.autoConfiguration');

export function autoConfigurationOf(registry: BeanDefinitionRegistry): AutoConfiguration | undefined {
  return registry.attributes.get(AUTO_CONFIGURATION) as AutoConfiguration | undefined;
}

export function disableAutoConfiguration(registry: BeanDefinitionRegistry): void {
  registry.attributes.set(AUTO_CONFIGURATION, { isOff: true, exclude: [], outcomes: [] });
}
