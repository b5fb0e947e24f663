import {
  ASPECT_PROCESSOR_CLASS,
  DECORATOR_PROCESSOR_CLASS,
  defineExtension,
  type ClassGroup,
} from '../../extension.js';

/** To declare any one of Spring's processors of annotations turns on all decorators. */
const PROCESSORS = [
  DECORATOR_PROCESSOR_CLASS,
  'org.springframework.context.annotation.CommonAnnotationBeanPostProcessor',
  'org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor',
  'org.springframework.beans.factory.annotation.RequiredAnnotationBeanPostProcessor',
];

const processors: ClassGroup = async () => {
  const { DecoratorProcessor } = await import('./processor.js');
  return Object.fromEntries(PROCESSORS.map((name) => [name, DecoratorProcessor]));
};

export const decoratorsExtension = defineExtension({
  name: 'decorators',
  classes: {
    ...Object.fromEntries(PROCESSORS.map((name) => [`${name}*`, processors])),
    [`${ASPECT_PROCESSOR_CLASS}*`]: async () => ({
      [ASPECT_PROCESSOR_CLASS]: (await import('./aspects/auto-proxy-creator.js'))
        .AnnotationAwareAspectJAutoProxyCreator,
    }),
  },
  rules: async () => [(await import('./ignored-decorators.js')).ignoredDecorators],
});
