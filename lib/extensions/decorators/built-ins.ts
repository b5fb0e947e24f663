import type { BuiltIns } from '../../core/classes/class-registry.js';
import { ASPECT_PROCESSOR_CLASS, DECORATOR_PROCESSOR_CLASS } from '../../core/definitions/components.js';

/** To declare any one of Spring's processors of annotations turns on all decorators. */
const PROCESSORS = [
  DECORATOR_PROCESSOR_CLASS,
  'org.springframework.context.annotation.CommonAnnotationBeanPostProcessor',
  'org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor',
  'org.springframework.beans.factory.annotation.RequiredAnnotationBeanPostProcessor',
];

export function decoratorBuiltIns(): BuiltIns {
  const processors = PROCESSORS.map((name) => ({
    prefix: name,
    load: async () => ({ [name]: (await import('./processor.js')).DecoratorProcessor }),
  }));
  const load = async (): Promise<Record<string, unknown>> => ({
    [ASPECT_PROCESSOR_CLASS]: (await import('./aspects/auto-proxy-creator.js')).AnnotationAwareAspectJAutoProxyCreator,
  });
  return [...processors, { prefix: ASPECT_PROCESSOR_CLASS, load }];
}
