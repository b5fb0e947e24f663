import fs from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { messageOf } from '../../../core/diagnostics/beans-error.js';
import { Source } from '../../../core/diagnostics/source.js';
import { findFiles } from '../../../core/resources/ant-pattern.js';
import { isFolder } from '../../../core/resources/folders.js';
import type { JavaClass, JavaLibrary } from '../declarations.js';
import { readClassFile } from './class-file.js';
import { Jar } from './jar.js';

/** A jar, or a folder of class files. */
type LibraryRoot = Pick<Jar, 'paths' | 'read'>;

const CLASS_NAME = /^[\p{L}\p{N}_$]+(\.[\p{L}\p{N}_$]+)*$/u;

/** The jars and class folders of a project. Each is opened, and each class read, once and when it is first needed. */
export class LibraryClasses {
  /** Why each file that could not be read could not. What it declares is taken on trust. */
  readonly unreadable = new Map<string, string>();
  readonly #limit: number;
  readonly #roots = new Map<string, LibraryRoot | undefined>();
  readonly #classes = new Map<string, JavaClass | undefined>();

  /** `limit` is the most bytes of a class file, and of a jar's directory. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Of two roots with one class the earlier counts. `isComplete` says that they are all that the build would give. */
  libraryOf(roots: readonly string[], isComplete = false): JavaLibrary {
    return {
      find: (name) => this.#find(name, roots),
      namesLike: (name) => roots.flatMap((root) => this.#namesLike(name, root)),
      isComplete: () => isComplete && this.unreadable.size === 0,
    };
  }

  #find(name: string, roots: readonly string[]): JavaClass | undefined {
    // Which JDK will run the code is not known, and its own classes outrank any jar's.
    if (!CLASS_NAME.test(name) || name.startsWith('java.')) return undefined;
    const path = `${name.replaceAll('.', '/')}.class`;
    for (const root of roots) {
      const file = `${root}!/${path}`;
      if (this.#classes.has(file)) return this.#classes.get(file);
      try {
        const bytes = this.#open(root)?.read(path);
        if (!bytes) continue;
        const found = readClassFile(bytes, new Source(file, '').place(0, 0));
        // A file system may ignore case.
        this.#classes.set(file, found.name === name ? found : undefined);
      } catch (thrown) {
        this.unreadable.set(file, messageOf(thrown));
        this.#classes.set(file, undefined);
      }
      return this.#classes.get(file);
    }
    return undefined;
  }

  #namesLike(name: string, root: string): string[] {
    const path = `${name.replaceAll('.', '/')}.class`;
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const ending = `/${path.slice(folder.length)}`;
    const names = [];
    for (const each of this.#open(root)?.paths ?? []) {
      const isAlike = each.endsWith(ending) || (each.startsWith(folder) && !each.includes('/', folder.length));
      if (isAlike) names.push(each.slice(0, -'.class'.length).replaceAll('/', '.'));
    }
    return names;
  }

  #open(root: string): LibraryRoot | undefined {
    if (this.#roots.has(root)) return this.#roots.get(root);
    try {
      this.#roots.set(root, isFolder(root) ? classFolder(root, this.#limit) : new Jar(root, this.#limit));
    } catch (thrown) {
      this.unreadable.set(root, fs.existsSync(root) ? messageOf(thrown) : 'it does not exist');
      this.#roots.set(root, undefined);
    }
    return this.#roots.get(root);
  }
}

function classFolder(folder: string, limit: number): LibraryRoot {
  let paths: string[] | undefined;
  return {
    get paths() {
      const below = (file: string): string => file.slice(folder.length + 1).replaceAll('\\', '/');
      return (paths ??= findFiles(folder, '**/*.class').map(below));
    },
    read(path) {
      const file = join(folder, path);
      if (!fs.existsSync(file)) return undefined;
      if (fs.statSync(file).size > limit) throw new Error(`it has more than ${limit} bytes`);
      return fs.readFileSync(file);
    },
  };
}

/** The roots that a class path names. An entry may be a list as `java -cp` takes, and a folder brings its jars too. */
export function rootsOf(classpath: readonly string[]): string[] {
  return classpath
    .flatMap((entry) => entry.split(delimiter))
    .filter(Boolean)
    .map((entry) => resolve(entry.trim().replace(/\*$/, '')))
    .flatMap((root) => (isFolder(root) ? [root, ...findFiles(root, '*.jar')] : root));
}
