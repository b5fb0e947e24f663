import type { Linker } from '../../../core/linker/linker.js';
import { needsOf, type Need } from '../../../core/linker/dependencies/needs.js';
import type { BeanPlan } from '../../../core/linker/plan.js';
import { valuesIn } from '../../../core/linker/walk.js';

export interface Edge {
  readonly need: Need;
  readonly target: BeanPlan;
}

/** The plans of all beans that can be asked for, in the order of their definitions. */
export function concretePlans(linker: Linker): BeanPlan[] {
  const plans = linker.catalog.registry.getBeanDefinitionNames().map((name) => linker.plan(name));
  return plans.filter(({ definition }) => !definition.abstract);
}

/** The same with their inner beans. */
export function plansWithInner(linker: Linker): BeanPlan[] {
  return concretePlans(linker).flatMap((plan) => [
    plan,
    ...valuesIn(plan).flatMap((value) => (value.kind === 'inner' ? value.plan : [])),
  ]);
}

/** The beans of this context that building the plan surely builds too. */
export function edgesOf(plan: BeanPlan, linker: Linker): Edge[] {
  return possibleEdgesOf(plan, linker).filter(({ need }) => need.isCertain);
}

/** Also those that are lazy, or stand in a branch of an expression. */
export function possibleEdgesOf(plan: BeanPlan, linker: Linker): Edge[] {
  const { catalog } = linker;
  return needsOf(plan).flatMap((need) => {
    const name = catalog.beanName(need.reference.name);
    if (need.reference.toParent || !catalog.registry.containsBeanDefinition(name)) return [];
    const target = linker.plan(name);
    return target.definition.abstract ? [] : { need, target };
  });
}
