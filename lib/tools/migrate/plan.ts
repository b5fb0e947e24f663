// Works out the files of some applications, and of the classes that they share.
import { posix } from 'node:path';
import type { Entry } from '../../core/definitions/document.js';
import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { Environment, type EnvironmentOptions } from '../../core/environment/environment.js';
import { collectBeans } from './beans/collect-beans.js';
import type { ProjectBeans } from './beans/declared-beans.js';
import { STAND_IN_MODULE, STAND_IN_PACKAGE, STAND_IN_PATH } from './beans/stand-ins.js';
import { Drafts } from './classes/drafts.js';
import { findMissingProperties, inferClasses } from './classes/infer/infer-classes.js';
import { writeClasses } from './classes/write/write-classes.js';
import type { WrittenModule } from './classes/write/write-module.js';
import type { ApplicationGroup, ApplicationInput } from './input/applications.js';
import { MigratedFiles, type MigratedFile } from './input/migrated-files.js';
import { Decorators } from './java/decorators.js';
import { writeInjections } from './java/injections.js';
import { readContexts } from './java/read-contexts.js';
import { countBeans, inDependencyOrder, rivalFiles, type BeanCounts, type Rivals } from './output/bean-counts.js';
import { describeClass } from './output/describe-class.js';
import { writeConfiguration } from './output/write-configuration.js';
import type { MissingProperty } from './properties/placeholders.js';
import { ProjectProperties, writeEnvironment } from './properties/project-properties.js';
import { removeUnmetTypes } from './repairs/argument-types.js';
import { BuiltInClasses, fitToTwins } from './repairs/built-in-classes.js';
import { supplyDataSources } from './repairs/data-source-users.js';
import { fitDataSources } from './repairs/databases.js';
import { JavaTargets } from './repairs/java-targets.js';
import {
  replaceLostScopes,
  replaceParentReferences,
  replaceUnusableNames,
  separateNamesThatDifferInCase,
} from './repairs/lost-features.js';
import { supplyMissingBeans } from './repairs/missing-beans.js';
import { removeUnusableEditors } from './repairs/property-editors.js';
import { supplyServer } from './repairs/web-server.js';
import type { MethodOutcome } from './translate/translation.js';
import type { Workspace } from './workspace.js';

export interface PlanSettings extends Pick<
  Workspace,
  'format' | 'limits' | 'extensions' | 'advice' | 'findings' | 'progress'
> {
  readonly properties: EnvironmentOptions['properties'];
  /** A path in the old project, as comments show it. */
  readonly shown: (file: string) => string;
}

export interface PlannedApplication {
  /** With a slash, or empty. The paths of its bean files and copied files start from it. */
  readonly folder: string;
  readonly entry: string;
  /** Those that its data sources and its server need, with their versions. */
  readonly packages: Readonly<Record<string, string>>;
  readonly beans: BeanCounts;
  readonly beanFiles: readonly MigratedFile[];
  readonly copiedFiles: readonly string[];
  readonly rivals: readonly Rivals[];
  readonly profiles: readonly string[];
  readonly properties: readonly MissingProperty[];
  readonly propertiesPath: string | undefined;
}

export interface GroupPlan {
  readonly applications: readonly PlannedApplication[];
  /** In the order to port them in. */
  readonly modules: readonly WrittenModule[];
  readonly methods: readonly MethodOutcome[];
  readonly files: Workspace['files'];
}

/** An application whose definitions can run, and whose classes are yet to be written. */
interface RepairedApplication extends Pick<
  PlannedApplication,
  'folder' | 'packages' | 'beanFiles' | 'copiedFiles' | 'rivals'
> {
  readonly workspace: Workspace;
  readonly declared: ProjectBeans;
  readonly properties: ProjectProperties;
  readonly starts: readonly MigratedFile[];
  readonly standIns: readonly Entry[];
  readonly last: readonly Entry[];
}

export async function planGroup(group: ApplicationGroup, settings: PlanSettings): Promise<GroupPlan> {
  const twins = await BuiltInClasses.load(settings);
  const repaired = [];
  for (const input of group.applications) repaired.push(await repair(input, twins, workspaceOf(input, settings)));

  settings.progress('working out the classes');
  const drafts = new Drafts(twins, group.java, settings.advice);
  for (const { declared, properties } of repaired) inferClasses(declared, drafts, properties);
  const targets = group.java && new JavaTargets(group.java, drafts);
  for (const { declared, properties } of repaired) targets?.learnFrom(declared, properties.placeholders);
  const decorators = group.java && new Decorators(group.java, settings.findings);
  const { modules, written, methods } = writeClasses(drafts, {
    decorate: (owner, member) => ({
      ...decorators?.of(owner, member),
      members: member ? [] : targets!.membersOf(owner),
    }),
    isAsync: (_, { annotations }) => annotations.has('Async'),
    java: group.java,
    shown: settings.shown,
    describe: (draft) => describeClass(draft, settings.shown),
  });
  const files: Workspace['files'] = new Map(written.map(({ path, text }) => [group.folder + path, text]));

  const applications = repaired.map((application) => {
    const { declared, folder, workspace } = application;
    const locations = new Map(modules.folders);
    // The compiler refuses a project with no source at all.
    if (
      written.length === 0 ||
      declared.declarations.some(({ entry }) => JSON.stringify(entry).includes(`"${STAND_IN_PACKAGE}.`))
    ) {
      files.set(group.folder + STAND_IN_PATH, STAND_IN_MODULE);
      locations.set(STAND_IN_PACKAGE, STAND_IN_PATH);
    }
    const wayTo = (path: string): string =>
      posix.relative(`/${folder}`, `/${group.folder}${path}`).replace(/^(?!\.\.)/, './');
    const planned = finish(
      application,
      Object.fromEntries(Array.from(locations, ([name, path]) => [name, wayTo(path)])),
      drafts,
    );
    for (const [path, content] of workspace.files) files.set(folder + path, content);
    return planned;
  });
  const ordered = inDependencyOrder(written).map((module) => ({ ...module, path: group.folder + module.path }));
  return { applications, modules: ordered, methods, files };
}

