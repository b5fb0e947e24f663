import { agreed, best, worst } from '../reflection/assignability.js';
import type { Reflector } from '../reflection/reflector.js';
import { isOpen, isScalarType, type Fit, type Type } from '../types/type.js';

/**
 * Whether values of one type can be converted to another. It is `maybe` where that depends on the value.
 * `isBuilt` tells whether some converter or method can make the target from such a value.
 */
export function convertibility(
  reflector: Reflector,
  from: Type,
  to: Type,
  isBuilt: (from: Type, to: Type) => boolean,
): Fit {
  const again = (value: Type, target: Type): Fit =>
    isOpen(target) ? 'yes' : convertibility(reflector, value, target, isBuilt);
  const fit = reflector.fits(from, to);
  if (fit === 'yes') return fit;
  if (from.kind === 'union') return agreed(from.members.map((each) => again(each, to)));
  if (to.kind === 'union') return best([fit, ...to.members.map((each) => again(from, each))]);
  if (isBuilt(from, to)) return 'maybe';
  const isText = from.kind === 'string' || (from.kind === 'literal' && typeof from.value === 'string');
  switch (to.kind) {
    case 'string':
      return isScalarType(from) ? 'yes' : fit;
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'literal':
    case 'enum':
      return isScalarType(from) ? 'maybe' : fit;
    case 'array':
    case 'set':
      return best([fit, again(from.kind === 'array' || from.kind === 'set' ? from.element : from, to.element)]);
    case 'map':
    case 'record':
      if (from.kind !== 'map' && from.kind !== 'record') return isText ? 'maybe' : fit;
      return best([fit, worst([again(from.value, to.value), to.kind === 'record' && to.fields ? 'maybe' : 'yes'])]);
    case 'constructor':
      return isText ? 'maybe' : fit;
    default:
      return fit;
  }
}
