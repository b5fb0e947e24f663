import { isError } from '../../diagnostics/diagnostic.js';
import { setsNothing, type BeanPlan, type ValuePlan } from '../../linker/plan.js';
import { valuesIn } from '../../linker/walk.js';
import { builtSingleton } from '../look-up/obtain.js';
import type { FactoryState } from '../factory-state.js';

const PLAIN_VALUES = new Set<ValuePlan['kind']>(['constant', 'ref', 'array', 'set', 'map', 'object', 'convert']);

/** Whether all up to the bean's initialisation can be done without a fiber. */
export function isPlain(state: FactoryState, plan: BeanPlan): boolean {
  const hooks = state.postProcessors.with;
  const earlyHooks = [
    hooks.postProcessBeforeInstantiation,
    hooks.postProcessAfterInstantiation,
    hooks.postProcessProperties,
  ];
  const isPlainValue = (value: ValuePlan): boolean =>
    value.kind === 'inner'
      ? value.plan.scope === plan.scope && isMadePlainly(state, value.plan)
      : PLAIN_VALUES.has(value.kind);
  return (
    earlyHooks.every(({ length }) => length === 0) && isMadePlainly(state, plan) && valuesIn(plan).every(isPlainValue)
  );
}

function isMadePlainly(state: FactoryState, { dependsOn, creation, wiring, diagnostics }: BeanPlan): boolean {
  const isCreatedPlainly =
    creation.kind === 'construct'
      ? creation.overrides.length === 0 && !('instanceType' in creation.class)
      : (creation.kind === 'static' || creation.kind === 'supply') && setsNothing(wiring);
  return (
    isCreatedPlainly &&
    !wiring.isOpen &&
    !wiring.calls.some(({ chain }) => chain) &&
    wiring.injections.length === 0 &&
    !diagnostics.some(isError) &&
    dependsOn.every(({ name }) => builtSingleton(state, name) !== undefined)
  );
}
