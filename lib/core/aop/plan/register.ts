// How a namespace handler or a decorator switches auto-proxying on. Spring's twins are named, and so loaded on demand.
import type { BeanSpec } from '../../definitions/document.js';
import { locate } from '../../definitions/places.js';
import type { BeanDefinitionRegistry } from '../../definitions/registry.js';
import type { Place } from '../../diagnostics/source.js';
import { HIGHEST_PRECEDENCE } from '../../factory/order.js';
import { POINTCUT_CLASS } from '../pointcut/references.js';

const CREATOR = 'org.springframework.aop.config.internalAutoProxyCreator';
const CREATOR_CLASS = 'org.springframework.aop.aspectj.autoproxy.AspectJAwareAdvisorAutoProxyCreator';
const ADVISOR_CLASS = 'org.springframework.aop.support.DefaultBeanFactoryPointcutAdvisor';

export type AdvisorSpec = {
  readonly id: string;
  /** The name of the interceptor's bean. */
  readonly adviceBean: string;
  readonly order?: number | string | undefined;
} & ({ readonly pointcut: string } | { readonly decorator: string });

/** A registry has one auto-proxy creator, however many ask for it. Gives its name. */
export function enableAutoProxying(registry: BeanDefinitionRegistry, at?: Place): string {
  const spec = { class: CREATOR_CLASS, role: 'infrastructure', properties: { order: HIGHEST_PRECEDENCE } } as const;
  if (!registry.containsBeanDefinition(CREATOR)) registry.registerBeanDefinition(CREATOR, locate(spec, at));
  return CREATOR;
}

/** Registers the advisor, and switches auto-proxying on. */
export function registerAdvisor(registry: BeanDefinitionRegistry, advisor: AdvisorSpec, at?: Place): void {
  const { id, adviceBean, order } = advisor;
  const where: BeanSpec['properties'] =
    'pointcut' in advisor
      ? { pointcut: { $bean: locate({ class: POINTCUT_CLASS, properties: { expression: advisor.pointcut } }, at) } }
      : { decorator: advisor.decorator };
  const properties = { adviceBeanName: { $idref: adviceBean }, ...where, ...(order !== undefined && { order }) };
  enableAutoProxying(registry, at);
  registry.registerBeanDefinition(id, locate({ class: ADVISOR_CLASS, role: 'infrastructure', properties }, at));
}
