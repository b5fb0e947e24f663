// Checks each context, and makes one report of all that was found.
import { distinct, type Diagnostic, type Severity } from '../../diagnostics/diagnostic.js';
import type { SkippedCheck } from '../analysis.js';
import { applyBaseline } from './baseline.js';
import { contextsOf } from './bean-files.js';
import { oncePerCause } from './causes.js';
import { checkContext, type Checked } from './check-context.js';
import type { ValidateOptions } from './options.js';
import { checkAllProfiles } from './profiles.js';
import { ProjectSettings } from './project-settings.js';
import type { Finding, Report } from './report.js';
import { misspeltCodes, Suppressions } from './suppressions.js';

export async function validateFiles(locations: readonly string[], options: ValidateOptions = {}): Promise<Report> {
  const { contexts, faults } = await contextsOf(locations, options);
  const projects = new ProjectSettings();
  const suppressions = new Suppressions();
  const checks: Checked[] = [];
  const turnedOff = new Set<string>();
  const found: Finding[][] = [];
  for (const files of contexts) {
    const settled = projects.addTo(options, files[0]!);
    const checked = await (options.allProfiles ? checkAllProfiles : checkContext)(files, settled);
    checks.push(checked);
    for (const code of settled.ignore ?? []) turnedOff.add(code);
    found.push(checked.findings.filter((finding) => !suppressions.hides(finding, settled.ignore)));
  }

  // Files that several contexts import show the same findings in each.
  const { kept, outcome, fault } = applyBaseline(distinct(found.flat()), options);
  const stands = new Set(kept);
  const everyCode = checks.flatMap(({ findings }) => findings.map(({ code }) => code));
  const diagnostics = [
    ...faults,
    ...projects.faults,
    ...(fault ? [fault] : []),
    ...misspeltCodes(turnedOff, new Set(everyCode)),
    ...found.flatMap((findings) => oncePerCause(findings.filter((finding) => stands.delete(finding)))),
  ].sort(byPlace);

  const count = (severity: Severity): number => diagnostics.filter((each) => each.severity === severity).length;
  const files = [...new Set(checks.flatMap((each) => each.files))];
  const unresolved = checks.flatMap(({ findings }) => findings).filter(({ code }) => code === 'unresolved-placeholder');
  return {
    diagnostics,
    files,
    inputs: [...new Set([...checks.flatMap((each) => each.inputs), ...projects.files])],
    summary: {
      files: files.length,
      beans: checks.reduce((sum, { beans }) => sum + beans, 0),
      errors: count('error'),
      warnings: count('warning'),
      notes: count('note'),
      ignored: everyCode.length - found.flat().length,
      ...(outcome && { baseline: outcome }),
      keysToSupply: [...new Set(unresolved.flatMap(({ subject }) => subject ?? []))].sort(),
      skipped: merged(checks.flatMap(({ skipped }) => skipped)),
    },
  };
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  const [first = '', second = ''] = [a.file, b.file];
  if (first !== second) return first < second ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** Contexts that skip the same checks for the same reason say so once. */
function merged(skipped: readonly SkippedCheck[]): SkippedCheck[] {
  const byCause = new Map<string, SkippedCheck>();
  for (const each of skipped) {
    const key = `${each.checks}\0${each.reason}`;
    const names = [...new Set([...(byCause.get(key)?.names ?? []), ...(each.names ?? [])])];
    byCause.set(key, names.length > 0 ? { ...each, names } : each);
  }
  return [...byCause.values()];
}
