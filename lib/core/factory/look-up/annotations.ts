import { annotationsOn, oneOf, type Annotation, type AnnotationType } from '../../classes/decorators/annotations.js';
import type { Class } from '../../definitions/document.js';
import { failure } from '../../diagnostics/beans-error.js';
import type { Linker } from '../../linker/linker.js';

export function annotationOnBean<Args extends readonly unknown[]>(
  type: Class | undefined,
  name: string,
  decorator: AnnotationType<Args>,
  { catalog, reflector }: Linker,
): Annotation<Args> | undefined {
  if (typeof decorator?.key !== 'symbol') {
    const hint = 'pass it without calling it, as in getBeansWithAnnotation(Service)';
    throw failure('invalid-argument', undefined, { message: "this is not one of Beanwire's decorators", hint });
  }
  const beanClass = type ?? reflector.classOf(catalog.typeOf(name));
  const onClass = beanClass && oneOf(annotationsOn(beanClass), decorator);
  const { factoryMethod, factoryBean, class: holder } = catalog.definitionOf(name) ?? {};
  if (onClass || factoryMethod === undefined) return onClass;
  const factory = factoryBean === undefined ? holder : reflector.classOf(catalog.typeOf(factoryBean));
  return typeof factory === 'function' ? oneOf(annotationsOn(factory, factoryMethod), decorator) : undefined;
}
