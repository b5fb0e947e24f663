import { BeanLookup } from './bean-lookup.js';
import { BeanStore } from './bean-store.js';
import type { ExplicitStore } from './explicit-store.js';
import type { Workshop } from './workshop.js';

/** One instance of a scope as an object, for callers who pass it along themselves in place of AsyncLocalStorage. */
export class OpenScope extends BeanLookup implements AsyncDisposable {
  readonly #shop: Workshop;
  readonly #explicit: ExplicitStore;

  /** @internal */
  constructor(shop: Workshop, scope: string, objects?: Readonly<Record<string, unknown>>) {
    super(shop.handedOut);
    this.#shop = shop;
    this.#explicit = { scope, store: new BeanStore(objects), ambient: shop.scopes.get(scope)?.ambient };
  }

  /** Destroys the scope's beans. */
  close(): Promise<void> {
    return this.#explicit.store.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected workshop(): Workshop {
    return this.#shop;
  }

  /** @internal */
  protected override explicit(): ExplicitStore {
    return this.#explicit;
  }
}
