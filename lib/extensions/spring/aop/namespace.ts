import type { Namespace } from '../../../extension.js';
import { enableAspects } from './aspectj-autoproxy.js';
import { CONFIG_ELEMENT } from './config-element.js';
import { scopedProxyFor } from './scoped-proxy.js';

/** Spring's `aop:` namespace. */
export const AOP_NAMESPACE: Namespace = {
  elements: {
    config: CONFIG_ELEMENT,
    'scoped-proxy': {
      summary: 'Puts a singleton in the place of its bean, which passes each use on to the current instance.',
      attributes: { 'proxy-target-class': 'boolean' },
      decorate: (_, bean, context) =>
        scopedProxyFor(bean, (target) => context.register(target), context.isNested ? '' : bean.id),
    },
    'aspectj-autoproxy': {
      summary: 'Applies the advice of each bean whose class has @Aspect.',
      topLevel: true,
      attributes: { 'proxy-target-class': 'boolean', 'expose-proxy': 'boolean' },
      children: { include: { attributes: { name: { required: true } } } },
      parse(element, { registry }) {
        const includePatterns = element.children().map((include) => include.required('name'));
        enableAspects(registry, { exposeProxy: element.flag('expose-proxy'), includePatterns }, element.at);
      },
    },
    'spring-configured': { summary: "Needs AspectJ's weaver, and so cannot run." },
  },
};
