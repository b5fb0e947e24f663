import { causeOf } from '../../../core/diagnostics/diagnostic.js';
import { choicesFor } from '../../project/profiles.js';
import { inactiveProfiles } from './skipped-checks.js';
import type { Finding, ContextVerdict } from '../report.js';

const DEFAULT = 'default';

/** Checks with no further profile, and then with each that turns up, since one may import files that name more. */
export async function underAllProfiles(
  judge: (profiles: readonly string[]) => Promise<ContextVerdict>,
): Promise<ContextVerdict> {
  const checks = new Map<string, ContextVerdict>();
  const choices = new Set([DEFAULT]);
  for (const choice of choices) {
    const checked = await judge(choice === DEFAULT ? [] : choice.split('+'));
    checks.set(choice, checked);
    for (const { expression } of checked.profiles) for (const each of choicesFor(expression)) choices.add(each);
  }

  const all = [...checks.values()];
  const uses = all.flatMap(({ profiles }) => profiles);
  const reached = new Set(uses.filter(({ isActive }) => isActive).map(({ expression }) => expression));
  const unreached = uses.filter(({ expression }) => !reached.has(expression));
  return {
    findings: withProfiles(checks),
    ignored: all.flatMap((each) => each.ignored),
    files: all.flatMap((each) => each.files),
    inputs: all.flatMap((each) => each.inputs),
    beans: all.reduce((most, { beans }) => Math.max(most, beans), 0),
    skipped: [
      ...all.flatMap((each) => each.skipped),
      ...inactiveProfiles(unreached, 'they need several profiles at once; add the others with --profile'),
    ],
    profiles: uses,
  };
}

function withProfiles(checks: ReadonlyMap<string, ContextVerdict>): Finding[] {
  const byCause = new Map<string, { finding: Finding; profiles: string[] }>();
  for (const [choice, { findings }] of checks) {
    for (const finding of findings) {
      const key = causeOf(finding);
      const known = byCause.get(key);
      if (!known) byCause.set(key, { finding, profiles: [choice] });
      else known.profiles.push(choice);
      if (known && finding.severity === 'error') known.finding = finding;
    }
  }
  return [...byCause.values()].map(({ finding, profiles }) => {
    if (finding.file === undefined) return finding;
    if (checks.size === 1) return { ...finding, profiles };
    const named = `${profiles.length > 1 ? 'profiles' : 'profile'} ${profiles.join(', ')}`;
    return { ...finding, profiles, message: `${finding.message} (${named})` };
  });
}
