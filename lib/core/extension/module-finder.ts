import { readFileSync } from 'node:fs';
import type { ClassRegistry } from '../classes/registry/class-registry.js';
import { exportAt, exportNames } from '../classes/modules/exports.js';
import { modulesIn, type ModuleSearch, type PackageModule } from '../classes/modules/package-modules.js';
import { isClass } from '../classes/values.js';
import type { Class } from '../definitions/document.js';

/** Finds the modules of a package, and reads or imports them. */
export class ModuleFinder {
  readonly #classes: ClassRegistry;

  constructor(classes: ClassRegistry) {
    this.#classes = classes;
  }

  /** `base` is a mapped package or a folder, and may have wildcards. Tests and declaration files are left out. */
  modulesIn(base: string, search: ModuleSearch): PackageModule[] {
    return modulesIn(base, { ...search, classes: this.#classes });
  }

  /** The file that an import in `folder` leads to, or the name of one of Node's own modules. */
  resolve(specifier: string, folder: string): string | undefined {
    return this.#classes.paths.resolve(specifier, folder);
  }

  /** As an editor has it, if that is ahead of the disk. */
  read(file: string): string {
    return this.#classes.paths.files.read(file) ?? readFileSync(file, 'utf8');
  }

  /** Imports the module, or only describes it where the tools are to run no code. */
  async exportedClasses(module: PackageModule): Promise<Class[]> {
    const exports = await this.#classes.exportsOf(module.file ?? module.mapped!);
    return [...new Set(exportNames(exports).map((name) => exportAt(exports, [name])))].filter(isClass);
  }

  /** Tells pointcuts which package the class is in. */
  nameClass(qualifiedName: string, type: Class): void {
    this.#classes.remember(qualifiedName, type);
  }
}
