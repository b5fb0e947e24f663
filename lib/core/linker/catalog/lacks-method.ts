import type { Reflector } from '../../classes/reflection/reflector.js';
import type { Type } from '../../classes/types/type.js';
import { isInPackage } from '../../classes/modules/module-paths.js';

/** Whether all that is known of the type shows no such method. `validate` has a rule of its own for packages. */
export function lacksMethod(type: Type, name: string, reflector: Reflector): boolean {
  if (type.kind !== 'class' && type.kind !== 'declared') return false;
  if (type.kind === 'declared' && isInPackage(type.id)) return false;
  if (reflector.hasMethod(type, name) === 'yes' || reflector.methods(type, name)) return false;
  return !reflector.property(type, name) && reflector.knowsAllProperties(type);
}
