import { BeanWrapper } from './bean-wrapper.js';
import type { ConversionService } from './conversion-service.js';
import { propertyOfSetter } from './property-path.js';
import { UNKNOWN, type Signature } from './types/type.js';

/** A file from Java calls `setPort(…)` where the object has a plain `port`, whose type is then the parameter's. */
export function impliedSetter(target: unknown, method: string, conversion: ConversionService): Signature[] | undefined {
  const name = propertyOfSetter(method);
  if (name === undefined || method in Object(target)) return undefined;
  const type = new BeanWrapper(target, conversion).typeAt(name);
  return type && [{ parameters: [{ name, type, isOptional: false, isRest: false }], returns: UNKNOWN, isStrict: true }];
}
