// The conditions of decorators are those of files, asked on behalf of a class or a `@Bean` method.
import { oneOf } from '../../core/classes/annotations.js';
import { describeType } from '../../core/classes/describe-type.js';
import type { Reflector } from '../../core/classes/reflector.js';
import { isOpen, UNKNOWN, type Type } from '../../core/classes/type.js';
import { beansOf } from '../../core/context/refresh/bean-query.js';
import { Bean } from '../decorators/decorators.js';
import type { AnnotatedElement, BeanOptions, ConditionContext } from '../decorators/options.js';
import type { ConditionsSpec } from '../../core/definitions/document.js';
import { isPlainObject } from '../../core/definitions/plain-data.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import { evaluateConditions } from '../../core/loader/conditions.js';
import type { BeanQuery } from '../../core/loader/deferred.js';

export function holdFor(
  element: AnnotatedElement,
  conditions: readonly ConditionsSpec[],
  ofOwnType: 'beanOfType' | 'missingBeanOfType',
  { registry, environment, resourceLoader: resources, beanFactory }: ConditionContext,
): Promise<boolean> {
  const { linker } = beanFactory.state;
  const { at, method, beanName } = element;
  const subject = method === undefined ? element.class.name : `${element.class.name}.${method}()`;
  const own = conditions.length === 0 ? ownType(element, subject, linker.reflector) : undefined;
  const all = beansOf(linker, own);
  // A scanned class is defined before its conditions are asked, and must not find itself.
  const isItself = (name: string): boolean => method === undefined && name === beanName;
  const beans: BeanQuery = {
    has: (name) => !isItself(name) && all.has(name),
    namesOfType: async (type, from) => (await all.namesOfType(type, from)).filter((name) => !isItself(name)),
  };
  const asked = own ? [{ [ofOwnType]: describeType(own) }] : conditions;
  return evaluateConditions(asked, { subject, name: beanName, at }, { registry, environment, resources, beans });
}

function ownType({ class: type, method, annotations }: AnnotatedElement, subject: string, reflector: Reflector): Type {
  if (method === undefined) return reflector.typeOfClass(type);
  const options = oneOf(annotations, Bean)?.args[0];
  const stated = isPlainObject(options) ? (options as BeanOptions).type : undefined;
  if (stated) return reflector.typeOfClass(stated);
  reflector.discover(type);
  const signatures =
    reflector.factoryMethod({ name: type.name, value: type }, method)?.signatures ??
    reflector.methods(reflector.typeOfClass(type), method);
  const returned = signatures?.[0]?.returns ?? UNKNOWN;
  if (!isOpen(returned)) return returned;
  throw failure('invalid-decorator', undefined, {
    message: `the condition of ${subject} is about the bean's own type, which is not known`,
    hint: 'give the method a return type, or give the condition a class or a name',
  });
}
