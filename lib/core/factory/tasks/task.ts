import { types } from 'node:util';
import { hasMethod } from '../../linker/catalog/roles.js';

/**
 * Work that may have to wait, written once for callers who can wait and callers who cannot. A task yields a promise to
 * wait for it, and another task to run it on the fiber's own stack, so that depth is no limit.
 */
export type Task<T = unknown> = Generator<Task | Promise<unknown>, T, unknown>;

/** Only a real promise is awaited: a bean that merely has a `then` method is left untouched. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || (isThenable(value) && types.isPromise(value));
}

export function isThenable(value: unknown): boolean {
  return hasMethod(value, 'then');
}

export interface Deferred<T = void> {
  readonly promise: Promise<T>;
  readonly resolve: (value: T) => void;
  readonly reject: (reason: unknown) => void;
}

export function deferred<T = void>(): Deferred<T> {
  let resolve!: Deferred<T>['resolve'];
  let reject!: Deferred<T>['reject'];
  const promise = new Promise<T>((...settlers) => ([resolve, reject] = settlers));
  return { promise, resolve, reject };
}
