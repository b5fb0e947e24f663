// Brings a value to its target's type: now if the value is known, else by a step of the plan.
import type { ConversionService } from '../../classes/conversion-service.js';
import { describeType } from '../../classes/types/describe-type.js';
import { secondCopyHint } from '../../classes/reflection/second-copies.js';
import { isOpen, type Type } from '../../classes/types/type.js';
import { isScalar } from '../../classes/values.js';
import { BeansError, diagnosticsOf, messageOf } from '../../diagnostics/beans-error.js';
import { error, placed, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { MASK } from '../../diagnostics/secrets.js';
import type { Linking } from '../linking.js';
import { constant, NOTHING, type Conversion, type Target, type ValuePlan } from '../plan.js';

/** Converts, and words a failure for the target. The factory uses it too, so both say the same. */
export function convertFor(value: unknown, target: Target, conversion: ConversionService): unknown {
  try {
    return conversion.convert(value, target.type, target.at);
  } catch (thrown) {
    const isOurs = thrown instanceof BeansError;
    const faults = isOurs ? thrown.diagnostics : [error('type-mismatch', undefined, { message: messageOf(thrown) })];
    const cause = isOurs ? thrown.cause : thrown;
    throw new BeansError(
      faults.map((fault) => forTarget(fault, target)),
      cause === undefined || target.isSecret ? undefined : { cause },
    );
  }
}

export function fitConstant(value: unknown, target: Target, linking: Linking): ValuePlan {
  if (isOpen(target.type)) return constant(value);
  const { conversion, reflector } = linking.environment;
  const needsMaking = typeof value === 'string' || (isScalar(value) && !reflector.isInstance(value, target.type));
  if (needsMaking && conversion.constructs(target.type)) {
    return { kind: 'convert', value: constant(value), target, by: 'constructor' };
  }
  try {
    const converted = convertFor(value, target, conversion);
    if (converted === value) return constant(value);
    const by = meansTo(target, conversion);
    // A Date or an array can be changed, so each bean gets one of its own.
    if (typeof converted === 'object' && converted !== null)
      return { kind: 'convert', value: constant(value), target, by };
    return { kind: 'constant', value: converted, conversion: { target, by } };
  } catch (thrown) {
    linking.diagnostics.push(...diagnosticsOf(thrown));
    return NOTHING;
  }
}

/** For a value that exists only at run time. `what` names it, as in `bean "pool"`. */
export function fitLater(value: ValuePlan, type: Type, what: string, target: Target, linking: Linking): ValuePlan {
  if (isOpen(target.type)) return value;
  const { environment, diagnostics } = linking;
  const fit = environment.reflector.fits(type, target.type);
  if (fit === 'yes' && !environment.mayReplaceBeans()) return value;
  if (fit === 'no') {
    if (environment.conversion.convertibility(type, target.type) !== 'no') {
      return { kind: 'convert', value, target, by: meansTo(target, environment.conversion) };
    }
    const message = `${target.label} takes ${describeType(target.type)}, but ${what} is of type ${describeType(type)}`;
    const copy = secondCopyHint(what, type, target.type, environment.reflector);
    const hint = copy ?? 'that is right only if a post-processor replaces the bean';
    diagnostics.push(
      environment.mayReplaceBeans()
        ? warning('type-mismatch', target.at, { message, hint })
        : error('type-mismatch', target.at, { message, hint: copy }),
    );
  }
  return { kind: 'convert', value, target, by: 'if-needed' };
}

function meansTo({ type }: Target, conversion: ConversionService): Conversion['by'] {
  return conversion.hasConverterTo(type) ? 'converter' : 'built-in';
}

function forTarget(fault: Diagnostic, { label, type, isSecret, at }: Target): Diagnostic {
  if (isSecret) return error('type-mismatch', at, { message: `${label}: ${MASK} does not fit ${describeType(type)}` });
  return placed({ ...fault, message: `${label}: ${fault.message}` }, at);
}
