// Puts into words what the linker has written into the plan.
import { describeType } from '../../core/classes/types/describe-type.js';
import type { Value } from '../../core/definitions/definition.js';
import { abridged } from '../../core/diagnostics/render.js';
import type { Linker } from '../../core/linker/linker.js';
import type { ArgumentPlan, BeanPlan, Conversion, Reference, ValuePlan } from '../../core/linker/plan.js';
import { walkValue } from '../../core/linker/walk.js';

/** What became of the parts of one argument or property, by the part as it is written. */
export interface Decisions {
  readonly innerBeans: ReadonlyMap<Value, BeanPlan>;
  readonly conversions: ReadonlyMap<Value | undefined, Conversion>;
}

export function decisionsIn(planned: ValuePlan): Decisions {
  const innerBeans = new Map<Value, BeanPlan>();
  const conversions = new Map<Value | undefined, Conversion>();
  walkValue(planned, (value) => {
    if (value.kind === 'inner') innerBeans.set(value.written, value.plan);
    const conversion = value.kind === 'convert' ? value : value.kind === 'constant' ? value.conversion : undefined;
    if (conversion) conversions.set(conversion.target.written, conversion);
    return value.kind !== 'inner';
  });
  return { innerBeans, conversions };
}

export function conversionNotes(written: Value, { conversions }: Decisions): string[] {
  const conversion = conversions.get(written);
  if (!conversion) return [];
  const converted = `converted to ${describeType(conversion.target.type)}`;
  switch (conversion.by) {
    case 'built-in':
      return [converted];
    case 'converter':
      return [`${converted} by a registered converter`];
    case 'constructor':
      return [`${converted} by a constructor that takes text`];
    case 'if-needed':
      // For a bean or a collection this is nearly always a mere check.
      return written.kind === 'text' ? [`its result is ${converted}, if need be`] : [];
  }
}

export function autowiringNotes(chosen: Reference | undefined): string[] {
  if (!chosen) return ['autowired'];
  const { reason, passedOver } = chosen;
  return [`autowired: ${reason}`, ...(passedOver ? [`passed over: ${abridged(passedOver).join(', ')}`] : [])];
}

export function matchingNotes({ by }: ArgumentPlan): string[] {
  return by ? [`matched by ${by}`] : [];
}

/** For speed, the linker reads no constructor where that could decide nothing, and then knows only positions. */
export function parameterName({ creation }: BeanPlan, parameter: string | number, { reflector }: Linker): string {
  if (typeof parameter === 'string' || creation.kind !== 'construct' || creation.overload) return String(parameter);
  return reflector.constructors(creation.class)?.[0]?.parameters[parameter]?.name ?? String(parameter);
}
