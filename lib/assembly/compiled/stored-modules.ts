import { basename, dirname, resolve } from 'node:path';
import { LazyModule } from '../../core/classes/modules/lazy-module.js';
import type { ModuleHost } from '../../core/classes/modules/module-host.js';
import { isPath, pathOf } from '../../core/classes/modules/module-paths.js';
import type { StoredApplication } from './format.js';

/** The imports of a compiled module, under the paths that they had. It never looks at the file system. */
export class StoredModules implements ModuleHost {
  readonly files: string[] = [];
  readonly #modules = new Map<string, LazyModule>();
  readonly #byPath = new Map<string, string>();
  readonly #byPackage = new Map<string, string>();
  readonly #folders = new Map<string, Set<string>>();

  constructor(stored: StoredApplication, imported: readonly (object | null)[], root: string) {
    const copies = withPlainClasses(stored, imported);
    for (const [index, { file: name, paths, packages, fault }] of stored.modules.entries()) {
      const file = name.startsWith('node:') ? name : resolve(root, name);
      this.files.push(file);
      this.#modules.set(file, fault === undefined ? LazyModule.of(copies[index]!) : failing(fault));
      for (const path of file === name ? [] : [name, ...paths]) this.#addPath(resolve(root, path), file);
      for (const [specifier, folder] of packages) {
        this.#byPackage.set(`${specifier}\0${resolve(root, folder)}`, file);
        // What is asked for from code starts from the working directory, which is another one now.
        if (!this.#byPackage.has(specifier)) this.#byPackage.set(specifier, file);
      }
    }
  }

  resolve(specifier: string, folder: string): string | undefined {
    if (isPath(specifier)) return this.#byPath.get(pathOf(specifier, folder));
    return this.#byPackage.get(`${specifier}\0${folder}`) ?? this.#byPackage.get(specifier);
  }

  moduleAt(file: string): LazyModule {
    return this.#modules.get(file)!;
  }

  list(folder: string): readonly string[] | undefined {
    const names = this.#folders.get(folder);
    return names && [...names];
  }

  #addPath(path: string, file: string): void {
    this.#byPath.set(path, file);
    for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) {
      const names = this.#folders.get(dirname(inner));
      if (names) {
        // The folders above it are known too.
        names.add(basename(inner));
        return;
      }
      this.#folders.set(dirname(inner), new Set([basename(inner)]));
    }
  }
}

function failing(fault: string): LazyModule {
  const error = new Error(`${fault} (when the application was compiled)`);
  return new LazyModule(
    () => Promise.reject(error),
    () => {
      throw error;
    },
  );
}

/** A bundler turns exports into getters, which the class registry takes care not to run when it lists a module. */
function withPlainClasses({ classes }: StoredApplication, imported: readonly (object | null)[]): (object | null)[] {
  const modules = [...imported];
  const isBundled = imported.map((each) => each !== null && !(Symbol.toStringTag in each));
  if (!isBundled.includes(true)) return modules;
  for (const [index, exports] of imported.entries()) {
    if (!isBundled[index]) continue;
    const members = Object.entries(Object.getOwnPropertyDescriptors(exports));
    const loose = Object.fromEntries(members.map(([name, each]) => [name, { ...each, configurable: true }]));
    modules[index] = Object.create(null, loose) as object;
  }
  for (const { from, path } of classes) {
    const exports = typeof from === 'number' && isBundled[from] ? modules[from]! : {};
    const name = path[0] ?? '';
    if (Object.hasOwn(exports, name)) Object.defineProperty(exports, name, { value: Reflect.get(exports, name) });
  }
  return modules;
}
