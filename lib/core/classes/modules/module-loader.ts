import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { installTsxHooks, isTsxPreset } from '../process/tsx-hooks.js';
import { LazyModule } from './lazy-module.js';
import { isTypeScript, type ModulePaths } from './module-paths.js';
import { NativeSupport, type StrippingCheck } from './native-support.js';
import { isSandboxed } from './test-sandbox.js';

/** It has no types, and must stay out of the bundle. */
const TSX: string = 'tsx';

/** Loads ES modules, CommonJS and TypeScript. tsx is loaded with the first module that Node cannot load by itself. */
export class ModuleLoader {
  readonly #native: NativeSupport;

  constructor(paths: ModulePaths, canStrip?: StrippingCheck) {
    this.#native = new NativeSupport(paths, canStrip);
  }

  moduleAt(file: string): LazyModule {
    return new LazyModule(
      () => this.#import(file),
      () => this.#require(file),
    );
  }

  async #import(file: string): Promise<object> {
    if (isSandboxed()) {
      // The test runner compiles TypeScript itself, and has `import()` only for what it takes as an ES module.
      try {
        return this.#require(file);
      } catch (thrown) {
        if ((thrown as { code?: unknown } | undefined)?.code !== 'ERR_REQUIRE_ESM') throw thrown;
      }
    } else if (this.#needsTsx(file)) {
      if (isTsxPreset()) await import(TSX);
      else installTsxHooks();
    }
    return (await import(file.startsWith('node:') ? file : pathToFileURL(file).href)) as object;
  }

  #require(file: string): object {
    const require = createRequire(import.meta.url);
    if (!isSandboxed() && this.#needsTsx(file)) {
      if (isTsxPreset()) require('tsx/cjs');
      else installTsxHooks();
    }
    const exports = require(file) as { __esModule?: unknown; [Symbol.toStringTag]?: unknown } | undefined;
    return exports?.__esModule || exports?.[Symbol.toStringTag] === 'Module' ? exports : { default: exports };
  }

  #needsTsx(file: string): boolean {
    if (!(isTypeScript(file) && isTsxPreset()) && this.#native.canLoad(file)) return false;
    try {
      return !!createRequire(import.meta.url).resolve(TSX);
    } catch (cause) {
      // For JavaScript, Node's own error names the import that is at fault.
      if (!isTypeScript(file)) return false;
      throw new Error('this TypeScript is loaded by the optional package tsx, which is not installed', { cause });
    }
  }
}
