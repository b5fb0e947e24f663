import { locate } from '../../../core/definitions/places.js';
import type { BeanDefinitionRegistry } from '../../../core/definitions/registry.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { HIGHEST_PRECEDENCE } from '../../../core/factory/order.js';

export const AOP_PACKAGE = 'org.springframework.aop';
export const AUTO_PROXY_CREATOR = `${AOP_PACKAGE}.config.internalAutoProxyCreator`;

/** A registry has one, however many elements ask for it. */
export function defineAutoProxyCreator(registry: BeanDefinitionRegistry, at: Place | undefined): void {
  if (registry.containsBeanDefinition(AUTO_PROXY_CREATOR)) return;
  const spec = {
    class: `${AOP_PACKAGE}.aspectj.autoproxy.AspectJAwareAdvisorAutoProxyCreator`,
    role: 'infrastructure',
    properties: { order: HIGHEST_PRECEDENCE },
  } as const;
  registry.registerBeanDefinition(AUTO_PROXY_CREATOR, locate(spec, at));
}
