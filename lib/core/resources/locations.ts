// The spellings of a location, each brought to a path and the folders that it is looked for in.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join, parse, resolve } from 'node:path';
import { failure } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { isPattern } from './ant-pattern.js';
import { folderOf } from './folders.js';

export interface Search {
  readonly path: string;
  readonly folders: readonly string[];
  readonly isOnClasspath?: boolean;
}

const PREFIXES = ['classpath:', 'classpath*:', 'file:', 'npm:', 'http:', 'https:'];

export function requireLocation(location: unknown): void {
  if (typeof location === 'string' && location.trim() !== '') return;
  const found = typeof location === 'string' ? 'empty text' : typeof location;
  throw failure('invalid-location', undefined, { message: `a location is a path or a URL, not ${found}` });
}

/** `classpath:` and its like, in lower case. A single letter is a Windows drive. */
export function prefixOf(location: string): string | undefined {
  return /^[a-z][a-z\d+.-]+\*?:/i.exec(location)?.[0].toLowerCase();
}

/** `from` is the file that holds the location. */
export function searchFor(location: string, classpath: readonly string[], from: string | undefined): Search {
  const prefix = prefixOf(location);
  const path = location.slice(prefix?.length).replaceAll('\\', '/');
  const here = folderOf(from);
  switch (prefix) {
    case 'classpath:':
    case 'classpath*:':
      return { path, folders: classpath.length > 0 ? classpath : [here], isOnClasspath: true };
    case 'file:':
      return fromWorkingDirectory(pathOfFileUrl(path));
    case 'npm:':
      return inPackage(path, here);
    case undefined:
      if (/^[a-z]:/i.test(path)) return fromWorkingDirectory(path);
      if (/^\.\.?\//.test(path)) return { path, folders: [here, ...classpath], isOnClasspath: true };
      return { path, folders: [...classpath, path.startsWith('/') ? parse(here).root : here], isOnClasspath: true };
    default:
      throw failure('invalid-location', undefined, {
        message: `"${location}" starts with "${prefix}", which no protocol resolver takes`,
        subject: location,
        hint: didYouMean(prefix, PREFIXES) ?? `the built-in prefixes are ${PREFIXES.join(' ')}`,
      });
  }
}

export function fromWorkingDirectory(path: string): Search {
  const { root } = parse(path);
  return { path: path.slice(root.length), folders: [resolve(root)] };
}

/** People write `file:a b.xml` as well as `file:///a%20b.xml`, so this is laxer than a URL parser. */
function pathOfFileUrl(rest: string): string {
  const path = rest.replace(/^\/\/(localhost)?(?=\/)/, '').replace(/^\/+(?=[a-z]:\/)/i, '');
  try {
    return fs.existsSync(path) ? path : decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** A package's files are read where they lie, since few packages list their XML among their `exports`. */
function inPackage(specifier: string, here: string): Search {
  const [, name = '', path = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/s.exec(specifier) ?? [];
  const require = createRequire(join(here, 'index.js'));
  const candidates = name === '' ? [] : (require.resolve.paths(`${name}/`) ?? []).map((each) => join(each, name));
  const folder = candidates.find((each) => fs.existsSync(each));
  if (folder && (isPattern(path) || fs.existsSync(join(folder, path)))) return { path, folders: [folder] };
  try {
    return fromWorkingDirectory(require.resolve(specifier));
  } catch {
    return { path, folders: [folder ?? join(here, 'node_modules', name)] };
  }
}
