import { enableAutoProxying } from '../../../core/aop/index.js';
import type { BeanDefinitionRegistry, Place } from '../../../extension.js';

const ASPECT_PROCESSOR_CLASS = 'org.springframework.aop.aspectj.annotation.AnnotationAwareAspectJAutoProxyCreator';

/** The registry's one auto-proxy creator becomes the kind that reads `@Aspect` too. */
export function enableAspects(
  registry: BeanDefinitionRegistry,
  { exposeProxy, includePatterns = [] }: { readonly exposeProxy?: boolean; readonly includePatterns?: string[] },
  at: Place | undefined,
): void {
  const creator = enableAutoProxying(registry, at);
  const properties = { ...(exposeProxy && { exposeProxy }), ...(includePatterns.length > 0 && { includePatterns }) };
  registry.updateBeanDefinition(creator, { class: ASPECT_PROCESSOR_CLASS, properties });
}
