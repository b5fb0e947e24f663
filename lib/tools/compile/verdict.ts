import { throwIfErrors } from '../../diagnostics/beans-error.js';
import { causeOf, distinct, isError, type Diagnostic } from '../../diagnostics/diagnostic.js';

export interface Judged {
  readonly profiles: readonly string[];
  readonly findings: readonly Diagnostic[];
}

/**
 * Throws unless the profiles that were asked for compile or, with none asked for, some set of profiles does.
 * The errors of the other sets become warnings: a start under such a set meets them again.
 */
export function verdictOn(judged: readonly Judged[]): Diagnostic[] {
  const first = judged[0]!;
  const isSound = ({ findings }: Judged): boolean => !findings.some(isError);
  if (first.profiles.length > 0 || !judged.some(isSound)) throwIfErrors(first.findings);
  // A start would not meet these, and would quietly go another way.
  throwIfErrors(judged.flatMap(({ findings }) => findings.filter(isSilentAtStart)));

  const told = new Set<string>();
  return judged.flatMap(({ profiles, findings }) => {
    const fresh = distinct(findings).filter((each) => !told.has(causeOf(each)));
    for (const each of fresh) told.add(causeOf(each));
    const start = profiles.length > 0 ? `under the profile ${profiles.join(', ')}` : 'under no profile';
    return fresh.map((each): Diagnostic => {
      return isError(each) ? { ...each, severity: 'warning', message: `${start}: ${each.message}` } : each;
    });
  });
}

function isSilentAtStart({ code, subject }: Diagnostic): boolean {
  return code === 'not-compilable' && !subject?.includes('${');
}
