import type { BuiltIns } from '../../core/classes/class-registry.js';
import { Environment } from '../../core/environment/environment.js';
import { javaBuiltIns } from './java/built-ins.js';

/**
 * The twins of Spring's and Java's classes. Each module is imported only when a name starts with its prefix.
 * `environment` is what `java.lang.System` tells of.
 */
export function springBuiltIns(environment?: Environment): BuiltIns {
  const beanTwins = async (): Promise<Record<string, unknown>> => (await import('./bean-twins.js')).beanTwins();
  return [
    {
      prefix: 'org.springframework.beans.factory.config.MethodInvoking',
      load: async () => (await import('./factory-beans/method-invoking.js')).methodInvokingTwins(),
    },
    { prefix: 'org.springframework.beans.factory.config.', load: beanTwins },
    { prefix: 'org.springframework.context.support.', load: beanTwins },
    { prefix: 'org.springframework.context.event.', load: beanTwins },
    { prefix: 'org.springframework.core.', load: beanTwins },
    {
      prefix: 'org.springframework.context.support.',
      load: async () => (await import('./messages/twins.js')).MESSAGE_TWINS,
    },
    { prefix: 'org.springframework.aop.', load: async () => (await import('./aop/twins.js')).aopTwins() },
    ...javaBuiltIns(() => environment ?? new Environment()),
  ];
}
