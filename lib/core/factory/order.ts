import { hasMethod } from '../linker/catalog/roles.js';

/** The ends of the range of Spring's `Ordered`. */
export const HIGHEST_PRECEDENCE = -(2 ** 31);
export const LOWEST_PRECEDENCE = 2 ** 31 - 1;

/** A `getOrder` that takes parameters is a business method, as in `getOrder(id)`. */
export function orderOf(bean: unknown): number | undefined {
  const stated = (bean as { order?: unknown } | null | undefined)?.order;
  if (typeof stated === 'number') return stated;
  const computed = hasMethod(bean, 'getOrder') && bean.getOrder.length === 0 ? bean.getOrder() : undefined;
  return typeof computed === 'number' ? computed : undefined;
}

export function isPriorityOrdered(bean: unknown): boolean {
  return (bean as { priorityOrdered?: unknown } | null | undefined)?.priorityOrdered === true;
}

export interface Ranked {
  readonly bean: unknown;
  /** From the definition, for a bean that states none. */
  readonly order?: number | undefined;
}

/** Priority-ordered beans first, then by order, then those with none. Equals keep their places. */
export function sortByOrder<Item extends Ranked>(items: readonly Item[]): Item[] {
  if (items.length < 2) return [...items];
  return items
    .map((item) => ({
      item,
      tier: isPriorityOrdered(item.bean) ? 0 : 1,
      order: orderOf(item.bean) ?? item.order ?? LOWEST_PRECEDENCE,
    }))
    .sort((a, b) => a.tier - b.tier || a.order - b.order)
    .map(({ item }) => item);
}
