import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Oxc from 'oxc-resolver';
import { cached } from '../cached.js';
import { CodeFiles, statOf } from './code-files.js';
import { nativePackage } from './native-packages.js';

export { statOf };

/** In order of preference. */
export const EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx', '.js', '.mjs', '.cjs', '.jsx'] as const;

export function isPath(specifier: string): boolean {
  return /^(\.\.?([/\\]|$)|file:)/.test(specifier) || isAbsolute(specifier);
}

export function isTypeScript(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file);
}

export function pathOf(specifier: string, folder: string): string {
  try {
    return specifier.startsWith('file:') ? fileURLToPath(specifier) : resolve(folder, specifier);
  } catch {
    return resolve(folder, specifier);
  }
}

export function isInPackage(file: string): boolean {
  return /[/\\]node_modules[/\\]/.test(file);
}

/** The file of that name in the folder of `path`, or in the nearest one above. */
function nearestFile(path: string, name: string): string | undefined {
  const file = join(dirname(path), name);
  if (dirname(path) === path) return undefined;
  return statOf(file) ? file : nearestFile(dirname(path), name);
}

/** That of an installed package is left out: it is for the package's own build. */
export function nearestTsconfig(file: string): string | undefined {
  return isAbsolute(file) && !isInPackage(file) ? nearestFile(file, 'tsconfig.json') : undefined;
}

export function nodeFlags(): string {
  return [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
}

/** Finds the file that `import` would load. Node 20 can do so only from the importing module itself. */
export class ModulePaths {
  readonly files: CodeFiles;
  readonly #found = new Map<string, string | undefined>();
  readonly #resolvers = new Map<string, Oxc.ResolverFactory>();

  constructor(files = new CodeFiles()) {
    this.files = files;
  }

  /** A real path, or `node:name`. */
  resolve(specifier: string, folder: string): string | undefined {
    return cached(this.#found, `${folder}\0${specifier}`, () => this.#search(specifier, folder));
  }

  /** Whether the `paths` or the `baseUrl` of the importer's tsconfig.json decide where the specifier leads. */
  isAlias(specifier: string, importer: string): boolean {
    const { path } = this.#resolver('tsconfig').resolveFileSync(importer, specifier);
    return path !== undefined && path !== this.resolve(specifier, dirname(importer));
  }

  /** The text of the package.json of the package that the file is in. */
  manifestOf(file: string): string {
    const root = /^.*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0];
    return this.files.read(root ? join(root, 'package.json') : (nearestFile(file, 'package.json') ?? '')) ?? '';
  }

  compilerOptionsOf(file: string): Oxc.TsconfigCompilerOptions {
    const resolver = this.#resolver('tsconfig');
    try {
      return resolver.findTsconfigSync(file)?.tsconfig.compilerOptions ?? {};
    } catch {
      return {};
    }
  }

  #search(specifier: string, folder: string): string | undefined {
    if (isBuiltin(specifier)) return specifier.startsWith('node:') ? specifier : `node:${specifier}`;
    if (!isPath(specifier)) {
      return (
        this.#resolver('import').sync(folder, specifier).path ?? this.#resolver('require').sync(folder, specifier).path
      );
    }
    // As in TypeScript, the extension may be left out, and `./a.js` may stand for `./a.ts`.
    const path = pathOf(specifier, folder);
    return this.files.firstOf([
      path,
      path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
      ...EXTENSIONS.map((extension) => path + extension),
      ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
    ]);
  }

  #resolver(kind: 'import' | 'require' | 'tsconfig'): Oxc.ResolverFactory {
    const known = this.#resolvers.get(kind);
    if (known) return known;
    const chosen = Array.from(nodeFlags().matchAll(/(?:^|\s)(?:--conditions|-C)[= ](\S+)/g), (match) => match[1]!);
    const resolver = new (nativePackage('oxc-resolver').ResolverFactory)({
      conditionNames: ['node', 'node-addons', 'module-sync', kind === 'require' ? kind : 'import', ...chosen],
      extensions: ['.js', '.mjs', '.cjs', '.ts', '.tsx'],
      ...(kind === 'tsconfig' && { tsconfig: 'auto', extensionAlias: { '.js': ['.js', '.ts', '.tsx'] } }),
    });
    return this.#resolvers.set(kind, resolver).get(kind)!;
  }
}
