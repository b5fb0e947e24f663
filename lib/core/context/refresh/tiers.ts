// Spring builds post-processors a tier at a time, so that each tier is applied to the definitions or beans of the next.
import { ancestry, codeOf } from '../../classes/values.js';
import { obtain } from '../../factory/look-up/obtain.js';
import { isPriorityOrdered, orderOf, sortByOrder } from '../../factory/order.js';
import type { Task } from '../../factory/tasks/task.js';
import type { FactoryState } from '../../factory/factory-state.js';

export type Tier = 'priority' | 'ordered' | 'rest';

export const TIERS: readonly Tier[] = ['priority', 'ordered', 'rest'];

export interface NamedBean<T> {
  readonly name: string;
  readonly bean: T;
  readonly order: number | undefined;
}

/** Builds those of the names that belong to the tier or an earlier one, and gives them in their order. */
export function* beansOfTier<T>(state: FactoryState, names: readonly string[], tier: Tier): Task<NamedBean<T>[]> {
  const found: NamedBean<T>[] = [];
  for (const name of names) {
    if (!mayBelong(state, name, tier)) continue;
    const bean = (yield obtain(state, name)) as T;
    const order = orderOf(bean) ?? state.linker.catalog.definitionOf(name)?.order;
    if (tier === 'rest' || isPriorityOrdered(bean) || (tier === 'ordered' && order !== undefined)) {
      found.push({ name, bean, order });
    }
  }
  return sortByOrder(found);
}

/** A field shows only on an instance. A class whose text never mentions it has none, so it need not be built to see. */
function mayBelong({ linker: { catalog } }: FactoryState, name: string, tier: Tier): boolean {
  if (tier === 'rest') return true;
  const definition = catalog.definitionOf(name);
  if (tier === 'ordered' && definition?.order !== undefined) return true;
  const mark = tier === 'priority' ? /\bpriorityOrdered\b/ : /\b(priorityOrdered|order|getOrder)\b/;
  if (definition?.properties.some((property) => mark.test(property.name))) return true;
  const type = catalog.typeOf(name);
  return type.kind === 'class' && ancestry(type.class).some((each) => mark.test(codeOf(each)));
}
