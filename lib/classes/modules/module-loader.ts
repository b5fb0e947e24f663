import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LazyModule } from './lazy-module.js';
import { isTypeScript, statOf } from './module-paths.js';
import { isSandboxed } from './test-sandbox.js';

/** It has no types, and must stay out of the bundle. */
const TSX: string = 'tsx';

/** Loads ES modules, CommonJS and TypeScript. tsx is loaded with the first TypeScript file. */
export class ModuleLoader {
  readonly #modules = new Map<string, LazyModule>();
  #tsx: Promise<void> | undefined;

  moduleAt(file: string): LazyModule {
    let module = this.#modules.get(file);
    if (!module) {
      module = new LazyModule(
        () => this.#import(file),
        () => requireFile(file),
      );
      this.#modules.set(file, module);
    }
    return module;
  }

  async #import(file: string): Promise<object> {
    if (isSandboxed()) {
      // The test runner compiles TypeScript itself, and has `import()` only for what it takes as an ES module.
      try {
        return requireFile(file);
      } catch (thrown) {
        if ((thrown as { code?: unknown } | undefined)?.code !== 'ERR_REQUIRE_ESM') throw thrown;
      }
    } else if (isTypeScript(file)) await (this.#tsx ??= registerTsx(file));
    return (await import(file.startsWith('node:') ? file : pathToFileURL(file).href)) as object;
  }
}

function requireFile(file: string): object {
  const require = createRequire(import.meta.url);
  if (isTypeScript(file) && !isSandboxed()) require('tsx/cjs');
  const exports: unknown = require(file);
  return (exports as { __esModule?: unknown } | undefined)?.__esModule || isNamespace(exports)
    ? (exports as object)
    : { default: exports };
}

function isNamespace(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Module]';
}

/** tsx looks for tsconfig.json from the working directory, which need not be the application's. */
async function registerTsx(file: string): Promise<void> {
  const tsconfig = process.env.TSX_TSCONFIG_PATH === undefined ? nearestTsconfig(dirname(file)) : undefined;
  if (tsconfig) process.env.TSX_TSCONFIG_PATH = tsconfig;
  try {
    await import(TSX);
  } catch (cause) {
    if ((cause as { code?: unknown }).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new Error('TypeScript is loaded by the optional package tsx, which is not installed', { cause });
  } finally {
    if (tsconfig) delete process.env.TSX_TSCONFIG_PATH;
  }
}

function nearestTsconfig(folder: string): string | undefined {
  const file = join(folder, 'tsconfig.json');
  if (statOf(file)) return file;
  return dirname(folder) === folder ? undefined : nearestTsconfig(dirname(folder));
}
