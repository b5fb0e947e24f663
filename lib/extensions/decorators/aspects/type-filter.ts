import { declaredBeansOf } from '../../../core/aop/index.js';
import type { Class } from '../../../extension.js';
import type { Reading } from '../reading.js';

export function typePatternFilter(expression: string, { context }: Reading): (type: Class) => boolean {
  return declaredBeansOf(context.beanFactory).classFilter(expression);
}
