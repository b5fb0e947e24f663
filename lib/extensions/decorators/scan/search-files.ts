// Finds the classes of a scan in source files, and imports only those files that may hold one.
import { realpathSync } from 'node:fs';
import { error, failure, ModuleFinder, type Class, type Diagnostic, type Place } from '../../../extension.js';
import type { ClassSearch, OutlinedClass } from './class-search.js';
import { Outliner } from './outline.js';

type Qualify = (name: string) => string;

export async function searchFiles(search: ClassSearch): Promise<void> {
  const modules = new ModuleFinder(search.classes);
  const outliner = new Outliner(modules);
  for (const module of modules.modulesIn(search.base, { ...search, from: search.at?.source.file })) {
    const qualified: Qualify = (name) => (module.packageName ? `${module.packageName}.${name}` : name);
    const exported = (): Promise<Class[]> => modules.exportedClasses(module);
    const types = await search.attempt(async () => {
      const { file } = module;
      if (file === undefined) return exported();
      const wanted = wantedIn(file, qualified, outliner, search);
      if (wanted.length === 0) return [];
      refuseWaitingEntry(file, wanted[0]!.at, modules);
      return inSourceOrder(await exported(), wanted, search);
    });
    await search.take((types ?? []).map((type) => ({ type, qualifiedName: qualified(type.name) })));
  }
}

function wantedIn(file: string, qualified: Qualify, outliner: Outliner, search: ClassSearch): OutlinedClass[] {
  const wanted = outliner
    .classesIn(file, search.wantsOthers)
    .filter((outlined) => search.mayBeWanted(outlined, outlined.name && qualified(outlined.name)));
  const isOwnFile = search.ownFile !== undefined && stemOf(search.ownFile) === stemOf(file);
  // The class that declares the scan is no reason to import its file, which may still be loading.
  return isOwnFile && wanted.length === 1 ? [] : wanted;
}

/** The wanted ones among a module's classes. A component that it does not export is reported. */
function inSourceOrder(exported: readonly Class[], wanted: readonly OutlinedClass[], search: ClassSearch): Class[] {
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
function refuseWaitingEntry(file: string, at: Place, modules: ModuleFinder): void {
  const entry = process.argv[1];
  if (!entry || !/^(\w[^\n{]*\b)?await\b/m.test(at.source.text)) return;
  if (modules.resolve(entry, '.') !== realpathSync.native(file)) return;
  throw failure('class-load-failed', at, {
    message: 'a scan cannot import the file that starts the program while that waits at its top level',
    hint: 'move its components to another file',
  });
}

function notExported({ name, at }: OutlinedClass): Diagnostic {
  return error('invalid-decorator', at, {
    message: `the component ${name} is not exported, so a scan cannot reach it`,
    subject: name,
    hint: 'export it, and see that its decorators have their parentheses',
  });
}
