import { isBuiltin } from 'node:module';
import { dirname, join, sep } from 'node:path';
import type * as Oxc from 'oxc-resolver';
import type { ModuleOrigin } from '../modules/class-locations.js';
import { isPath, isTypeScript, pathOf, type ModulePaths } from '../modules/module-paths.js';
import { nativePackage } from '../modules/native-packages.js';
import { cached } from '../cached.js';
import { lazy } from './lazy.js';
import { SourceFile } from './source-file.js';
import { languageOf } from './syntax.js';

/** Finds the file that has a module's types: its TypeScript, its declarations, or else its JavaScript. */
export class SourceFiles {
  readonly #paths: ModulePaths;
  readonly #byPath = new Map<string, SourceFile | undefined>();
  readonly #byImport = new Map<string, SourceFile | undefined>();
  readonly #resolvers = lazy(typeResolvers);

  constructor(paths: ModulePaths) {
    this.#paths = paths;
  }

  ofModule({ file, specifier, folder }: ModuleOrigin): SourceFile | undefined {
    const ofPackage = isPath(specifier) ? undefined : this.imported(specifier, join(folder, 'index.ts'));
    return ofPackage ?? (isBuiltin(file) ? undefined : this.imported(file, file));
  }

  imported(specifier: string, importer: string): SourceFile | undefined {
    return cached(this.#byImport, `${dirname(importer)}\0${specifier}`, () => {
      const path = this.#find(specifier, importer);
      return path === undefined ? undefined : this.at(path);
    });
  }

  #find(specifier: string, importer: string): string | undefined {
    if (isPath(specifier)) return this.#typesOf(pathOf(specifier, dirname(importer)));
    const request = isBuiltin(specifier) ? `@types/node/${specifier.replace(/^node:/, '')}` : specifier;
    for (const resolver of this.#resolvers()) {
      const { path } = resolver.resolveDtsSync(importer, request);
      if (path !== undefined) return this.#compiledCopy(path, importer) ?? this.#typesOf(path);
    }
    return undefined;
  }

  /** `path` is a real one. */
  at(path: string): SourceFile | undefined {
    return cached(this.#byPath, path, () => {
      const text = this.#paths.files.read(path);
      return text === undefined ? undefined : new SourceFile(path, text);
    });
  }

  #typesOf(path: string): string | undefined {
    const [extension = '', flavour = ''] = /\.([cm]?)jsx?$/.exec(path) ?? [];
    const base = path.slice(0, path.length - extension.length);
    const beside = (stem: string): string[] =>
      [`${flavour}ts`, 'tsx', `d.${flavour}ts`, 'd.ts', `${flavour}js`, 'jsx'].map((each) => `${stem}.${each}`);
    return this.#paths.files.firstOf(isTypeScript(path) ? [path] : [...beside(base), ...beside(join(path, 'index'))]);
  }

  /**
   * tsc leaves a `paths` alias as it is, so a compiled declaration file still points into the sources. The classes
   * beside it point to the compiled copy of the same type, and the two must be one.
   */
  #compiledCopy(path: string, importer: string): string | undefined {
    if (languageOf(importer) !== 'dts' || languageOf(path) === 'dts') return undefined;
    const { outDir } = this.#paths.compilerOptionsOf(path);
    if (!outDir || !importer.startsWith(outDir + sep)) return undefined;
    const parts = path.replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts').split(sep);
    return this.#paths.files.firstOf(parts.map((_, index) => join(outDir, ...parts.slice(index))));
  }
}

/** The second serves where a tsconfig.json cannot be read, and for a package that can only be required. */
function typeResolvers(): Oxc.ResolverFactory[] {
  const { ResolverFactory } = nativePackage('oxc-resolver');
  return [
    new ResolverFactory({ tsconfig: 'auto', conditionNames: ['types', 'node', 'import'] }),
    new ResolverFactory({ conditionNames: ['types', 'node', 'import', 'require'] }),
  ];
}
