import type { MigrationAdvice } from '../../extension.js';

/** For the parts of Spring's container that have no twin. */
export const SPRING_ADVICE: readonly MigrationAdvice[] = [
  {
    element: /#component-scan$/,
    text: 'migrate with --java for a definition of each class that it found, or port them with decorators and keep the scan',
  },
  {
    element: /#(load-time-weaver|spring-configured)$/,
    text: 'classes are not woven here: advise beans with <aop:config>',
  },
  { class: /PlaceholderConfigurer$/, text: 'placeholders are resolved without it; port only what it added to that' },
  {
    class: /^org\.springframework\..*(propertyeditors|\.format\.)/,
    text: 'add converters to a ConversionServiceFactoryBean named conversionService',
  },
  {
    class: /^org\.springframework\.(beans|context)\..*AnnotationBeanPostProcessor$/,
    text: "Beanwire's decorators need no post-processor, so this bean can go",
  },
];
