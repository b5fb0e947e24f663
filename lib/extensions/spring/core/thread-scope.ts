import type { BeanTypes } from '../../../core/classes/bean-types.js';
import { BeanStore } from '../../../core/factory/stores/bean-store.js';
import type { Scope } from '../../../core/factory/stores/scope.js';

/** One instance of each bean for the thread, of which Node has one. As in Spring, it never destroys its beans. */
export class SimpleThreadScope implements Scope {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = { args: {} };

  readonly #store = new BeanStore();

  current(): BeanStore {
    return this.#store;
  }
}
