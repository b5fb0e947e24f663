// The steps of a migration, in order. All but the last work in memory.
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { partsOf, type ExtensionOptions } from '../../assembly/extensions.js';
import { loadExtensions } from '../../assembly/user-extensions.js';
import { isPath } from '../../core/classes/modules/module-paths.js';
import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { distinct, isError, warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { limitsOf, type Limits } from '../../core/diagnostics/limits.js';
import { displayPath } from '../../core/diagnostics/render.js';
import { Environment, type EnvironmentOptions } from '../../core/environment/environment.js';
import { analyze } from '../analysis.js';
import type { Format } from '../convert/convert.js';
import { openSourceFolders } from '../project/java/source-folders.js';
import { deploymentValues } from '../validate/exemptions/deployment-values.js';
import { supplyDataSources } from './repairs/data-source-users.js';
import { fitDataSources } from './repairs/databases.js';
import { removeUnmetTypes } from './repairs/argument-types.js';
import { MigratedFiles, type MigratedFile } from './input/migrated-files.js';
import { Drafts } from './classes/drafts.js';
import { findMissingProperties, inferClasses } from './classes/infer/infer-classes.js';
import { Modules } from './classes/write/modules.js';
import { writeModules } from './classes/write/write-module.js';
import { removeUnusableEditors } from './repairs/property-editors.js';
import { countBeans, inDependencyOrder, rivalFiles } from './output/bean-counts.js';
import { isInside } from './input/file-layout.js';
import { supplyMissingBeans } from './repairs/missing-beans.js';
import { Output, type FileOutcome } from './output/output.js';
import { discoverProject, type MigrationInput } from './input/find-input.js';
import { ProjectProperties } from './properties/project-properties.js';
import { replaceLostScopes, replaceParentReferences, replaceUnusableNames } from './repairs/lost-features.js';
import { describeClass, summaryOf, writeReport, type MigrationReport } from './output/report.js';
import { scaffold } from './output/scaffold.js';
import { STAND_IN_CLASS, STAND_IN_MODULE, STAND_IN_PACKAGE, STAND_IN_PATH } from './beans/stand-ins.js';
import { collectBeans } from './beans/collect-beans.js';
import { fitToTwins, BuiltInClasses } from './repairs/built-in-classes.js';
import type { Workspace } from './workspace.js';
import { writeConfiguration } from './output/write-configuration.js';

export interface MigrateOptions extends Pick<ExtensionOptions, 'extensions'> {
  readonly out: string;
  /** Of Beanwire, for the new project to depend on. */
  readonly version: string;
  readonly to?: Format | undefined;
  /** Folders of Java sources. */
  readonly java?: readonly string[] | undefined;
  /** Of the Java sources. By default it is what their build files say, or else UTF-8. */
  readonly javaEncoding?: string | undefined;
  readonly classpath?: readonly string[] | undefined;
  /** For the placeholders in imports and locations, and for the properties that no file has. */
  readonly properties?: EnvironmentOptions['properties'];
  readonly limits?: Partial<Limits> | undefined;
  readonly dryRun?: boolean | undefined;
  readonly onProgress?: ((step: string) => void) | undefined;
}

export interface Migration {
  /** These paths start from the new project's folder. */
  readonly entry: string;
  readonly outcomes: ReadonlyMap<string, FileOutcome>;
  readonly summary: readonly string[];
  /** An error among them is a file that could not be read. */
  readonly findings: readonly Diagnostic[];
  /** The errors of the new configuration. A dry run does not look for them. */
  readonly remaining: readonly Diagnostic[];
}

/** Takes bean files or project folders. It throws only if there is nothing to migrate, or nowhere to write. */
export async function migrate(given: readonly string[], options: MigrateOptions): Promise<Migration> {
  const { out, dryRun = false } = options;
  const output = new Output(out, dryRun);
  const findings: Diagnostic[] = [];
  const project = discoverProject(given, options.classpath ?? [], findings);
  // A Java project has no package.json, so that of the working directory counts.
  const { extensions, modules, skipped } = await loadExtensions(options, '.', false);
  const packages = modules.map(({ specifier }) => specifier).filter((each) => !isPath(each));
  findings.push(...skipped.map(notLoaded), ...packages.map(toInstall));
  const listed = modules.map(({ specifier, file }) =>
    isPath(specifier) ? `./${relative(out, file).replaceAll(sep, '/')}`.replace('./../', '../') : specifier,
  );
  const workspace = await openWorkspace(project, findings, options, extensions);
  const account = await plan(withoutOutput(project, out), workspace, pathsShownFrom(given, out));

  output.keepInputs(account.beanFiles.map(({ source }) => source));
  for (const [path, content] of [
    ...workspace.files,
    ...scaffold(basename(resolve(out)), account.entry, options.version, listed, account.drivers),
  ]) {
    workspace.progress(`writing ${path}`);
    output.write(path, content);
  }
  // The record is saved before anything else can fail, or the next run would take all files for the user's.
  output.saveRecord();
  workspace.progress('checking the result');
  const remaining = dryRun ? [] : await errorsOf(join(out, account.entry), workspace);
  const checked = { ...account, remaining };
  output.write('MIGRATION.md', writeReport(checked));
  output.saveRecord();
  return {
    entry: account.entry,
    outcomes: output.outcomes,
    summary: summaryOf(checked),
    findings: account.findings,
    remaining,
  };
}

function notLoaded(name: string): Diagnostic {
  const message = `the extension "${name}" in package.json was not used, since migrate runs none of your code unasked`;
  return warning('invalid-extension', undefined, { message, subject: name, hint: `add --extension ${name}` });
}

function toInstall(name: string): Diagnostic {
  const message = `the new project uses the extension "${name}"`;
  return warning('needed-at-start', undefined, { message, subject: name, hint: 'install its package there' });
}

/** Without the classes, since on a second run they are the user's. A configurer that needs one is then not run. */
async function errorsOf(entry: string, { limits, extensions }: Workspace): Promise<Diagnostic[]> {
  const analysis = await analyze(entry, { classes: false, limits, extensions });
  const judge = deploymentValues(analysis);
  const mayBeSupplied = (each: Diagnostic): boolean =>
    [judge(each)].flat().every(({ severity }) => severity === 'note');
  return analysis.diagnostics.filter((each) => isError(each) && !mayBeSupplied(each));
}

async function openWorkspace(
  { layout }: MigrationInput,
  findings: Diagnostic[],
  options: MigrateOptions,
  extensions: Workspace['extensions'],
): Promise<Workspace> {
  const { to: format = 'yaml', javaEncoding: encoding, properties, onProgress: progress = () => undefined } = options;
  const limits = limitsOf(options);
  const environment = new Environment({ properties, variables: {}, limits });
  const onParse = (file: string): void => progress(`reading ${displayPath(file)}`);
  const java = options.java?.length ? await openSourceFolders(options.java, { encoding, onParse }) : undefined;
  const advice = await partsOf('advice', { extensions });
  return { layout, format, limits, extensions, advice, environment, java, findings, files: new Map(), progress };
}

async function plan(
  project: MigrationInput,
  workspace: Workspace,
  shown: MigrationReport['shown'],
): Promise<MigrationReport> {
  const { layout, format, findings, files, java } = workspace;
  const entry = `beans.${format}`;
  // The old entry becomes the new one if it has that name already.
  const [only, another] = project.entries;
  if (another || !only || layout.classpathNameOf(only) !== 'beans.xml') layout.claim(entry);
  const beanFiles = new MigratedFiles(workspace);
  const starts = await beanFiles.readProject(project);
  if (starts.length === 0) throwIfErrors(findings);
  starts.filter(({ path }) => path === entry).forEach(freeOfProfile);

  const declared = await collectBeans(beanFiles.all, starts, workspace);
  const rivals = project.entries.length === 0 ? rivalFiles(declared, starts) : [];
  const properties = new ProjectProperties(declared, workspace);
  await properties.read();
  replaceParentReferences(declared, workspace);
  replaceLostScopes(declared, workspace);
  const standIns = supplyMissingBeans(declared, properties, workspace);
  for (const declaration of declared.declarations) findMissingProperties(declaration, properties.placeholders);
  replaceUnusableNames(declared, properties.placeholders, workspace);
  const twins = await BuiltInClasses.load(workspace);
  fitToTwins(declared, twins, properties.placeholders, workspace);
  standIns.push(...supplyDataSources(declared, twins, workspace));
  const drivers = fitDataSources(declared, properties.placeholders, workspace);
  removeUnusableEditors(declared, workspace);
  removeUnmetTypes(declared, twins, workspace);
  properties.bringOtherFiles();
  const copiedFiles = [...files].filter(([, content]) => typeof content !== 'string').map(([path]) => path);

  workspace.progress('working out the classes');
  const drafts = new Drafts(twins, java, workspace.advice);
  inferClasses(declared, drafts, properties);
  const modules = new Modules(drafts.all.values());
  const written = writeModules([...drafts.all.values()], modules, (draft) => describeClass(draft, shown));
  for (const { path, text } of written) files.set(path, text);
  const classes = Object.fromEntries([...modules.folders].map(([name, folder]) => [name, `./${folder}`]));
  const supply = properties.supply();
  // The compiler refuses a project with no source at all.
  if (
    written.length === 0 ||
    declared.declarations.some(({ entry }) => JSON.stringify(entry).includes(STAND_IN_CLASS))
  ) {
    files.set(STAND_IN_PATH, STAND_IN_MODULE);
    classes[STAND_IN_PACKAGE] = `./${STAND_IN_PATH}`;
  }
  writeConfiguration(beanFiles.all, { path: entry, classes, starts, standIns, last: supply.entries }, workspace);

  return {
    entry,
    drivers,
    beans: countBeans(declared, drafts),
    modules: inDependencyOrder(written),
    beanFiles: beanFiles.all,
    copiedFiles,
    rivals,
    profiles: [...new Set([...declared.profiles].flatMap((each) => each.match(/[^\s,;!&|()]+/g) ?? []))],
    properties: [...properties.placeholders.missing.values()],
    propertiesPath: supply.path,
    findings: distinct([...findings, ...(java?.files.diagnostics ?? [])]),
    remaining: [],
    usedJava: java !== undefined,
    shown,
  };
}

/** The entry maps the classes under every profile, so its own profile moves to a group inside it. */
function freeOfProfile(file: MigratedFile): void {
  const [document] = file.documents;
  if (document?.profile) Object.assign(file, { documents: [{ beans: [{ group: document }] }] });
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
