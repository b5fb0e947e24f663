import type { Definition } from '../../definitions/definition.js';
import { toSpec } from '../../definitions/denormalize.js';
import type { BeanSpec } from '../../definitions/document.js';
import type { BeanDefinitionRegistry } from '../../definitions/registry.js';
import { scopedProxyFor } from '../../spring/aop/scoped-proxy.js';

/** Registers the bean behind a proxy, as `<aop:scoped-proxy/>` does. */
export function addScopedProxy(name: string, definition: Definition, registry: BeanDefinitionRegistry): void {
  const register = (target: BeanSpec): string => {
    registry.registerBeanDefinition(target.id!, target);
    return target.id!;
  };
  registry.registerBeanDefinition(name, scopedProxyFor(toSpec(definition), register, name));
}
