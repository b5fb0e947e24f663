// The verdict on one context of a Java project: the usual one, with Java's classes checked and the outside allowed for.
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { JavaBean } from '../../project/java/beans/java-beans.js';
import { isTestContext } from '../../project/java/contexts/applications.js';
import type { JavaProject } from '../../project/java/java-project.js';
import type { ValidateOptions } from '../options.js';
import type { ContextVerdict } from '../report.js';
import { evaluateValues } from '../verdict/evaluate-values.js';
import { verdictOnDiagnostics } from '../verdict/verdict.js';
import type { ContextAnalysis } from './analyze-context.js';
import { JavaBeanTypes } from './bean-types.js';
import { checkClasses } from './check-classes.js';
import { checkInjection, SuppliedTypes, type Unfilled } from './check-injections.js';
import { MissingThings, type FromOutside } from './missing-things.js';
import type { RepositoryNames } from './repository-names.js';
import { likelyReferences, standingPlaceholders } from './unchecked-texts.js';

/** What the contexts of one project share, and add to. */
export interface ProjectCheck {
  readonly project: JavaProject;
  readonly names: RepositoryNames;
  readonly outside: FromOutside[];
  /** The classes that were taken on trust. */
  readonly trusted: Set<string>;
  /** The types that the main contexts have beans of. */
  readonly supplied: SuppliedTypes[];
}

/** A servlet's context is meant to have beans under the root's names. The others say what Beanwire would not run as Spring does. */
const NO_MATTER = [
  'hidden-bean',
  'ignored-setting',
  'invalid-database-url',
  'substitute-database',
  'unhandled-element',
];

/** Looks at the context now, and gives its verdict once all contexts have been looked at. */
export function examine(
  checked: ContextAnalysis,
  check: ProjectCheck,
  options: ValidateOptions,
): () => Promise<ContextVerdict> {
  const { context, analysis, content } = checked;
  const types = new JavaBeanTypes(analysis.linker.catalog, context.classPath.java);
  const supplied = isTestContext(context) ? undefined : new SuppliedTypes(types, javaBeansOf(checked));
  if (supplied) check.supplied.push(supplied);

  return async () => {
    const missing = new MissingThings(checked, check.project, check.names, options.knownBeans ?? []);
    const isOwn = ownFilesOf(checked, check.project);
    const judged: Diagnostic[] = [];
    const others: Diagnostic[] = [];
    const sort = (finding: Diagnostic, unjudged: Diagnostic[]): void => {
      if (!isOwn(finding) || NO_MATTER.includes(finding.code)) return;
      const outcome = missing.judge(finding);
      if (outcome === undefined) unjudged.push(finding);
      else if ('supplier' in outcome) check.outside.push(outcome);
      else judged.push(...[outcome].flat());
    };
    // What the user states must be there.
    if (context.origin === 'settings') judged.push(...context.faults);
    else for (const each of context.faults) sort(each, others);
    const evaluated = await evaluateValues(analysis);
    for (const each of [...content.faults, ...analysis.diagnostics, ...evaluated]) sort(each, others);
    // Nothing says that these are faults, so only a slip counts.
    for (const each of [...likelyReferences(analysis), ...standingPlaceholders(analysis)].filter(isOwn)) {
      if (missing.isSlip(each)) sort(each, judged);
    }
    const autowiresConstructors = content.usesAnnotations || missing.doubts.aboutNames !== undefined;
    const onUnknownClass = (name: string, at: Place | undefined): Diagnostic | undefined =>
      classOutOfReach(name, at, checked, check);
    judged.push(
      ...checkClasses(types, { autowiresConstructors, classesOfElements: analysis.classesOfElements, onUnknownClass }),
    );
    for (const injection of supplied ? checked.injections : []) {
      const fault = checkInjection(injection, types, supplied!);
      if (fault) sort('wanted' in fault ? judgeUnfilled(fault, checked, missing, check) : fault, judged);
    }

    const rules = [() => judged.filter(({ severity }) => severity !== 'note'), ...(options.rules ?? [])];
    const verdict = await verdictOnDiagnostics(analysis, others, { ...options, classes: false, classpath: [], rules });
    const matters = (finding: Diagnostic): boolean => isOwn(finding) && !NO_MATTER.includes(finding.code);
    const skipped = verdict.skipped.filter(
      ({ checks }) => !/^(classes,|the components in|the changes by the post)/.test(checks),
    );
    return {
      ...verdict,
      findings: verdict.findings.filter(matters),
      ignored: verdict.ignored.filter(matters),
      beans: checked.beans,
      skipped,
    };
  };
}

