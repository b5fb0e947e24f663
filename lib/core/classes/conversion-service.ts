import type { Class } from '../definitions/document.js';
import { isPlainObject } from '../definitions/plain-data.js';
import { failure } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { refusesNull } from './reflection/assignability.js';
import type { TypeSpec } from './types/bean-types.js';
import { ClassRegistry } from './registry/class-registry.js';
import { itemsOf, orElse, toArray, toMap, toObject, toSet, unitsOf, type Convert } from './conversion/collections.js';
import { ConvertedValues } from './conversion/converted-values.js';
import { ConverterRegistry } from './conversion/converter-registry.js';
import {
  factoryEntry,
  functionEntry,
  objectEntries,
  sourceType,
  type Converter,
  type ConverterFactory,
  type ConverterObject,
  type Expander,
  type GenericConverter,
} from './conversion/converters.js';
import { convertibility } from './conversion/convertibility.js';
import { toDeclared } from './conversion/declared.js';
import { makerOf } from './conversion/instances.js';
import { attempt, mismatch, withArticle } from './conversion/mismatch.js';
import { hasText, plainValueOf, textOf, unwrapperOf } from './conversion/plain-values.js';
import { toScalar } from './conversion/scalars.js';
import { STANDARD_PARSERS } from './conversion/standard-classes.js';
import { toUnion } from './conversion/unions.js';
import { describeType } from './types/describe-type.js';
import { memberOf } from './modules/exports.js';
import { Reflector } from './reflection/reflector.js';
import { standalone } from './standalone.js';
import { toType } from './types/type-specs.js';
import { isOpen, isScalarType, STRING, type Fit, type Type } from './types/type.js';
import { hasMembers, isBuiltIn, isScalar } from './values.js';

/** Converts values to the types of their targets. What already fits is given back as it is. */
export class ConversionService {
  /** @internal */
  reflector: Reflector;
  /**
   * @internal A service that the user makes or declares does all that Spring's does. The one that a container or a
   * BeanWrapper starts with does less, as in Spring, so that a list or a bean in the wrong place is still an error.
   */
  isFull: boolean;
  #classes: ClassRegistry;
  readonly #converters = new ConverterRegistry();

  constructor();
  /** @internal */
  constructor(reflector: Reflector, classes?: ClassRegistry);
  constructor(reflector?: Reflector, classes = new ClassRegistry()) {
    this.#classes = classes;
    this.isFull = reflector === undefined;
    this.reflector = reflector ?? new Reflector(classes, standalone.createSourceReader?.());
  }

