// Checks every context of a Java repository.
import { resolve } from 'node:path';
import { findJdkType } from '../../../core/classes/types/jdk-types.js';
import { note, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { abridged, displayPath } from '../../../core/diagnostics/render.js';
import type { SkippedCheck } from '../../analysis.js';
import { isBelow } from '../../project/java/build/modules.js';
import type { JavaContext } from '../../project/java/contexts/context.js';
import { describeProject } from '../../project/java/describe-project.js';
import { JavaProject } from '../../project/java/java-project.js';
import type { StatedContext } from '../../project/stated-contexts.js';
import type { ValidateOptions } from '../options.js';
import type { ContextVerdict } from '../report.js';
import { underAllProfiles } from '../verdict/all-profiles.js';
import { analyzeContext, type ContextAnalysis } from './analyze-context.js';
import { examine, type ProjectCheck } from './context-verdict.js';
import type { FromOutside } from './missing-things.js';
import { RepositoryNames } from './repository-names.js';

export interface JavaVerdict extends ContextVerdict {
  readonly keysToSupply: readonly string[];
  /** The model that was found, as lines of text. */
  readonly model: readonly string[];
}

/** `folder` is the root, or one of its modules, whose findings alone are wanted. */
export async function verdictOnJavaProject(
  root: string,
  folder: string,
  contexts: readonly StatedContext[],
  options: ValidateOptions,
): Promise<JavaVerdict> {
  const { classpath, javaEncoding: encoding } = options;
  const project = await JavaProject.open(root, {
    reading: options,
    classpath: classpath?.map((each) => resolve(each)),
    jars: [...(classpath ?? []), ...(options.jars ?? [])],
    encoding,
    contexts,
  });
  const check: ProjectCheck = {
    project,
    names: new RepositoryNames(project),
    outside: [],
    trusted: new Set(),
    supplied: [],
  };
  const isWanted = ({ file }: { file?: string }): boolean =>
    file === undefined || folder === root || isBelow(file, folder);
  const underProfiles = async (further: readonly string[]): Promise<ContextVerdict> => {
    const chosen = { ...options, profiles: [...(options.profiles ?? []), ...further] };
    const analyses = new Map<JavaContext | undefined, ContextAnalysis>();
    const pending = [];
    for (const context of project.contexts) {
      analyses.set(context, await analyzeContext(context, analyses.get(context.parent), project, chosen));
      pending.push(examine(analyses.get(context)!, check, chosen));
    }
    const verdicts = [];
    for (const finish of pending) verdicts.push(await finish());
    return together(verdicts);
  };
  const verdict = await (options.allProfiles ? underAllProfiles(underProfiles) : underProfiles([]));
  const outside = check.outside.filter(({ finding }) => isWanted(finding));
  const isOff = ({ code }: Diagnostic): boolean => options.ignore?.includes(code) === true;
  const general = [
    ...project.faults,
    ...project.javaFiles.diagnostics,
    ...inferenceNote(project),
    ...outsideNote(outside),
  ].filter(isWanted);
  return {
    ...verdict,
    findings: [...verdict.findings.filter(isWanted), ...general.filter((each) => !isOff(each))],
    ignored: [...verdict.ignored.filter(isWanted), ...general.filter(isOff)],
    files: verdict.files.filter((file) => isWanted({ file })),
    inputs: [
      ...verdict.inputs,
      ...project.javaFiles.parsed,
      ...project.files.filter((file) => /(pom|web)\.xml$|\.gradle(\.kts)?$/.test(file)),
    ],
    skipped: [...verdict.skipped, ...notChecked(check), ...unreadableClassFiles(project)],
    keysToSupply: outside.filter(({ kind }) => kind === 'property').map(({ name }) => name),
    model: describeProject(project),
  };
}

function together(verdicts: readonly ContextVerdict[]): ContextVerdict {
  return {
    findings: verdicts.flatMap(({ findings }) => findings),
    ignored: verdicts.flatMap(({ ignored }) => ignored),
    files: verdicts.flatMap(({ files }) => files),
    inputs: verdicts.flatMap(({ inputs }) => inputs),
    beans: verdicts.reduce((sum, { beans }) => sum + beans, 0),
    skipped: verdicts.flatMap(({ skipped }) => skipped),
    profiles: verdicts.flatMap(({ profiles }) => profiles),
  };
}

function inferenceNote({ contexts }: JavaProject): Diagnostic[] {
  const inferred = contexts.filter(({ origin }) => origin === 'inferred');
  const count = inferred.reduce((sum, { files, borrowedFiles = [] }) => sum + files.length - borrowedFiles.length, 0);
  if (count === 0) return [];
  const what = count === 1 ? '1 bean file, so its context was' : `${count} bean files, so their contexts were`;
  const message = `no web.xml, launcher or test names ${what} inferred from the modules and the references`;
  return [
    note('inferred-context', undefined, {
      message,
      hint: '--verbose shows them; "contexts" in beanwire.json states them',
    }),
  ];
}

function outsideNote(outside: readonly FromOutside[]): Diagnostic[] {
  const things = [
    ...new Map(outside.toReversed().map((each) => [`${each.kind} ${each.name}`, each])).values(),
  ].reverse();
  if (things.length === 0) return [];
  const plurals = { bean: 'beans', property: 'properties', file: 'files' };
  const lists = Object.entries(plurals).flatMap(([kind, plural]) => {
    const names = things.filter((each) => each.kind === kind).map(({ name }) => name);
    return names.length > 0
      ? `${names.length} ${names.length === 1 ? kind : plural} (${abridged(names).join(', ')})`
      : [];
  });
  const related = things.map(({ name, supplier, finding: { file, line, column } }) => {
    return { message: `${name} may come from ${supplier}`, file, line, column };
  });
  const message = `these are not in their contexts, and may come from outside: ${lists.join(', ')}`;
  return [{ ...note('from-outside', undefined, { message }), related }];
}

function notChecked({ trusted }: ProjectCheck): SkippedCheck[] {
  const names = [...trusted].filter((name) => !findJdkType(name)).sort();
  const checks = `the members of ${names.length} ${names.length === 1 ? 'class' : 'classes'} of libraries`;
  return names.length > 0 ? [{ checks, names, reason: 'their declarations are not at hand' }] : [];
}

function unreadableClassFiles({ classFiles }: JavaProject): SkippedCheck[] {
  return Array.from(classFiles.unreadable, ([file, reason]) => ({
    checks: `the classes in ${displayPath(file)}`,
    reason,
  }));
}
