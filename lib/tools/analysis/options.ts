import type { ApplicationOptions } from '../../assembly/application/run-application.js';

export interface AnalysisOptions extends Omit<ApplicationOptions, 'classes' | 'onWarning'> {
  /** As for a context. `false` imports no user code; that is also the default where the classes are Java's. */
  readonly classes?: ApplicationOptions['classes'] | false;
  /** Reads the classes from their source and declarations, and imports neither your modules nor your packages. */
  readonly describeClasses?: boolean | undefined;
  /** By path, text that takes the place of a file of code, beans or properties. It implies `describeClasses`. */
  readonly unsaved?: Readonly<Record<string, string>> | undefined;
}
