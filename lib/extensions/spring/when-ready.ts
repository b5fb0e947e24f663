import { types } from 'node:util';

/** Goes on at once unless there is a promise to wait for, so that a bean which need not wait stays synchronous. */
export function whenReady<T, U>(value: T | Promise<T>, next: (value: T) => U): U | Promise<U> {
  return types.isPromise(value) ? value.then(next) : next(value);
}
