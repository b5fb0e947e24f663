// Finds the jars that the modules of a repository depend on, among those that are on this machine.
import fs from 'node:fs';
import { join } from 'node:path';
import type { JavaLibrary } from '../../../java/declarations.js';
import type { LibraryClasses } from '../../../java/library/class-files.js';
import { SCRIPTS, textsIn } from '../build/gradle-scripts.js';
import type { JavaModule } from '../build/module.js';
import type { JavaModules, ModulePart } from '../build/modules.js';
import type { Coordinates } from '../build/pom.js';
import { gradleCache, mavenRepository, type LocalRepository } from './local-repositories.js';
import { keyOf, PomReader, type PomDependency, type PomDependencies } from './pom-dependencies.js';
import { resolveDependencies } from './resolve-dependencies.js';

interface ModuleJars {
  /** By `keyOf`. A jar that is not at hand is undefined. */
  readonly jars: ReadonlyMap<string, string | undefined>;
  readonly isComplete: boolean;
}

interface Downloads {
  readonly repository: LocalRepository;
  readonly poms: PomReader;
}

const NO_JARS: ModuleJars = { jars: new Map(), isComplete: false };
const PLAIN_JAR = { type: 'jar', classifier: '', scope: '', isOptional: false, exclusions: [] };

export class ProjectLibraries {
  readonly #root: string;
  readonly #modules: JavaModules;
  readonly #classFiles: LibraryClasses;
  readonly #stated: readonly string[];
  readonly #bundled: readonly string[];
  readonly #maven: Downloads | undefined;
  readonly #gradle: Downloads | undefined;
  readonly #resolved = new Map<JavaModule, ModuleJars>();

  /** `stated` are the roots that the user names, which come first. `files` are those of the repository. */
  constructor(
    root: string,
    files: readonly string[],
    modules: JavaModules,
    classFiles: LibraryClasses,
    stated: string[],
  ) {
    this.#root = root;
    this.#modules = modules;
    this.#classFiles = classFiles;
    this.#stated = stated;
    this.#bundled = files.filter((file) => /[\\/]WEB-INF[\\/]lib[\\/][^\\/]+\.jar$/.test(file));
    this.#maven = this.#downloadsIn(mavenRepository(root));
    this.#gradle = this.#downloadsIn(gradleCache());
  }

  /** Where it is not known which of several modules will run the code, a jar counts only if they agree on its version. */
  of(parts: readonly ModulePart[]): JavaLibrary | undefined {
    const tops: ModulePart[] = [];
    for (const part of parts) if (!tops.some((top) => this.#modules.visibleFrom(top).includes(part))) tops.push(part);
    const all = tops.map(({ module }) => this.#jarsOf(module));
    const agreed = new Map<string, string | undefined>();
    for (const [key, jar] of all.flatMap(({ jars }) => [...jars])) {
      agreed.set(key, agreed.has(key) && agreed.get(key) !== jar ? undefined : jar);
    }
    const found = [...agreed.values()].filter((jar) => jar !== undefined);
    const bundled = this.#bundled.filter((jar) => parts.includes(this.#modules.partOf(jar)));
    const roots = [...this.#stated, ...bundled, ...found];
    const isComplete = found.length === agreed.size && all.every((each) => each.isComplete);
    return roots.length > 0 ? this.#classFiles.libraryOf(roots, isComplete) : undefined;
  }

  #downloadsIn(repository: LocalRepository | undefined): Downloads | undefined {
    if (!repository) return undefined;
    const locate = (artifact: Coordinates): string | undefined => {
      const own = this.#moduleOf(artifact);
      return own ? pomOf(own) : repository.fileOf(artifact, '.pom');
    };
    return { repository, poms: new PomReader(locate) };
  }

  #moduleOf({ group, name }: Coordinates): JavaModule | undefined {
    return this.#modules.all.find((each) => each.name === name && each.group === group);
  }

  #jarsOf(module: JavaModule): ModuleJars {
    if (!this.#resolved.has(module)) this.#resolved.set(module, this.#resolve(module));
    return this.#resolved.get(module)!;
  }

  #resolve(module: JavaModule): ModuleJars {
    const pom = pomOf(module);
    const downloads = pom ? this.#maven : this.#gradle;
    if (!downloads) return NO_JARS;
    const { repository, poms } = downloads;
    const project = poms.read(pom) ?? this.#ofGradle(module);
    const { dependencies, isComplete } = resolveDependencies(project, poms, pom !== undefined);
    const jarOf = (each: PomDependency): string | undefined =>
      repository.fileOf(each, each.classifier ? `-${each.classifier}.jar` : '.jar');
    const libraries = dependencies.filter((each) => each.type !== 'pom' && !this.#moduleOf(each));
    return { jars: new Map(libraries.map((each) => [keyOf(each), jarOf(each)])), isComplete };
  }

  /** With those of the modules that it depends on. A version may be a variable that is plainly assigned. */
  #ofGradle(start: JavaModule): PomDependencies {
    const modules = this.#modules.visibleFrom(this.#modules.part(start)).map(({ module }) => module);
    const dependencies = modules.flatMap(({ folder, dependencies: stated }) => {
      const texts = textsIn([folder, this.#root], [...SCRIPTS, 'gradle.properties']);
      const valueOf = (token: string, name: string): string =>
        new RegExp(String.raw`\b${name}\s*=\s*["']?(\d[\w.-]*)`).exec(texts)?.[1] ?? token;
      return stated.flatMap(({ group, name, version = '' }) =>
        group ? { ...PLAIN_JAR, group, name, version: version.replace(/\$\{?(\w+)\}?/g, valueOf) } : [],
      );
    });
    return { dependencies, managed: new Map(), isWhole: false, mayHaveMore: true };
  }
}

function pomOf({ folder }: JavaModule): string | undefined {
  const file = join(folder, 'pom.xml');
  return fs.existsSync(file) ? file : undefined;
}
