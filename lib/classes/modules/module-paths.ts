import { realpathSync, statSync, type Stats } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Oxc from 'oxc-resolver';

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

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Finds the file that `import` would load. Node 20 can do so only from the importing module itself. */
export class ModulePaths {
  readonly #found = new Map<string, string | undefined>();
  #packages: Oxc.ResolverFactory | undefined;

  /** A real path, or `node:name`. */
  resolve(specifier: string, folder: string): string | undefined {
    const key = `${folder}\0${specifier}`;
    if (!this.#found.has(key)) this.#found.set(key, this.#search(specifier, folder));
    return this.#found.get(key);
  }

  #search(specifier: string, folder: string): string | undefined {
    if (isBuiltin(specifier)) return specifier.startsWith('node:') ? specifier : `node:${specifier}`;
    if (isPath(specifier)) return findFile(pathOf(specifier, folder));
    this.#packages ??= packageResolver();
    return (
      this.#packages.sync(folder, specifier).path ??
      this.#packages.cloneWithOptions(resolverOptions('require')).sync(folder, specifier).path
    );
  }
}

/** As in TypeScript, the extension may be left out, and `./a.js` may stand for `./a.ts`. */
function findFile(path: string): string | undefined {
  const file = [
    path,
    path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ].find((each) => statOf(each)?.isFile());
  return file && realpathSync.native(file);
}

function packageResolver(): Oxc.ResolverFactory {
  const { ResolverFactory } = createRequire(import.meta.url)('oxc-resolver') as typeof Oxc;
  return new ResolverFactory(resolverOptions('import'));
}

function resolverOptions(condition: 'import' | 'require'): Oxc.NapiResolveOptions {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  const chosen = Array.from(flags.matchAll(/(?:^|\s)(?:--conditions|-C)[= ](\S+)/g), (match) => match[1]!);
  return {
    conditionNames: ['node', 'node-addons', 'module-sync', condition, ...chosen],
    extensions: ['.js', '.mjs', '.cjs', '.ts'],
  };
}
