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
import type { Report } from './report.js';
import { misspeltCodes } from './suppressions.js';

export async function validateFiles(locations: readonly string[], options: ValidateOptions = {}): Promise<Report> {
  const { contexts, faults } = await contextsOf(locations, options);
  const projects = new ProjectSettings();
  const checks: Checked[] = [];
  const turnedOff = new Set<string>();
  for (const files of contexts) {
    const settled = projects.addTo(options, files[0]!);
    checks.push(await (options.allProfiles ? checkAllProfiles : checkContext)(files, settled));
    for (const code of settled.ignore ?? []) turnedOff.add(code);
  }

  // A file that several contexts import shows the same findings in each.
  const found = distinct(checks.flatMap(({ findings }) => findings));
  const ignored = distinct(checks.flatMap((each) => each.ignored));
  const everything = [...found, ...ignored];
  const { kept, outcome, fault } = applyBaseline(found, options);
  const standing = new Set(kept);
  const diagnostics = [
    ...faults,
    ...projects.faults,
    ...(fault ? [fault] : []),
    ...misspeltCodes(turnedOff, new Set(everything.map(({ code }) => code))),
    ...checks.flatMap(({ findings }) => oncePerCause(findings.filter((finding) => standing.has(finding)))),
  ].sort(byPlace);

  const count = (severity: Severity): number => diagnostics.filter((each) => each.severity === severity).length;
  const files = [...new Set(checks.flatMap((each) => each.files))];
  const unresolved = everything.filter(({ code }) => code === 'unresolved-placeholder');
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
      ignored: ignored.length,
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
