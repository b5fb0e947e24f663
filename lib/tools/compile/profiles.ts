// Analyses an application under enough sets of profiles that every part of it is read under one.
import type { ProfileUse } from '../../definitions/findings.js';
import { isError, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { analyze, type Analysis, type AnalysisOptions } from '../analysis.js';
import { withAllowances } from '../validate/allowances.js';
import { choicesFor } from '../validate/profiles.js';

export interface Trial {
  readonly profiles: readonly string[];
  readonly analysis: Analysis;
}

/** Only profiles that exclude each other and are nested get this far. Their classes are still found by their names. */
const MOST_TRIALS = 100;

/** The first is under the profiles that were given. */
export async function tryProfiles(files: readonly string[], options: AnalysisOptions): Promise<Trial[]> {
  const trials = new Map<string, Trial>();
  const reached = new Set<string>();
  const queue: { profiles: readonly string[]; aim?: string }[] = [
    { profiles: options.profiles ?? [] },
    { profiles: [] },
  ];
  for (const { profiles, aim } of queue) {
    const key = profiles.toSorted().join();
    if (trials.has(key) || (aim !== undefined && reached.has(aim)) || trials.size >= MOST_TRIALS) continue;
    const analysis = await analyze(files, { ...options, profiles });
    trials.set(key, { profiles, analysis });
    for (const use of analysis.registry.profileUses) {
      if (use.isActive) reached.add(keyOf(use));
      for (const choice of use.isActive ? [] : choicesFor(use.expression)) {
        queue.push({ profiles: [...new Set([...profiles, ...choice.split('+')])], aim: keyOf(use) });
      }
    }
  }
  return [...trials.values()];
}

/** What would stop a start in any deployment. A property or a resource that is missing here may be there. */
export function errorsOf({ analysis }: Trial, isInBeanFiles: (finding: Diagnostic) => boolean): Diagnostic[] {
  const circumstances = { knownBeans: [], hasChosenProfiles: true, hasClasspath: true };
  const certain = analysis.diagnostics.filter((each) => isError(each) && isInBeanFiles(each));
  const others = withAllowances(analysis, circumstances)
    .filter((each) => isError(each) && each.code !== 'missing-resource' && !isInBeanFiles(each))
    .map((each) => (each.hint?.includes('--known-bean') ? { ...each, hint: 'define it, or name its file too' } : each));
  return [...certain, ...others];
}

function keyOf({ expression, at }: ProfileUse): string {
  return [expression, at?.source.file, at?.start].join('\0');
}
