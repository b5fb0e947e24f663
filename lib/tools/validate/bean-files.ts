// From what the user named to the contexts that are checked.
import { existsSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { diagnosticsOf } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { findFiles, isPattern, splitPattern } from '../../core/resources/ant-pattern.js';
import { isFolder, onePerFile, realPathOf } from '../../core/resources/folders.js';
import { prefixOf } from '../../core/resources/locations.js';
import { analyze } from '../analysis.js';
import { isBeanFile } from './is-bean-file.js';
import type { ValidateOptions } from './options.js';
import { sourceOf } from './queries/texts.js';

/** A build copies the sources into these, each beside the file that describes the build. */
const BUILD_FOLDERS: ReadonlyMap<string, readonly string[]> = new Map([
  ['target', ['pom.xml']],
  ['build', ['build.gradle', 'build.gradle.kts']],
  ['dist', ['package.json']],
]);

export interface Contexts {
  readonly contexts: readonly (readonly string[])[];
  readonly faults: readonly Diagnostic[];
}

export async function contextsOf(locations: readonly string[], options: ValidateOptions): Promise<Contexts> {
  const faults = locations.length === 0 ? [noBeanFile('no file is given')] : [];
  const named: string[] = [];
  const discovered = new Set<string>();
  for (const location of locations) {
    try {
      const found = discover(location, options);
      if (found?.length === 0) faults.push(noBeanFile(`there is no bean file in "${location}"`));
      for (const file of found ?? [location]) named.push(file);
      for (const file of found ?? []) discovered.add(realPathOf(file));
    } catch (thrown) {
      faults.push(...diagnosticsOf(thrown));
    }
  }
  const files = onePerFile(named, (file) => file);
  if (options.each || files.length <= 1) return { contexts: files.map((file) => [file]), faults };
  return { contexts: [await withoutImported(files, discovered, options)], faults };
}

/** Nothing for a location that is neither a folder nor a pattern. */
function discover(location: string, { readers = [] }: ValidateOptions): string[] | undefined {
  if (typeof location !== 'string' || prefixOf(location)) return undefined;
  const isSearch = existsSync(location) ? isFolder(location) : isPattern(location);
  if (!isSearch) return undefined;
  const [fixed, pattern] = isFolder(location) ? [location, '**'] : splitPattern(location.replaceAll('\\', '/'));
  const root = resolve(fixed);
  return findFiles(root, pattern, (file) => !isBuilt(file, root) && isBeanFile(file, readers));
}

function isBuilt(file: string, root: string): boolean {
  for (let folder = dirname(file); folder.length > root.length; folder = dirname(folder)) {
    const markers = BUILD_FOLDERS.get(folder.slice(folder.lastIndexOf(sep) + 1));
    if (markers?.some((marker) => existsSync(join(folder, '..', marker)))) return true;
  }
  return false;
}

/** A file that another imports is read there. To read it again would double its anonymous beans. */
async function withoutImported(
  files: readonly string[],
  discovered: ReadonlySet<string>,
  options: ValidateOptions,
): Promise<string[]> {
  if (discovered.size === 0) return [...files];
  const imported = new Set<string>();
  const classpath = options.classpath ?? (await analyze(files[0]!, { ...options, classes: false })).resources.classpath;
  for (const file of files) {
    const real = realPathOf(file);
    if (imported.has(real) || !(options.unsaved ?? sourceOf(file)?.text.includes('import'))) continue;
    const read = await analyze(file, { ...options, classpath, classes: false });
    for (const each of read.files.map(realPathOf)) if (each !== real && discovered.has(each)) imported.add(each);
  }
  return files.filter((file) => !imported.has(realPathOf(file)));
}

function noBeanFile(message: string): Diagnostic {
  const hint = 'a bean file is XML whose root is <beans>, or YAML or JSON with the key "beans"';
  return error('missing-resource', undefined, { message, hint });
}
