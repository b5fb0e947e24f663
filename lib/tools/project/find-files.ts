// Which files below a folder belong to the user's project.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { BeanDefinitionReader } from '../../core/formats/reader.js';
import { findFiles, isPattern, splitPattern } from '../../core/resources/ant-pattern.js';
import { isFolder } from '../../core/resources/folders.js';
import { prefixOf } from '../../core/resources/locations.js';
import { isBeanFile } from './is-bean-file.js';

/** A build copies the sources into these, each beside the file that describes the build. */
const BUILD_FOLDERS: ReadonlyMap<string, readonly string[]> = new Map([
  ['target', ['pom.xml']],
  ['build', ['build.gradle', 'build.gradle.kts']],
  ['dist', ['package.json']],
]);

/** Nothing for a location that is neither a folder nor a pattern. */
export function beanFilesAt(location: string, readers: readonly BeanDefinitionReader[] = []): string[] | undefined {
  if (typeof location !== 'string' || prefixOf(location)) return undefined;
  const isSearch = existsSync(location) ? isFolder(location) : isPattern(location);
  if (!isSearch) return undefined;
  const [fixed, pattern] = isFolder(location) ? [location, '**'] : splitPattern(location.replaceAll('\\', '/'));
  return projectFiles(resolve(fixed), pattern, (file) => isBeanFile(file, readers));
}

/** Without what a build wrote. Of the names that links give one file, only one that `accepts` takes can stand for it. */
export function projectFiles(root: string, pattern = '**', accepts: (file: string) => boolean = () => true): string[] {
  const built = new Map<string, boolean>();
  const isBuilt = (folder: string): boolean => {
    if (folder.length <= root.length) return false;
    if (!built.has(folder)) built.set(folder, isBuildOutput(folder) || isBuilt(dirname(folder)));
    return built.get(folder)!;
  };
  return findFiles(root, pattern, (file) => !isBuilt(dirname(file)) && accepts(file));
}

function isBuildOutput(folder: string): boolean {
  return BUILD_FOLDERS.get(basename(folder))?.some((marker) => existsSync(join(folder, '..', marker))) ?? false;
}
