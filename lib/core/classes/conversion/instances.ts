// The ways that a class itself offers to make an instance from one value.
import type { Class } from '../../definitions/document.js';
import type { Reflector } from '../reflection/reflector.js';
import { isOpen, isScalarType, STRING, unionMembers, type Signature, type Type } from '../types/type.js';
import { codeOf, descriptionOf, findMember, isMethod } from '../values.js';

export interface InstanceMaker {
  /** What the value must be converted to first. */
  readonly parameter: Type;
  make(value: unknown): unknown;
}

/**
 * A static `valueOf`, `of` or `from`, or a constructor, that takes one value of the type. Spring's conversion service
 * has further ways and prefers a method to the constructor, which `isFull` asks for.
 */
export function makerOf(Class: Class, from: Type, reflector: Reflector, isFull: boolean): InstanceMaker | undefined {
  const byMethod = (names: readonly string[]): InstanceMaker | undefined =>
    names.map((name) => staticMethod(Class, name, from, reflector)).find((maker) => maker);
  const names = ['valueOf', 'of', 'from'];
  if (!isFull) return isScalarType(from) ? (constructorOf(Class, from, reflector) ?? byMethod(names)) : undefined;
  return (
    instanceMethod(Class, from, reflector) ??
    byMethod(names) ??
    constructorOf(Class, from, reflector) ??
    byMethod([`find${Class.name}`])
  );
}

function constructorOf(Class: Class, from: Type, reflector: Reflector): InstanceMaker | undefined {
  const types = (reflector.constructors(Class) ?? []).flatMap(({ parameters: [first, second] }) =>
    first && !second && !first.type.isInferred ? first.type : [],
  );
  // Text that is given for a bean by mistake must not become, say, the size of a new pool.
  const parameter = types.find((type) => (isScalarType(from) ? type.kind === 'string' : takes(type, from, reflector)));
  return parameter && { parameter, make: (value) => Reflect.construct(Class, [value]) as unknown };
}

function staticMethod(Class: Class, name: string, from: Type, reflector: Reflector): InstanceMaker | undefined {
  const method: unknown = findMember(Class, name)?.value;
  // The language's own, such as `Uint16Array.from`, would take text as a list of characters.
  if (typeof method !== 'function' || (!descriptionOf(method) && codeOf(method).includes('[native code]'))) return;
  const make = (value: unknown): unknown => Reflect.apply(method, Class, [value]);
  const signatures = reflector.factoryMethod({ name: Class.name, value: Class }, name)?.signatures;
  if (!signatures) return method.length === 1 && isScalarType(from) ? { parameter: from, make } : undefined;
  const types = signatures
    .filter((each) => takesOne(each) && reflector.fits(each.returns, { kind: 'class', class: Class }) !== 'no')
    .map(({ parameters }) => parameters[0]!.type);
  const parameter =
    types.find((type) => takes(type, from, reflector)) ??
    (isScalarType(from) ? types.find((type) => isOpen(type) || unionMembers(type).some(isScalarType)) : undefined);
  // With no declared type it is surely ready for text, and may not be for a number.
  return parameter && { parameter: parameter.kind === 'unknown' ? STRING : parameter, make };
}

/** As `toMoney()` gives a `Money`. */
function instanceMethod(Class: Class, from: Type, reflector: Reflector): InstanceMaker | undefined {
  const name = `to${Class.name}`;
  if (!isMethod(reflector.classOf(from)?.prototype, name)) return undefined;
  const returns = reflector.methods(from, name)?.[0]?.returns;
  if (returns && reflector.fits(returns, { kind: 'class', class: Class }) === 'no') return undefined;
  return { parameter: from, make: (value) => (value as Record<string, () => unknown>)[name]!() };
}

/** Plain JavaScript does not say which parameters may be left out, so it must have just one. */
function takesOne({ parameters, isStrict }: Signature): boolean {
  return parameters.length > 0 && parameters.slice(1).every(({ isOptional }) => isStrict && isOptional);
}

function takes(parameter: Type, from: Type, reflector: Reflector): boolean {
  if ('element' in parameter && parameter.kind === from.kind) return true;
  return !isOpen(parameter) && reflector.fits(from, parameter) === 'yes';
}
