import { basename, dirname, relative, sep } from 'node:path';
import { isTemplate } from './archetype.js';
import { gradleModules } from './gradle.js';
import { SCRIPTS, SETTINGS } from './gradle-scripts.js';
import { mavenModule } from './maven.js';
import { plainModule, type JavaModule, type ModuleDependency } from './module.js';

/** The main or the test half of a module. */
export interface ModulePart {
  readonly module: JavaModule;
  readonly isTest: boolean;
}

const IN_SOURCES = /(^|\/)src\/(main|test)\//;
const TEST_FOLDER = /^src\/(test|it|\w+Tests?|[\w-]+-tests?|testFixtures)\//;

/** The modules of a repository, and which of them see each other. */
export class JavaModules {
  readonly all: readonly JavaModule[];
  readonly #root: string;
  readonly #byFolder = new Map<string, JavaModule>();
  readonly #parts = new Map<JavaModule, readonly [main: ModulePart, test: ModulePart]>();
  readonly #visible = new Map<ModulePart, ModulePart[]>();

  /** A build file counts wherever it is, whether a parent lists it or not, unless it is a module's resource. */
  constructor(root: string, files: readonly string[], mavenProfiles?: readonly string[]) {
    const named = (...names: string[]): string[] =>
      files.filter(
        (file) => names.includes(basename(file)) && (isTemplate(file) || !IN_SOURCES.test(pathFrom(root, file))),
      );
    const found = [
      ...named('pom.xml').map((file) => mavenModule(file, mavenProfiles)),
      ...[...named(...SETTINGS), ...named(...SCRIPTS)].map(dirname).flatMap(gradleModules),
      plainModule(root),
    ];
    for (const module of found) if (!this.#byFolder.has(module.folder)) this.#byFolder.set(module.folder, module);
    this.#root = root;
    this.all = [...this.#byFolder.values()];
    for (const module of this.all)
      this.#parts.set(module, [
        { module, isTest: false },
        { module, isTest: true },
      ]);
  }

  part(module: JavaModule, isTest = false): ModulePart {
    return this.#parts.get(module)![Number(isTest)]!;
  }

  /** By the nearest module above the file. */
  partOf(file: string): ModulePart {
    let module: JavaModule | undefined;
    for (let folder = dirname(file); !module; folder = dirname(folder)) {
      module =
        this.#byFolder.get(folder) ??
        (folder.length < this.#root.length || folder === dirname(folder) ? this.#byFolder.get(this.#root) : undefined);
    }
    const { main, test } = module;
    const depthIn = (folders: readonly string[]): number =>
      Math.max(0, ...folders.filter((folder) => isBelow(file, folder)).map(({ length }) => length));
    const isListed = depthIn([...test.sources, ...test.resources]) > depthIn([...main.sources, ...main.resources]);
    return this.part(module, isListed || TEST_FOLDER.test(pathFrom(module.folder, file)));
  }

  /** In the order of its class path: itself, then what it depends on at any depth. */
  visibleFrom(start: ModulePart): readonly ModulePart[] {
    const known = this.#visible.get(start);
    if (known) return known;
    const parts = new Set([start, this.part(start.module)]);
    for (const { module } of parts) {
      for (const dependency of module.dependencies) {
        const target = this.#targetOf(dependency, module);
        if (!target || (dependency.isForTests && !(start.isTest && module === start.module))) continue;
        if (dependency.isOnTests) parts.add(this.part(target, true));
        parts.add(this.part(target));
      }
    }
    this.#visible.set(start, [...parts]);
    return [...parts];
  }

  /** The other modules that have this one on their class path. */
  usersOf(module: JavaModule): JavaModule[] {
    return this.all.filter((each) => each !== module && this.visibleFrom(this.part(each)).includes(this.part(module)));
  }

  /** Two builds in one repository may use the same names, so the module nearest to `user` counts. */
  #targetOf({ name, group }: ModuleDependency, user: JavaModule): JavaModule | undefined {
    const isGroup = (each: JavaModule): boolean => !group || group.includes('${') || each.group === group;
    const steps = ({ folder }: JavaModule): number => relative(user.folder, folder).split(sep).length;
    return this.all.filter((each) => each.name === name && isGroup(each)).sort((a, b) => steps(a) - steps(b))[0];
  }
}

export function isBelow(file: string, folder: string): boolean {
  return file.startsWith(folder) && (file[folder.length] === sep || folder.endsWith(sep));
}

/** With slashes on every system. */
export function pathFrom(folder: string, file: string): string {
  return (isBelow(file, folder) ? file.slice(folder.length).replace(sep, '') : relative(folder, file)).replaceAll(
    sep,
    '/',
  );
}
