import type { BeanDefinitionRegistry, BeanSpec } from '../../../extension.js';
import { scopedProxyFor } from '../../spring/index.js';

/** Registers the bean behind a proxy, as `<aop:scoped-proxy/>` does. */
export function addScopedProxy(name: string, definition: BeanSpec, registry: BeanDefinitionRegistry): void {
  const register = (target: BeanSpec): string => {
    registry.registerBeanDefinition(target.id!, target);
    return target.id!;
  };
  registry.registerBeanDefinition(name, scopedProxyFor(definition, register, name));
}
