import { isAbsolute } from 'node:path';
import { isPath, ModulePaths, pathOf } from '../../core/classes/modules/module-paths.js';
import type { StoredModule } from '../../assembly/compiled/format.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { messageOf } from '../../core/diagnostics/beans-error.js';
import type { Mask } from '../../core/diagnostics/known-secrets.js';
import { allDefinitions } from '../analysis/definitions.js';
import type { OutputFolder } from './output-folder.js';
import type { RecordedModules } from './recorder.js';
import { valuesOf } from '../../core/definitions/walk.js';

export interface Module {
  readonly file: string;
  readonly stored: StoredModule;
  /** Both are absent for one that failed to load. */
  readonly exports?: object;
  readonly specifier?: string;
}

/** In the order in which they were asked for, which is that of their side effects in an ordinary start. */
export async function storeModules(
  recorded: RecordedModules,
  written: BeanDefinitionRegistry,
  out: OutputFolder,
  mask: Mask,
): Promise<Module[]> {
  const fixed = absolutePathsIn(written);
  const resolver = new ModulePaths();
  const modules: Module[] = [];
  for (const [file, byKey] of recorded.requests) {
    const requests = [...byKey.values()];
    const packages = requests.filter(({ specifier }) => !isPath(specifier));
    const paths = requests
      .filter(({ specifier }) => isPath(specifier))
      .map(({ specifier, folder }) => pathOf(specifier, folder))
      .flatMap((path) => [out.store(path), ...(fixed.some((each) => path.startsWith(each)) ? [path] : [])]);
    const stored = {
      file: out.store(file),
      paths: [...new Set(paths)].filter((path) => path !== out.store(file)),
      packages: packages.map(({ specifier, folder }) => [specifier, out.store(folder)] as const),
    };
    await recorded.moduleAt(file).load();
    const outcome = recorded.moduleAt(file).now();
    if ('cause' in outcome) {
      modules.push({ file, stored: { ...stored, fault: mask(messageOf(outcome.cause)) } });
      continue;
    }
    const specifier = specifierFor(file, packages, out, resolver);
    modules.push({ file, stored, exports: outcome.exports, specifier });
  }
  return modules;
}

/** A package keeps its name wherever that leads to the same file, so that a bundler can leave it external. */
export function specifierFor(
  file: string,
  names: readonly { readonly specifier: string }[],
  out: OutputFolder,
  resolver = new ModulePaths(),
): string {
  const named = names.find(({ specifier }) => !isPath(specifier) && resolver.resolve(specifier, out.path) === file);
  return file.startsWith('node:') ? file : (named?.specifier ?? out.store(file).replace(/[%#?]/g, escape));
}

function escape(character: string): string {
  return encodeURIComponent(character);
}

/** What a file names by an absolute path is asked for by that path, wherever the compiled module is moved to. */
function absolutePathsIn(written: BeanDefinitionRegistry): string[] {
  const classes = allDefinitions(written).flatMap((each) =>
    [
      each.class,
      each.export,
      each.function,
      ...valuesOf(each).map((value) => value.kind === 'export' && value.name),
    ].filter((name) => typeof name === 'string'),
  );
  return [...written.classMappings.map(({ path }) => path), ...classes.map((name) => name.replace(/#[^#]*$/, ''))]
    .filter((path) => isAbsolute(path) || path.startsWith('file:'))
    .map((path) => pathOf(path, '.'));
}

export function isOwnFile(file: string): boolean {
  return !file.startsWith('node:') && !/[/\\]node_modules[/\\]/.test(file);
}
