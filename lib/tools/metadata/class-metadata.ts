import { ownAnnotations, ownMarks, type Annotation } from '../../core/classes/decorators/annotations.js';
import type { Reflector } from '../../core/classes/reflection/reflector.js';
import type { Type } from '../../core/classes/types/type.js';
import type { Class } from '../../core/definitions/document.js';

/** What the source of a class says of it. A decorator is named without its `@`. */
export class ClassMetadata {
  /** @internal */
  readonly reflector: Reflector;
  /** @internal */
  readonly type: Type;
  readonly #standIn: Class;

  /** @internal */
  constructor(standIn: Class, reflector: Reflector) {
    this.#standIn = standIn;
    this.reflector = reflector;
    this.type = reflector.typeOfClass(standIn);
  }

  getClassName(): string {
    return this.#standIn.name;
  }

  isAbstract(): boolean {
    return this.reflector.isAbstract(this.#standIn);
  }

  isConcrete(): boolean {
    return !this.isAbstract();
  }

  hasSuperClass(): boolean {
    return Reflect.getPrototypeOf(this.#standIn) !== Function.prototype;
  }

  /** Undefined also where the class extends an expression. */
  getSuperClassName(): string | undefined {
    return (this.hasSuperClass() && (Reflect.getPrototypeOf(this.#standIn) as Class).name) || undefined;
  }

  /** Those that the class itself says that it implements. */
  getInterfaceNames(): string[] {
    const interfaces = this.reflector.shapeOf(this.type)?.interfaces ?? [];
    return interfaces.flatMap((each) => (each.kind === 'declared' ? each.name : []));
  }

  /** Those on the class itself, or on the member that is named. */
  getAnnotations(member?: string): Annotation[] {
    return ownAnnotations(this.#standIn, member);
  }

  getAnnotationTypes(): string[] {
    return [...new Set(this.getAnnotations().flatMap(({ name, isPart }) => (isPart ? [] : name)))];
  }

  /** Whether the decorator is written on the class. */
  hasAnnotation(name: string): boolean {
    return this.getAnnotationTypes().includes(name);
  }

  /** Whether it is written on the class, or is part of one that is. */
  isAnnotated(name: string): boolean {
    return this.getAnnotations().some((each) => each.name === name);
  }

  /** The names of the methods that have the decorator. */
  getAnnotatedMethods(name: string): string[] {
    return ownMarks(this.#standIn).flatMap(({ kind, member, annotations }) =>
      kind === 'method' && typeof member === 'string' && annotations.some((each) => each.name === name) ? member : [],
    );
  }
}
