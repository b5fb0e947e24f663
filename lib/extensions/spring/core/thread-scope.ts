import { BeanStore, type BeanTypes, type Scope } from '../../../extension.js';

/** One instance of each bean for the thread, of which Node has one. As in Spring, it never destroys its beans. */
export class SimpleThreadScope implements Scope {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = { args: {} };

  readonly #store = new BeanStore();

  current(): BeanStore {
    return this.#store;
  }
}
