// The forms that a user's converter may have, each brought to one.
import type { Class } from '../../definitions/document.js';
import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import type { Place } from '../../diagnostics/source.js';
import type { TypeSpec } from '../types/bean-types.js';
import type { Reflector } from '../reflection/reflector.js';
import { toType } from '../types/type-specs.js';
import { ANY, isOpen, isScalarType, type Type } from '../types/type.js';
import { classOf, hasMembers, isMethod } from '../values.js';
import type { TypeDescriptor } from './type-descriptor.js';

/** Makes an instance from a value that is not one, most often text. `at` is where the value was written. */
export type Converter<T = unknown, V = never> = (value: V, context: { readonly at?: Place | undefined }) => T;

/** For an array of the class: gives the instances, any number of them, that one text stands for. */
export type Expander = (text: string, at: Place | undefined) => readonly unknown[];

export interface ConvertiblePair {
  readonly sourceType?: TypeSpec;
  readonly targetType?: TypeSpec;
}

interface ConditionalConverter {
  /** False passes the value on to the next converter. */
  matches?(sourceType: TypeDescriptor, targetType: TypeDescriptor): boolean;
}

/** Its types are those that it states, or else those that `convert` declares. */
export interface ConverterObject extends ConvertiblePair, ConditionalConverter {
  convert(source: never): unknown;
}

/** Converts for several pairs of types, and for the subclasses of each. With no pairs, `matches` alone decides. */
export interface GenericConverter extends ConditionalConverter {
  getConvertibleTypes(): Iterable<ConvertiblePair | readonly [TypeSpec, TypeSpec]> | null | undefined;
  convert(source: never, sourceType: TypeDescriptor, targetType: TypeDescriptor): unknown;
}

/** Gives a converter for each subclass of `targetType`, or nothing for one that it does not serve. */
export interface ConverterFactory extends ConvertiblePair, ConditionalConverter {
  getConverter(targetType: never): Converter | ConverterObject | null | undefined;
}

export interface ConverterEntry {
  /** Absent where it takes any value that is not yet of the target type. */
  readonly source?: Type | undefined;
  readonly target: Type;
  readonly servesSubclasses?: boolean;
  readonly expander?: Expander | undefined;
  /** Gives nothing if it declines. */
  converterFor(from: TypeDescriptor, to: TypeDescriptor): Converter | undefined;
}

export function functionEntry(
  source: unknown,
  target: unknown,
  converter: Converter | ConverterObject,
): ConverterEntry {
  if (typeof converter !== 'function' && !isMethod(converter, 'convert')) {
    throw invalid('a converter must be a function, or have the method convert(value)');
  }
  return {
    source: sourceType(source),
    target: toType(target, 'the target type'),
    converterFor: (from, to) => asFunction(converter, from, to),
  };
}

export function objectEntries(converter: ConverterObject | GenericConverter, reflector: Reflector): ConverterEntry[] {
  if (!isMethod(converter, 'convert')) throw untyped(converter);
  if ('getConvertibleTypes' in converter) return genericEntries(converter);
  const [signature] = reflector.methods(reflector.typeOfValue(converter), 'convert') ?? [];
  const target = converter.targetType ? toType(converter.targetType, 'targetType') : signature?.returns;
  if (!target || isOpen(target)) throw untyped(converter);
  const converterFor: ConverterEntry['converterFor'] = (from, to) => asFunction(converter, from, to);
  if (converter.sourceType) return [{ source: sourceType(converter.sourceType), target, converterFor }];
  const source = signature?.parameters[0]?.type;
  if (!source || isOpen(source)) return [{ target, converterFor }];
  const declared = { source, target, converterFor };
  // What is text in XML may be a number in YAML, so a converter of scalars also gets what no other one takes.
  return isScalarType(source) && target.kind !== 'string' ? [{ target, converterFor }, declared] : [declared];
}

export function factoryEntry(factory: ConverterFactory): ConverterEntry {
  if (!isMethod(factory, 'getConverter')) throw invalid('a converter factory needs the method getConverter(Class)');
  return {
    source: sourceType(factory.sourceType),
    target: toType(factory.targetType, 'targetType'),
    servesSubclasses: true,
    converterFor(from, to) {
      const Target: Class | undefined = to.getType();
      // One that states no target is for the user's classes, and must not take over numbers and lists.
      const isServed = Target && (factory.targetType !== undefined || Reflect.get(globalThis, Target.name) !== Target);
      const converter = isServed && factory.matches?.(from, to) !== false && factory.getConverter(Target as never);
      return converter ? asFunction(converter, from, to) : undefined;
    },
  };
}

function genericEntries(converter: GenericConverter): ConverterEntry[] {
  const pairs = converter.getConvertibleTypes();
  if (!pairs && !converter.matches) throw invalid('a generic converter with no convertible types needs matches(…)');
  return [...(pairs ?? [{}])].map((pair: ConvertiblePair | readonly TypeSpec[]) => {
    const [source, target] = 'length' in pair ? pair : [pair.sourceType, pair.targetType];
    return {
      source: sourceType(source),
      target: target === Object ? ANY : toType(target, 'targetType'),
      servesSubclasses: true,
      converterFor: (from, to) =>
        converter.matches?.(from, to) === false ? undefined : (value) => converter.convert(value, from, to),
    };
  });
}

function asFunction(
  converter: Converter | ConverterObject,
  from: TypeDescriptor,
  to: TypeDescriptor,
): Converter | undefined {
  if (typeof converter === 'function') return converter;
  return converter.matches?.(from, to) === false ? undefined : (value) => converter.convert(value);
}

/** As in Java, every value is an `Object`. */
export function sourceType(spec: unknown): Type | undefined {
  return spec === undefined || spec === Object ? undefined : toType(spec, 'the source type');
}

function untyped(converter: unknown): BeansError {
  const Class = hasMembers(converter) ? classOf(converter) : undefined;
  return failure('invalid-definition', undefined, {
    message: `it is not known what this ${Class && Class !== Object ? Class.name : 'converter'} converts to`,
    hint: 'a converter has a method convert(value), and declares its return type or has a class in targetType',
  });
}

function invalid(message: string, hint?: string): BeansError {
  return failure('invalid-argument', undefined, { message, hint });
}