  /** It comes before the built-in conversion to the same class, and before an earlier converter. */
  addConverter<T, V = string>(Class: Class<T> | BigIntConstructor, converter: Converter<T, V>): void;
  /** For values of the source type alone. */
  addConverter<V = string>(sourceType: TypeSpec, targetType: TypeSpec, converter: Converter<unknown, V>): void;
  addConverter(converter: ConverterObject | GenericConverter): void;
  addConverter(...args: unknown[]): void {
    const [last, target, source] = args.toReversed();
    this.#converters.add(
      args.length === 1
        ? objectEntries(last as ConverterObject, this.reflector)
        : [functionEntry(source, target, last as Converter | ConverterObject)],
    );
  }

  addConverterFactory(factory: ConverterFactory): void {
    this.#converters.add([factoryEntry(factory)]);
  }

  /** @internal */
  addExpandingConverter<T>(Class: Class<T>, converter: Converter<T, string>, expander: Expander): void {
    this.#converters.add([{ ...functionEntry(undefined, Class, converter), expander }]);
  }

  /** Takes away the converters that were added for the pair. The built-in conversions stay. */
  removeConvertible(source: TypeSpec, target: TypeSpec): void {
    this.#converters.remove(sourceType(source), this.#toType(target), this.reflector);
  }

  /** @internal A service that is a bean was made without its context's knowledge of classes. */
  takeOverFrom(other: ConversionService): void {
    this.reflector = other.reflector;
    this.isFull = true;
    this.#classes = other.#classes;
    this.#converters.inherit(other.#converters);
  }

  /** @internal */
  hasConverterTo(target: Type): boolean {
    return this.#converters.forType(STRING, target, this.reflector) !== undefined;
  }

  /** @internal Whether one text may stand for several items of this type. */
  expands(element: Type): boolean {
    return this.#converters.expanderFor(element, this.reflector) !== undefined;
  }

  convert(value: unknown, target: TypeSpec, at?: Place): unknown;
  /** For an extension, with a type that it has read from a class. */
  convert(value: unknown, target: Type, at?: Place): unknown;
  convert(value: unknown, target: Type | TypeSpec, at?: Place): unknown {
    return this.#convert(value, this.#toType(target), at, new ConvertedValues());
  }

  /** Whether some values of the source type can be converted. Any one of them may still be refused. */
  canConvert(source: TypeSpec | null, target: TypeSpec): boolean {
    const to = this.#toType(target);
    return source === null || this.convertibility(this.#toType(source), to) !== 'no';
  }

  /** @internal */
  convertibility(from: Type, to: Type): Fit {
    return convertibility(this.reflector, from, to, (value, target) => this.#mayMake(value, target));
  }

  /** @internal Whether text would go to a constructor or method of the user's, which only the factory may run. */
  constructs(target: Type): boolean {
    if (target.kind === 'union') return target.members.some((each) => this.constructs(each));
    if (target.kind === 'array' || target.kind === 'set') return this.constructs(target.element);
    const Class = this.reflector.classOf(target);
    if (!Class || STANDARD_PARSERS.has(Class) || this.#converters.forType(STRING, target, this.reflector)) return false;
    return !isBuiltIn(Class) && makerOf(Class, STRING, this.reflector, this.isFull) !== undefined;
  }

  #toType(spec: Type | TypeSpec): Type {
    if (spec === null) throw failure('invalid-argument', undefined, { message: 'the type to convert to is null' });
    return (typeof spec === 'string' && this.#classes.findType(spec)) || toType(spec, 'the target of a conversion');
  }

  #convert(value: unknown, target: Type, at: Place | undefined, converted: ConvertedValues): unknown {
    if (isOpen(target)) return value;
    if (value === null || value === undefined) {
      if (refusesNull(target)) throw mismatch(value, withArticle(describeType(target)));
      return value;
    }
    if (target.isNullable && isBlank(value, target)) return null;
    const converter = this.#converters.forValue(value, target, this.reflector);
    if (converter) return attempt(value, target, () => converter(value as never, { at }));
    if (isScalarType(target) && isScalar(value)) return toScalar(value, target);

    const inner: Convert = (item, type) => converted.once(item, type, () => this.#convert(item, type, at, converted));
    const plain = plainValueOf(value, target, this.reflector);
    if (plain !== value) return inner(plain, target);
    if (target.isInferred && !isConvertibleToInferred(value, target)) return value;

    switch (target.kind) {
      case 'union':
        return toUnion(value, target.members, this.reflector, inner);
      case 'array':
        return this.#toArray(value, target, at, inner);
      case 'set':
        return toSet(value, target.element, inner, this.isFull);
      case 'map':
        return toMap(value, target.key, target.value, inner);
      case 'record':
        if (hasMembers(value) && !(value instanceof Map) && !isPlainObject(value)) return value;
        return toObject(value, (key) => this.reflector.entryType(target, key), inner);
      case 'constructor':
        if (typeof value !== 'string') break;
        return isBlank(value, target) ? null : this.#classes.find(value.trim(), at?.source.file).value;
      case 'declared':
        if (value instanceof Map || isPlainObject(value)) return toDeclared(value, target, this.reflector, inner);
        break;
      default:
    }
    return this.reflector.isInstance(value, target) ? value : this.#make(value, target, inner);
  }

  #toArray(value: unknown, target: Type & { element: Type }, at: Place | undefined, convert: Convert): unknown[] {
    const { element } = target;
    const expander = this.#converters.expanderFor(element, this.reflector);
    if (expander) {
      const items = toArray(
        value,
        () => element,
        (item) => item,
      );
      return items.flatMap((item) => (typeof item === 'string' ? expander(item, at) : convert(item, element)));
    }
    const split = (): unknown[] => toArray(value, (index) => this.reflector.entryType(target, `${index}`), convert);
    const units = typeof value === 'string' ? unitsOf(value, element) : undefined;
    return units ? orElse(split, () => units) : split();
  }

  /** For a value that is not of the target type, which is not a collection. */
  #make(value: unknown, target: Type, convert: Convert): unknown {
    const { reflector, isFull } = this;
    const Class = reflector.classOf(target);
    const parse = STANDARD_PARSERS.get(Class);
    if (Class && isScalar(value)) {
      if (parse) return isFull && value === '' && Class === RegExp ? null : parse(String(value));
      const constant = memberOf(Class, String(value).trim());
      if (constant instanceof Class) return constant;
    }
    const maker = Class && !parse && makerOf(Class, reflector.typeOfValue(value), reflector, isFull);
    if (maker) {
      const argument = convert(value, maker.parameter);
      const made = attempt(value, target, () => maker.make(argument));
      if (reflector.isInstance(made, target)) return made ?? null;
    }
    if (isFull && hasMembers(value)) {
      const text = target.kind === 'string' ? textOf(value, reflector, convert) : undefined;
      if (text !== undefined) return convert(text, target);
      // Spring takes the first item of any list, and loses the others.
      const items = itemsOf(value);
      if (items && items.length <= 1 && items[0] !== value) return convert(items[0] ?? null, target);
    }
    const isBean = typeof value === 'string' && (target.kind === 'class' || target.kind === 'declared');
    throw mismatch(
      value,
      withArticle(describeType(target)),
      isBean ? 'to inject a bean, write ref="name" in XML, or { $ref: name }' : undefined,
    );
  }

  /** What `#convert` and `#make` do beyond scalars and collections, told from types. */
  #mayMake(from: Type, target: Type): boolean {
    const { reflector, isFull } = this;
    if (this.#converters.forType(from, target, reflector)) return true;
    const Class = reflector.classOf(target);
    if (isScalarType(target) && unwrapperOf(from, target, reflector)) return true;
    if (isFull && target.kind === 'string' && hasText(from, reflector)) return true;
    if (isFull && 'element' in from && (Class || isScalarType(target))) {
      if (this.convertibility(from.element, target) !== 'no') return true;
    }
    if (!Class) return false;
    if (STANDARD_PARSERS.has(Class)) return from.kind === 'string';
    const statics = Object.values(Object.getOwnPropertyDescriptors(Class));
    if (from.kind === 'string' && statics.some(({ value }) => value instanceof Class)) return true;
    const maker = makerOf(Class, from, reflector, isFull);
    return !!maker && (from.kind === 'string' || reflector.fits(from, maker.parameter) !== 'no');
  }
}

/** A space is a character like any other. */
function isBlank(value: unknown, target: Type): boolean {
  return typeof value === 'string' && (target.kind === 'string' ? value : value.trim()) === '';
}

/** An initial value tells how to read text and collections. It does not say that nothing else may take its place. */
function isConvertibleToInferred(value: unknown, { kind }: Type): boolean {
  if (kind === 'array' || kind === 'set') return isScalar(value) || Array.isArray(value) || value instanceof Set;
  if (kind === 'map' || kind === 'record') return isScalar(value) || isPlainObject(value) || value instanceof Map;
  return isScalar(value);
}
