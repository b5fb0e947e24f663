import { java } from '../../../extension.js';

export class AtomicReference<T = unknown> {
  static readonly beanTypes: object = { args: { 'initialValue?': undefined } };
  #value: T;

  constructor(initialValue: T = null as T) {
    this.#value = initialValue;
  }

  get(): T {
    return this.#value;
  }

  set(value: T): void {
    this.#value = value;
  }

  getAndSet(value: T): T {
    const earlier = this.#value;
    this.#value = value;
    return earlier;
  }

  compareAndSet(expected: T, value: T): boolean {
    if (this.#value !== expected) return false;
    this.#value = value;
    return true;
  }

  toString(): string {
    return java.text(this.#value);
  }
}

export class AtomicBoolean extends AtomicReference<boolean> {
  static override readonly beanTypes = { args: { 'initialValue?': Boolean } };

  constructor(initialValue = false) {
    super(initialValue);
  }
}

export class AtomicNumber extends AtomicReference<number> {
  static override readonly beanTypes = { args: { 'initialValue?': Number } };

  constructor(initialValue = 0) {
    super(initialValue);
  }

  getAndAdd(delta: number): number {
    return this.getAndSet(this.get() + delta);
  }

  addAndGet(delta: number): number {
    return this.getAndAdd(delta) + delta;
  }

  getAndIncrement(): number {
    return this.getAndAdd(1);
  }

  getAndDecrement(): number {
    return this.getAndAdd(-1);
  }

  incrementAndGet(): number {
    return this.addAndGet(1);
  }

  decrementAndGet(): number {
    return this.addAndGet(-1);
  }

  intValue(): number {
    return this.get();
  }

  longValue(): number {
    return this.get();
  }
}
