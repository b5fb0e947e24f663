// Links what exists already and is given as it is: a module's export, or a method of a bean.
import type { FoundExport } from '../../classes/registry/class-registry.js';
import { describeType } from '../../classes/types/describe-type.js';
import { FUNCTION, isOpen, unionMembers, type Type } from '../../classes/types/type.js';
import { isScalar } from '../../classes/values.js';
import type { ExportValue, PlacedName } from '../../definitions/definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { error, placed, warning } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import { lacksMethod } from '../catalog/lacks-method.js';
import { isUndescribed, typeOfExport } from '../catalog/predict-types.js';
import type { Linking } from '../linking.js';
import { NOTHING, type Reference, type Target, type ValuePlan } from '../plan.js';
import { fitConstant, fitLater } from './fit-value.js';
import { isPlainObject } from '../../definitions/plain-data.js';

export function linkExport(value: ExportValue, target: Target, linking: Linking): ValuePlan {
  const { name, isFunction } = value;
  const { reflector } = linking.environment;
  const found = findExport(value, linking);
  if (!found) return NOTHING;
  if (isUndescribed(found.value)) return { kind: 'constant', value: found.value, origin: found.origin };
  const type = typeOfExport(found.value, reflector);
  if (isFunction && typeof found.value !== 'function') {
    const message = `"${name}" is not a function, but of type ${describeType(type)}`;
    const hint = 'give an object or a constant with <bw:export>, or $export';
    linking.diagnostics.push(error('type-mismatch', target.at, { message, subject: name, hint }));
    return NOTHING;
  }
  const plan: ValuePlan = { kind: 'constant', value: isFunction ? callable(found) : found.value, origin: found.origin };
  if (isOpen(target.type)) return plan;
  const what = `${isFunction ? 'the function' : 'the export'} "${name}"`;
  if (showsAllMembers(found.value) && isUnlike(found.value, what, target, linking)) return NOTHING;
  if (typeof found.value === 'function' && reflector.fits(type, target.type) === 'no')
    return fitLater(plan, type, what, target, linking);
  if (reflector.isInstance(found.value, target.type) && !hasOnlyScalars(found.value)) return plan;
  const fitted = fitConstant(found.value, { ...target, isSecret: target.isSecret || looksSecret(name) }, linking);
  return fitted.kind === 'constant' && fitted.value === found.value ? plan : fitted;
}

/** `bean` is the object that the method is looked up on, so that a proxy's advice applies. */
export function linkMethod(bean: Reference, method: PlacedName, target: Target, linking: Linking): ValuePlan {
  checkMethod(bean, method, linking);
  const plan: ValuePlan = { kind: 'method', bean, method: method.name, at: method.at };
  const what = `the method "${method.name}" of bean "${bean.name}"`;
  if (isOpen(target.type) || isUnlike(Function.prototype, what, target, linking)) return plan;
  const fits = linking.environment.reflector.fits(FUNCTION, target.type) !== 'no';
  return fits ? plan : fitLater(plan, FUNCTION, what, target, linking);
}

function findExport({ name, at }: ExportValue, { environment, diagnostics, causes }: Linking): FoundExport | undefined {
  if (environment.catalog.registry.isUnresolved(name)) return undefined;
  try {
    return environment.classes.findExport(name, at?.source.file);
  } catch (thrown) {
    if (!(thrown instanceof BeansError)) throw thrown;
    if (environment.ignoresUnknownClasses) return undefined;
    diagnostics.push(...thrown.diagnostics.map((each) => placed(each, at)));
    if (thrown.cause !== undefined) causes.push(thrown.cause);
    return undefined;
  }
}

/** A static method, or one of an exported object, needs its `this`. */
function callable({ value, holder }: FoundExport): unknown {
  return holder ? (value as () => unknown).bind(holder) : value;
}

/** A described instance has no fields, and an empty object may be filled later. */
function showsAllMembers(value: unknown): value is object {
  return typeof value === 'function' || (isPlainObject(value) && Object.keys(value).length > 0);
}

/** The items of such a list are checked too. */
function hasOnlyScalars(value: unknown): boolean {
  return Array.isArray(value) && value.every(isScalar);
}

function checkMethod(bean: Reference, { name, at }: PlacedName, { environment, diagnostics }: Linking): void {
  const { reflector } = environment;
  const catalog = bean.toParent ? environment.catalog.parent : environment.catalog;
  if (!catalog || catalog.registry.isUnresolved(name)) return;
  const type = catalog.typeOf(bean.name);
  if (!lacksMethod(type, name, reflector)) return;
  const details = {
    message: `bean "${bean.name}" (${describeType(type)}) has no method "${name}"`,
    subject: name,
    hint: didYouMean(name, reflector.methodNames(type)),
  };
  // A factory may make more than it declares, and a proxy may add methods.
  const isExact = type.kind === 'class' && catalog.isOfExactClass(bean.name);
  if (isExact && (details.hint !== undefined || !environment.mayReplaceBeans()))
    diagnostics.push(error('unknown-method', at, details));
  else if (details.hint !== undefined) diagnostics.push(warning('unknown-method', at, details));
}

/** Any object of the right shape may stand in, so only one that has nothing of it is reported. */
function isUnlike(value: object, what: string, target: Target, { environment, diagnostics }: Linking): boolean {
  const { reflector, conversion } = environment;
  const wantedOf = (type: Type): string[] => Object.values(reflector.requiredMembers(type)).flat();
  const refuses = (type: Type): boolean => {
    if (type.kind === 'null') return true;
    if (type.kind !== 'declared' || conversion.hasConverterTo(type)) return false;
    const wanted = wantedOf(type);
    return wanted.length > 0 && !wanted.some((name) => name in value);
  };
  const members = unionMembers(target.type);
  const [missing] = members.every(refuses) ? members.flatMap(wantedOf) : [];
  if (missing === undefined) return false;
  const message = `${target.label} takes ${describeType(target.type)}, but ${what} has no member "${missing}"`;
  diagnostics.push(error('type-mismatch', target.at, { message }));
  return true;
}
