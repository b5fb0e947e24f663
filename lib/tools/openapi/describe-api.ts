import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { openApiDocument, type OpenApiInfo } from '../../extensions/web/openapi.js';
import { planOf } from '../../extensions/web/rules.js';
import { analyze, type AnalysisOptions } from '../analysis.js';
import { inspect } from '../analysis/inspection.js';
import { oncePerCause } from '../validate/causes.js';
import { projectVerdict } from '../validate/verdict/project-verdict.js';
import { writeFileWhole } from '../write-file.js';

/** How a document that this command wrote begins. */
const OWN_START = '{\n  "openapi": "3.1.0",\n  "info": {';

export interface DescribedApi {
  readonly text: string;
  readonly inputs: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export async function describeApi(
  locations: readonly string[],
  info: OpenApiInfo,
  options: AnalysisOptions,
): Promise<DescribedApi> {
  const analysis = await analyze(locations, options);
  const { findings, inputs } = await projectVerdict(analysis, locations, options);
  // A build machine seldom has the values of production.
  const warnings = oncePerCause(findings).filter(({ code }) => code !== 'unresolved-placeholder');
  throwIfErrors(warnings);
  const inspection = await inspect(analysis);
  const document = openApiDocument(planOf(inspection), inspection.classes.types, inspection.environment, info);
  return { text: `${JSON.stringify(document, null, 2)}\n`, inputs, warnings };
}

export function writeApi(file: string, { text, inputs }: DescribedApi, force: boolean | undefined): void {
  writeFileWhole(file, text, { force, inputs, isOwn: (present) => present.startsWith(OWN_START) });
}
