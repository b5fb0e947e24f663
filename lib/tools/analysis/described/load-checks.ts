// The faults that would keep a module from loading, as far as its text and that of its imports show them.
import { dirname } from 'node:path';
import type { ImportDeclaration } from 'oxc-parser';
import { isInPackage, isPath, type ModulePaths } from '../../../core/classes/modules/module-paths.js';
import type { Entity } from '../../../core/classes/source/names.js';
import type { SourceFile } from '../../../core/classes/source/source-file.js';
import { nameOf } from '../../../core/classes/source/syntax.js';
import { codeIn, valueNamesIn } from '../../../core/classes/source/type-stripping.js';
import { lineOf, type SourceValues, type ValueSources } from './source-values.js';

export class LoadChecks {
  readonly #paths: ModulePaths;
  readonly #sources: ValueSources;
  readonly #values: SourceValues;
  readonly #sound = new Set<SourceFile>();

  constructor(paths: ModulePaths, sources: ValueSources, values: SourceValues) {
    this.#paths = paths;
    this.#sources = sources;
    this.#values = values;
  }

  /** Those of the project that were not given before. It throws where loading would. */
  filesLoadedWith(root: SourceFile): SourceFile[] {
    const isNew = (file: SourceFile): boolean => !this.#sound.has(file) && !isInPackage(file.path);
    const files = new Set([root].filter(isNew));
    for (const file of files) for (const each of this.#importsOf(file).filter(isNew)) files.add(each);
    for (const file of files) this.#sound.add(file);
    return [...files];
  }

  #importsOf(file: SourceFile): SourceFile[] {
    const [fault] = file.errors;
    if (fault) throw new SyntaxError(`${lineOf(file, fault.labels[0] ?? file.program)}: ${fault.message}`);
    const values = file.isTypeScript ? valueNamesIn(codeIn(file.program)) : undefined;
    return file.program.body.flatMap((node) => {
      if (!('source' in node) || !node.source || ('exportKind' in node && node.exportKind === 'type')) return [];
      const all = node.type === 'ImportDeclaration' ? node.specifiers : [];
      // TypeScript drops an import that brings only types.
      const used = all.filter(({ local }) => values?.has(local.name) ?? true);
      if (all.length > 0 && (used.length === 0 || (node as ImportDeclaration).importKind === 'type')) return [];
      const specifier = node.source.value;
      const [module] = this.#sources.code.imported(specifier, undefined, file.scope);
      if (!module && !this.#paths.resolve(specifier, dirname(file.path))) {
        throw new Error(`${lineOf(file, node)}: the module "${specifier}" cannot be found`);
      }
      const exported = module && used.length > 0 ? this.#exportsOf(module, specifier) : undefined;
      const names = used.flatMap((each) => (each.type === 'ImportSpecifier' ? nameOf(each.imported)! : []));
      const missing = exported && names.find((name) => name !== 'default' && !exported.includes(name));
      if (missing) throw new SyntaxError(`${lineOf(file, node)}: "${specifier}" has no export "${missing}"`);
      return module && 'module' in module && module.module.file.language !== 'dts' ? module.module.file : [];
    });
  }

  /** Known only of Beanwire and of the project's own ES modules. */
  #exportsOf(module: Entity, specifier: string): string[] | undefined {
    const library = this.#sources.library.get(specifier);
    if (library) return Object.keys(library);
    if (!isPath(specifier) || !('module' in module) || module.module.file.program.sourceType !== 'module')
      return undefined;
    const { names, isComplete } = this.#values.exportNames([module]);
    return isComplete ? names : undefined;
  }
}
