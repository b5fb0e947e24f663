import { classOf, hasMembers } from '../classes/values.js';
import type { Class } from '../definitions/document.js';
import { failure } from '../diagnostics/beans-error.js';
import type { TargetSource } from './model.js';

/** Makes a target. It may return a promise only if `canWait`. */
export type TargetSupplier<T> = (canWait: boolean) => T | Promise<T>;

export class SingletonTargetSource<T> implements TargetSource<T> {
  static readonly beanTypes = { args: { target: undefined } };
  readonly #target: T;

  constructor(target: T) {
    this.#target = target;
  }

  isStatic(): boolean {
    return true;
  }

  getTarget(): T {
    return this.#target;
  }
}

/** Its target can be exchanged while the application runs. Calls under way finish on the old one. */
export class HotSwappableTargetSource<T> implements TargetSource<T> {
  static readonly beanTypes = { args: { initialTarget: undefined } };
  #target: T & object;

  constructor(initialTarget: T) {
    this.#target = anObject(initialTarget);
  }

  getTargetClass(): Class | undefined {
    return classOf(this.#target);
  }

  getTarget(): T {
    return this.#target;
  }

  /** Gives the old target. */
  swap(target: T): T {
    const old = this.#target;
    this.#target = anObject(target);
    return old;
  }
}

/** A new target for every use. */
export class PrototypeTargetSource<T> implements TargetSource<T> {
  readonly #supply: TargetSupplier<T>;

  constructor(supply: TargetSupplier<T>) {
    this.#supply = supply;
  }

  getTarget(canWait = false): T | Promise<T> {
    return readyIfNeeded(this.#supply(canWait), canWait);
  }
}

/** One target, made at the first use. A failure is not kept, so the next use tries again. */
export class LazyTargetSource<T> implements TargetSource<T> {
  readonly #supply: TargetSupplier<T>;
  #target: T | Promise<T> | undefined;

  constructor(supply: TargetSupplier<T>) {
    this.#supply = supply;
  }

  getTarget(canWait = false): T | Promise<T> {
    if (this.#target === undefined) {
      const made = (this.#target = this.#supply(canWait));
      if (made instanceof Promise) {
        made.then(
          (target) => (this.#target = target),
          () => (this.#target = undefined),
        );
      }
    }
    return readyIfNeeded(this.#target, canWait);
  }
}

export function readyIfNeeded<T>(target: T | Promise<T>, canWait: boolean): T | Promise<T> {
  if (canWait || !(target instanceof Promise)) return target;
  // The caller gets the error below, so nobody is left to hear of this one.
  target.catch(() => undefined);
  throw failure('no-target', undefined, {
    message: 'the target of a proxy is not ready, and this use of it cannot wait',
    hint: 'only a method that is declared async can, and only if the proxy knows the class of its target',
  });
}

function anObject<T>(target: T): T & object {
  if (hasMembers(target)) return target;
  throw failure('invalid-argument', undefined, { message: 'the target of a proxy must be an object' });
}
