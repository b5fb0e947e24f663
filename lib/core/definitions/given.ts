// Definitions whose bean is not simply what a constructor or a factory makes.
import type { Definition, ExportValue, ReferenceValue } from './definition.js';

/** What the bean is, if that exists already: an export, a function, or a method of another bean. */
export function givenValueOf(definition: Definition): ExportValue | ReferenceValue | undefined {
  const { places, at, bean, method } = definition;
  const name = definition.export ?? definition.function;
  if (name !== undefined) {
    const isFunction = definition.export === undefined;
    return { kind: 'export', name, isFunction, at: places[isFunction ? 'function' : 'export'] ?? at };
  }
  if (bean === undefined || method === undefined) return undefined;
  const named = { name: method, at: places.method ?? at };
  return { kind: 'ref', name: bean, toParent: false, method: named, at: places.bean ?? at };
}

/** Whether the result of a call takes the place of the instance. */
export function isChained({ calls }: Definition): boolean {
  return calls.length > 0 && calls.some(({ chain }) => chain);
}
