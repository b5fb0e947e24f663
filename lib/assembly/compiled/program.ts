import { isAbsolute, resolve } from 'node:path';
import type { ClassesOption } from '../../core/classes/registry/class-registry.js';
import { exportAt } from '../../core/classes/modules/exports.js';
import { isPath } from '../../core/classes/modules/module-paths.js';
import type { Class } from '../../core/definitions/document.js';
import { failure, type BeansError } from '../../core/diagnostics/beans-error.js';
import { locationOf } from '../../core/diagnostics/diagnostic.js';
import { TextlessSource } from '../../core/diagnostics/textless-source.js';
import { checkExtension } from '../../core/extension/check-extension.js';
import type { Extension } from '../../core/extension/extension.js';
import type { ClassSearch } from '../../extensions/decorators/index.js';
import type { Toolkit } from '../assemble.js';
import type { CompiledModule, StoredApplication, StoredFile } from './format.js';
import { StoredClasses } from './stored-classes.js';
import { StoredModules } from './stored-modules.js';
import { restorePlaces } from './stored-places.js';

/** A compiled module once it is opened. All the contexts that are made from it share this. */
export class Program {
  /** Where the stored paths start. */
  readonly folder: string;
  readonly stored: StoredApplication;
  readonly classes: StoredClasses;
  readonly modules: StoredModules;
  readonly extensions: readonly Extension[];
  readonly #files: ReadonlyMap<string, StoredFile>;
  readonly #placed = new Set<StoredFile>();

  constructor({ data, modules, extensions = [] }: CompiledModule, folder: string) {
    this.folder = folder;
    this.extensions = extensions.map((exports) => checkExtension(exportAt(exports, ['default'])));
    this.stored = JSON.parse(data) as StoredApplication;
    this.classes = new StoredClasses(this.stored.classes, modules);
    this.modules = new StoredModules(this.stored, modules, folder);
    this.#files = new Map(this.stored.files.map((file) => [this.pathOf(file.path), file]));
  }

  get entries(): string[] {
    return this.stored.entries.map((each) => this.pathOf(each));
  }

  get packages(): ClassesOption {
    return Object.fromEntries(this.stored.packages.map(([name, to]) => [name, isPath(to) ? this.pathOf(to) : to]));
  }

  /** A URL stays as it is. */
  pathOf(stored: string): string {
    return isPath(stored) ? resolve(this.folder, stored) : stored;
  }

  fileAt(path: string): StoredFile | undefined {
    const file = this.#files.get(path);
    if (file && !this.#placed.has(file)) {
      this.#placed.add(file);
      restorePlaces(file.documents, file.places, new TextlessSource(path, file.width));
    }
    return file;
  }

  /** @internal */
  readonly searchClasses: Toolkit['searchClasses'] = async (search: ClassSearch) => {
    const { file, line, column } = locationOf(search.at);
    const scan = this.stored.scans.find(({ at, base }) => {
      const isHere = at ? this.pathOf(at[0]) === file && at[1] === line && at[2] === column : !search.at;
      return isHere && (base === search.base || (isAbsolute(search.base) && this.pathOf(base) === search.base));
    });
    if (!scan) throw notCompiled(`the scan of "${search.base}"`, search.base);
    for (const [index, qualifiedName] of scan.found) {
      const { from, path } = this.stored.classes[index]!;
      const type = this.classes.values[index] as Class | undefined;
      if (!type) throw notCompiled(`the removal of the component ${path.join('.')}`, qualifiedName);
      // The class registry learns from this where the class comes from.
      await search.classes.exportsOf(this.modules.files[from as number]!);
      await search.take([{ type, qualifiedName }]);
    }
  };
}

export function notCompiled(what: string, subject?: string): BeansError {
  return failure('not-compiled', undefined, {
    message: `${what} is not part of this compiled application`,
    subject,
    hint: 'compile it again, with the properties and profiles that lead to this',
  });
}
