import fs from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { Source } from '../../../../core/diagnostics/source.js';
import { parseProperties } from '../../../../core/formats/properties.js';
import { findFiles } from '../../../../core/resources/ant-pattern.js';
import { conventionalSet, type JavaModule, type ModuleDependency, type SourceSet } from './module.js';
import { elementsAt, Pom, textAt, type PomElement } from './pom.js';

type Filter = (text: string) => string;

const TOKEN = /\$\{([^${}\s]+)\}|@([\w.-]+)@/g;
const PATHS = {
  main: { sources: 'build/sourceDirectory', resources: 'build/resources/resource', added: 'add-source' },
  test: {
    sources: 'build/testSourceDirectory',
    resources: 'build/testResources/testResource',
    added: 'add-test-source',
  },
};

export function mavenModule(file: string, profiles?: readonly string[]): JavaModule {
  const pom = new Pom(file, undefined, profiles);
  return {
    name: pom.own('artifactId') ?? basename(pom.folder),
    group: pom.interpolated(pom.property('project.groupId')),
    folder: pom.folder,
    dependencies: dependenciesOf(pom),
    main: sourceSetOf(pom, 'main'),
    test: sourceSetOf(pom, 'test'),
    filterOf: filtersOf(pom),
  };
}

/** Those of every profile, since it is not known which a build will ask for. */
function dependenciesOf(pom: Pom): ModuleDependency[] {
  const listed = (path: string): PomElement[] =>
    [...pom.sections, ...pom.otherProfiles].flatMap((section) => elementsAt(section, path));
  const managed = listed('dependencyManagement/dependencies/dependency');
  return listed('dependencies/dependency').map((dependency) => {
    const own = (path: string): string | undefined => pom.interpolated(textAt(dependency, path));
    const defaults = managed.find((each) =>
      ['artifactId', 'type', 'classifier'].every((path) => textAt(each, path) === textAt(dependency, path)),
    );
    const read = (path: string): string | undefined =>
      own(path) ?? pom.interpolated(defaults && textAt(defaults, path));
    return {
      name: own('artifactId') ?? '',
      group: own('groupId'),
      version: read('version'),
      isForTests: read('scope') === 'test',
      isOnTests: own('type') === 'test-jar' || own('classifier') === 'tests',
    };
  });
}

function sourceSetOf(pom: Pom, name: 'main' | 'test'): SourceSet {
  const usual = conventionalSet(pom.folder, name);
  const stated = pom.inherited(PATHS[name].sources);
  const added = pom
    .plugins('build-helper-maven-plugin')
    .flatMap((plugin) => elementsAt(plugin, 'executions/execution'))
    .filter((execution) => textAt(execution, 'goals/goal') === PATHS[name].added)
    .flatMap((execution) => elementsAt(execution, 'configuration/sources/source'));
  const resources = resourcesOf(pom, name).map((resource) => folderOf(resource, pom));
  return {
    sources: [
      ...(stated ? [resolve(pom.folder, stated)] : usual.sources),
      ...added.map(({ text }) => resolve(pom.folder, pom.interpolated(text.trim()))),
    ],
    // A parent that is not on the disk may add the usual folder again.
    resources: [...new Set([...resources, ...usual.resources])],
  };
}

/** A profile adds to its project's list, and a project's list replaces its parent's. */
function resourcesOf(pom: Pom, name: 'main' | 'test'): PomElement[] {
  const found: PomElement[] = [];
  for (const section of pom.sections) {
    const listed = elementsAt(section, PATHS[name].resources);
    found.push(...listed);
    if (listed.length > 0 && section.name !== 'profile') break;
  }
  return found;
}

function folderOf(resource: PomElement, pom: Pom): string {
  return resolve(pom.folder, pom.interpolated(textAt(resource, 'directory') ?? '.'));
}

function filtersOf(pom: Pom): (file: string) => Filter | undefined {
  const ofWar = pom
    .plugins('maven-war-plugin')
    .flatMap((each) => elementsAt(each, 'configuration/webResources/resource'));
  const filtered = [...resourcesOf(pom, 'main'), ...resourcesOf(pom, 'test'), ...ofWar]
    .filter((resource) => pom.interpolated(textAt(resource, 'filtering')) === 'true')
    .map((resource) => selectionOf(resource, pom));
  const filter = filtered.length > 0 ? filterFor(pom) : undefined;
  return (file) => (filtered.some((selects) => selects(file)) ? filter : undefined);
}

function selectionOf(resource: PomElement, pom: Pom): (file: string) => boolean {
  const folder = folderOf(resource, pom);
  const [included, excluded] = ['includes/include', 'excludes/exclude'].map((path) => {
    const patterns = elementsAt(resource, path).map(({ text }) => pom.interpolated(text.trim()).replace(/\/$/, '/**'));
    return patterns.length > 0 ? new Set(patterns.flatMap((pattern) => findFiles(folder, pattern))) : undefined;
  });
  return (file) => file.startsWith(folder + sep) && (included?.has(file) ?? true) && !excluded?.has(file);
}

/** A key that only some profiles have takes the first one's value, since a build must choose one of them. */
function filterFor(pom: Pom): Filter {
  const files = [...pom.sections, ...pom.otherProfiles]
    .flatMap((section) => elementsAt(section, 'build/filters/filter'))
    .map(({ text }) => resolve(pom.folder, pom.interpolated(text.trim())))
    .filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile())
    .map((file) => parseProperties(new Source(file, fs.readFileSync(file, 'latin1'))));
  const valueOf = (key: string): string | undefined =>
    pom.property(key) ?? files.find((each) => each.has(key))?.get(key) ?? pom.property(key, pom.otherProfiles);
  // A value stays on one line, so that findings keep theirs.
  return (text) =>
    text.replace(TOKEN, (token, inBraces: string | undefined, inAts: string) => {
      return pom.interpolated(valueOf(inBraces ?? inAts))?.replace(/\s*\n\s*/g, ' ') ?? token;
    });
}
