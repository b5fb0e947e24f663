// The classes and functions that a compiled module can name: by an export, as an ancestor of one, or as a twin.
import type { Origin } from '../../core/classes/registry/class-origins.js';
import type { ClassRegistry } from '../../core/classes/registry/class-registry.js';
import { exportAt, exportNames } from '../../core/classes/modules/exports.js';
import { ancestry, isClass } from '../../core/classes/values.js';
import type { StoredClass } from '../../assembly/compiled/format.js';
import type { Class } from '../../core/definitions/document.js';
import type { Recorder } from './recorder.js';
import { isOwnFile, type Module } from './store-modules.js';

export type Reach = Pick<StoredClass, 'from' | 'path' | 'up'> & { readonly origin?: Origin | undefined };

/** A class that only code names, as `@Import` does, may be exported by a module that no definition names. */
export async function addModulesOfStrays(recorder: Recorder, classes: ClassRegistry): Promise<void> {
  const { sources } = recorder;
  for (const Class of [...recorder.classes].filter(
    (each) => !recorder.originOf(each) && recorder.namesOf(each).length === 0,
  )) {
    const declaration = sources.declarationOf(Class, undefined);
    const declaredIn = declaration && sources.locate(declaration)?.file;
    // It is loaded already, so this runs nothing, unless it is a package's inner file that can be left alone.
    const file = declaredIn?.replace(/\.d\.([cm]?)ts$/, '.$1js');
    if (file && isOwnFile(file)) await classes.exportsOf(file).catch(() => undefined);
  }
}

/** All that the application's own modules export, since a start may ask more than an analysis did. */
export function reachableClasses(recorder: Recorder, modules: readonly Module[]): Map<object, Reach> {
  const indexes = new Map(modules.map(({ file }, index) => [file, index]));
  const reached = new Map<object, Reach>();
  const add = (value: unknown, origin = recorder.originOf(value)): void => {
    const from = origin && indexes.get(origin.file);
    const exports = from === undefined ? undefined : modules[from]!.exports;
    if (typeof value !== 'function' || reached.has(value) || !exports) return;
    if (exportAt(exports, origin!.path) === value) reached.set(value, { from: from!, path: origin!.path, origin });
  };
  for (const Class of recorder.classes) add(Class);
  for (const [fn, origin] of recorder.functions) add(fn, origin);
  for (const { found } of recorder.scans) for (const { type } of found) add(type);
  for (const { file, exports } of modules) {
    for (const name of exports ? exportNames(exports) : []) {
      const value = isOwnFile(file)
        ? exportAt(exports!, [name])
        : (Object.getOwnPropertyDescriptor(exports, name)?.value as unknown);
      if (isOwnFile(file) || recorder.namesOf(value).length > 0) add(value);
    }
  }
  for (const [value, { from, path }] of [...reached]) {
    for (const [up, above] of isClass(value) ? ancestry(value).entries() : []) {
      add(above);
      if (!reached.has(above)) reached.set(above, { from, path, up });
    }
  }
  return reached;
}

/** For each twin that was asked about, itself and its ancestors. */
export function twinsAskedAbout(recorder: Recorder): [name: string, Class: Class][] {
  return [...recorder.classes].flatMap((Class) => {
    const names = recorder.originOf(Class) ? [] : recorder.namesOf(Class);
    return names.flatMap((name) => ancestry(Class).map((each): [string, Class] => [name, each]));
  });
}
