import { ownAnnotations } from '../../classes/decorators/annotations.js';
import { ancestry } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import type { Method } from '../model.js';

/** Each annotation's name to its value, which is what a pointcut binds. */
export type Annotations = Readonly<Record<string, unknown>>;

/** What a class has under `static beanAnnotations`, in place of decorators. */
export interface BeanAnnotations {
  readonly class?: Annotations;
  readonly methods?: Readonly<Record<string, Annotations>>;
}

/** Those written on the class itself or, given a name, on its own method. Nothing is inherited. */
export function annotationsOf(Class: Class, method?: string): [name: string, value: unknown][] {
  const stated = own(Class, 'beanAnnotations');
  const found = method === undefined ? own(stated, 'class') : own(own(stated, 'methods'), method);
  const decorated = ownAnnotations(Class, method).map(({ name, args }): [string, unknown] => [name, args[0] ?? {}]);
  return [...Object.entries(found ?? {}), ...decorated];
}

/**
 * The first argument of the nearest decorator of that name, or `{}` if it has none. The method and those that it
 * overrides come first, and then its class and the ancestors.
 */
export function findDecorator<T = unknown>({ name, declaringClass }: Method, decorator: string): T | undefined {
  const classes = ancestry(declaringClass);
  const all = [name, undefined].flatMap((member) => classes.flatMap((each) => annotationsOf(each, member)));
  return all.find(([each]) => each === decorator)?.[1] as T | undefined;
}

function own(holder: object | undefined, key: PropertyKey): object | undefined {
  return holder && Object.hasOwn(holder, key) ? (Reflect.get(holder, key) as object | undefined) : undefined;
}