function javaBeansOf({ content, parent }: ContextAnalysis): JavaBean[] {
  return [...content.beans.values(), ...(parent ? javaBeansOf(parent) : [])];
}

/** A file that a test or an inferred context only borrows is judged in the context that it belongs to. */
function ownFilesOf(
  { context }: ContextAnalysis,
  { modules, outlines }: JavaProject,
): (finding: Diagnostic) => boolean {
  const { files, borrowedFiles = [] } = context;
  const readBy = (roots: readonly string[]): Set<string> =>
    new Set(outlines.filter(({ file }) => roots.includes(file)).flatMap((outline) => [...outline.files]));
  const [borrowed, own] = [readBy(borrowedFiles), readBy(files.filter((file) => !borrowedFiles.includes(file)))];
  return ({ file }) => {
    if (file === undefined) return true;
    return (own.has(file) || !borrowed.has(file)) && (!isTestContext(context) || modules.partOf(file).isTest);
  };
}

/** A class that the repository has, but in a module or among tests that the context cannot see. */
function classOutOfReach(
  name: string,
  at: Place | undefined,
  { context }: ContextAnalysis,
  check: ProjectCheck,
): Diagnostic | undefined {
  const [file] = check.names.filesAt(`${name.split('$')[0]!.replaceAll('.', '/')}.java`);
  if (file === undefined) return void check.trusted.add(name);
  const { module, isTest } = check.project.modules.partOf(file);
  const message = `the class ${name} is not on the class path of the module ${context.classPath.parts[0]!.module.name}`;
  const hint = `${displayPath(file)} is ${isTest ? 'among the tests of' : 'in'} the module ${module.name}`;
  const finding = error('unknown-class', at, { message, subject: name, hint });
  // A dependency that is not in the repository may bring the module with it, but never its tests.
  const isSure = isTest ? !isTestContext(context) : context.origin !== 'inferred' && !isTestContext(context);
  return isSure ? finding : { ...finding, severity: 'warning' };
}

/** Where the context is not certain, it is a fault only if no context of the repository has such a bean. */
function judgeUnfilled(
  { wanted, finding }: Unfilled,
  { context }: ContextAnalysis,
  { doubts }: MissingThings,
  check: ProjectCheck,
): Diagnostic {
  const { java } = context.classPath;
  const isCertain = context.origin !== 'inferred' && doubts.aboutNames === undefined;
  const { classes, unknownInterfaces } = java.lineageOf(wanted);
  const ofLibraries = [...classes.filter(({ isLibrary }) => isLibrary).map(({ name }) => name), ...unknownInterfaces];
  const isProxied =
    wanted.kind === 'interface' &&
    (wanted.annotations.size > 0 || ofLibraries.some((each) => /Repository|Mapper|Dao/.test(each)));
  const elsewhere =
    !isCertain &&
    (check.supplied.some((each) => each.has(wanted)) ||
      (doubts.aboutNames !== undefined && check.names.hasComponentOf(wanted, context.classPath)));
  const supplier =
    (wanted.annotations.has('ConfigurationProperties') ? 'Spring Boot' : undefined) ??
    doubts.aboutTypes ??
    check.names.codeThatMaySupply(wanted, context.classPath) ??
    (elsewhere ? 'another context' : isProxied && !isCertain ? 'a library' : undefined);
  if (supplier === undefined) return finding;
  check.outside.push({ kind: 'bean', name: `a ${wanted.name}`, supplier, finding });
  return { ...finding, severity: 'note' };
}
