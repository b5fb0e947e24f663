// What a class asks for by itself, as with decorators, beside what the plan makes of it.
import type { Value } from '../../core/definitions/definition.js';
import { looksSecret } from '../../core/diagnostics/secrets.js';
import type { ClassWiring } from '../../core/linker/beans/class-wiring.js';
import type { Linker } from '../../core/linker/linker.js';
import type { BeanPlan } from '../../core/linker/plan.js';
import type { ValueSlot } from './describe-value.js';

export interface Injected extends ValueSlot {
  readonly label: string;
  readonly value: Value;
}

export function classWiringOf({ type }: BeanPlan, linker: Linker): ClassWiring | undefined {
  const Class = linker.classWiring && linker.reflector.classOf(type);
  return Class && linker.classWiring?.(Class);
}

/** Those that the definition leaves in force. */
export function injectedInto(plan: BeanPlan, linker: Linker): Injected[] {
  const own = plan.wiring.injections.length > 0 ? classWiringOf(plan, linker) : undefined;
  const given = new Set<string | undefined>(plan.definition.properties.map(({ name }) => name));
  const inForce = own?.injections.filter(({ property }) => !given.has(property)) ?? [];
  return inForce.flatMap(({ member, targets }, index) =>
    targets.map(({ name = '', label, value }, position) => ({
      label: label.replaceAll('"', ''),
      // The linker has reported what cannot be resolved.
      value: own!.resolve(value, []),
      planned: plan.wiring.injections[index]!.values[position]!,
      isSecret: looksSecret(name) || looksSecret(member),
    })),
  );
}
