import { expect } from 'chai';
import { setImmediate as later } from 'node:timers/promises';

export class Account {
  #balance = 0;
  owner = 'Ann';
  onChange = () => 'a field';

  deposit(amount) {
    return (this.#balance += amount);
  }
  get balance() {
    return this.#balance;
  }
  set balance(value) {
    this.#balance = value;
  }
  itself() {
    return this;
  }
  async open() {
    await later();
    return this;
  }
  async fetch(error) {
    await later();
    if (error) throw error;
    return this.#balance;
  }
  *[Symbol.iterator]() {
    yield this.#balance;
  }
}

export const recorder = (calls) => (call) => (calls.push(call.method), call.proceed());
export const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail('it did not reject'),
    (error) => error,
  );
