// The callbacks that are given the factory itself.
import type { BeanDefinitionRegistry } from '../definitions/checked-registry.js';
import type { BeanFactory } from './bean-factory.js';

export interface BeanFactoryAware {
  setBeanFactory(factory: BeanFactory): unknown;
}

export interface BeanFactoryPostProcessor {
  postProcessBeanFactory(factory: BeanFactory): unknown;
}

export interface BeanDefinitionRegistryPostProcessor extends Partial<BeanFactoryPostProcessor> {
  postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): unknown;
}

export type DefinitionPostProcessor = BeanFactoryPostProcessor | BeanDefinitionRegistryPostProcessor;
