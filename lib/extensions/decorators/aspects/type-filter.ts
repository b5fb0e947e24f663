import { declaredBeansOf } from '../../../core/aop/index.js';
import type { Class } from '../../../core/definitions/document.js';
import type { Session } from '../session.js';

export function typePatternFilter(expression: string, { context }: Session): (type: Class) => boolean {
  return declaredBeansOf(context.beanFactory).classFilter(expression);
}
