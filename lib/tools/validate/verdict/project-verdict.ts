import type { Analysis } from '../../analysis.js';
import type { ValidateOptions } from '../options.js';
import { ProjectSettings } from '../../project/settings.js';
import type { ContextVerdict } from '../report.js';
import { withSeverities } from '../severities.js';
import { verdictOnAnalysis } from './verdict.js';

/** The verdict as `validate` gives it for these locations, which is with the settings of their project. */
export async function projectVerdict(
  analysis: Analysis,
  locations: readonly string[],
  given: ValidateOptions,
): Promise<ContextVerdict & { readonly knownBeans: readonly string[] }> {
  const settings = new ProjectSettings();
  const options = settings.addTo(given, locations[0] ?? '.');
  const verdict = await verdictOnAnalysis(analysis, options);
  return {
    ...verdict,
    findings: [...settings.faults, ...withSeverities(verdict.findings, options)],
    inputs: [...verdict.inputs, ...settings.files],
    knownBeans: options.knownBeans ?? [],
  };
}
