import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isFolder } from '../../../core/resources/folders.js';
import { projectFiles } from '../find-files.js';
import { isGradleProject } from './build/gradle-scripts.js';

/** The top of the build that a folder is a module of, or the folder itself if it holds Java. Else nothing. */
export function javaRootOf(location: string): string | undefined {
  if (typeof location !== 'string' || !isFolder(location)) return undefined;
  const folder = resolve(location);
  if (!hasBuild(folder)) {
    const isNode = fs.existsSync(join(folder, 'package.json'));
    return !isNode && projectFiles(folder).some((file) => /(\.java|[\\/]pom\.xml)$/.test(file)) ? folder : undefined;
  }
  let root = folder;
  while (!fs.existsSync(join(root, '.git')) && dirname(root) !== root && hasBuild(dirname(root))) root = dirname(root);
  return root;
}

export function hasBuild(folder: string): boolean {
  return fs.existsSync(join(folder, 'pom.xml')) || isGradleProject(folder);
}
