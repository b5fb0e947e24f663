import { basename, join } from 'node:path';

/** One artifact of a build. */
export interface JavaModule {
  /** Maven's artifactId, or the name of Gradle's project. */
  readonly name: string;
  readonly group?: string | undefined;
  readonly folder: string;
  /** On libraries as well as on other modules. */
  readonly dependencies: readonly ModuleDependency[];
  readonly main: SourceSet;
  readonly test: SourceSet;
  /** The text of a file as the build would copy it, for a file that the build filters. */
  readonly filterOf?: (file: string) => ((text: string) => string) | undefined;
}

export interface ModuleDependency {
  readonly name: string;
  readonly group?: string | undefined;
  /** Where the build file states it. */
  readonly version?: string | undefined;
  readonly isForTests: boolean;
  /** It is on the other module's tests, as Maven's `test-jar` is. */
  readonly isOnTests?: boolean;
}

/** The folders need not exist. */
export interface SourceSet {
  readonly sources: readonly string[];
  readonly resources: readonly string[];
}

export function conventionalSet(folder: string, name: 'main' | 'test'): SourceSet {
  return { sources: [join(folder, 'src', name, 'java')], resources: [join(folder, 'src', name, 'resources')] };
}

/** A folder with no build file that can be read, as in a project of Ant or of an IDE. */
export function plainModule(folder: string): JavaModule {
  const within = (...names: string[]): string[] => names.map((name) => join(folder, name));
  const [main, test] = [conventionalSet(folder, 'main'), conventionalSet(folder, 'test')];
  const others = within('resources', 'config', 'conf', 'src/resources', 'src/conf', 'src/java', 'src');
  return {
    name: basename(folder),
    folder,
    dependencies: [],
    main: { sources: main.sources, resources: [...main.resources, ...main.sources, ...others] },
    test: { sources: [...test.sources, ...within('test')], resources: [...test.resources, ...within('test')] },
  };
}
