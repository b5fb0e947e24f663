// beanwire/runtime: what a module written by `beanwire compile` imports. Nothing here may lead to a reader of bean
// files, the schema, the source parser or a tool.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CompiledRunOptions } from './assembly/compiled/compiled-application.js';
import { loadCompiled, type CompiledOptions } from './assembly/compiled/compiled-context.js';
import { FORMAT, type CompiledModule } from './assembly/compiled/format.js';
import { Program } from './assembly/compiled/program.js';
import type { ApplicationContext } from './core/context/application-context.js';
import { failure } from './core/diagnostics/beans-error.js';
import { displayPath } from './core/diagnostics/render.js';

export type { CompiledOptions, CompiledRunOptions };

/** What a compiled module exports. */
export interface CompiledApplication {
  readonly loadContext: (options?: CompiledOptions) => Promise<ApplicationContext>;
  readonly runApplication: (options?: CompiledRunOptions) => Promise<ApplicationContext>;
}

/** Only compiled modules call this. */
export function openCompiled(module: CompiledModule): CompiledApplication {
  const file = module.location.startsWith('file:') ? fileURLToPath(module.location) : module.location;
  if (!(module.format >= 1 && module.format <= FORMAT)) {
    throw failure('unknown-format', undefined, {
      message: `${displayPath(file)} was compiled to format ${module.format}, and this release knows none after ${FORMAT}`,
      hint: 'update Beanwire, or compile it again with this release',
    });
  }
  let opened: Program | undefined;
  const program = (): Program => (opened ??= new Program(module, dirname(file)));
  if (module.isProgram && isMain(file)) {
    // In a bundle every module has the program's URL, so code that starts the application itself goes first.
    setImmediate(() => void (opened ?? import('./tools/cli/compiled-program.js').then(({ main }) => main(program()))));
  }
  return {
    loadContext: async (options = {}) => loadCompiled(program(), options),
    runApplication: async (options = {}) => {
      const own = program();
      return (await import('./assembly/compiled/compiled-application.js')).runCompiled(own, options);
    },
  };
}

/** Node may have been given a link, or the name without its extension. */
function isMain(file: string): boolean {
  const [, script] = process.argv;
  const found = script === undefined ? undefined : [script, `${script}.js`].find((each) => fs.existsSync(each));
  return found !== undefined && (found === file || fs.realpathSync.native(found) === file);
}
