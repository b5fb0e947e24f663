import type { Diagnostic } from '../../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../../core/diagnostics/source.js';
import type { JavaClass } from '../../../java/declarations.js';
import type { ClassPath } from '../class-path.js';

/** What says that the files belong together. */
export type ContextOrigin = 'settings' | 'web.xml' | 'code' | 'test' | 'inferred';

/** One of Spring's application contexts, by what it starts from. */
export interface JavaContext {
  /** A servlet's, a class's or a module's. */
  readonly name: string;
  readonly origin: ContextOrigin;
  readonly at: Place | undefined;
  readonly classPath: ClassPath;
  readonly parent: JavaContext | undefined;
  /** The bean files, without those that they import. */
  readonly files: readonly string[];
  /** Those of `files` that an inferred context has only for the beans that the others refer to. */
  readonly borrowedFiles?: readonly string[];
  /** Configuration classes and other components that are registered by name. */
  readonly classes: readonly JavaClass[];
  /** The packages that are scanned without a file or an annotation asking for it. */
  readonly packages: readonly string[];
  /** Those that its launcher activates. */
  readonly profiles: readonly string[];
  /** web.xml's parameters, which are properties of the environment. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Why it may hold more than is known, in words. */
  readonly doubt: string | undefined;
  /** For the locations that lead to no file. */
  readonly faults: readonly Diagnostic[];
}

/** A context with no parent, followed by all that descend from it. */
export interface JavaApplication {
  /** No other application of the project has it. */
  readonly name: string;
  readonly contexts: readonly JavaContext[];
}

/** A context as a launcher writes it. A location may name a file, a pattern, a class or a package. */
export interface ContextRequest extends Pick<JavaContext, 'name' | 'origin' | 'at' | 'properties'> {
  readonly locations: readonly { readonly location: string; readonly at: Place | undefined }[];
  readonly classes?: readonly JavaClass[];
  readonly parent?: ContextRequest | undefined;
  readonly profiles?: readonly string[];
  readonly doubt?: string | undefined;
}
