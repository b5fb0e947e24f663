import type { PropertyInfo, Type } from '../../classes/types/type.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import type { Place } from '../../diagnostics/source.js';
import type { PropertyPlan, Target, ValuePlan } from '../plan.js';

export function propertyTarget(name: string, type: Type, at: Place | undefined): Target {
  return { type, label: `property "${name}"`, isSecret: looksSecret(name), at };
}

export function declaredProperty(
  name: string,
  at: Place | undefined,
  value: ValuePlan,
  info: PropertyInfo,
): PropertyPlan {
  return { name, at, value, by: info.setter === undefined ? 'assignment' : 'setter', setter: info.setter };
}
