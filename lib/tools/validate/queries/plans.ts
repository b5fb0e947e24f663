import type { Linker } from '../../../core/linker/linker.js';
import { needsOf, type Need } from '../../../core/linker/dependencies/needs.js';
import type { BeanPlan, ValuePlan } from '../../../core/linker/plan.js';

export interface Edge {
  readonly need: Need;
  readonly target: BeanPlan;
}

/** The plans of all beans that can be asked for, in the order of their definitions. */
export function concretePlans(linker: Linker): BeanPlan[] {
  const plans = linker.catalog.registry.getBeanDefinitionNames().map((name) => linker.plan(name));
  return plans.filter(({ definition }) => !definition.abstract);
}

/** Every value of a plan at any depth, its inner beans' too. */
export function valuesIn(plan: BeanPlan): ValuePlan[] {
  const found: ValuePlan[] = [];
  const add = (value: ValuePlan): void => {
    found.push(value);
    partsOf(value).forEach(add);
  };
  ownValues(plan).forEach(add);
  return found;
}

function ownValues({ creation, wiring }: BeanPlan): ValuePlan[] {
  return [
    ...creation.args,
    ...wiring.injections.flatMap(({ values }) => values),
    ...wiring.properties.map(({ value }) => value),
    ...wiring.calls.flatMap(({ args }) => args),
  ];
}

function partsOf(value: ValuePlan): readonly ValuePlan[] {
  if (value.kind === 'inner') return ownValues(value.plan);
  if (value.kind === 'convert') return [value.value];
  if ('entries' in value) return value.entries.flat();
  return 'items' in value ? value.items : [];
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
