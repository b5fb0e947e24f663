import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { failure, messageOf } from '../../core/diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { DEFAULT_LIMITS } from '../../core/diagnostics/limits.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { Source } from '../../core/diagnostics/source.js';
import { findFiles } from '../../core/resources/ant-pattern.js';
import { isFolder } from '../../core/resources/folders.js';
import type { JavaClass } from './declarations.js';
import { readClasses } from './read-classes.js';
import { SourceEncodings } from '../project/java/source-encodings.js';
import type { SyntaxNode } from './syntax-tree.js';

type Parse = (text: string) => SyntaxNode;

interface JavaFile {
  readonly source: Source;
  readonly packageName: string;
  /** Why its text may be garbled. It is told only if the file is needed. */
  readonly fault: Diagnostic | undefined;
  /** Absent until it is parsed, and empty if that failed. */
  classes?: readonly JavaClass[];
}

export interface JavaOptions {
  /** Outranks what the build files say. */
  readonly encoding?: string | undefined;
  /** Is told of each file before it is parsed. */
  readonly onParse?: ((file: string) => void) | undefined;
}

/** A class with all that it extends and implements, the nearest first. */
export interface JavaLineage {
  readonly classes: readonly JavaClass[];
  /** The full names of the supertypes that are not among the sources. */
  readonly unknownSuperclass: string | undefined;
  readonly unknownInterfaces: readonly string[];
}

/** The classes in some folders of Java sources. A file is parsed only once one of its classes is asked for. */
export class JavaSources {
  /** Of the files that could not be read. */
  readonly diagnostics: Diagnostic[] = [];
  readonly #parse: Parse;
  readonly #onParse: ((file: string) => void) | undefined;
  /** By the name of the class that each is named after. */
  readonly #files = new Map<string, JavaFile>();
  readonly #packages = new Map<string, JavaFile[]>();

  private constructor(parse: Parse, onParse: ((file: string) => void) | undefined) {
    this.#parse = parse;
    this.#onParse = onParse;
  }

  static async open(folders: readonly string[], { encoding, onParse }: JavaOptions = {}): Promise<JavaSources> {
    const files = folders.flatMap(javaFilesIn);
    const sources = new JavaSources(await loadParser(), onParse);
    const encodings = new SourceEncodings(encoding);
    for (const file of files) sources.#index(file, encodings);
    return sources;
  }

  /** Of the top-level classes. */
  get names(): string[] {
    return [...this.#files.keys()];
  }

  hasPackage(name: string): boolean {
    return this.#packages.has(name);
  }

  /** Whether the class's file is there, but could not be parsed. */
  isUnreadable(name: string): boolean {
    return this.#files.get(name.split('$')[0]!)?.classes?.length === 0;
  }

  /** A nested class may be written after a dot as well as after `$`. */
  find(name: string): JavaClass | undefined {
    const spelling = name.replaceAll('$', '.');
    const isIt = (each: JavaClass): boolean => each.name.replaceAll('$', '.') === spelling;
    for (let end = spelling.length; end > 0; end = spelling.lastIndexOf('.', end - 1)) {
      const file = this.#files.get(spelling.slice(0, end));
      if (file) return this.#classesOf(file).find(isIt);
    }
    // A class that is not public may be in any file of its package.
    const [, packageName = '', simpleName] = /^(?:(.*)\.)?(\w+)(?:\$\w+)*$/.exec(name) ?? [];
    if (!simpleName) return undefined;
    const declaration = new RegExp(String.raw`\b(class|interface|enum|record)\s+${simpleName}\b`);
    return this.#matching(this.#packages.get(packageName) ?? [], declaration).find(isIt);
  }

  /** The classes of the files in and below a package whose text matches. */
  search(packageName: string, pattern: RegExp): JavaClass[] {
    const packages = [...this.#packages].filter(([name]) => `${name}.`.startsWith(`${packageName}.`));
    return this.#matching(
      packages.flatMap(([, files]) => files),
      pattern,
    );
  }

  /** The full name of a type that `owner` mentions. What is in `java.lang`, or behind a `*` import, stays as it is. */
  resolve(written: string, owner: JavaClass): string {
    const [head = '', ...rest] = written.split('.');
    const found = this.#resolveSimple(head, owner, true);
    const name = found === undefined ? written : [found, ...rest].join('.');
    return this.find(name)?.name ?? name;
  }

  lineageOf(start: JavaClass): JavaLineage {
    const classes = new Set([start]);
    const unknownInterfaces = new Set<string>();
    let unknownSuperclass: string | undefined;
    for (const owner of classes) {
      for (const type of [owner.superclass ?? [], owner.interfaces].flat()) {
        const name = this.resolve(type.name, owner);
        const found = this.find(name);
        if (found) classes.add(found);
        else if (type !== owner.superclass) unknownInterfaces.add(name);
        else if (!/^(java\.lang\.)?Object$/.test(name)) unknownSuperclass = name;
      }
    }
    return { classes: [...classes], unknownSuperclass, unknownInterfaces: [...unknownInterfaces] };
  }

  #resolveSimple(name: string, owner: JavaClass, looksAtSupertypes: boolean): string | undefined {
    const levels = owner.name.split('$');
    const enclosing = levels.map((_, index) => `${levels.slice(0, levels.length - index).join('$')}$${name}`);
    const onDemand = owner.imports.filter((each) => each.endsWith('.*')).map((each) => each.slice(0, -1) + name);
    const inPackage = owner.packageName ? `${owner.packageName}.${name}` : name;
    const inherited = (): string[] =>
      [owner.superclass ?? [], owner.interfaces]
        .flat()
        .map((type) => `${this.#resolveSimple(type.name, owner, false) ?? type.name}$${name}`);
    const exists = (candidate: string): boolean => this.find(candidate) !== undefined;
    return (
      enclosing.find(exists) ??
      owner.imports.find((each) => each.endsWith(`.${name}`)) ??
      [inPackage, ...onDemand].find(exists) ??
      (looksAtSupertypes ? inherited().find(exists) : undefined)
    );
  }

