import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { BeanStore } from '../../factory/stores/bean-store.js';
import { Faults } from '../../factory/tasks/faults.js';

/** The work that a store served has its own outcome, which a failed destroy method must not hide. */
export async function closeOrWarn(store: BeanStore, warn: (diagnostic: Diagnostic) => void): Promise<void> {
  try {
    await store.close();
  } catch (thrown) {
    for (const each of diagnosticsOf(thrown)) warn({ ...each, severity: 'warning' });
  }
}

export async function closeAll(stores: Iterable<BeanStore>): Promise<void> {
  const faults = new Faults();
  await Promise.all(Array.from(stores, (store) => store.close().catch((thrown) => faults.add(thrown))));
  faults.throwIfAny();
}
