import type { Class } from '../../definitions/document.js';

/** Each annotation's name to its value, which is what a pointcut binds. */
export type Annotations = Readonly<Record<string, unknown>>;

/** What a class has under `static beanAnnotations`, and what decorators leave in its metadata under `ANNOTATIONS`. */
export interface BeanAnnotations {
  readonly class?: Annotations;
  readonly methods?: Readonly<Record<string, Annotations>>;
}

export const ANNOTATIONS = Symbol.for('beanwire.annotations');

/** Those written on the class itself or, given a name, on its own method. Nothing is inherited. */
export function annotationsOf(Class: Class, method?: string): [name: string, value: unknown][] {
  const metadataKey = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for('Symbol.metadata');
  const stated = [own(Class, 'beanAnnotations'), own(own(Class, metadataKey), ANNOTATIONS)];
  const found = stated.map((each) => (method === undefined ? own(each, 'class') : own(own(each, 'methods'), method)));
  return found.flatMap((each) => Object.entries(each ?? {}));
}

function own(holder: object | undefined, key: PropertyKey): object | undefined {
  return holder && Object.hasOwn(holder, key) ? (Reflect.get(holder, key) as object | undefined) : undefined;
}
