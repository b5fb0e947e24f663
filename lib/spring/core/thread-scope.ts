import type { BeanTypes } from '../../classes/bean-types.js';
import type { Scope } from '../../factory/scope.js';

/** One instance of each bean for the thread, of which Node has one. As in Spring, it never destroys its beans. */
export class SimpleThreadScope implements Scope {
  static readonly beanTypes: BeanTypes = { args: {} };

  readonly #beans = new Map<string, unknown>();

  get(name: string, create: () => unknown): unknown {
    if (!this.#beans.has(name)) this.#beans.set(name, create());
    return this.#beans.get(name);
  }

  remove(name: string): unknown {
    const bean = this.#beans.get(name);
    this.#beans.delete(name);
    return bean;
  }
}
