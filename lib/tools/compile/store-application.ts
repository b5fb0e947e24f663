import { resolve } from 'node:path';
import { isPath, statOf } from '../../core/classes/modules/module-paths.js';
import type { StoredApplication } from '../../assembly/compiled/format.js';
import type { Resource } from '../../core/resources/resource.js';
import { commonConfigFiles } from './embed.js';
import type { OutputFolder } from './output-folder.js';
import type { Reach } from './reachable-classes.js';
import type { Recorder } from './recorder.js';
import { storeFile } from './store-files.js';
import type { Module } from './store-modules.js';
import { storeTypes } from './store-types.js';
import type { Inventory } from './inventory.js';

/** All that was found out about an application. */
export interface Findings {
  readonly inventory: Inventory;
  readonly recorder: Recorder;
  readonly packages: Readonly<Record<string, string>>;
  readonly modules: readonly Module[];
  readonly reached: ReadonlyMap<object, Reach>;
  readonly embedded: ReadonlyMap<string, Resource>;
}

export function storeApplication(findings: Findings, out: OutputFolder): StoredApplication {
  const { inventory, recorder, packages, modules, reached, embedded } = findings;
  const { entries, files, names, searches } = inventory;
  const indexes = new Map([...reached.keys()].map((value, index) => [value, index]));
  const isInside = (path: string): boolean => embedded.has(path) || files.all.has(path);
  const storeFrom = (from: string | undefined): string | null => (from === undefined ? null : out.store(from));
  return {
    entries: entries.map((each) => out.store(each)),
    files: Array.from(files.all.values(), (file) => storeFile(file, names, out)),
    classpath: inventory.first.resources.classpath.map((each) => out.store(each)),
    packages: Object.entries(packages).map(([name, path]) => [name, storePackage(path, out)]),
    modules: modules.map((each) => each.stored),
    scans: distinctAsJson(
      recorder.scans.map(({ at, base, found }) => ({
        at: out.storeLocation(at),
        base: out.store(base),
        found: found
          .filter(({ type }) => indexes.has(type))
          .map((it) => [indexes.get(it.type)!, it.qualifiedName] as const),
      })),
    ),
    installed: Array.from(recorder.installed.values(), ({ name, from, isThere }) => [name, storeFrom(from), isThere]),
    embedded: Array.from(embedded, ([path, file]) => [out.store(path), Buffer.from(file.bytes()).toString('base64')]),
    searches: searches
      .filter(({ found }) => found.length > 0 && found.every(({ location }) => isInside(location)))
      .map(({ location, from, found }) => [location, storeFrom(from), found.map((each) => out.store(each.location))]),
    configFiles: commonConfigFiles(inventory).map((each) => out.store(each)),
    autoConfiguration: inventory.isAutoConfigured,
    ...storeTypes(reached, recorder, out),
  };
}

function storePackage(path: string, out: OutputFolder): string {
  return isPath(path) || statOf(path) ? out.store(resolve(path)) : path;
}

function distinctAsJson<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
