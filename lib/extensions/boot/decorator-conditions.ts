// The conditions of decorators are those of files, asked on behalf of a class or a `@Bean` method.
import {
  ClassInspector,
  ConditionChecker,
  describeType,
  failure,
  isOpen,
  isPlainObject,
  membersOf,
  oneOf,
  type ConditionContext,
  type ConditionsSpec,
  type Type,
} from '../../extension.js';
import { Bean, type AnnotatedElement, type BeanOptions } from '../decorators/index.js';

export function holdFor(
  element: AnnotatedElement,
  conditions: readonly ConditionsSpec[],
  ofOwnType: 'beanOfType' | 'missingBeanOfType',
  context: ConditionContext,
): Promise<boolean> {
  const own = conditions.length === 0 ? ownType(element, new ClassInspector(context.beanFactory)) : undefined;
  // A scanned class is defined before its conditions are asked, and must not find itself.
  const except = element.method === undefined ? element.beanName : undefined;
  const asked = own ? [{ [ofOwnType]: describeType(own) }] : conditions;
  return checkerFor(element, context).holds(asked, { except, type: own });
}

export function expressionHoldsFor(
  element: AnnotatedElement,
  expression: unknown,
  context: ConditionContext,
): Promise<boolean> {
  if (typeof expression === 'string') return checkerFor(element, context).holdsExpression(expression.trim());
  throw failure('invalid-decorator', undefined, {
    message: `@ConditionalOnExpression on ${subjectOf(element)} takes text`,
  });
}

function checkerFor(element: AnnotatedElement, context: ConditionContext): ConditionChecker {
  return new ConditionChecker(context, { subject: subjectOf(element), name: element.beanName, at: element.at });
}

function subjectOf({ class: type, method }: AnnotatedElement): string {
  return method === undefined ? type.name : `${type.name}.${method}()`;
}

function ownType(element: AnnotatedElement, inspector: ClassInspector): Type {
  const { class: type, method } = element;
  const options = element.getAnnotation(Bean)?.args[0];
  const stated = method === undefined ? type : isPlainObject(options) && (options as BeanOptions).type;
  if (stated) return inspector.types.typeOfClass(stated);
  inspector.types.discover(type);
  const member = membersOf(type).find(({ name, annotations }) => name === method && oneOf(annotations, Bean))!;
  const returned = inspector.signatureOf(member, type)?.returns;
  if (returned && !isOpen(returned)) return returned;
  throw failure('invalid-decorator', undefined, {
    message: `the condition of ${subjectOf(element)} is about the bean's own type, which is not known`,
    hint: 'give the method a return type, or give the condition a class or a name',
  });
}
