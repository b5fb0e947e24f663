// Gives a module's exports as its source describes them. Only Node's own modules and Beanwire are really loaded.
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { LazyModule } from '../../../core/classes/modules/lazy-module.js';
import type { ModulePaths } from '../../../core/classes/modules/module-paths.js';
import { NameResolver, type Entity } from '../../../core/classes/source/names.js';
import { WHOLE_MODULE } from '../../../core/classes/source/scope.js';
import { SourceFiles } from '../../../core/classes/source/source-files.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { LoadChecks } from './load-checks.js';
import { isType, SourceValues, type ValueSources } from './source-values.js';
import { withAnyMember } from './stand-ins.js';

const CODE_FILE = /\.[cm]?[jt]sx?$/;
/** The helpers that tsc, esbuild, swc and Babel call. */
const COMPILED_DECORATORS = /\b(__esDecorate|__decorate\w*|_ts_decorate|_apply_?decs\w*)\(/i;

export class DescribedModules {
  /** The code whose result the analysis has gone without. */
  readonly notRun = new Set<string>();
  readonly #checks: LoadChecks;
  readonly #files: SourceFiles;
  readonly #sources: ValueSources;
  readonly #values: SourceValues;

  constructor(paths: ModulePaths, library: ValueSources['library']) {
    const files = new SourceFiles(paths);
    const codeFiles = {
      ofModule: files.ofModule.bind(files),
      imported: (specifier: string, importer: string) => {
        const path = /\.d\.[cm]?ts$/.test(importer) ? undefined : paths.resolve(specifier, dirname(importer));
        return path && CODE_FILE.test(path) ? files.at(path) : files.imported(specifier, importer);
      },
    };
    const isLoaded = (specifier: string): boolean => library.has(specifier) || isBuiltin(specifier);
    this.#files = files;
    this.#sources = {
      code: new NameResolver(codeFiles, isLoaded),
      types: new NameResolver(files, isLoaded),
      library,
      onNotRun: (what) => this.notRun.add(what),
    };
    this.#values = new SourceValues(this.#sources);
    this.#checks = new LoadChecks(paths, this.#sources, this.#values);
  }

  moduleAt(file: string, specifier = file, folder = dirname(file)): LazyModule {
    const read = (): object => this.#exportsOf(file, specifier, folder);
    return new LazyModule(() => Promise.resolve().then(read), read);
  }

  #exportsOf(path: string, specifier: string, folder: string): object {
    if (isBuiltin(path)) return { default: process.getBuiltinModule(path) };
    const own = this.#sources.library.get(specifier);
    if (own) return own;
    const file = CODE_FILE.test(path) ? this.#files.at(path) : undefined;
    for (const each of file ? this.#checks.filesLoadedWith(file) : []) {
      if (!each.isTypeScript && COMPILED_DECORATORS.test(each.text)) {
        this.notRun.add(`the compiled decorators of ${displayPath(each.path)}`);
      }
    }

    const code: Entity[] = file ? [{ module: file.scope }] : [];
    const declared = this.#sources.types.exported({ file: path, specifier, folder, path: [] });
    const { names, isComplete } = this.#values.exportNames(code);
    const types = this.#values.exportNames(declared);
    const isAssigned = (module: readonly Entity[]): boolean =>
      module.some((each) => 'module' in each && each.module.exports.has(WHOLE_MODULE));
    const isCommonJs = !isComplete || isAssigned(code);
    const exports = Object.create(null) as Record<string, unknown>;
    const written = new Set(names);
    for (const name of new Set([...names, ...(isCommonJs ? [...types.names, 'default'] : [])])) {
      const find = (each: NameResolver): Entity[] => each.member(each === this.#sources.code ? code : declared, name);
      const entities = [...find(this.#sources.code), ...(written.has(name) ? [] : find(this.#sources.types))];
      const isValue = entities.length === 0 || entities.some((each) => !('node' in each && isType(each.node)));
      if (isValue) exports[name] = this.#values.best(find);
      if (file) this.#values.addCodeIn(file, exports[name]);
    }
    // Where code makes up the exports, a declaration file is taken to list them all.
    const isListed = types.isComplete && declared.some((each) => 'module' in each && each.module.file.isTypeScript);
    if (!isComplete && isListed && !isAssigned(declared) && !types.names.includes('default')) delete exports.default;
    return isComplete || isListed ? exports : withAnyMember(exports);
  }
}
