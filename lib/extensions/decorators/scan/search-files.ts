// Finds the classes of a scan in source files, and imports only those files that may hold one.
import { realpathSync } from 'node:fs';
import { exportAt, exportNames } from '../../../core/classes/modules/exports.js';
import type { ModulePaths } from '../../../core/classes/modules/module-paths.js';
import { isClass } from '../../../core/classes/values.js';
import type { ClassSearch, OutlinedClass } from '../../../core/context/class-search.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { Outliner } from './outline.js';
import { modulesIn } from './packages.js';

type Qualify = (name: string) => string;

export async function searchFiles(search: ClassSearch): Promise<void> {
  const outliner = new Outliner(search.classes.paths);
  for (const module of modulesIn(search.base, { ...search, from: search.at?.source.file })) {
    const qualified: Qualify = (name) => (module.packageName ? `${module.packageName}.${name}` : name);
    const types = await search.attempt(async () =>
      'module' in module
        ? exportedClasses(await search.classes.exportsOf(module.module))
        : classesInFile(module.file, qualified, outliner, search),
    );
    await search.take((types ?? []).map((type) => ({ type, qualifiedName: qualified(type.name) })));
  }
}

async function classesInFile(
  file: string,
  qualified: Qualify,
  outliner: Outliner,
  search: ClassSearch,
): Promise<Class[]> {
  const wanted = outliner
    .classesIn(file, search.wantsOthers)
    .filter((outlined) => search.mayBeWanted(outlined, outlined.name && qualified(outlined.name)));
  const isOwnFile = search.ownFile !== undefined && stemOf(search.ownFile) === stemOf(file);
  // The class that declares the scan is no reason to import its file, which may still be loading.
  if (wanted.length <= (isOwnFile ? 1 : 0)) return [];
  refuseWaitingEntry(file, wanted[0]!.at, search.classes.paths);

  const exported = exportedClasses(await search.classes.exportsOf(file));
  const exportedNames = new Set(exported.map(({ name }) => name));
  const hidden = wanted.filter(({ name, isComponent }) => isComponent === 'yes' && name && !exportedNames.has(name));
  if (search.wantsComponents) search.report(hidden.map(notExported));

  // A module lists its exports by name, and may pass on those of others.
  const ranks = new Map(wanted.map(({ name }, index) => [name, index]));
  const offsetOf = (type: Class): number => search.placeOf(type)?.start ?? 0;
  return exported
    .filter(({ name }) => ranks.has(name) || ranks.has(undefined))
    .sort((a, b) => (ranks.has(undefined) ? offsetOf(a) - offsetOf(b) : ranks.get(a.name)! - ranks.get(b.name)!));
}

function stemOf(file: string): string {
  return file.replace(/(\.d)?\.\w+$/, '');
}

/** Its import would wait for its top-level `await`, and that waits for this scan. */
function refuseWaitingEntry(file: string, at: Place, paths: ModulePaths): void {
  const entry = process.argv[1];
  if (!entry || !/^(\w[^\n{]*\b)?await\b/m.test(at.source.text)) return;
  if (paths.resolve(entry, '.') !== realpathSync.native(file)) return;
  throw failure('class-load-failed', at, {
    message: 'a scan cannot import the file that starts the program while that waits at its top level',
    hint: 'move its components to another file',
  });
}

function exportedClasses(exports: object): Class[] {
  return [...new Set(exportNames(exports).map((name) => exportAt(exports, [name])))].filter(isClass);
}

function notExported({ name, at }: OutlinedClass): Diagnostic {
  return error('invalid-decorator', at, {
    message: `the component ${name} is not exported, so a scan cannot reach it`,
    subject: name,
    hint: 'export it, and see that its decorators have their parentheses',
  });
}
