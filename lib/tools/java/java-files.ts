import { basename } from 'node:path';
import { messageOf } from '../../core/diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { Source } from '../../core/diagnostics/source.js';
import type { JavaClass } from './declarations.js';
import { syntaxFaultIn, type ParseJava } from './syntax/parser.js';
import { readCalls, type JavaCall } from './syntax/read-calls.js';
import { readClasses } from './syntax/read-classes.js';

export interface JavaSourceFile {
  readonly source: Source;
  readonly packageName: string;
  /** The full name of the class that the file is named after. */
  readonly className: string;
  /** Why its text may be garbled. It is told only if the file is needed. */
  readonly fault: Diagnostic | undefined;
}

const DECLARATION = /\b(?:class|interface|enum|record)\s+(\w+)\s*(?:[{<(]|(?:extends|implements|permits)\b)/g;

export type ReadJava = (path: string) => { readonly source: Source; readonly fault?: Diagnostic };

/** Reads each Java file once, and parses it only when its classes are asked for. Several class paths share it. */
export class JavaFiles {
  /** Of the files that could not be read. */
  readonly diagnostics: Diagnostic[] = [];
  /** For code that needs more than the declarations, such as the bodies of methods. */
  readonly parse: ParseJava;
  readonly #read: ReadJava;
  readonly #onParse: ((file: string) => void) | undefined;
  readonly #files = new Map<string, JavaSourceFile | undefined>();
  readonly #names = new Map<JavaSourceFile, ReadonlySet<string>>();
  readonly #matches = new Map<string, Map<JavaSourceFile, boolean>>();
  readonly #classes = new Map<JavaSourceFile, readonly JavaClass[]>();

  constructor(parse: ParseJava, read: ReadJava, onParse?: (file: string) => void) {
    this.parse = parse;
    this.#read = read;
    this.#onParse = onParse;
  }

  /** The paths of the files that had to be parsed. */
  get parsed(): string[] {
    return Array.from(this.#classes.keys(), ({ source }) => source.file);
  }

  at(path: string): JavaSourceFile | undefined {
    if (!this.#files.has(path)) this.#files.set(path, this.#open(path));
    return this.#files.get(path);
  }

  /** The simple names that follow `class` and its like, by the text alone. It may give too many. */
  namesDeclaredIn(file: JavaSourceFile): ReadonlySet<string> {
    const names =
      this.#names.get(file) ?? new Set(Array.from(file.source.text.matchAll(DECLARATION), ([, name]) => name!));
    this.#names.set(file, names);
    return names;
  }

  /** The files whose text matches. Each class path asks the same of the same files, so the answers are kept. */
  matching(files: readonly JavaSourceFile[], pattern: RegExp): JavaSourceFile[] {
    const answers = this.#matches.get(String(pattern)) ?? new Map<JavaSourceFile, boolean>();
    this.#matches.set(String(pattern), answers);
    for (const file of files) if (!answers.has(file)) answers.set(file, pattern.test(file.source.text));
    return files.filter((file) => answers.get(file));
  }

  /** Empty for a file that cannot be parsed. */
  classesOf(file: JavaSourceFile): readonly JavaClass[] {
    const known = this.#classes.get(file);
    if (known) return known;
    const { source, fault } = file;
    if (fault) this.diagnostics.push(fault);
    this.#onParse?.(source.file);
    const classes = this.parse(source, (root) => {
      const start = syntaxFaultIn(root)?.startIndex;
      if (start === undefined) return readClasses(root, source);
      const message = 'this Java file could not be parsed, so nothing is known of its classes';
      this.diagnostics.push(warning('unreadable-resource', source.place(start), { message, subject: source.file }));
      return [];
    });
    this.#classes.set(file, classes);
    return classes;
  }

  /** The calls whose method or class has a name that `wanted` matches. */
  callsIn(source: Source, wanted: RegExp): JavaCall[] {
    return this.parse(source, (root) => readCalls(root, source, wanted));
  }

  #open(path: string): JavaSourceFile | undefined {
    try {
      const { source, fault } = this.#read(path);
      const packageName = /^(?:.*\*\/)?[ \t]*package\s+([^\s;]+)\s*;/m.exec(source.text)?.[1] ?? '';
      return { source, fault, packageName, className: (packageName && `${packageName}.`) + basename(path, '.java') };
    } catch (thrown) {
      const message = `${displayPath(path)} could not be read: ${messageOf(thrown)}`;
      this.diagnostics.push(warning('unreadable-resource', undefined, { message, subject: path }));
      return undefined;
    }
  }
}
