import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Limits } from '../../core/diagnostics/limits.js';
import type { Environment } from '../../core/environment/environment.js';
import type { Extension, MigrationAdvice } from '../../core/extension/extension.js';
import { FileResource } from '../../core/resources/file-resource.js';
import type { Format } from '../convert/convert.js';
import type { JavaSources } from '../java/java-sources.js';
import { FilteredResource } from '../project/java/build/filtered-resources.js';
import type { FileLayout } from './input/file-layout.js';

/** What the steps of the migration of one application share. */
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
  /** What the build does to the text of a resource. */
  readonly filterOf: (file: string) => ((text: string) => string) | undefined;
  /** All that the new owner is to be told. */
  readonly findings: Diagnostic[];
  /** The new project's files, by their paths. */
  readonly files: Map<string, string | Uint8Array>;
  readonly progress: (step: string) => void;
}

/** As the old application saw it, which is after its build had filled in its properties. */
export function resourceAt(file: string, { filterOf }: Workspace): FileResource {
  const filter = filterOf(file);
  return filter ? new FilteredResource(file, filter) : new FileResource(file);
}
