import { isError } from '../../diagnostics/diagnostic.js';
import type { BeanPlan, ValuePlan } from '../../linker/plan.js';
import { builtSingleton } from '../look-up/obtain.js';
import type { FactoryState } from '../factory-state.js';

const PLAIN_VALUES = new Set<ValuePlan['kind']>([
  'constant',
  'ref',
  'inner',
  'array',
  'set',
  'map',
  'object',
  'convert',
]);

/** Whether all up to the bean's initialisation can be done without a fiber. */
export function isPlain(state: FactoryState, { dependsOn, creation, wiring, diagnostics, scope }: BeanPlan): boolean {
  const hooks = state.postProcessors.with;
  const earlyHooks = [
    hooks.postProcessBeforeInstantiation,
    hooks.postProcessAfterInstantiation,
    hooks.postProcessProperties,
  ];
  const properties = [...wiring.autowired, ...wiring.properties];
  const isMadePlainly =
    creation.kind === 'construct'
      ? creation.overrides.length === 0 && !('instanceType' in creation.class)
      : (creation.kind === 'static' || creation.kind === 'supply') && properties.length + wiring.calls.length === 0;
  const isPlainValue = (value: ValuePlan): boolean => {
    if (value.kind === 'inner') return value.plan.scope === scope && isPlain(state, value.plan);
    if (!PLAIN_VALUES.has(value.kind)) return false;
    if (value.kind === 'convert') return isPlainValue(value.value);
    return ('items' in value ? value.items : 'entries' in value ? value.entries.flat() : []).every(isPlainValue);
  };
  return (
    isMadePlainly &&
    !wiring.isOpen &&
    wiring.injections.length === 0 &&
    !diagnostics.some(isError) &&
    earlyHooks.every(({ length }) => length === 0) &&
    dependsOn.every(({ name }) => builtSingleton(state, name) !== undefined) &&
    properties.every(({ value }) => isPlainValue(value)) &&
    [creation, ...wiring.calls].every(({ args }) => args.every(isPlainValue))
  );
}
