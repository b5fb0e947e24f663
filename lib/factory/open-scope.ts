import { BeanLookup } from './bean-lookup.js';
import { BeanStore } from './bean-store.js';
import type { Workshop } from './workshop.js';

/** One instance of a scope as an object, for callers who pass it along themselves in place of AsyncLocalStorage. */
export class OpenScope extends BeanLookup implements AsyncDisposable {
  readonly #shop: Workshop;
  readonly #store: BeanStore;
  readonly #stores: ReadonlyMap<string, BeanStore>;

  /** @internal */
  constructor(shop: Workshop, scope: string, objects?: Readonly<Record<string, unknown>>) {
    super(shop.handedOut);
    this.#shop = shop;
    this.#store = new BeanStore(objects);
    this.#stores = new Map<string, BeanStore>().set(scope, this.#store);
  }

  /** Destroys the scope's beans. */
  close(): Promise<void> {
    return this.#store.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected workshop(): Workshop {
    return this.#shop;
  }

  /** @internal */
  protected override stores(): ReadonlyMap<string, BeanStore> {
    return this.#stores;
  }
}
