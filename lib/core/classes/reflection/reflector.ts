import type { Class } from '../../definitions/document.js';
import { fits, refusesNull, requiredMembers, wholeOf } from './assignability.js';
import type { Origin } from '../registry/class-origins.js';
import type { ClassRegistry, FoundClass } from '../registry/class-registry.js';
import { hasDeclaredParent } from './declared-parents.js';
import { TypeHierarchy } from './type-hierarchy.js';
import { exportNames, holderOf, memberOf } from '../modules/exports.js';
import * as properties from './properties.js';
import type { Shape, SourceLocation, SourceReader } from '../types/shape.js';
import { constructorsOf, factorySignaturesOf, methodsOf } from './signatures.js';
import { typeOfClass } from '../types/type-specs.js';
import {
  FUNCTION,
  UNKNOWN,
  type DeclaredType,
  type Fit,
  type PropertyInfo,
  type Signature,
  type Type,
} from '../types/type.js';
import {
  ancestry,
  classOf,
  findMember,
  hasMembers,
  isClass,
  isMadeBy,
  isMethod,
  isScalar,
  memberNames,
  scalarType,
} from '../values.js';

export interface FactoryMethod {
  /** What the method is called on. */
  readonly target: object;
  readonly signatures: readonly Signature[] | undefined;
}

/** Answers what Java's reflection would: from `beanTypes`, and from source code only where those have no answer. */
export class Reflector {
  readonly classes: ClassRegistry;
  readonly #sources: SourceReader | undefined;
  readonly #hierarchy: TypeHierarchy;
  readonly #discovered = new Set<Class>();
  readonly #constructors = new Map<Class, readonly Signature[] | undefined>();
  readonly #properties = new WeakMap<object, Map<string, PropertyInfo | undefined>>();

  constructor(classes: ClassRegistry, sources?: SourceReader) {
    this.classes = classes;
    this.#sources = sources;
    this.#hierarchy = new TypeHierarchy(classes, sources);
  }

  typeOfClass(Class: Class): Type {
    return typeOfClass(Class);
  }

  typeOfValue(value: unknown): Type {
    if (isScalar(value)) return scalarType(value);
    if (typeof value === 'function') return FUNCTION;
    if (!hasMembers(value)) return UNKNOWN;
    const Class = classOf(value) ?? Object;
    const isMisled = Class !== Object && !isMadeBy(value, Class);
    return typeOfClass((isMisled && this.classes.origins.classOf(value)) || Class);
  }

