import type { AnalysisOptions } from '../analysis.js';
import type { Rule } from './rule.js';

export interface ValidateOptions extends AnalysisOptions {
  /** Checks each file as a context by itself. */
  readonly each?: boolean | undefined;
  /** Checks with no profile, and with each that the files name. */
  readonly allProfiles?: boolean | undefined;
  /** Names, or patterns with `*`, of beans that come from outside the files. */
  readonly knownBeans?: readonly string[] | undefined;
  /** Codes that are not reported. */
  readonly ignore?: readonly string[] | undefined;
  /** Each code to the severity of its findings. */
  readonly severities?: Readonly<Record<string, 'error' | 'warning' | 'note' | 'off'>> | undefined;
  /** More warnings than this are an error. */
  readonly maxWarnings?: number | undefined;
  /** Warns of each `beanwire-ignore` comment, and each code that is turned off, that hides no finding. */
  readonly reportUnusedSuppressions?: boolean | undefined;
  /** A file of findings that are accepted. If it does not exist, it is written with today's, except where `CI` is set. */
  readonly baseline?: string | undefined;
  /** Writes the baseline anew. */
  readonly updateBaseline?: boolean | undefined;
  /** Lets the baseline replace a file that is no baseline. */
  readonly force?: boolean | undefined;
  /** Has the project's TypeScript compiler check the wiring too. */
  readonly tsc?: boolean | undefined;
  /** Of the sources of a Java repository. By default it is what the build files say, or else UTF-8. */
  readonly javaEncoding?: string | undefined;
  /** Jars and folders with the classes of a Java repository's libraries, besides those on `classpath`. */
  readonly jars?: readonly string[] | undefined;
  readonly rules?: readonly Rule[] | undefined;
}
