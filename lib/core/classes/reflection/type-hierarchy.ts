import type { Class } from '../../definitions/document.js';
import type { ClassRegistry } from '../registry/class-registry.js';
import {
  LIBRARY_ENTRY,
  LIBRARY_ID,
  MOST_SUPERTYPES,
  shapesAbove,
  type Shape,
  type SourceReader,
} from '../types/shape.js';
import { cached } from '../cached.js';
import { statedTypes, type StatedTypes } from '../types/stated-types.js';
import type { DeclaredType, Signature, Type } from '../types/type.js';
import { ancestry } from '../values.js';

/** Beanwire's classes are named after the interface that they implement. */
const LIBRARY_INTERFACE =
  /(?:MessageSource|ApplicationEventMulticaster|LifecycleProcessor|CacheManager|Cache|Clock|Trigger|TransactionManager)$/;

/** Walks from a type to its ancestors, nearest first, and reads each only when the walk gets there. */
export class TypeHierarchy {
  readonly #classes: ClassRegistry;
  readonly #sources: SourceReader | undefined;
  readonly #stated = new Map<Class, StatedTypes | undefined>();
  readonly #supertypes = new Map<unknown, readonly Type[]>();

  constructor(classes: ClassRegistry, sources: SourceReader | undefined) {
    this.#classes = classes;
    this.#sources = sources;
  }

  statedBy(Class: Class): StatedTypes | undefined {
    if (!Object.hasOwn(Class, 'beanTypes') && !this.#classes.beanTypesOf(Class)) return undefined;
    return cached(this.#stated, Class, () => statedTypes(Class, this.#classes.beanTypesOf(Class)));
  }

  /** The `beanTypes` of the class and its ancestors. */
  stated(type: Type): StatedTypes[] {
    const Class = this.classOf(type);
    return Class ? ancestry(Class).flatMap((each) => this.statedBy(each) ?? []) : [];
  }

  declarationOf(Class: Class): DeclaredType | undefined {
    return this.#sources?.declarationOf(Class, this.#classes.origins.of(Class));
  }

  /** The ids that the class and its ancestors have if they are Beanwire's own, which come from no module but its entry points. */
  libraryIds(Class: Class): string[] {
    const isOurs = (each: Class): boolean => {
      const origin = this.#classes.origins.of(each);
      return !origin || LIBRARY_ENTRY.test(origin.specifier ?? '');
    };
    const names = ancestry(Class).flatMap((each) => (isOurs(each) ? each.name : []));
    const interfaces = names.flatMap((name) => LIBRARY_INTERFACE.exec(name) ?? []);
    if (interfaces.includes('TransactionManager')) interfaces.push('PlatformTransactionManager');
    return [...names, ...interfaces].map((name) => LIBRARY_ID + name);
  }

  /** Looks for the files of a class that was given in code, and of its ancestors. True if any has types. */
  discover(Class: Class): boolean {
    const isUnread = (each: Class): boolean => !this.#classes.origins.of(each) && !this.statedBy(each);
    if (!isUnread(Class)) return false;
    return (
      ancestry(Class).filter((each) => isUnread(each) && this.declarationOf(each) && !this.isPlain(each)).length > 0
    );
  }

  /** The class of a type, if it is loaded. */
  classOf(type: Type): Class | undefined {
    if (type.kind === 'class') return type.class;
    if (type.kind !== 'declared' || type.isStructural) return undefined;
    return this.#classes.origins.named(type.name).find((Class) => this.declarationOf(Class)?.id === type.id);
  }

  /** Declarations first, then what the running code adds to them. Undefined stands for what could not be read. */
  *shapes(type: Type): Generator<Shape | undefined, void, undefined> {
    if (type.kind !== 'class') return yield* this.declaredShapes(type);
    for (const Class of ancestry(type.class)) {
      let isComplete = undefined;
      for (const shape of this.typedShapes(Class)) {
        isComplete = isComplete !== false && shape?.isComplete === true;
        yield shape;
      }
      if (isComplete) return;
      yield this.codeShape(Class);
    }
  }

  /** Whether its own text says all that there is to know. */
  isPlain(Class: Class): boolean {
    return !this.#sources?.summaryOf(Class, this.#classes.origins.of(Class)).mayHaveTypes;
  }

  isExported(fn: object): boolean {
    return this.#classes.origins.of(fn) !== undefined;
  }

  exportedSignatures(fn: object): readonly Signature[] | undefined {
    const origin = this.#classes.origins.of(fn);
    return origin && !this.isPlain(fn as Class) ? this.#sources?.signaturesOf(fn, origin) : undefined;
  }

  codeShape(Class: Class): Shape | undefined {
    return this.#sources?.shapeOfCode(Class);
  }

  /** The declaration of the class and those of its ancestors; nothing for plain JavaScript. */
  typedShapes(Class: Class): Iterable<Shape | undefined> {
    const declaration = this.isPlain(Class) ? undefined : this.declarationOf(Class);
    return declaration ? this.declaredShapes(declaration) : [];
  }

  declaredShapes(type: Type): Generator<Shape | undefined, void, undefined> {
    return shapesAbove(type, (each) => this.#sources?.shapeOf(each));
  }

  /** The type itself, and all that it extends or implements as source code declares it. */
  supertypes(type: Type): readonly Type[] {
    return cached(this.#supertypes, type.kind === 'class' ? type.class : type, () => this.#findSupertypes(type));
  }

  #findSupertypes(type: Type): Type[] {
    const found = type.kind === 'class' ? [] : this.#above(type);
    for (const Class of type.kind === 'class' ? ancestry(type.class) : []) {
      if (found.some((each) => each.kind === 'declared' && !each.isStructural && each.name === Class.name)) continue;
      const declaration = this.declarationOf(Class);
      // One that a subclass has named is known better, with its type arguments.
      if (declaration && !found.some((each) => each.kind === 'declared' && each.id === declaration.id)) {
        found.push(...(this.isPlain(Class) ? [declaration] : this.#above(declaration)));
      }
    }
    return found;
  }

  #above(type: Type): Type[] {
    const found = [type];
    for (const each of found) {
      const shape = each.kind === 'declared' ? this.#sources?.shapeOf(each) : undefined;
      if (shape && found.length < MOST_SUPERTYPES) found.push(...shape.bases, ...shape.interfaces);
    }
    return found;
  }
}
