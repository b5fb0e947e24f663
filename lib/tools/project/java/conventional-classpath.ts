import { existsSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { PathKinds } from '../../../core/resources/path-kinds.js';

const MAVEN_LAYOUT = /^(.*[\\/]src)[\\/](main|test)[\\/](?:resources|java|webapp)[\\/]/;
const WEB_LAYOUT = /^(.*)[\\/]WEB-INF[\\/]/;

/** The folders that a Java build would put on the class path of this file, where its path shows the layout. */
export function javaClasspath(location: string | undefined, { isFolder } = new PathKinds()): string[] | undefined {
  if (typeof location !== 'string') return undefined;
  const file = resolve(location);
  const [, sources, set] = MAVEN_LAYOUT.exec(file) ?? [];
  const [, site] = WEB_LAYOUT.exec(file) ?? [];
  const sets = sources === undefined ? [] : set === 'test' ? ['test', 'main'] : ['main'];
  const roots = [
    ...sets.flatMap((each) => ['resources', 'java'].map((folder) => [sources, each, folder].join(sep))),
    ...(site === undefined ? [] : [join(site, 'WEB-INF', 'classes'), site]),
  ].filter(isFolder);
  return roots.length > 0 && existsSync(location) ? [...new Set([...roots, dirname(file)])] : undefined;
}
