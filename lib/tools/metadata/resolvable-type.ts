import { describeType } from '../../core/classes/types/describe-type.js';
import type { Reflector } from '../../core/classes/reflection/reflector.js';
import { commonType, isOpen, UNKNOWN, type Signature, type Type } from '../../core/classes/types/type.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { ClassMetadata } from './class-metadata.js';

/** A type with its type arguments put in. Where a question has no answer, the answer is a type that `isUnknown`. */
export class ResolvableType {
  readonly #type: Type;
  readonly #reflector: Reflector;

  private constructor(type: Type, reflector: Reflector) {
    this.#type = type;
    this.#reflector = reflector;
  }

  static forClass(metadata: ClassMetadata): ResolvableType {
    const { type, reflector } = metadata;
    return new ResolvableType(type, reflector);
  }

  static forField(metadata: ClassMetadata, name: string): ResolvableType {
    const { type, reflector } = metadata;
    const property = reflector.property(type, name);
    if (property) return new ResolvableType(property.type, reflector);
    const message = `${describeType(type)} has no property "${name}"`;
    const hint = didYouMean(name, reflector.propertyNames(type));
    throw failure('unknown-property', undefined, { message, subject: name, hint });
  }

  /** It is seen through `Promise`. Overloads must agree on it. */
  static forMethodReturnType(metadata: ClassMetadata, method: string): ResolvableType {
    const types = overloadsOf(metadata, method).map(({ returns }) => returns);
    return new ResolvableType(commonType(types), metadata.reflector);
  }

  static forMethodParameter(metadata: ClassMetadata, method: string, index: number): ResolvableType {
    return new ResolvableType(parameterType(overloadsOf(metadata, method), index), metadata.reflector);
  }

  static forConstructorParameter(metadata: ClassMetadata, index: number): ResolvableType {
    const { type, reflector } = metadata;
    const Class = reflector.classOf(type);
    return new ResolvableType(parameterType((Class && reflector.constructors(Class)) ?? [], index), reflector);
  }

  isUnknown(): boolean {
    return this.#type.kind === 'unknown';
  }

  /** The name of its class or interface, without type arguments. */
  getRawClassName(): string | undefined {
    const type = this.#type;
    if (type.kind === 'class') return type.class.name;
    if (type.kind === 'declared') return /^[\w$]+$/.test(type.name) ? type.name : undefined;
    return { array: 'Array', set: 'Set', map: 'Map', provider: 'BeanProvider' }[type.kind as string];
  }

  /** The type as the class or interface of that name, which it is, extends or implements. */
  as(name: string): ResolvableType {
    const above = [this.#type, ...this.#reflector.supertypes(this.#type)].map((each) => this.#with(each));
    return above.find((each) => each.getRawClassName() === name) ?? this.#with(UNKNOWN);
  }

  getSuperType(): ResolvableType {
    return this.#with(this.#reflector.shapeOf(this.#type)?.bases[0] ?? UNKNOWN);
  }

  getInterfaces(): ResolvableType[] {
    return (this.#reflector.shapeOf(this.#type)?.interfaces ?? []).map((each) => this.#with(each));
  }

  hasGenerics(): boolean {
    return this.getGenerics().length > 0;
  }

  getGenerics(): ResolvableType[] {
    const type = this.#type.kind === 'class' ? (this.#reflector.supertypes(this.#type)[0] ?? UNKNOWN) : this.#type;
    return typeArgumentsOf(type).map((each) => this.#with(each));
  }

  /** Each further index goes one level down. With none, it is the first type argument. */
  getGeneric(index = 0, ...further: number[]): ResolvableType {
    const generic = this.getGenerics()[index] ?? this.#with(UNKNOWN);
    return further.length > 0 ? generic.getGeneric(...further) : generic;
  }

  isArray(): boolean {
    return this.#type.kind === 'array';
  }

  getComponentType(): ResolvableType {
    return this.#with(this.#type.kind === 'array' ? this.#type.element : UNKNOWN);
  }

  /** As autowiring judges it. Both types must come from the same factory. */
  isAssignableFrom(other: ResolvableType): boolean {
    const target = this.#type.kind === 'class' ? (this.#reflector.supertypes(this.#type)[0] ?? this.#type) : this.#type;
    return [this.#type, target].some((each) => this.#reflector.fits(other.#type, each) === 'yes');
  }

  toString(): string {
    const generics = this.getGenerics();
    const isWrittenOut = this.#type.kind === 'declared' && generics.some((each) => !isOpen(each.#type));
    return isWrittenOut ? `${this.getRawClassName()}<${generics.join(', ')}>` : describeType(this.#type);
  }

  #with(type: Type): ResolvableType {
    return new ResolvableType(type, this.#reflector);
  }
}

function overloadsOf({ type, reflector }: ClassMetadata, name: string): readonly Signature[] {
  const overloads = reflector.methods(type, name);
  if (overloads || reflector.hasMethod(type, name) === 'yes') return overloads ?? [];
  const message = `${describeType(type)} has no method "${name}"`;
  const hint = didYouMean(name, reflector.methodNames(type));
  throw failure('unknown-method', undefined, { message, subject: name, hint });
}

function parameterType(overloads: readonly Signature[], index: number): Type {
  return commonType(overloads.flatMap(({ parameters }) => parameters[index]?.type ?? []));
}

function typeArgumentsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'array':
    case 'set':
      return [type.element];
    case 'map':
      return [type.key, type.value];
    case 'provider':
      return [type.of];
    case 'declared':
      // Those of an object type are only the type parameters that stand around it.
      return type.name === '{…}' ? [] : type.typeArguments;
    default:
      return [];
  }
}
