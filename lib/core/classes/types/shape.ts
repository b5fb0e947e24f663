// What source code says of a class, as plain data, and the interface of whatever reads it.
import type { Class } from '../../definitions/document.js';
import type { Origin } from '../registry/class-origins.js';
import type { DeclaredType, Signature, Type } from './type.js';

/** Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The file was read for a compiled application, and need not be there now. */
  readonly isRemembered?: boolean;
}

export interface FieldInfo {
  readonly type: Type;
  readonly isWritable: boolean;
  readonly isOptional: boolean;
  /** It is `private` or `protected`. */
  readonly isPrivate?: boolean | undefined;
  /** Its type is written with `null` or `undefined`, which a `Type` leaves out. */
  readonly allowsNull?: boolean | undefined;
  /** What construction puts in it, where the code shows that: one of its arguments, or another value than null. */
  readonly start?: 'argument' | 'value' | undefined;
  /** It is declared as `name!: Type`, with no decorator: something outside the constructor is trusted to set it. */
  readonly isAsserted?: boolean | undefined;
}

/** The members that one class, interface or object type has by itself, with its type arguments put in. */
export interface Shape {
  readonly isAbstract: boolean;
  /** Undefined where it has no constructor of its own, and empty where only its code can tell. */
  readonly constructors: readonly Signature[] | undefined;
  readonly fields: ReadonlyMap<string, FieldInfo>;
  /** Those of the `fields` that are known at no cost. */
  readonly evidentFields?: ReadonlyMap<string, FieldInfo>;
  readonly methods: ReadonlyMap<string, readonly Signature[]>;
  readonly staticMethods: ReadonlyMap<string, readonly Signature[]>;
  /** The type under an index signature. */
  readonly otherKeys?: Type | undefined;
  /** What it inherits members from. One that was not understood is listed as unknown. */
  readonly bases: readonly Type[];
  /** What it says that it implements. */
  readonly interfaces: readonly Type[];
  /** Its code was read, and adds no property out of sight. */
  readonly isComplete: boolean;
  /** Whether its own code may give the field a value. */
  maySet?(field: string): boolean;
}

/** What can be told of a class without parsing anything. */
export interface ClassSummary {
  /** False only if its source surely says no more than its own text does. */
  readonly mayHaveTypes: boolean;
  readonly mayBeAbstract: boolean;
}

/** `origin` is undefined for a class that was given in code. No method throws: what cannot be read is unknown. */
export interface SourceReader {
  summaryOf(Class: Class, origin: Origin | undefined): ClassSummary;
  /** For a class with no origin it looks for the file, after which `summaryOf` knows more. */
  declarationOf(Class: Class, origin: Origin | undefined): DeclaredType | undefined;
  shapeOf(type: DeclaredType): Shape | undefined;
  /** The `#private` members of a class, each under its name with the `#`. */
  privateShapeOf(type: DeclaredType): Shape | undefined;
  /** From the text that the class has at run time. Its bases are left out, since the prototype chain has them. */
  shapeOfCode(Class: Class): Shape | undefined;
  signaturesOf(fn: object, origin: Origin | undefined): readonly Signature[] | undefined;
  /** The type that an exported constant is annotated with. */
  declaredTypeOf(origin: Origin): DeclaredType | undefined;
  /** Whether the compiler would find types for the module: it is the application's own, or has declarations. */
  hasDeclarations(origin: Origin): boolean;
  /** Whether the module exports the type under its own name, for use without type arguments. */
  exportsType(origin: Origin, type: DeclaredType): boolean;
  /** Where a class is declared, or one of its members. */
  locate(type: DeclaredType, member?: string): SourceLocation | undefined;
}

export const EMPTY_SHAPE: Shape = {
  isAbstract: false,
  constructors: undefined,
  fields: new Map(),
  methods: new Map(),
  staticMethods: new Map(),
  bases: [],
  interfaces: [],
  isComplete: false,
};

/** The id of a type that is imported from Beanwire starts with this. Its class is known by its name. */
export const LIBRARY_ID = 'beanwire#';
/** The entry points whose classes are twins, which a bean file names without any module. */
export const LIBRARY_ENTRY = /^beanwire(\/(cache|sql|task|tx|web))?$/;

/** More supertypes than any real type has. A generic one can have no end of them. */
export const MOST_SUPERTYPES = 200;

/** The shape of a type and those that it inherits, nearest first. Undefined stands for one that could not be read. */
export function* shapesAbove(
  type: Type,
  shapeOf: (type: DeclaredType) => Shape | undefined,
): Generator<Shape | undefined, void, undefined> {
  const queue = [type];
  for (const each of queue) {
    const shape = each.kind === 'declared' ? shapeOf(each) : undefined;
    yield shape;
    if (shape && queue.length < MOST_SUPERTYPES) queue.push(...shape.bases);
  }
}

export function fieldIn(shape: Shape | undefined, name: string): FieldInfo | undefined {
  return shape?.evidentFields?.get(name) ?? shape?.fields.get(name);
}
