// What a Java class declares. Types are as written: `JavaSources` resolves their names.
import type { Place } from '../../core/diagnostics/source.js';

export interface JavaType {
  readonly name: string;
  readonly arguments: readonly JavaType[];
  readonly dimensions: number;
}

/** An argument or an initial value, as far as it can be understood without running it. */
export type JavaValue = { readonly at: Place } & (
  | { readonly kind: 'text'; readonly text: string }
  /** A constant or a variable, such as `Names.MAILER`. */
  | { readonly kind: 'name'; readonly name: string }
  /** `Mailer.class` */
  | { readonly kind: 'class'; readonly name: string }
  | { readonly kind: 'annotation'; readonly annotation: JavaAnnotation }
  /** The items of an array, or the operands of `+`. */
  | { readonly kind: 'array' | 'sum'; readonly parts: readonly JavaValue[] }
  /** Anything else, such as `false`, as source text. */
  | { readonly kind: 'code'; readonly code: string }
);

export interface JavaAnnotation {
  /** As written, so perhaps with its package. */
  readonly name: string;
  /** An argument without a name is under `value`. */
  readonly values: ReadonlyMap<string, JavaValue>;
  readonly at: Place;
}

export interface JavaDeclaration {
  readonly name: string;
  readonly modifiers: ReadonlySet<string>;
  /** By their simple names. */
  readonly annotations: ReadonlyMap<string, JavaAnnotation>;
  /** The first paragraph of its Javadoc. */
  readonly doc: string | undefined;
  /** All of it, from its first modifier on. */
  readonly at: Place;
}

export interface JavaField extends JavaDeclaration {
  readonly type: JavaType;
  /** As source text. */
  readonly initializer: string | undefined;
  /** The initializer of a field that is final. */
  readonly constant?: JavaValue | undefined;
}

export interface JavaParameter extends Pick<JavaDeclaration, 'name' | 'annotations' | 'at'> {
  readonly type: JavaType;
  readonly isRest: boolean;
}

/** A method or a constructor. */
export interface JavaMethodDeclaration extends JavaDeclaration {
  readonly parameters: readonly JavaParameter[];
  readonly returns: JavaType | undefined;
  readonly typeVariables: readonly string[];
  /** As source text, without its braces. Absent for an abstract method. */
  readonly body: string | undefined;
  /** The compiler or Lombok adds it, so its place is that of a field or of the class. */
  readonly isImplied?: boolean;
}

export interface JavaClass extends JavaDeclaration {
  /** With its package, and `$` before a nested class. */
  readonly name: string;
  /** An annotation type is an interface with the modifier `annotation`, and a record a class with `record`. */
  readonly kind: 'class' | 'interface' | 'enum';
  readonly packageName: string;
  readonly imports: readonly string[];
  readonly typeVariables: readonly string[];
  readonly superclass: JavaType | undefined;
  readonly interfaces: readonly JavaType[];
  readonly enumConstants: readonly string[];
  readonly fields: readonly JavaField[];
  readonly constructors: readonly JavaMethodDeclaration[];
  readonly methods: readonly JavaMethodDeclaration[];
  /** It comes from a `JavaLibrary`, and not from the project's sources. */
  readonly isLibrary?: boolean;
}

/** Declarations that are not among the sources, such as those in jars. Their types have full names. */
export interface JavaLibrary {
  /** By the binary name, with `$` before a nested class. */
  find(name: string): JavaClass | undefined;
  /** The classes of the name's package, and those of other packages that have its simple name. */
  namesLike(name: string): string[];
  /** Whether it is known to have every library of the class path. */
  isComplete(): boolean;
}

/** The property that a method sets, as JavaBeans names it: `setPort` sets `port`, and `setURL` sets `URL`. */
export function propertySetBy({ name, parameters, modifiers }: JavaMethodDeclaration): string | undefined {
  const isSetter = /^set[^a-z]/.test(name) && parameters.length === 1 && !modifiers.has('static');
  return isSetter ? decapitalized(name.slice('set'.length)) : undefined;
}

/** The values of the first of these arguments that is given. A single value counts as an array of one. */
export function argumentsOf(annotation: JavaAnnotation | undefined, ...names: string[]): readonly JavaValue[] {
  const value = names.map((name) => annotation?.values.get(name)).find(Boolean);
  return value?.kind === 'array' ? value.parts : value ? [value] : [];
}

export function codeOf({ at }: JavaValue): string {
  return at.source.text.slice(at.start, at.end);
}

export function isFalse(annotation: JavaAnnotation | undefined, name: string): boolean {
  const value = annotation?.values.get(name);
  return value?.kind === 'code' && value.code === 'false';
}

/** Without its package and the classes around it. */
export function simpleNameOf(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
}

export function decapitalized(name: string): string {
  return /^[A-Z]{2}/.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
