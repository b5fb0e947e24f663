// Checks each context, and makes one report of all that was found.
import { distinct, type Diagnostic, type Severity } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { SkippedCheck } from '../analysis.js';
import { applyBaseline } from './baseline.js';
import { checkProject } from './project-checks.js';
import { oncePerCause, withPasswordsTogether } from './causes.js';
import { checkInTurn } from './jobs/jobs.js';
import type { ValidateOptions } from './options.js';
import { ProjectSettings } from '../project/settings.js';
import type { Report } from './report.js';
import { tooManyWarnings, withSeverities } from './severities.js';
import { misspeltCodes, unusedSuppressions } from './verdict/suppressions.js';

/** `checkAll` gives the results in the order of the jobs. */
export async function validateFiles(
  locations: readonly string[],
  options: ValidateOptions = {},
  checkAll = checkInTurn,
): Promise<Report> {
  const projects = new ProjectSettings();
  const {
    jobs,
    checks: verdicts,
    faults,
    javaModel,
    keysToSupply = [],
  } = await checkProject(locations, options, projects, checkAll);
  const checks = verdicts.map((each, index) => ({
    ...each,
    findings: withSeverities(each.findings, jobs[index]!.options),
  }));
  const settings = jobs[0]?.options ?? options;
  const turnedOff = new Set(jobs.flatMap((job) => job.options.ignore ?? []));

  // A file that several contexts import shows the same findings in each.
  const found = distinct(checks.flatMap(({ findings }) => findings));
  const ignored = distinct(checks.flatMap((each) => each.ignored));
  const everything = [...found, ...ignored];
  const inputs = [...new Set([...checks.flatMap((each) => each.inputs), ...projects.files])];
  const files = [...new Set(checks.flatMap((each) => each.files))];
  // A mistyped path to the bean files must not empty the baseline.
  const accepting = files.length > 0 ? options : {};
  const { kept, outcome, fault } = applyBaseline(found, accepting, [...jobs.flatMap((job) => job.files), ...inputs]);
  const standing = new Set(kept);
  const diagnostics = [
    ...faults,
    ...projects.faults,
    ...(fault ? [fault] : []),
    ...misspeltCodes(turnedOff, new Set(everything.map(({ code }) => code))),
    ...withSeverities(settings.reportUnusedSuppressions ? unusedSuppressions(files, turnedOff, ignored) : [], settings),
    // The places of one name in a Java repository may lie in different applications, and be different faults.
    ...(javaModel
      ? withPasswordsTogether(kept)
      : checks.flatMap(({ findings }) => oncePerCause(findings.filter((finding) => standing.has(finding))))),
  ].sort(byPlace);
  diagnostics.push(...tooManyWarnings(diagnostics, settings.maxWarnings));

  const count = (severity: Severity): number => diagnostics.filter((each) => each.severity === severity).length;
  const unresolved = everything.filter(({ code }) => code === 'unresolved-placeholder');
  return {
    diagnostics,
    files,
    inputs,
    model: javaModel ?? jobs.flatMap((job) => ['Context', ...job.files.map((file) => `  ${displayPath(file)}`)]),
    summary: {
      files: files.length,
      beans: checks.reduce((sum, { beans }) => sum + beans, 0),
      errors: count('error'),
      warnings: count('warning'),
      notes: count('note'),
      ignored: ignored.length,
      ...(outcome && { baseline: outcome }),
      keysToSupply: [...new Set(javaModel ? keysToSupply : unresolved.flatMap(({ subject }) => subject ?? []))].sort(),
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
