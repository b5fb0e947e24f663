// What a caller gives to the translation of Java classes, and what it gets back.
import type { Place } from '../../../core/diagnostics/source.js';
import type { JavaClass, JavaField, JavaMethodDeclaration } from '../../java/declarations.js';

export type JavaMember = JavaField | JavaMethodDeclaration;

/** `import { name } from 'from'`, where `from` is a package. */
export interface PackageImport {
  readonly name: string;
  readonly from: string;
}

export interface Decoration {
  /** Each with its `@`. */
  readonly decorators?: readonly string[];
  readonly imports?: readonly PackageImport[];
  /** For a class: further members, as source text. */
  readonly members?: readonly string[];
  /** For a class: paragraphs for its comment. */
  readonly notes?: readonly string[];
}

/** Gives the text by which a decoration refers to a carried class. The import follows by itself. */
export type ReferTo = (className: string, use?: 'type' | 'value') => string;

export interface TranslationHooks {
  /** Is asked for each class, with no member, and for each of its fields and methods. */
  readonly decorate?: (owner: JavaClass, member: JavaMember | undefined, referTo: ReferTo) => Decoration | undefined;
  /** Whether something wraps the method so that it gives a promise. `@Transactional` counts without asking. */
  readonly isAsync?: (owner: JavaClass, method: JavaMethodDeclaration) => boolean;
  /**
   * For a method or constructor that the container calls, and that so must not throw for want of porting: the
   * statement that stands in for its body beside a warning. It may be empty.
   */
  readonly standIn?: (owner: JavaClass, method: JavaMethodDeclaration, referTo: ReferTo) => string | undefined;
}

export interface TranslationOptions extends TranslationHooks {
  /** The file of a class in the new project. */
  readonly pathOf: (className: string) => string;
  /** A Java file's path, as comments and errors show it. */
  readonly shown: (file: string) => string;
  /** A class that the container makes is not written as abstract. */
  readonly isBean?: (java: JavaClass) => boolean;
  /** Whether it is the overload that the configuration calls. */
  readonly keepsName?: (owner: JavaClass, method: JavaMethodDeclaration) => boolean;
  /** Whether the configuration gives a setter or constructor what Java's types would not let in, such as a stand-in. */
  readonly takesAnything?: (owner: JavaClass, method: JavaMethodDeclaration) => boolean;
}

export interface Untranslated {
  /** Such as "it calls EntityManager.find". */
  readonly reason: string;
  /** The same for all of one kind, to group them by. */
  readonly cause: string;
  readonly advice: string | undefined;
  readonly at: Place;
}

/** Of a method or constructor that has a body in Java. */
export interface MethodOutcome {
  readonly owner: JavaClass;
  readonly method: JavaMethodDeclaration;
  /** In TypeScript, where overloads have names of their own. */
  readonly name: string;
  readonly isAsync: boolean;
  /** A getter or setter that only gives or keeps a field. */
  readonly isAccessor: boolean;
  /** Undefined if it was translated. */
  readonly untranslated: Untranslated | undefined;
}

export interface TranslatedModule {
  readonly path: string;
  readonly text: string;
  readonly classes: readonly JavaClass[];
  /** The paths of the modules whose classes it uses. */
  readonly imports: readonly string[];
}

export interface TranslatedClasses {
  /** The file of run-time helpers is among them if any is used. */
  readonly modules: readonly TranslatedModule[];
  readonly methods: readonly MethodOutcome[];
}