  #matching(files: readonly JavaFile[], pattern: RegExp): JavaClass[] {
    return files.filter(({ source }) => pattern.test(source.text)).flatMap((file) => this.#classesOf(file));
  }

  #index(path: string, encodings: SourceEncodings): void {
    try {
      if (fs.statSync(path).size > DEFAULT_LIMITS.fileSize) throw new Error('it is too large');
      const { source, fault } = encodings.read(path);
      const packageName = /^[ \t]*package\s+([^\s;]+)\s*;/m.exec(source.text)?.[1] ?? '';
      const name = (packageName && `${packageName}.`) + basename(path, '.java');
      if (this.#files.has(name)) return;
      const file = { source, packageName, fault };
      this.#files.set(name, file);
      if (!this.#packages.get(packageName)?.push(file)) this.#packages.set(packageName, [file]);
    } catch (thrown) {
      const message = `${displayPath(path)} could not be read: ${messageOf(thrown)}`;
      this.diagnostics.push(warning('unreadable-resource', undefined, { message, subject: path }));
    }
  }

  #classesOf(file: JavaFile): readonly JavaClass[] {
    if (file.classes) return file.classes;
    const { source, fault } = file;
    if (fault) this.diagnostics.push(fault);
    this.#onParse?.(source.file);
    try {
      return (file.classes = readClasses(this.#parse(source.text), source));
    } catch (thrown) {
      const line = Number(/line: (\d+)/.exec(messageOf(thrown))?.[1]) || 1;
      const start = source.text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, 0);
      const message = 'this Java file could not be parsed, so nothing is known of its classes';
      this.diagnostics.push(warning('unreadable-resource', source.place(start), { message, subject: source.file }));
      return (file.classes = []);
    }
  }
}

function javaFilesIn(folder: string): string[] {
  const files = isFolder(folder) ? findFiles(resolve(folder), '**/*.java') : [];
  if (files.length > 0) return files;
  throw failure('missing-resource', undefined, {
    message: `${displayPath(folder)} is not a folder with Java sources`,
    subject: folder,
    hint: 'in a Maven or Gradle project they are in src/main/java',
  });
}

async function loadParser(): Promise<Parse> {
  try {
    return (await import('java-parser')).parse;
  } catch (cause) {
    const message = `Java is read by the optional package java-parser, which did not load: ${messageOf(cause)}`;
    throw failure('class-load-failed', undefined, { message, hint: 'npm install java-parser' }, { cause });
  }
}
