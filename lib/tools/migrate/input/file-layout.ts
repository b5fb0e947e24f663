import fs from 'node:fs';
import { dirname, isAbsolute, join, parse, posix, relative, resolve, sep } from 'node:path';
import { findFiles, isPattern, splitPattern } from '../../../core/resources/ant-pattern.js';
import { prefixOf } from '../../../core/resources/locations.js';

/** The names at the top of the new project that are not for the old one's files. */
const RESERVED =
  /^(src|test|unported|node_modules|\.[^/]*)\/|^(package(-lock)?\.json|tsconfig\.json|migration\.md|\.[^/]*)$/i;

/**
 * Where the old project's files are, and where each goes in the new one. The new project's folder is its class path,
 * so a file keeps the path that it had on the old class path.
 */
export class FileLayout {
  readonly #roots: string[];
  readonly #targets = new Map<string, string>();
  /** In lower case, since many file systems ignore case. */
  readonly #taken = new Set<string>();

  constructor(roots: readonly string[]) {
    this.#roots = [...new Set(roots)];
  }

  includeFolderOf(file: string): void {
    if (!this.holds(file)) this.#roots.push(dirname(file));
  }

  holds(file: string): boolean {
    return this.#rootOf(file) !== undefined;
  }

  /** The files that a location or pattern in `from` stands for. A plain one is looked for in `folders`. */
  find(location: string, from: string, folders: readonly string[] = this.#classpathOf(from, location)): string[] {
    const prefix = prefixOf(location) ?? '';
    const path = location.slice(prefix.length).replaceAll('\\', '/');
    if (prefix === '') return firstMatch(folders, path);
    if (prefix === 'file:') return firstMatch(isAbsolute(path) ? [parse(from).root] : [...this.#roots, '.'], path);
    const classpath = this.#classpathOf(from, path);
    if (prefix === 'classpath*:') return [...new Set(classpath.flatMap((root) => matchesIn(root, path)))];
    return prefix === 'classpath:' ? firstMatch(classpath, path) : [];
  }

  /** The path that a file had on the old class path. For one that was not on it, the way there from the first root. */
  classpathNameOf(file: string): string {
    return relative(this.#rootOf(file) ?? this.#roots[0]!, file).replaceAll(sep, '/');
  }

  /** Where a file goes, perhaps with another extension. The answer stays the same once it is given. */
  targetOf(file: string, extension?: string): string {
    const name = this.classpathNameOf(file);
    const key = `${file}\0${extension}`;
    if (!this.#targets.has(key)) {
      this.#targets.set(key, this.claim(extension ? `${name.replace(/\.\w+$/, '')}.${extension}` : name));
    }
    return this.#targets.get(key)!;
  }

  /** A path inside the new project that nothing else has, as close to the wanted one as can be. */
  claim(wanted: string): string {
    const parts = wanted.split(/[\\/]/).filter((part) => !/^\.*$/.test(part));
    const inside = parts.map((part) => part.replace(/[^\p{L}\p{N}_.@ -]/gu, '_').slice(-100)).join('/') || 'file';
    const { dir, name, ext } = posix.parse(RESERVED.test(inside) ? `resources/${inside}` : inside);
    let path = posix.join(dir, name + ext);
    for (let count = 2; this.#taken.has(path.toLowerCase()); count++) path = posix.join(dir, `${name}-${count}${ext}`);
    this.#taken.add(path.toLowerCase());
    return path;
  }

  #rootOf(file: string): string | undefined {
    return this.#roots.find((root) => isInside(root, file));
  }

  /** For `spring/b.xml` in `conf/spring/a.xml`, `conf` is evidently on the class path too. */
  #classpathOf(from: string, path: string): string[] {
    const first = /^\/*([^/]+)\//.exec(path)?.[1];
    const end = first === undefined ? -1 : from.lastIndexOf(sep + first + sep);
    return [this.#rootOf(from) ?? dirname(from), ...this.#roots, ...(end > 0 ? [from.slice(0, end)] : [])];
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function firstMatch(folders: readonly string[], path: string): string[] {
  for (const folder of new Set(folders)) {
    const matches = matchesIn(folder, path);
    if (matches.length > 0) return matches;
  }
  return [];
}

function matchesIn(folder: string, path: string): string[] {
  if (isPattern(path)) {
    const [fixed, rest] = splitPattern(path);
    return findFiles(resolve(join(folder, fixed)), rest);
  }
  const file = resolve(join(folder, path));
  return fs.existsSync(file) && fs.statSync(file).isFile() ? [file] : [];
}
