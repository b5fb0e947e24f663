import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';

/** What is known of a check besides its files. */
export interface Circumstances {
  /** Names, or patterns with `*`, of beans that come from outside. */
  readonly knownBeans: readonly string[];
  /** Whether the profiles are the ones that the user asked to have checked. */
  readonly hasChosenProfiles: boolean;
  readonly hasClasspath: boolean;
}

/** Gives what becomes of each finding: itself, a milder one, or none. */
export type Exemption = (analysis: Analysis, circumstances: Circumstances) => Adjustment;

export type Adjustment = (finding: Diagnostic) => Diagnostic | readonly Diagnostic[];

/** A near name is worth more than the reason for the doubt, so both are kept. */
export function softened(finding: Diagnostic, reason: string): Diagnostic {
  if (finding.severity !== 'error') return finding;
  const hint = finding.hint?.startsWith('did you mean') ? `${finding.hint} If not, ${reason}` : reason;
  return { ...finding, severity: 'warning', hint };
}
