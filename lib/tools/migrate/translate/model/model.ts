// Java's classes and members with their types resolved.
import type { JavaClass, JavaField, JavaMethodDeclaration } from '../../../java/declarations.js';
import type { Untranslated } from '../translation.js';
import type { Syntax } from './syntax.js';

export interface ResolvedType {
  /** A primitive, `[]`, a variable, the short name of a library's type that is known, or else a full name. */
  readonly name: string;
  readonly args: readonly ResolvedType[];
  /** Of a class of the project. */
  readonly model?: ClassModel;
  /** Of a library's type that is known. */
  readonly library?: LibraryType;
  /** A type variable has one. Variables are told apart by identity. */
  bound?: ResolvedType;
}

export interface CallSignature {
  readonly javaName: string;
  readonly isStatic: boolean;
  readonly variables: readonly ResolvedType[];
  /** The last is an array if `isRest`. */
  readonly parameters: readonly ResolvedType[];
  readonly isRest: boolean;
  readonly returns: ResolvedType;
}

export interface LibraryMethod extends CallSignature {
  readonly template: string;
}

export interface LibraryType {
  readonly variables: readonly ResolvedType[];
  /** In TypeScript, with `$1` for its first type argument. */
  readonly written: string;
  readonly supertypes: ResolvedType[];
  /** A constructor is named `new`, and a constant has a dot before its name. */
  readonly methods: LibraryMethod[];
  /** A functional interface, which is a function in TypeScript. Its first method is the one to implement. */
  readonly isFunction: boolean;
}

/** The TypeScript of a body or an initial value. */
export interface Code {
  readonly text: string;
  readonly uses: ReadonlySet<MemberModel>;
  readonly awaits: boolean;
  readonly untranslated?: Untranslated | undefined;
  /** Of a constructor: the arguments that it hands to `super`. */
  readonly superArguments?: readonly string[] | undefined;
}

interface Declared {
  readonly owner: ClassModel;
  readonly javaName: string;
  /** In TypeScript. */
  name: string;
  readonly isStatic: boolean;
  /** Absent for what the compiler or Lombok adds. */
  readonly node: Syntax | undefined;
  code?: Code | undefined;
}

export interface FieldModel extends Declared {
  readonly kind: 'field';
  readonly java: JavaField;
  readonly type: ResolvedType;
  /** Its initializer, or the whole of an enum's constant. */
  readonly value: Syntax | undefined;
}

export interface MethodModel extends Declared, CallSignature {
  readonly kind: 'method' | 'constructor';
  readonly java: JavaMethodDeclaration;
  /** Itself and all methods that override or implement each other with it. They share a name and `isAsync`. */
  family: MethodModel[];
  isAsync: boolean;
  /** Its parameters are written as `any`. */
  takesAnything?: boolean | undefined;
}

/** `static { … }` or `{ … }` in a class. */
export interface InitializerModel extends Declared {
  readonly kind: 'initializer';
  readonly node: Syntax;
}

export type MemberModel = FieldModel | MethodModel | InitializerModel;

export interface ClassModel {
  readonly java: JavaClass;
  readonly node: Syntax;
  readonly outer: ClassModel | undefined;
  readonly variables: readonly ResolvedType[];
  superclass: ResolvedType | undefined;
  readonly interfaces: ResolvedType[];
  /** The carried classes that extend or implement it, at any distance. */
  readonly descendants: ClassModel[];
  readonly fields: FieldModel[];
  readonly constructors: MethodModel[];
  readonly methods: MethodModel[];
  readonly initializers: InitializerModel[];
}

export function membersOf({ fields, initializers, constructors, methods }: ClassModel): MemberModel[] {
  return [...fields, ...initializers, ...constructors, ...methods];
}

/** The container gives a setter one value, so one that takes many takes an array. */
export function spreads({ isRest, javaName, parameters }: CallSignature): boolean {
  return isRest && !(parameters.length === 1 && /^set[^a-z]/.test(javaName));
}

export function outermostOf(model: ClassModel): ClassModel {
  return model.outer ? outermostOf(model.outer) : model;
}

/** A getter or setter that only gives or keeps a field. */
export function isAccessor({ name, body = '', isImplied = false }: JavaMethodDeclaration): boolean {
  const isPlain = /^(return\s+(this\.)?\w+|(this\.)?\w+\s*=\s*\w+);$/.test(body);
  return isImplied || (isPlain && /^(get|is|set)/.test(name));
}
