import { BeanLookup } from './bean-lookup.js';
import { BeanStore } from '../stores/bean-store.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import type { FactoryState } from '../factory-state.js';

/** One instance of a scope as an object, for callers who pass it along themselves in place of AsyncLocalStorage. */
export class OpenScope extends BeanLookup implements AsyncDisposable {
  readonly #state: FactoryState;
  readonly #explicit: ExplicitStore;

  /** @internal */
  constructor(state: FactoryState, scope: string, objects?: Readonly<Record<string, unknown>>) {
    super(state.handedOut);
    this.#state = state;
    this.#explicit = { scope, store: new BeanStore(objects), ambient: state.scopes.get(scope)?.ambient };
  }

  /** Destroys the scope's beans. */
  close(): Promise<void> {
    return this.#explicit.store.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected factoryState(): FactoryState {
    return this.#state;
  }

  /** @internal */
  protected override explicit(): ExplicitStore {
    return this.#explicit;
  }
}
