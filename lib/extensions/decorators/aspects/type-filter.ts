import { ClassIndex } from '../../../core/aop/pointcut/class-index.js';
import { parseTypePattern } from '../../../core/aop/pointcut/parser.js';
import { matchesClass } from '../../../core/aop/pointcut/type-matcher.js';
import type { Class } from '../../../core/definitions/document.js';
import type { Session } from '../session.js';

export function typePatternFilter(expression: string, { context, reflector }: Session): (type: Class) => boolean {
  const pattern = parseTypePattern(expression, context.resourceLoader.limits);
  const types = new ClassIndex(context.classes, reflector);
  return (type) => matchesClass(pattern, type, types);
}
