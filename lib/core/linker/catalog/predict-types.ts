// Tells a bean's type from its definition. Faults give an unknown type here; linking the bean reports them.
import type { ClassRegistry, FoundClass, FoundExport } from '../../classes/registry/class-registry.js';
import type { Reflector } from '../../classes/reflection/reflector.js';
import { commonType, FUNCTION, UNKNOWN, type Signature, type Type } from '../../classes/types/type.js';
import type { CallDefinition, Definition, ExportValue, ReferenceValue } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import { givenValueOf, isChained } from '../../definitions/given.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { FACTORY_BEAN, typePlays } from './roles.js';
import { descriptionOf } from '../../classes/values.js';
import type { Place } from '../../diagnostics/source.js';

export interface PredictedTypes {
  readonly instance: Type;
  /** Present for a factory bean. */
  readonly product?: Type | undefined;
  /** What a factory declares that it returns, such as an interface, which the class of its product may not repeat. */
  readonly promised?: Type | undefined;
}

export const UNKNOWN_TYPES: PredictedTypes = { instance: UNKNOWN };

export interface TypeSources {
  readonly classes: ClassRegistry;
  readonly reflector: Reflector;
}

/** For a class that is unknown, `find` throws and `lookUp` gives nothing. */
export function classOf(
  { class: named, places, at }: Definition,
  classes: ClassRegistry,
  how: 'find' | 'lookUp' = 'find',
): FoundClass | undefined {
  if (typeof named === 'function') return { name: named.name, value: named };
  return named === undefined ? undefined : classes[how](named, (places.class ?? at)?.source.file);
}

/** `factoryType` is the type of the definition's factory bean, if it has one. */
export function predictTypes(
  definition: Definition,
  factoryType: Type | undefined,
  sources: TypeSources,
): PredictedTypes {
  const { reflector } = sources;
  const made = instanceType(definition, factoryType, sources);
  const instance = definition.targetType
    ? made
    : definition.calls.reduce((type, call) => typeAfter(call, type, reflector), made);
  const promised =
    definition.export === undefined || isChained(definition) ? undefined : promisedBy(definition, sources);
  if (!typePlays(instance, FACTORY_BEAN, reflector)) return promised ? { instance, promised } : { instance };
  return { instance, product: returnType(reflector.methods(instance, 'getObject'), 0) };
}

/** What the overloads agree on. Where they disagree the type is unknown, as it is in Spring. */
export function returnType(signatures: readonly Signature[] = [], argumentCount: number): Type {
  const takesThem = ({ parameters }: Signature): boolean =>
    parameters.length >= argumentCount || parameters.some(({ isRest }) => isRest);
  return commonType((signatures.length > 1 ? signatures.filter(takesThem) : signatures).map(({ returns }) => returns));
}

/** Without autowiring, an overload that needs more arguments than the definition has is not the one that is called. */
function resultFor({ args, autowire }: Definition, signatures: readonly Signature[] = []): Type {
  const agreed = returnType(signatures, args.length);
  if (agreed.kind !== 'unknown' || autowire) return agreed;
  const callable = signatures.filter(({ parameters }) =>
    parameters.slice(args.length).every((each) => each.isOptional),
  );
  const type = returnType(callable, args.length);
  return type.kind === 'declared' ? type : UNKNOWN;
}

/** The type of the bean once the call is made. */
export function typeAfter({ chain, method, args }: CallDefinition, type: Type, reflector: Reflector): Type {
  return chain ? returnType(reflector.methods(type, method), args.length) : type;
}

export function typeOfGiven(
  { kind, name, at }: ExportValue | ReferenceValue,
  { classes, reflector }: TypeSources,
): Type {
  return kind === 'ref' ? FUNCTION : typeOfExport(lookUpExport(name, at, classes)?.value, reflector);
}

/** A plain object has no class to say which interface it is of, but its declaration may. */
function promisedBy({ export: name, places, at }: Definition, { classes, reflector }: TypeSources): Type | undefined {
  const origin = lookUpExport(name!, places.export ?? at, classes)?.origin;
  return origin && reflector.declaredTypeOf(origin);
}

function lookUpExport(name: string, at: Place | undefined, classes: ClassRegistry): FoundExport | undefined {
  try {
    return classes.findExport(name, at?.source.file);
  } catch (thrown) {
    diagnosticsOf(thrown);
    return undefined;
  }
}

export function typeOfExport(value: unknown, reflector: Reflector): Type {
  return value instanceof Promise || isUndescribed(value) ? UNKNOWN : reflector.typeOfValue(value);
}

/** Where code is described and not run, such a stand-in takes the place of what only running it would show. */
export function isUndescribed(value: unknown): boolean {
  return typeof value === 'function' && descriptionOf(value)?.isOpen === true;
}

function instanceType(definition: Definition, factoryType: Type | undefined, sources: TypeSources): Type {
  const { reflector, classes } = sources;
  const { factoryMethod, targetType } = definition;
  if (targetType) return reflector.typeOfClass(targetType);
  const given = givenValueOf(definition);
  if (given) return typeOfGiven(given, sources);
  if (factoryType) return resultFor(definition, reflector.methods(factoryType, factoryMethod ?? ''));
  try {
    const found = classOf(definition, classes, 'lookUp');
    if (!found) return UNKNOWN;
    if (factoryMethod) return resultFor(definition, reflector.factoryMethod(found, factoryMethod)?.signatures);
    if (typeof found.value !== 'function') return UNKNOWN;
    const asFactory = reflector.signaturesAsFactory(found.value as Class);
    return asFactory ? resultFor(definition, asFactory) : reflector.typeOfClass(found.value as Class);
  } catch (thrown) {
    diagnosticsOf(thrown);
    return UNKNOWN;
  }
}
