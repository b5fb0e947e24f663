import type { AmbientStore } from './ambient-store.js';
import type { BeanStore } from './bean-store.js';

/** A scope says which store is the current one. The factory fills the store; the scope closes it when its time is up. */
export interface Scope {
  /** @internal Where the scope follows asynchronous calls. */
  readonly ambient?: AmbientStore;
  current(): BeanStore | undefined;
  /** The `objects` that its stores offer to expressions, so that `validate` does not take them for missing beans. */
  readonly objectNames?: readonly string[];
  /** Called when the context closes, before the singletons are destroyed. */
  close?(): unknown;
}
