import { LOWEST_PRECEDENCE, orderOf } from '../factory/order.js';
import { isIntroduction, type Advisor, type PointcutAdvisor } from './model.js';

/**
 * The outermost first: lower orders, and then as declared, except that within an aspect "after" advice takes precedence
 * over what was declared before it. Those rules can contradict each other, and then only the order counts, as in
 * Spring.
 */
export function sortByPrecedence<T extends Advisor>(advisors: readonly T[]): T[] {
  if (advisors.length < 2) return [...advisors];
  // Asking an aspect for its order may build it, which is needless where it has no rival.
  const isOneAspect = advisors.every(
    (each) => withinAspect(each, advisors[0]!) !== undefined && !('order' in each && each.order !== undefined),
  );
  const orderFor = (each: T): number =>
    (isOneAspect || isIntroduction(each) ? undefined : statedOrder(each)) ?? LOWEST_PRECEDENCE;
  const orders = new Map(advisors.map((each) => [each, orderFor(each)]));
  const byOrder = (a: T, b: T): number => orders.get(a)! - orders.get(b)!;
  const outranks = (a: T, b: T): boolean => (byOrder(a, b) || (withinAspect(a, b) ?? 0)) < 0;

  const outrankedBy = new Map(advisors.map((each) => [each, advisors.filter((other) => outranks(other, each)).length]));
  const sorted: T[] = [];
  while (outrankedBy.size > 0) {
    const next = advisors.find((each) => outrankedBy.get(each) === 0);
    if (!next) return advisors.toSorted(byOrder);
    sorted.push(next);
    outrankedBy.delete(next);
    for (const [each, count] of outrankedBy) if (outranks(next, each)) outrankedBy.set(each, count - 1);
  }
  return sorted;
}

/** Advice that is fetched by name is not built for this, unless its class may state an order. */
function statedOrder(advisor: PointcutAdvisor): number | undefined {
  const held = Object.hasOwn(advisor, 'advice') ? advisor.advice : undefined;
  return orderOf(advisor) ?? orderOf(held) ?? advisor.adviceBean?.order();
}

/** Undefined unless both are advice of one aspect. */
function withinAspect(first: Advisor, second: Advisor): number | undefined {
  const [a, b] = [(first as PointcutAdvisor).aspectMethod, (second as PointcutAdvisor).aspectMethod];
  if (!a || !b || first.adviceBean?.name !== second.adviceBean?.name) return undefined;
  const distance = a.declarationOrder - b.declarationOrder;
  return a.kind.startsWith('after') || b.kind.startsWith('after') ? -distance : distance;
}
