// From what the user named to the contexts that are checked.
import { diagnosticsOf } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { onePerFile, realPathOf } from '../../core/resources/folders.js';
import { analyze, type AnalysisOptions } from '../analysis.js';
import { beanFilesAt } from './find-files.js';
import { sourceOf } from './source-of.js';

interface GroupingOptions extends AnalysisOptions {
  /** Makes each file a context by itself. */
  readonly each?: boolean | undefined;
}

export interface Contexts {
  readonly contexts: readonly (readonly string[])[];
  readonly faults: readonly Diagnostic[];
}

export async function contextsOf(locations: readonly string[], options: GroupingOptions): Promise<Contexts> {
  const faults = locations.length === 0 ? [noBeanFile('no file is given')] : [];
  const named: string[] = [];
  const discovered = new Set<string>();
  for (const location of locations) {
    try {
      const found = beanFilesAt(location, options.readers);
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

/** A file that another imports is read there. To read it again would double its anonymous beans. */
async function withoutImported(
  files: readonly string[],
  discovered: ReadonlySet<string>,
  options: GroupingOptions,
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
