import type { Class } from '../../definitions/document.js';
import { ancestry } from '../values.js';

/** Under it a proxy lists the classes whose methods it adds, since `instanceof` can follow only one line of ancestors. */
export const DECLARED_PARENTS = Symbol.for('beanwire.declaredParents');

export function declaredParentsOf(value: unknown): readonly Class[] {
  return (Object.getOwnPropertyDescriptor(Object(value), DECLARED_PARENTS)?.value as Class[] | undefined) ?? [];
}

export function hasDeclaredParent(value: unknown, wanted: Class): boolean {
  return declaredParentsOf(value).some((parent) => ancestry(parent).includes(wanted));
}