function workspaceOf({ layout, java, contexts, filterOf }: ApplicationInput, settings: PlanSettings): Workspace {
  const { profiles = [] } = contexts[0] ?? {};
  const own = {
    ...contexts[0]?.properties,
    'spring.profiles.active': '',
    'spring.profiles.default': profiles.join(','),
  };
  const properties = { ...(contexts.length > 0 && own), ...settings.properties };
  const environment = new Environment({ properties, variables: {}, limits: settings.limits });
  // As `mvn -D` does, a property that is given outranks those of the build.
  const given = new Map(Object.entries(settings.properties ?? {}));
  const fill = (text: string): string =>
    text.replace(/\$\{([^{}]+)\}/g, (token, key: string) => String(given.get(key) ?? token));
  const withGiven: Workspace['filterOf'] = (file) => {
    const filter = filterOf?.(file);
    return filter && ((text) => filter(fill(text)));
  };
  return { ...settings, layout, java, environment, filterOf: withGiven, files: new Map() };
}

async function repair(
  input: ApplicationInput,
  twins: BuiltInClasses,
  workspace: Workspace,
): Promise<RepairedApplication> {
  const { layout, format, findings, files } = workspace;
  const entry = `beans.${format}`;
  // The old entry becomes the new one if it has that name already.
  const [only, another] = input.entries;
  const hasClasses = input.contexts.some(({ classes, packages }) => classes.length + packages.length > 0);
  if (another || !only || hasClasses || layout.classpathNameOf(only) !== 'beans.xml') layout.claim(entry);
  const beanFiles = new MigratedFiles(workspace);
  const { contexts, starts } = await readContexts(input, beanFiles, workspace);
  if (starts.length === 0) throwIfErrors(findings);
  starts.filter(({ path }) => path === entry).forEach(freeOfProfile);

  const declared = await collectBeans(beanFiles.all, starts, workspace);
  const rivals = input.entries.length + input.contexts.length === 0 ? rivalFiles(declared, starts) : [];
  const properties = new ProjectProperties(declared, workspace);
  const { placeholders } = properties;
  await properties.read();
  replaceParentReferences(declared, workspace);
  const standIns = writeInjections(declared, contexts, workspace);
  replaceLostScopes(declared, workspace);
  standIns.push(...supplyMissingBeans(declared, properties, workspace));
  for (const declaration of declared.declarations) findMissingProperties(declaration, placeholders);
  replaceUnusableNames(declared, placeholders, workspace);
  separateNamesThatDifferInCase(declared, workspace);
  fitToTwins(declared, twins, placeholders, workspace);
  standIns.push(...supplyDataSources(declared, twins, workspace));
  const drivers = fitDataSources(declared, placeholders, workspace);
  removeUnusableEditors(declared, workspace);
  removeUnmetTypes(declared, twins, workspace);
  properties.bringOtherFiles();
  const copiedFiles = [...files].filter(([, content]) => typeof content !== 'string').map(([path]) => path);
  writeEnvironment(workspace);
  const server = supplyServer(declared, input);
  return {
    ...{ workspace, declared, properties, starts, standIns, rivals, copiedFiles },
    folder: input.folder,
    beanFiles: beanFiles.all,
    packages: { ...drivers, ...server.packages },
    last: server.entries,
  };
}

function finish(application: RepairedApplication, classes: Record<string, string>, drafts: Drafts): PlannedApplication {
  const { workspace, declared, properties, starts, standIns, last, ...planned } = application;
  const path = `beans.${workspace.format}`;
  const supply = properties.supply();
  writeConfiguration(
    planned.beanFiles,
    { path, classes, starts, standIns, last: [...supply.entries, ...last] },
    workspace,
  );
  return {
    ...planned,
    entry: planned.folder + path,
    beans: countBeans(declared, drafts),
    profiles: [...new Set([...declared.profiles].flatMap((each) => each.match(/[^\s,;!&|()]+/g) ?? []))],
    properties: [...properties.placeholders.missing.values()],
    propertiesPath: supply.path && planned.folder + supply.path,
  };
}

/** The entry maps the classes under every profile, so its own profile moves to a group inside it. */
function freeOfProfile(file: MigratedFile): void {
  const [document] = file.documents;
  if (document?.profile) Object.assign(file, { documents: [{ beans: [{ group: document }] }] });
}
