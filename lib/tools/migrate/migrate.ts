// The steps of a migration, in order. All but the last work in memory.
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { partsOf, type ExtensionOptions } from '../../assembly/extensions.js';
import { loadExtensions } from '../../assembly/user-extensions.js';
import { isPath } from '../../core/classes/modules/module-paths.js';
import { distinct, warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { limitsOf, type Limits } from '../../core/diagnostics/limits.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { EnvironmentOptions } from '../../core/environment/environment.js';
import type { Format } from '../convert/convert.js';
import { openSourceFolders } from '../project/java/source-folders.js';
import { verdictOn } from '../validate/verdict/verdict.js';
import { applicationsIn, type ApplicationGroup } from './input/applications.js';
import { isInside } from './input/file-layout.js';
import { discoverProject, type MigrationInput } from './input/find-input.js';
import { planGroup } from './plan.js';
import { Output, type FileOutcome } from './output/output.js';
import { summaryOf, writeReport, type CheckedApplication, type MigrationReport } from './output/report.js';
import { scaffold } from './output/scaffold.js';

export interface MigrateOptions extends Pick<ExtensionOptions, 'extensions'> {
  readonly out: string;
  /** Of Beanwire, for the new project to depend on. */
  readonly version: string;
  readonly to?: Format | undefined;
  /** Folders of Java sources. */
  readonly java?: readonly string[] | undefined;
  /** Of the Java sources. By default it is what their build files say, or else UTF-8. */
  readonly javaEncoding?: string | undefined;
  /** The profiles of the Maven build whose properties fill in the resources. */
  readonly mavenProfiles?: readonly string[] | undefined;
  readonly classpath?: readonly string[] | undefined;
  /** For the placeholders in imports and locations, and for the properties that no file has. */
  readonly properties?: EnvironmentOptions['properties'];
  readonly limits?: Partial<Limits> | undefined;
  readonly dryRun?: boolean | undefined;
  readonly onProgress?: ((step: string) => void) | undefined;
}

export interface Migration {
  /** That of the first application. These paths start from the new project's folder. */
  readonly entry: string;
  readonly outcomes: ReadonlyMap<string, FileOutcome>;
  readonly summary: readonly string[];
  /** An error among them is a file that could not be read. */
  readonly findings: readonly Diagnostic[];
  /** The errors of the new project. A dry run does not look for them. */
  readonly remaining: readonly Diagnostic[];
  readonly usedJava: boolean;
}

/** Takes bean files or project folders. It throws only if there is nothing to migrate, or nowhere to write. */
export async function migrate(given: readonly string[], options: MigrateOptions): Promise<Migration> {
  const { out, dryRun = false, to: format = 'yaml', onProgress: progress = () => undefined } = options;
  const output = new Output(out, dryRun);
  const findings: Diagnostic[] = [];
  const groups = await findApplications(given, options, findings);
  // A Java project has no package.json, so that of the working directory counts.
  const { extensions, modules, skipped } = await loadExtensions(options, '.', false);
  const packages = modules.map(({ specifier }) => specifier).filter((each) => !isPath(each));
  findings.push(...skipped.map(notLoaded), ...packages.map(toInstall));
  const listed = modules.map(({ specifier, file }) =>
    isPath(specifier) ? `./${relative(out, file).replaceAll(sep, '/')}`.replace('./../', '../') : specifier,
  );
  const [limits, shown, advice] = [
    limitsOf(options),
    pathsShownFrom(given, out),
    await partsOf('advice', { extensions }),
  ];
  const settings = { format, limits, extensions, advice, findings, progress, properties: options.properties, shown };
  const plans = [];
  for (const group of groups) plans.push(await planGroup(group, settings));
  const planned = plans.flatMap((each) => each.applications);

  output.keepInputs(planned.flatMap(({ beanFiles }) => beanFiles.map(({ source }) => source)));
  const dependencies = Object.fromEntries(planned.flatMap((each) => Object.entries(each.packages)));
  const entries = planned.map(({ entry }) => entry);
  for (const [path, content] of [
    ...plans.flatMap(({ files }) => [...files]),
    ...scaffold(basename(resolve(out)), entries, options.version, listed, dependencies),
  ]) {
    progress(`writing ${path}`);
    output.write(path, content);
  }
  // The record is saved before anything else can fail, or the next run would take all files for the user's.
  output.saveRecord();

  const applications: CheckedApplication[] = [];
  for (const application of planned) {
    progress(`checking ${application.entry}`);
    // To load the classes would run their static initialisers, which are the Java project's own code.
    const checking = { limits, extensions, describeClasses: true };
    const verdict = dryRun ? undefined : await verdictOn([join(out, application.entry)], checking);
    applications.push({ ...application, errors: verdict?.findings.filter(({ severity }) => severity === 'error') });
  }
  const report: MigrationReport = {
    applications,
    modules: plans.flatMap((each) => each.modules),
    methods: plans
      .flatMap((each) => each.methods)
      .filter(({ isAccessor, untranslated }) => !isAccessor || untranslated),
    findings: distinct([...findings, ...groups.flatMap(({ java }) => java?.files.diagnostics ?? [])]),
    usedJava: groups.some(({ java }) => java),
    shown,
  };
  output.write('MIGRATION.md', writeReport(report));
  output.saveRecord();
  return {
    entry: entries[0]!,
    outcomes: output.outcomes,
    summary: summaryOf(report),
    findings: report.findings,
    remaining: distinct(applications.flatMap(({ errors = [] }) => errors)),
    usedJava: report.usedJava,
  };
}

/** One folder of a Java repository is read as its build describes it. Anything else is taken as it is named. */
async function findApplications(
  given: readonly string[],
  {
    out,
    java: folders = [],
    javaEncoding: encoding,
    classpath = [],
    mavenProfiles,
    limits,
    onProgress,
  }: MigrateOptions,
  findings: Diagnostic[],
): Promise<ApplicationGroup[]> {
  const onParse = (file: string): void => onProgress?.(`reading ${displayPath(file)}`);
  const reading = { encoding, onParse, classpath, mavenProfiles, reading: { ...(limits && { limits }) } };
  const found = given.length === 1 && folders.length === 0 ? await applicationsIn(given[0]!, reading, findings) : [];
  if (found.length > 0) return found;
  const input = withoutOutput(discoverProject(given, classpath, findings), out);
  const java = folders.length > 0 ? await openSourceFolders(folders, { encoding, onParse }) : undefined;
  return [{ folder: '', java, applications: [{ ...input, folder: '', contexts: [], java }] }];
}

function notLoaded(name: string): Diagnostic {
  const message = `the extension "${name}" in package.json was not used, since migrate runs none of your code unasked`;
  return warning('invalid-extension', undefined, { message, subject: name, hint: `add --extension ${name}` });
}

function toInstall(name: string): Diagnostic {
  const message = `the new project uses the extension "${name}"`;
  return warning('needed-at-start', undefined, { message, subject: name, hint: 'install its package there' });
}

/** The new project may be inside the old one, and is then no part of it for a second run. */
function withoutOutput(project: MigrationInput, out: string): MigrationInput {
  const candidates = project.candidates.filter((file) => !isInside(resolve(out), file));
  return candidates.length > 0 ? { ...project, candidates } : project;
}

/** Paths in the report do not depend on where the command ran, so that a second run writes the same. */
function pathsShownFrom(given: readonly string[], out: string): MigrationReport['shown'] {
  const first = resolve(given[0]!);
  return (file) => {
    const base = [resolve(out), first, dirname(first)].find((folder) => folder !== file && isInside(folder, file));
    return relative(base ?? dirname(first), file).replaceAll(sep, '/');
  };
}
