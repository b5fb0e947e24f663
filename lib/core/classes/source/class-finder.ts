import type { Node } from 'oxc-parser';
import type { Class } from '../../definitions/document.js';
import type { Origin } from '../registry/class-origins.js';
import type { ClassSummary } from '../types/shape.js';
import { ancestry, descriptionOf, isBuiltIn } from '../values.js';
import { ClassFiles } from './class-files.js';
import { cached } from '../cached.js';
import { declarationsIn, type Entity, type NameResolver } from './names.js';
import { Outline } from './outline.js';
import type { SourceFile } from './source-file.js';
import type { SourceFiles } from './source-files.js';
import { descendants, isClassNode } from './syntax.js';

const PLAIN: ClassSummary = { mayHaveTypes: false, mayBeAbstract: false };

/** Finds the declaration of a loaded class: by the export that gave it, or else by its name in its file. */
export class ClassFinder {
  readonly #files: SourceFiles;
  readonly #names: NameResolver;
  readonly #engine = new ClassFiles();
  readonly #outlines = new Map<SourceFile, Outline>();
  readonly #discovered = new Map<Class, SourceFile | undefined>();
  readonly #nested = new Map<SourceFile, Map<string, Node[][]>>();
  /** Classes tend to come file by file, and asking the engine is slow. */
  #lastFile: SourceFile | undefined;

  constructor(files: SourceFiles, names: NameResolver) {
    this.#files = files;
    this.#names = names;
  }

  summaryOf(Class: Class, origin: Origin | undefined): ClassSummary {
    const file = origin ? this.#files.ofModule(origin) : this.#discovered.get(Class);
    if (!file) return PLAIN;
    const outline = this.#outline(file);
    const holdsAncestry = (): boolean => ancestry(Class).every((each) => outline.holds(each));
    if (!outline.hasTypes && (!origin || outline.standsAlone || holdsAncestry())) return PLAIN;
    return { mayHaveTypes: true, mayBeAbstract: outline.mayBeAbstract(Class.name) };
  }

  /** The file in which a class of plain JavaScript is written, where that shows without parsing. */
  plainFileOf(Class: Class, origin: Origin | undefined): SourceFile | undefined {
    const file = origin ? this.#files.ofModule(origin) : this.#discover(Class);
    if (!file || this.summaryOf(Class, origin).mayHaveTypes || !this.#outline(file).holds(Class)) return undefined;
    this.#lastFile = file;
    return file;
  }

  entitiesOf(Class: Class, origin: Origin | undefined): Entity[] {
    if (origin) return this.#names.exported(origin);
    const file = this.#discover(Class);
    return file && this.#outline(file).hasTypes ? this.named(file, Class.name) : [];
  }

  /** The one class of that name, at any depth. A declaration file has only those at the top. */
  named(file: SourceFile, name: string): Entity[] {
    const identifier = { type: 'Identifier', name, start: 0, end: 0 } as const;
    const nested = this.#nestedClasses(file).get(name) ?? [];
    const atTop = this.#names.resolve(identifier, file.scope);
    const isAtTop = declarationsIn(atTop).some(({ node, scope }) => isClassNode(node) && scope.file === file);
    if (nested.length + Number(isAtTop) !== 1) return [];
    if (isAtTop) return atTop;
    const innermost = nested[0]!.reduce((scope, block) => scope.inner(block), file.scope);
    return this.#names.resolve(identifier, innermost);
  }

  #discover(Class: Class): SourceFile | undefined {
    if (isBuiltIn(Class)) return undefined;
    const file = cached(this.#discovered, Class, () => this.#search(Class));
    this.#lastFile = file ?? this.#lastFile;
    return file;
  }

  #search(Class: Class): SourceFile | undefined {
    if (this.#lastFile && this.#outline(this.#lastFile).holds(Class)) return this.#lastFile;
    const described = descriptionOf(Class);
    const path = described || Class.name === '' ? described?.file : this.#engine.fileOf(Class);
    return path === undefined ? undefined : this.#files.imported(path, path);
  }

  /** For each name, the blocks around each class of that name, outermost first. */
  #nestedClasses(file: SourceFile): Map<string, Node[][]> {
    const known = this.#nested.get(file);
    if (known) return known;
    const byName = new Map<string, Node[][]>();
    this.#nested.set(file, byName);
    const open: Node[] = [];
    for (const [node] of file.language === 'dts' ? [] : descendants(file.program, () => true)) {
      while (open.length > 0 && open.at(-1)!.end <= node.start) open.pop();
      if (node.type === 'BlockStatement' || node.type === 'TSModuleDeclaration') open.push(node);
      if (node.type === 'ClassDeclaration' && node.id && open.length > 0) {
        // Two are enough to show that the name is ambiguous.
        byName.set(node.id.name, [...(byName.get(node.id.name) ?? []).slice(-1), [...open]]);
      }
    }
    return byName;
  }

  #outline(file: SourceFile): Outline {
    return cached(this.#outlines, file, () => new Outline(file));
  }
}
