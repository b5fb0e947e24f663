import type { Class } from '../definitions/document.js';
import { isPlainObject } from '../definitions/plain-data.js';
import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { refusesNull } from './assignability.js';
import type { TypeSpec } from './bean-types.js';
import { ClassRegistry } from './class-registry.js';
import { toArray, toMap, toObject, toSet, type Convert } from './conversion/collections.js';
import { toDeclared } from './conversion/declared.js';
import { convertibility } from './conversion/convertibility.js';
import { describeValue, mismatch, withArticle } from './conversion/mismatch.js';
import { toBigInt, toBoolean, toChoice, toNumber, toText } from './conversion/scalars.js';
import { STANDARD_PARSERS } from './conversion/standard-classes.js';
import { toUnion } from './conversion/unions.js';
import { ConvertedValues } from './conversion/converted-values.js';
import { describeType } from './describe-type.js';
import { memberOf } from './modules/exports.js';
import { Reflector } from './reflector.js';
import { LIBRARY_ID } from './shape.js';
import { standalone } from './standalone.js';
import { toType } from './type-specs.js';
import { isOpen, isScalarType, type Fit, type Type } from './type.js';
import { hasMembers, isScalar, type ScalarValue } from './values.js';

/** Makes an instance from a value that is not one, most often text. `at` is where the value was written. */
export type Converter<T = unknown, V = never> = (value: V, context: { readonly at?: Place | undefined }) => T;

/** For an array of the class: gives the instances, any number of them, that one text stands for. */
type Expander<T = unknown> = (text: string, at: Place | undefined) => readonly T[];

const SCALAR_CLASSES: Readonly<Record<string, unknown>> = { number: Number, boolean: Boolean, bigint: BigInt };

/** Converts values to the types of their targets. What already fits is given back as it is. */
export class ConversionService {
  /** @internal */
  reflector: Reflector;
  #classes: ClassRegistry;
  readonly #converters = new Map<unknown, Converter>();
  readonly #expanders = new Map<Converter, Expander>();

  constructor();
  /** @internal */
  constructor(reflector: Reflector, classes?: ClassRegistry);
  constructor(reflector?: Reflector, classes = new ClassRegistry()) {
    this.#classes = classes;
    this.reflector = reflector ?? new Reflector(classes, standalone.createSourceReader?.());
  }

  /** It comes before the built-in conversion to the same class, and replaces an earlier converter. */
  addConverter<T, V = string>(Class: Class<T> | BigIntConstructor, converter: Converter<T, V>): void;
  /** @internal */
  addConverter<T>(Class: Class<T>, converter: Converter<T, string>, expander: Expander<T>): void;
  addConverter(Class: unknown, converter: Converter, expander?: Expander): void {
    this.#converters.set(Class, converter);
    if (expander) this.#expanders.set(converter, expander);
  }

