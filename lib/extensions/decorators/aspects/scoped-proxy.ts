import type { Definition } from '../../../core/definitions/definition.js';
import { toSpec } from '../../../core/definitions/denormalize.js';
import type { BeanSpec } from '../../../core/definitions/document.js';
import type { BeanDefinitionRegistry } from '../../../core/definitions/registry.js';
import { scopedProxyFor } from '../../spring/aop/index.js';

/** Registers the bean behind a proxy, as `<aop:scoped-proxy/>` does. */
export function addScopedProxy(name: string, definition: Definition, registry: BeanDefinitionRegistry): void {
  const register = (target: BeanSpec): string => {
    registry.registerBeanDefinition(target.id!, target);
    return target.id!;
  };
  registry.registerBeanDefinition(name, scopedProxyFor(toSpec(definition), register, name));
}
