// Checks each context, and makes one report of all that was found.
import { distinct, type Diagnostic, type Severity } from '../../core/diagnostics/diagnostic.js';
import type { SkippedCheck } from '../analysis.js';
import { applyBaseline } from './baseline.js';
import { contextsOf } from '../project/contexts.js';
import { oncePerCause } from './causes.js';
import { checkInTurn } from './jobs/jobs.js';
import type { ValidateOptions } from './options.js';
import { ProjectSettings } from '../project/settings.js';
import type { Report } from './report.js';
import { misspeltCodes } from './verdict/suppressions.js';

/** `checkAll` gives the results in the order of the jobs. */
export async function validateFiles(
  locations: readonly string[],
  options: ValidateOptions = {},
  checkAll = checkInTurn,
): Promise<Report> {
  const { contexts, faults } = await contextsOf(locations, options);
  const projects = new ProjectSettings();
  const jobs = contexts.map((files) => ({ files, options: projects.addTo(options, files[0]!) }));
  const turnedOff = new Set(jobs.flatMap((job) => job.options.ignore ?? []));
  const checks = await checkAll(jobs);

  // A file that several contexts import shows the same findings in each.
  const found = distinct(checks.flatMap(({ findings }) => findings));
  const ignored = distinct(checks.flatMap((each) => each.ignored));
  const everything = [...found, ...ignored];
  const inputs = [...new Set([...checks.flatMap((each) => each.inputs), ...projects.files])];
  const files = [...new Set(checks.flatMap((each) => each.files))];
  // A mistyped path to the bean files must not empty the baseline.
  const accepting = files.length > 0 ? options : {};
  const { kept, outcome, fault } = applyBaseline(found, accepting, [...contexts.flat(), ...inputs]);
  const standing = new Set(kept);
  const diagnostics = [
    ...faults,
    ...projects.faults,
    ...(fault ? [fault] : []),
    ...misspeltCodes(turnedOff, new Set(everything.map(({ code }) => code))),
    ...checks.flatMap(({ findings }) => oncePerCause(findings.filter((finding) => standing.has(finding)))),
  ].sort(byPlace);

  const count = (severity: Severity): number => diagnostics.filter((each) => each.severity === severity).length;
  const unresolved = everything.filter(({ code }) => code === 'unresolved-placeholder');
  return {
    diagnostics,
    files,
    inputs,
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
  const byCause = new Map<string, { check: SkippedCheck; names: Set<string> }>();
  for (const check of skipped) {
    const key = `${check.checks}\0${check.reason}`;
    if (!byCause.has(key)) byCause.set(key, { check, names: new Set() });
    for (const name of check.names ?? []) byCause.get(key)!.names.add(name);
  }
  return Array.from(byCause.values(), ({ check, names }) => (names.size > 0 ? { ...check, names: [...names] } : check));
}
