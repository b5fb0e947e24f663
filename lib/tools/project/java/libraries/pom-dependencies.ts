// What a pom depends on, once its parents, its dependencyManagement and the BOMs that it imports have had their say.
import { elementsAt, Pom, textAt, type Coordinates, type PomElement, type PomSource } from '../build/pom.js';

/** What is not stated is empty. */
export interface PomDependency extends Coordinates {
  readonly type: string;
  readonly classifier: string;
  readonly scope: string;
  readonly isOptional: boolean;
  /** Each as `group:name`, where either may be `*`. */
  readonly exclusions: readonly string[];
}

export interface PomDependencies {
  readonly dependencies: readonly PomDependency[];
  /** By `keyOf`. */
  readonly managed: ReadonlyMap<string, PomDependency>;
  /** False where a parent or a BOM is not at hand, which may manage any version. */
  readonly isWhole: boolean;
  /** A profile that is not active by default has further dependencies. */
  readonly mayHaveMore: boolean;
}

export function keyOf({ group, name, type, classifier }: PomDependency): string {
  return [group, name, type, classifier].join(':');
}

export class PomReader implements PomSource {
  readonly parsed = new Map<string, PomElement>();
  readonly locate: PomSource['locate'];
  readonly #read = new Map<string, PomDependencies | undefined>();

  constructor(locate: PomSource['locate']) {
    this.locate = locate;
  }

  read(file: string | undefined): PomDependencies | undefined {
    if (file === undefined) return undefined;
    // The mark ends a circle of BOMs.
    if (!this.#read.has(file)) this.#read.set(file, undefined).set(file, this.#dependenciesOf(new Pom(file, this)));
    return this.#read.get(file);
  }

  #dependenciesOf(pom: Pom): PomDependencies {
    const listed = (path: string): PomDependency[] =>
      pom.sections.flatMap((section) => elementsAt(section, path)).map((element) => dependencyOf(element, pom));
    const own = [...firstOfEach(listed('dependencyManagement/dependencies/dependency')).values()];
    const boms = own.filter(({ scope }) => scope === 'import').map((bom) => this.read(this.locate(bom)));
    const hasAllBoms = boms.every((bom) => bom?.isWhole);
    // A BOM that is missing may outrank the later ones.
    const imported = hasAllBoms ? boms.flatMap((bom) => [...bom!.managed.values()]) : [];
    const managed = firstOfEach([...own.filter(({ scope }) => scope !== 'import'), ...imported]);
    const dependencies = Array.from(firstOfEach(listed('dependencies/dependency')), ([key, stated]) => {
      const defaults = managed.get(key) ?? stated;
      const exclusions = stated.exclusions.length > 0 ? stated.exclusions : defaults.exclusions;
      return {
        ...stated,
        version: stated.version || defaults.version,
        scope: stated.scope || defaults.scope,
        exclusions,
      };
    });
    const mayHaveMore = pom.otherProfiles.some((each) => elementsAt(each, 'dependencies/dependency').length > 0);
    return { dependencies, managed, isWhole: pom.hasAllParents && hasAllBoms, mayHaveMore };
  }
}

function dependencyOf(element: PomElement, pom: Pom): PomDependency {
  const text = (path: string, start = element): string => pom.interpolated(textAt(start, path) ?? '');
  const type = text('type') || 'jar';
  return {
    group: text('groupId'),
    name: text('artifactId'),
    version: text('version').replace(/^\[([^,]*)\]$/, '$1'),
    type,
    classifier: text('classifier') || (type === 'test-jar' ? 'tests' : ''),
    scope: text('scope'),
    isOptional: text('optional') === 'true',
    exclusions: elementsAt(element, 'exclusions/exclusion').map(
      (each) => `${text('groupId', each)}:${text('artifactId', each)}`,
    ),
  };
}

function firstOfEach(dependencies: readonly PomDependency[]): Map<string, PomDependency> {
  const byKey = new Map<string, PomDependency>();
  for (const each of dependencies) if (!byKey.has(keyOf(each))) byKey.set(keyOf(each), each);
  return byKey;
}
