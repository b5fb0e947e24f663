import type { Linker } from '../../linker/linker.js';
import { needsOf, type Need } from '../../linker/needs.js';
import type { BeanPlan } from '../../linker/plan.js';

export interface Edge {
  readonly need: Need;
  readonly target: BeanPlan;
}

/** The plans of all beans that can be asked for, in the order of their definitions. */
export function concretePlans(linker: Linker): BeanPlan[] {
  const plans = linker.catalog.registry.getBeanDefinitionNames().map((name) => linker.plan(name));
  return plans.filter(({ definition }) => !definition.abstract);
}

/** The beans of this context that building the plan surely builds too. */
export function edgesOf(plan: BeanPlan, linker: Linker): Edge[] {
  const { catalog } = linker;
  return needsOf(plan).flatMap((need) => {
    const name = catalog.beanName(need.reference.name);
    if (!need.isCertain || need.reference.toParent || !catalog.registry.containsBeanDefinition(name)) return [];
    const target = linker.plan(name);
    return target.definition.abstract ? [] : { need, target };
  });
}
