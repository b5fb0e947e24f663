import { signatureOf, type DecoratedMember } from '../classes/decorators/members.js';
import type { Reflector } from '../classes/reflection/reflector.js';
import type { ParameterInfo, PropertyInfo, Signature, Type } from '../classes/types/type.js';
import type { Class } from '../definitions/document.js';
import { isScopedTarget } from '../definitions/scoped-target.js';
import { BeansError, failure } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { SourcePlaces } from '../classes/reflection/source-places.js';
import type { BeanFactory } from '../factory/bean-factory.js';
import type { FactoryState } from '../factory/factory-state.js';
import { classOfInstance } from '../factory/look-up/learn-types.js';
import { classOf } from '../linker/catalog/predict-types.js';

/** The types of classes and their members, from `beanTypes` or from source code. */
export interface Reflection {
  /** Looks for the source of a class that was given in code. Until then it is known by its own text alone. */
  discover(type: Class): boolean;
  typeOfClass(type: Class): Type;
  /** The class of a type, if it is loaded. */
  classOf(type: Type): Class | undefined;
  isAbstract(type: Class): boolean;
  /** The overloads; undefined where nothing is known. */
  constructors(type: Class): readonly Signature[] | undefined;
  methods(type: Type, name: string): readonly Signature[] | undefined;
  property(type: Type, name: string): PropertyInfo | undefined;
  propertyNames(type: Type): string[];
  /** Whether the field has an initial value that is not null. */
  startsWithValue(type: Type, name: string): boolean;
  /** An object type that asks for data and callbacks, and not for methods. */
  isOptionsBag(type: Type): boolean;
  /** The type of what is kept under a key of an options bag or a collection. */
  entryType(type: Type, key: string): Type;
}

export interface BeanClass {
  readonly name: string;
  readonly class: Class;
  /** Where the bean is defined. */
  readonly at: Place | undefined;
}

/** Tells of the beans' classes, alike in a run and in the tools. It builds no bean. */
export class ClassInspector {
  readonly types: Reflection;
  readonly #state: FactoryState;
  readonly #reflector: Reflector;
  readonly #places: SourcePlaces;

  constructor(beanFactory: BeanFactory) {
    this.#state = beanFactory.state;
    this.types = this.#reflector = this.#state.linker.reflector;
    this.#places = new SourcePlaces(this.#reflector);
  }

  /** Each bean of this context whose class is known, from its instance or else from its definition. */
  beans(): BeanClass[] {
    const { linker, singletons, standIns } = this.#state;
    const { catalog } = linker;
    return catalog.localNames().flatMap((name) => {
      const definition = catalog.definitionOf(name);
      if (definition?.abstract || isScopedTarget(name)) return [];
      const instance = catalog.typesOf(name).product ? undefined : singletons.instances.ready.get(name);
      const type = classOfInstance(instance) ?? this.#reflector.classOf(catalog.typeOf(name));
      return type && !standIns.has(instance) ? { name, class: type, at: definition?.at } : [];
    });
  }

  /** The class whose constructor makes the bean. A fault in the definition is left for the linker to report. */
  constructedClass(beanName: string): Class | undefined {
    const { catalog, classes } = this.#state.linker;
    const definition = catalog.definitionOf(beanName);
    if (!definition || definition.abstract || definition.factoryMethod) return undefined;
    try {
      const type = classOf(definition, classes)?.value;
      return typeof type === 'function' ? (type as Class) : undefined;
    } catch (thrown) {
      if (thrown instanceof BeansError) return undefined;
      throw thrown;
    }
  }

  /** The type of the bean's instance. For a factory bean, that is the factory and not its product. */
  instanceType(beanName: string): Type {
    return this.#state.linker.catalog.typesOf(beanName).instance;
  }

  /** Imports a class by any name that a bean file could give it. A relative one starts from the file of `at`. */
  async findClass(name: string, at: Place | undefined): Promise<Class> {
    const { classes } = this.#reflector;
    await classes.load(name, at?.source.file);
    const { value } = classes.find(name, at?.source.file);
    if (typeof value === 'function') return value as Class;
    throw failure('not-a-class', at, { message: `"${name}" is not a class`, subject: name });
  }

  /** Imports the class of a type that source code names. Undefined for an interface, or a class that is not exported. */
  async loadClassOf(type: Type): Promise<Class | undefined> {
    const loaded = this.#reflector.classOf(type);
    if (loaded || type.kind !== 'declared' || type.isStructural || /\.d\.[cm]?ts#/.test(type.id)) return loaded;
    await this.#reflector.classes.load(type.id, undefined);
    return this.#reflector.classOf(type);
  }

  /** As `findClass`, for a name that may be that of an interface. Undefined where nothing has it. */
  async findType(name: string, at: Place | undefined): Promise<Type | undefined> {
    const { classes } = this.#reflector;
    await classes.load(name, at?.source.file);
    return classes.findType(name, at?.source.file);
  }

  /** The simple names of the class and of all that its source says it extends or implements. */
  supertypeNames(type: Class): string[] {
    return this.#reflector.declaredSupertypes(type).map(({ name }) => name);
  }

  /** Where a class is written, or one of its members. */
  placeOf(type: Class, member?: string): Place | undefined {
    return this.#places.of(type, member);
  }

  /** `type` is the bean's class, which may give type arguments to the class that has the method. */
  signatureOf(method: DecoratedMember, type: Class): Signature | undefined {
    return signatureOf(method, type, this.#reflector);
  }

  fieldOf(
    { owner, name, access }: DecoratedMember,
    type: Class,
  ): Pick<ParameterInfo, 'type' | 'isOptional'> | undefined {
    const reflector = this.#reflector;
    return access
      ? reflector.privateShape(owner)?.fields.get(name)
      : reflector.property(reflector.typeOfClass(type), name);
  }
}
