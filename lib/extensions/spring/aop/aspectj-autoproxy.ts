import { enableAutoProxying } from '../../../core/aop/index.js';
import { ASPECT_PROCESSOR_CLASS } from '../../../core/definitions/components.js';
import type { ForeignElement } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import type { BeanDefinitionRegistry } from '../../../core/definitions/registry.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { childElements, localName } from '../../../core/formats/foreign.js';
import type { NamespaceContext } from '../../../core/loader/namespace-handler.js';
import { ElementReader, unknownElement } from '../element-reader.js';

export function parseAspectJAutoProxy(element: ForeignElement, { registry }: NamespaceContext): void {
  const reader = new ElementReader(element, ['proxy-target-class', 'expose-proxy']);
  reader.flag('proxy-target-class');
  const includePatterns = childElements(element).map((child) => {
    if (localName(child) !== 'include') throw unknownElement(child, ['include']);
    return new ElementReader(child, ['name']).required('name');
  });
  enableAspects(registry, { exposeProxy: reader.flag('expose-proxy'), includePatterns }, placeOf(element));
}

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
