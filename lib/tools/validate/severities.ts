// What a project says of how much each kind of finding matters.
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { ValidateOptions } from './options.js';

export const LEVELS = ['error', 'warning', 'note', 'off'] as const;

export function isLevel(value: unknown): value is (typeof LEVELS)[number] {
  return (LEVELS as readonly unknown[]).includes(value);
}

export function withSeverities<T extends Diagnostic>(
  findings: readonly T[],
  { severities = {} }: ValidateOptions,
): T[] {
  return findings.map((finding) => {
    const severity = Object.hasOwn(severities, finding.code) ? severities[finding.code]! : finding.severity;
    return severity === finding.severity || severity === 'off' ? finding : { ...finding, severity };
  });
}

/** As a finding, so that every format shows why the check failed. */
export function tooManyWarnings(findings: readonly Diagnostic[], most = Infinity): Diagnostic[] {
  const count = findings.filter(({ severity }) => severity === 'warning').length;
  const message = `there ${count === 1 ? 'is 1 warning' : `are ${count} warnings`}, and at most ${most} may be`;
  return count > most ? [error('too-many-warnings', undefined, { message })] : [];
}
