import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Limits } from '../../core/diagnostics/limits.js';
import type { Environment } from '../../core/environment/environment.js';
import type { Extension, MigrationAdvice } from '../../core/extension/extension.js';
import type { Format } from '../convert/convert.js';
import type { JavaSources } from '../java/java-sources.js';
import type { FileLayout } from './input/file-layout.js';

/** What the steps of one migration share. */
export interface Workspace {
  readonly layout: FileLayout;
  readonly format: Format;
  readonly limits: Limits;
  /** The user's own. */
  readonly extensions: readonly Extension[];
  readonly advice: readonly MigrationAdvice[];
  /** It has no variables, so that the result does not depend on the shell that the migration ran in. */
  readonly environment: Environment;
  readonly java: JavaSources | undefined;
  /** All that the new owner is to be told. */
  readonly findings: Diagnostic[];
  /** The new project's files, by their paths. */
  readonly files: Map<string, string | Uint8Array>;
  readonly progress: (step: string) => void;
}
