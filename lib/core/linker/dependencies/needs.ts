import type { BeanPlan, Reference } from '../plan.js';
import { walkPlan, type ValueUse } from '../walk.js';
import { isChained } from '../../definitions/given.js';

/** One bean's need of another. */
export interface Need extends ValueUse {
  readonly reference: Reference;
  /** The holder is what a call returns, so there is none until it is wired. */
  readonly isOfBuilder: boolean;
}

/** Every bean that building this one asks for, through its inner beans too, in the order that the factory asks. */
export function needsOf(plan: BeanPlan): Need[] {
  const needs: Need[] = [];
  const isOfBuilder = isChained(plan.definition);
  walkPlan(plan, (reference, { kind, member, isCertain }) => {
    if (reference.kind === 'ref') needs.push({ reference, kind, member, isCertain, isOfBuilder });
  });
  return needs;
}

/** The holder has no instance yet, so a cycle through this need has nothing to hand out. */
export function comesBeforeInstance({ kind, isOfBuilder }: Need): boolean {
  return isOfBuilder || kind === 'depends-on' || kind === 'factory' || kind === 'argument';
}

/** What the bean is needed for, as a message would say it. */
export function purposeOf({ kind, member }: Need, { wiring }: BeanPlan): string | undefined {
  if (kind === 'injection') return wiring.injections.find((each) => each.member === member)?.label;
  if (kind === 'property') return `property "${member}"`;
  if (kind === 'call') return `a call of ${member}()`;
  return { 'depends-on': 'depends-on', factory: 'its factory', argument: 'an argument' }[kind];
}
