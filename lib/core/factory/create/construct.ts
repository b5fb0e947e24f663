import { types } from 'node:util';
import type { Class } from '../../definitions/document.js';

/** A twin of `java.lang.String` can only return a boxed string from its constructor. */
export function construct(type: Class, args: readonly unknown[]): unknown {
  const instance = Reflect.construct(type, args) as object;
  return Reflect.has(type, 'instanceType') && types.isBoxedPrimitive(instance) ? instance.valueOf() : instance;
}