  /** @internal A service that is a bean was made without its context's knowledge of classes. */
  takeOverFrom(other: ConversionService): void {
    this.reflector = other.reflector;
    this.#classes = other.#classes;
    for (const [Class, converter] of other.#converters) {
      if (!this.#converters.has(Class)) this.#converters.set(Class, converter);
    }
  }

  /** @internal */
  hasConverterTo(target: Type): boolean {
    return this.#converterTo(target) !== undefined;
  }

  /** @internal Whether one text may stand for several items of this type. */
  expands(element: Type): boolean {
    return this.#expanders.has(this.#converterTo(element)!);
  }

  convert(value: unknown, target: TypeSpec, at?: Place): unknown;
  /** @internal */
  convert(value: unknown, target: Type, at?: Place): unknown;
  convert(value: unknown, target: Type | TypeSpec, at?: Place): unknown {
    return this.#convert(value, toType(target, 'the target of a conversion'), at, new ConvertedValues());
  }

  /** @internal */
  canConvert(from: Type, to: Type): Fit {
    return convertibility(
      this.reflector,
      from,
      to,
      (value, target) =>
        (!isScalarType(target) && this.#converterTo(target) !== undefined) ||
        (value.kind === 'string' && this.#isMadeFromText(this.reflector.classOf(target))),
    );
  }

  /** @internal Whether text would go to a constructor of the user's, which only the factory may run. */
  constructs(target: Type): boolean {
    if (target.kind === 'union') return target.members.some((each) => this.constructs(each));
    if (target.kind === 'array' || target.kind === 'set') return this.constructs(target.element);
    const Class = this.#converterTo(target) ? undefined : this.reflector.classOf(target);
    return Class !== undefined && !STANDARD_PARSERS.has(Class) && this.#takesText(Class);
  }

  #convert(value: unknown, target: Type, at: Place | undefined, converted: ConvertedValues): unknown {
    if (isOpen(target)) return value;
    if (value === null || value === undefined) {
      if (refusesNull(target)) throw mismatch(value, withArticle(describeType(target)));
      return value;
    }
    if (target.isNullable && typeof value === 'string' && value.trim() === '') return null;
    const converter = this.#converters.size > 0 ? this.#converterTo(target) : undefined;
    if (converter && !this.#isAlready(value, target)) {
      return attempt(value, target, () => converter(value as never, { at }));
    }
    if (isScalarType(target) && isScalar(value)) return toScalar(value, target);
    if (target.isInferred && !isConvertibleToInferred(value, target)) return value;

    const inner: Convert = (item, type) => converted.once(item, type, () => this.#convert(item, type, at, converted));
    switch (target.kind) {
      case 'union':
        return toUnion(value, target.members, this.reflector, inner);
      case 'array':
        if (this.expands(target.element)) return this.#expand(value, target.element, at, inner);
        return toArray(value, (index) => target.items?.[index] ?? target.element, inner);
      case 'set':
        return toSet(value, target.element, inner);
      case 'map':
        return toMap(value, target.key, target.value, inner);
      case 'record':
        if (hasMembers(value) && !(value instanceof Map) && !isPlainObject(value)) return value;
        return toObject(value, (key) => this.reflector.entryType(target, key), inner);
      case 'constructor':
        if (typeof value === 'string') return this.#classes.find(value.trim(), at?.source.file).value;
        break;
      case 'declared':
        if (value instanceof Map || isPlainObject(value)) return toDeclared(value, target, this.reflector, inner);
        break;
      default:
    }
    return this.reflector.isInstance(value, target) ? value : this.#make(value, target);
  }

  #expand(value: unknown, element: Type, at: Place | undefined, convert: Convert): unknown[] {
    const expander = this.#expanders.get(this.#converterTo(element)!)!;
    const items = toArray(
      value,
      () => element,
      (item) => item,
    );
    return items.flatMap((item) => (typeof item === 'string' ? expander(item, at) : convert(item, element)));
  }

  #isAlready(value: unknown, target: Type): boolean {
    if (target.kind !== 'declared') return this.reflector.isInstance(value, target);
    return hasMembers(value) && !isPlainObject(value) && !(value instanceof Map) && !Array.isArray(value);
  }

  #converterTo(target: Type): Converter | undefined {
    if (target.kind === 'class') return this.#converters.get(target.class);
    if (target.kind !== 'declared') return this.#converters.get(SCALAR_CLASSES[target.kind]);
    for (const [Class, converter] of this.#converters as Map<Class, Converter>) {
      if (target.id === LIBRARY_ID + Class.name) return converter;
      const isNamed = Class.name === target.name;
      if (isNamed && this.reflector.fits({ kind: 'class', class: Class }, target) !== 'no') return converter;
    }
    return undefined;
  }

  /** As in Spring, text may name a static instance of a class, or go to a constructor that takes one string. */
  #make(value: unknown, target: Type): unknown {
    const Class = this.reflector.classOf(target);
    if (Class && isScalar(value)) {
      const text = String(value);
      const parse = STANDARD_PARSERS.get(Class);
      if (parse) return parse(text);
      const constant = memberOf(Class, text.trim());
      if (constant instanceof Class) return constant;
      const construct = (): unknown => Reflect.construct(Class, [text]);
      if (this.#takesText(Class)) return attempt(value, target, construct);
    }
    const isBean = typeof value === 'string' && (target.kind === 'class' || target.kind === 'declared');
    throw mismatch(
      value,
      withArticle(describeType(target)),
      isBean ? 'to inject a bean, write ref="name" in XML, or { $ref: name }' : undefined,
    );
  }

  #isMadeFromText(Class: Class | undefined): boolean {
    if (!Class) return false;
    const statics = Object.values(Object.getOwnPropertyDescriptors(Class));
    return STANDARD_PARSERS.has(Class) || statics.some(({ value }) => value instanceof Class) || this.#takesText(Class);
  }

  #takesText(Class: Class): boolean {
    const overloads = this.reflector.constructors(Class) ?? [];
    return overloads.some(
      ({ parameters: [first, second] }) => !second && first?.type.kind === 'string' && !first.type.isInferred,
    );
  }
}

function toScalar(value: ScalarValue, target: Type): ScalarValue {
  if (target.kind === 'string') return toText(value, target);
  if (target.kind === 'number') return toNumber(value, target);
  if (target.kind === 'bigint') return toBigInt(value);
  return target.kind === 'boolean' ? toBoolean(value) : toChoice(value, [target]);
}

/** An initial value tells how to read text and collections. It does not say that nothing else may take its place. */
function isConvertibleToInferred(value: unknown, { kind }: Type): boolean {
  if (kind === 'array' || kind === 'set') return isScalar(value) || Array.isArray(value) || value instanceof Set;
  if (kind === 'map' || kind === 'record') return isScalar(value) || isPlainObject(value) || value instanceof Map;
  return isScalar(value);
}

/** Runs the user's code. */
function attempt(value: unknown, target: Type, make: () => unknown): unknown {
  try {
    return make();
  } catch (cause) {
    if (cause instanceof BeansError) throw cause;
    const message = `${describeValue(value)} is not ${withArticle(describeType(target))}: ${messageOf(cause)}`;
    throw failure('type-mismatch', undefined, { message }, { cause });
  }
}