  /** For a function that makes an object of its own and returns it, so that `new` only calls it. Undefined for a class. */
  signaturesAsFactory(fn: Class): readonly Signature[] | undefined {
    return factorySignaturesOf(this.#hierarchy, fn);
  }

  /** The class of a type, if it is loaded. */
  classOf(type: Type): Class | undefined {
    return this.#hierarchy.classOf(type);
  }

  /**
   * Looks for the source of a class that was given in code. That takes a moment, so it is done only on request:
   * ask before a decision that hangs on types. Until then the class is known by its own text.
   * True if this has just shown more.
   */
  discover(Class: Class): boolean {
    if (this.#discovered.has(Class)) return false;
    this.#discovered.add(Class);
    if (!this.#hierarchy.discover(Class)) return false;
    this.#constructors.delete(Class);
    this.#properties.delete(Class);
    return true;
  }

  /** The overloads; undefined where nothing is known. */
  constructors(Class: Class): readonly Signature[] | undefined {
    if (!this.#constructors.has(Class)) this.#constructors.set(Class, constructorsOf(this.#hierarchy, Class));
    return this.#constructors.get(Class);
  }

  /** A static method, or else an export of the class's module. */
  factoryMethod({ value, exports }: FoundClass, name: string): FactoryMethod | undefined {
    const target = [value, exports && holderOf(exports, name)].find(
      (each): each is object => typeof memberOf(each, name) === 'function',
    );
    if (!target) return undefined;
    const asStatic =
      target === value && isClass(value)
        ? methodsOf(this.#hierarchy, { kind: 'class', class: value }, name, 'staticMethods')
        : undefined;
    const method = memberOf(target, name) as object;
    const { origins } = this.classes;
    return {
      target,
      signatures: asStatic ?? this.#sources?.signaturesOf(method, origins.ofMember(target, name, exports)),
    };
  }

  factoryMethodNames({ value, exports }: FoundClass): string[] {
    const exported = exports ? exportNames(exports).filter((name) => isMethod(holderOf(exports, name), name)) : [];
    return [...new Set([...memberNames(value).filter((name) => isMethod(value, name)), ...exported])];
  }

  /** Of a function that was given in code, such as a supplier. */
  signaturesOf(fn: object): readonly Signature[] | undefined {
    return this.#sources?.signaturesOf(fn, this.classes.origins.of(fn));
  }

  methods(type: Type, name: string): readonly Signature[] | undefined {
    return methodsOf(this.#hierarchy, type, name, 'methods');
  }

  hasMethod(type: Type, name: string): Fit {
    if (type.kind !== 'class') return properties.isDeclaredMethod(this.#hierarchy, type, name) ? 'yes' : 'maybe';
    if (isMethod(type.class.prototype, name) || (name !== 'constructor' && isMethodOfAll(name))) return 'yes';
    return this.property(type, name) || !this.knowsAllProperties(type) ? 'maybe' : 'no';
  }

  methodNames(type: Type): string[] {
    return properties.methodNamesOf(this.#hierarchy, type);
  }

  /** Undefined if it is not declared, though an instance may still have it. */
  property(type: Type, name: string): PropertyInfo | undefined {
    const key = type.kind === 'class' ? type.class : type;
    let known = this.#properties.get(key);
    if (!known) this.#properties.set(key, (known = new Map<string, PropertyInfo | undefined>()));
    if (known.has(name)) return known.get(name);
    const info = properties.propertyOf(this.#hierarchy, type, name);
    // A compiler may have dropped the field from a class that was given in code.
    if (!info && type.kind === 'class' && this.discover(type.class)) return this.property(type, name);
    known.set(name, info);
    return info;
  }

  /** Whether autowiring may set it: not if it is read-only, nor if the constructor sets it from given arguments. */
  isWirable(type: Type, name: string, hasArguments: boolean): boolean {
    const info = this.property(type, name);
    return !!info?.isWritable && (!!info.setter || properties.isOpenField(this.#hierarchy, type, name, hasArguments));
  }

  /** Whether the field has an initial value that is not null. */
  startsWithValue(type: Type, name: string): boolean {
    const ancestors = ancestry(this.classOf(type) ?? Object);
    const shapes = [...this.#hierarchy.shapes(type), ...ancestors.map((each) => this.#hierarchy.codeShape(each))];
    return shapes.some((shape) => shape?.fields.get(name)?.start === 'value');
  }

  propertyNames(type: Type): string[] {
    return properties.propertyNamesOf(this.#hierarchy, type);
  }

  knowsAllProperties(type: Type): boolean {
    return properties.knowsAllProperties(this.#hierarchy, type);
  }

  /** Whether its declarations could be read to the end, and list its members one by one. */
  declaresAllMembers(type: Type): boolean {
    return properties.declaresAllMembers(this.#hierarchy, type);
  }

  /** The fields that are declared as `name!: Type`, and that no code of the class sets. */
  unsetFields(Class: Class): string[] {
    return properties.unsetFieldsOf(this.#hierarchy, Class);
  }

  /** What the declaration of the type says by itself, without its ancestors. */
  shapeOf(type: Type): Shape | undefined {
    const declared = type.kind === 'class' ? this.#hierarchy.declarationOf(type.class) : type;
    return declared?.kind === 'declared' ? this.#sources?.shapeOf(declared) : undefined;
  }

  /** The type itself, and all that it extends or implements as source code declares it. */
  supertypes(type: Type): readonly Type[] {
    return this.#hierarchy.supertypes(type);
  }

  /** The type of what is kept under a key of an options bag or a collection. */
  entryType(type: Type, key: string): Type {
    switch (type.kind) {
      case 'array':
      case 'set':
        return type.items?.[Number(key)] ?? type.element;
      case 'map':
        return type.value;
      case 'record':
        return type.fields?.get(key) ?? type.value;
      case 'declared': {
        const field = properties.fieldOf(this.#hierarchy, type, key);
        return field?.type ?? [...this.#hierarchy.shapes(type)].find((shape) => shape?.otherKeys)?.otherKeys ?? UNKNOWN;
      }
      default:
        return type.kind === 'any' ? type : UNKNOWN;
    }
  }

  requiredMembers(type: Type): { fields: string[]; methods: string[] } {
    return requiredMembers(this.#hierarchy, type);
  }

  /** An object type that asks for data and callbacks, and not for methods. */
  isOptionsBag(type: Type): boolean {
    if (type.kind !== 'declared' || !type.isStructural) return false;
    const { fields, methods } = this.requiredMembers(type);
    return methods.every((name) => fields.includes(name));
  }

  isAbstract(Class: Class): boolean {
    if (!this.#sources?.summaryOf(Class, this.classes.origins.of(Class)).mayBeAbstract) return false;
    const [shape] = this.#hierarchy.statedBy(Class) ? [] : this.#hierarchy.typedShapes(Class);
    return shape?.isAbstract ?? false;
  }

  /** Whether the class or an ancestor has `beanTypes`. */
  statesTypes(Class: Class): boolean {
    return ancestry(Class).some((each) => this.#hierarchy.statedBy(each));
  }

  /** Whether it is plain JavaScript, with no types written anywhere. */
  isPlain(Class: Class): boolean {
    return this.#hierarchy.isPlain(Class);
  }

  /** The class's own declaration, and all that it extends or implements. Plain JavaScript has no source read. */
  declaredSupertypes(Class: Class): DeclaredType[] {
    if (ancestry(Class).every((each) => this.isPlain(each))) return [];
    return this.#hierarchy.supertypes({ kind: 'class', class: Class }).filter((type) => type.kind === 'declared');
  }

  /** The `#private` members of the class itself, each under its name with the `#`. */
  privateShape(Class: Class): Shape | undefined {
    const declaration = this.#hierarchy.declarationOf(Class);
    return declaration && this.#sources?.privateShapeOf(declaration);
  }

  /** For a type whose class no loaded module exports: whether it is declared as that class, or below it. */
  isDeclaredAs(type: Type, Class: Class): boolean {
    const isIt = (each: Type): boolean =>
      each.kind === 'declared' && each.name === Class.name && each.id === this.#hierarchy.declarationOf(Class)?.id;
    return this.#hierarchy.supertypes(type).some(isIt);
  }

  /** Where a class is declared, or one of its members. */
  locate(Class: Class, member?: string): SourceLocation | undefined {
    const declaration = this.#hierarchy.declarationOf(Class);
    return declaration && this.#sources?.locate(declaration, member);
  }

  /** The type that an exported constant is annotated with. */
  declaredTypeOf(origin: Origin): DeclaredType | undefined {
    return this.#sources?.declaredTypeOf(origin);
  }

  hasDeclarations(origin: Origin): boolean {
    return this.#sources?.hasDeclarations(origin) ?? false;
  }

  exportsType(origin: Origin, type: Type): boolean {
    return type.kind === 'declared' && !!this.#sources?.exportsType(origin, type);
  }

  fits(value: Type, target: Type): Fit {
    return fits(this.#hierarchy, value, target);
  }

  /** For an index of beans by type: where a type fits a target, its keys include the target's key. */
  typeKeys(type: Type, sample: Type): unknown[] {
    if (sample.kind !== 'class' && sample.kind !== 'declared') return [sample.kind];
    if (type.kind === 'union') return [...new Set(type.members.flatMap((each) => this.typeKeys(each, sample)))];
    const needsSource = type.kind === 'declared' || sample.kind === 'declared';
    const types = needsSource ? [type, ...this.#hierarchy.supertypes(type)] : [type];
    const keys = types.flatMap((each): unknown[] => {
      if (sample.kind === 'declared' && each.kind === 'declared') return [each.id];
      const Class = this.classOf(each);
      return Class ? (sample.kind === 'class' ? ancestry(Class) : this.#hierarchy.libraryIds(Class)) : [];
    });
    return [...new Set(keys)];
  }

  typeKey(target: Type): unknown {
    if (target.kind !== 'declared') return target.kind === 'class' ? target.class : target.kind;
    const part = target.parts?.find(({ kind }) => kind === 'declared') ?? wholeOf(target);
    return part ? this.typeKey(part) : target.id;
  }

  /** False only if it surely is not. */
  isInstance(value: unknown, target: Type): boolean {
    if (value === null || value === undefined) return !refusesNull(target);
    if (target.kind === 'union') return target.members.some((each) => this.isInstance(value, each));
    if (target.kind === 'class' && isClass(target.class) && value instanceof target.class) return true;
    if (isScalar(value)) {
      return this.fits(typeof value === 'bigint' ? scalarType(value) : { kind: 'literal', value }, target) !== 'no';
    }
    if (target.kind === 'class') return target.isInferred === true || hasDeclaredParent(value, target.class);
    if (this.fits(this.typeOfValue(value), target) !== 'no') return true;
    // An instance may have been given what its class lacks.
    return target.kind === 'declared' && this.requiredMembers(target).methods.some((name) => findMember(value, name));
  }
}

function isMethodOfAll(name: string): boolean {
  return name === 'toString' || name === 'valueOf' || name === 'toLocaleString';
}
