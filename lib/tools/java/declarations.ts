// What a Java source file declares. Types are as written: `JavaSources` resolves their names.
import type { Place } from '../../core/diagnostics/source.js';

export interface JavaType {
  readonly name: string;
  readonly arguments: readonly JavaType[];
  readonly dimensions: number;
}

export interface JavaDeclaration {
  readonly name: string;
  readonly modifiers: ReadonlySet<string>;
  /** Each annotation's simple name to the first string among its arguments, or to empty text. */
  readonly annotations: ReadonlyMap<string, string>;
  /** The first paragraph of its Javadoc. */
  readonly doc: string | undefined;
  readonly at: Place;
}

export interface JavaField extends JavaDeclaration {
  readonly type: JavaType;
  /** As source text. */
  readonly initializer: string | undefined;
}

export interface JavaParameter extends Pick<JavaDeclaration, 'name' | 'annotations'> {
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
}

export interface JavaClass extends JavaDeclaration {
  /** With its package, and `$` before a nested class. */
  readonly name: string;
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
}

/** The property that a method sets, as JavaBeans names it: `setPort` sets `port`, and `setURL` sets `URL`. */
export function propertySetBy({ name, parameters, modifiers }: JavaMethodDeclaration): string | undefined {
  const isSetter = /^set[^a-z]/.test(name) && parameters.length === 1 && !modifiers.has('static');
  return isSetter ? decapitalized(name.slice('set'.length)) : undefined;
}

export function decapitalized(name: string): string {
  return /^[A-Z]{2}/.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
