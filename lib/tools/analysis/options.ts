import type { ApplicationOptions } from '../../assembly/application/run-application.js';
import type { ApplicationContext } from '../../core/context/application-context.js';

export interface AnalysisOptions extends Omit<ApplicationOptions, 'classes' | 'onWarning'> {
  /** As for a context. `false` imports no user code; that is also the default where the classes are Java's. */
  readonly classes?: ApplicationOptions['classes'] | false;
  /** Reads the classes from their source and declarations, and imports neither your modules nor your packages. */
  readonly describeClasses?: boolean | undefined;
  /** By path, text that takes the place of a file of code, beans or properties. It implies `describeClasses`. */
  readonly unsaved?: Readonly<Record<string, string>> | undefined;
  /** @internal Is given the context before it is read, to add sources of definitions or to keep it as a parent. */
  readonly define?: ((context: ApplicationContext) => void) | undefined;
}
