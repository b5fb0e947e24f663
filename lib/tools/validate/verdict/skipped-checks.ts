// What a check could not look at, for the summary.
import type { ProfileUse } from '../../../core/definitions/findings.js';
import { locationOf, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { displayPath, renderLocation } from '../../../core/diagnostics/render.js';
import type { Analysis, SkippedCheck } from '../../analysis.js';
import { placeholderConfigurers } from '../queries/configurers.js';

export function outOfReach(analysis: Analysis): SkippedCheck[] {
  const further = [brokenFiles, unhandledElements, scans, unmetConditions, unreadProperties];
  return [...analysis.skipped, ...further.flatMap((find) => find(analysis))];
}

/** Nothing of a file is registered once its syntax breaks. */
export function endsReading({ code }: Diagnostic): boolean {
  return code === 'invalid-xml' || code === 'invalid-yaml' || code === 'invalid-json';
}

export function inactiveProfiles(
  profiles: readonly Pick<ProfileUse, 'expression' | 'isActive'>[],
  reason: string,
): SkippedCheck[] {
  const names = [...new Set(profiles.filter(({ isActive }) => !isActive).map(({ expression }) => expression))];
  return names.length > 0 ? [{ checks: 'the beans under the profiles', names, reason }] : [];
}

function unhandledElements({ registry }: Analysis): SkippedCheck[] {
  const names = [...new Set(registry.unhandledElements.map(({ $element }) => $element))];
  return names.length > 0 ? [{ checks: 'what is inside the elements', names, reason: 'they have no handler' }] : [];
}

function unreadProperties(analysis: Analysis): SkippedCheck[] {
  const hasGivenUp = placeholderConfigurers(analysis).some(({ sources }) => sources.length === 0);
  return hasGivenUp ? [{ checks: 'values with placeholders', reason: "a configurer's files cannot be read" }] : [];
}

function brokenFiles({ diagnostics }: Analysis): SkippedCheck[] {
  const names = diagnostics.filter(endsReading).map(({ file = '' }) => displayPath(file));
  return names.length > 0 ? [{ checks: 'the beans in', names, reason: 'the syntax must be mended first' }] : [];
}

function scans({ registry, classesWereUsed }: Analysis): SkippedCheck[] {
  const names = classesWereUsed ? [] : registry.componentRequests.flatMap(({ scan }) => scan?.basePackages ?? []);
  return names.length > 0 ? [{ checks: 'the components in', names, reason: 'a scan needs the classes' }] : [];
}

function unmetConditions({ registry }: Analysis): SkippedCheck[] {
  const unmet = registry.conditionOutcomes.filter(({ holds }) => !holds);
  const names = [
    ...new Set(unmet.map(({ name, subject, at }) => name ?? (at ? renderLocation(locationOf(at)) : subject))),
  ];
  return names.length > 0 ? [{ checks: 'the conditional beans', names, reason: 'their conditions do not hold' }] : [];
}
