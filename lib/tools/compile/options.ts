import type { AnalysisOptions } from '../analysis.js';

export interface CompileOptions extends Omit<AnalysisOptions, 'classes'> {
  /** The file that the module is for. Its imports start from there. */
  readonly out: string;
  readonly classes?: Readonly<Record<string, string>> | undefined;
  readonly embed?: readonly string[] | undefined;
  readonly allowSecrets?: boolean | undefined;
  /** False makes a module that never runs the application unasked. */
  readonly main?: boolean | undefined;
}
