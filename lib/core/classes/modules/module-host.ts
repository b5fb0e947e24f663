import { cached } from '../cached.js';
import type { LazyModule } from './lazy-module.js';
import { ModuleLoader } from './module-loader.js';
import { ModulePaths } from './module-paths.js';

/** Where modules come from: the file system, or the imports of a compiled application. */
export interface ModuleHost {
  /** A real path, or `node:name`. */
  resolve(specifier: string, folder: string): string | undefined;
  /** `specifier` and `folder` are what `resolve` was given. */
  moduleAt(file: string, specifier?: string, folder?: string): LazyModule;
  /** The names in a folder; undefined if it is none. */
  list(folder: string): readonly string[] | undefined;
  /** Where their source is found and read. */
  readonly paths?: ModulePaths;
}

export class FileModules implements ModuleHost {
  readonly paths: ModulePaths;
  readonly #modules = new Map<string, LazyModule>();
  readonly #loader: Pick<ModuleHost, 'moduleAt'>;

  constructor(paths = new ModulePaths(), loader: Pick<ModuleHost, 'moduleAt'> = new ModuleLoader(paths)) {
    this.paths = paths;
    this.#loader = loader;
  }

  resolve(specifier: string, folder: string): string | undefined {
    return this.paths.resolve(specifier, folder);
  }

  moduleAt(file: string, specifier?: string, folder?: string): LazyModule {
    return cached(this.#modules, file, () => this.#loader.moduleAt(file, specifier, folder));
  }

  list(folder: string): readonly string[] | undefined {
    return this.paths.files.list(folder);
  }
}
