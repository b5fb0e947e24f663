import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { causeOf, distinct, isError, type Diagnostic } from '../../core/diagnostics/diagnostic.js';

interface Judged {
  readonly profiles: readonly string[];
  readonly isSound: boolean;
  /** Those that no earlier set of profiles had. */
  readonly findings: readonly Diagnostic[];
}

/** Keeps what was found under each set of profiles, and tells whether that stops the compile. */
export class FindingsByProfile {
  readonly #judged: Judged[] = [];
  readonly #told = new Set<string>();

  add(profiles: readonly string[], findings: readonly Diagnostic[]): void {
    const fresh = distinct(findings).filter((each) => !this.#told.has(causeOf(each)));
    for (const each of fresh) this.#told.add(causeOf(each));
    // A copy, since a part of a string keeps all of it alive, and an excerpt is a part of its file.
    this.#judged.push({ profiles, isSound: !findings.some(isError), findings: structuredClone(fresh) });
  }

  /**
   * Throws unless the profiles that were asked for compile or, with none asked for, some set of profiles does.
   * The errors of the other sets become warnings: a start under such a set meets them again.
   */
  warnings(): Diagnostic[] {
    const judged = this.#judged;
    const first = judged[0]!;
    if (first.profiles.length > 0 || !judged.some(({ isSound }) => isSound)) throwIfErrors(first.findings);
    // A start would not meet these, and would quietly go another way.
    throwIfErrors(judged.flatMap(({ findings }) => findings.filter(isSilentAtStart)));

    return judged.flatMap(({ profiles, findings }) => {
      const start = profiles.length > 0 ? `under the profile ${profiles.join(', ')}` : 'under no profile';
      return findings.map((each): Diagnostic => {
        return isError(each) ? { ...each, severity: 'warning', message: `${start}: ${each.message}` } : each;
      });
    });
  }
}

function isSilentAtStart({ code, subject }: Diagnostic): boolean {
  return code === 'not-compilable' && !subject?.includes('${');
}
