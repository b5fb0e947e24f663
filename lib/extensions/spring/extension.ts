import { defineExtension, type ClassGroup } from '../../extension.js';

const SCHEMA = 'http://www.springframework.org/schema';

const beanTwins: ClassGroup = async () => (await import('./bean-twins.js')).beanTwins();
const messageTwins: ClassGroup = async () => (await import('./messages/twins.js')).MESSAGE_TWINS;

/** Spring's own namespaces, and the twins of its helper beans. */
export const springExtension = defineExtension({
  name: 'spring',
  namespaces: {
    [`${SCHEMA}/util`]: async () => (await import('./namespaces/util.js')).UTIL_NAMESPACE,
    [`${SCHEMA}/context`]: async () => (await import('./namespaces/context.js')).CONTEXT_NAMESPACE,
    [`${SCHEMA}/aop`]: async () => (await import('./aop/namespace.js')).AOP_NAMESPACE,
  },
  rules: async () => (await import('./rules.js')).SPRING_RULES,
  advice: async () => (await import('./advice.js')).SPRING_ADVICE,
  classes: {
    'org.springframework.beans.factory.config.MethodInvoking*': async () =>
      (await import('./factory-beans/method-invoking.js')).methodInvokingTwins(),
    'org.springframework.beans.factory.config.*': beanTwins,
    'org.springframework.context.support.*': beanTwins,
    'org.springframework.context.event.*': beanTwins,
    'org.springframework.core.*': beanTwins,
    'org.springframework.util.*': async () => (await import('./core/util-twins.js')).SPRING_UTIL_TWINS,
    'org.springframework.context.support*': messageTwins,
    'org.springframework.aop.*': async () => (await import('./aop/twins.js')).aopTwins(),
  },
});
