import type { Node, Program, TSType } from 'oxc-parser';
import { Source } from '../../diagnostics/source.js';
import type { SourceLocation } from '../types/shape.js';
import { declarationsText, tagsOf, type Tag } from './jsdoc.js';
import { lazy } from './lazy.js';
import { NameTable } from './scope.js';
import { languageOf, parse, type Language, type Tree } from './syntax.js';

export type LexicalScope = NameTable<SourceFile>;

/** One file, parsed when its tree or its scope is first asked for. */
export class SourceFile {
  readonly path: string;
  readonly text: string;
  readonly language: Language;
  readonly #tree = lazy(() => {
    const tree = parse(this.text, this.language);
    // The text of one class has no path, and that of a stand-in may be TypeScript.
    return this.path === '' && tree.errors.length > 0 ? parse(this.text, 'ts') : tree;
  });
  readonly #scope = lazy(
    (): LexicalScope => new NameTable<SourceFile>(this, [...this.program.body, ...this.#documentedStatements()]),
  );
  readonly #comments = lazy(() => this.#indexComments());
  readonly #lines = lazy(() => new Source(this.path, this.text));

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
    this.language = languageOf(path);
  }

  get isTypeScript(): boolean {
    return !this.language.startsWith('js');
  }

  get program(): Program {
    return this.#tree().program;
  }

  get errors(): Tree['errors'] {
    return this.#tree().errors;
  }

  get scope(): LexicalScope {
    return this.#scope();
  }

  /** The files of its `/// <reference path>` lines, as relative specifiers. */
  get references(): string[] {
    return Array.from(this.text.matchAll(/^\/\/\/\s*<reference\s+path=["']([^"']+)/gm), ([, path]) => `./${path}`);
  }

  /** The tags of the JSDoc comment that ends just before an offset. TypeScript takes no types from them. */
  tagsBefore(offset: number): readonly Tag[] {
    return this.#comments().get(offset) ?? [];
  }

  parseType(text: string | undefined): TSType | undefined {
    const [statement] = text === undefined ? [] : parse(`type T = ${text}`, 'ts').program.body;
    return statement?.type === 'TSTypeAliasDeclaration' ? statement.typeAnnotation : undefined;
  }

  locate(node: Pick<Node, 'start'>): SourceLocation {
    return { file: this.path, ...this.#lines().positionAt(node.start) };
  }

  #indexComments(): Map<number, readonly Tag[]> {
    const byOffset = new Map<number, readonly Tag[]>();
    if (this.isTypeScript || !this.text.includes('/**')) return byOffset;
    const gap = /(?:\s|\/\/.*)*/y;
    for (const { type, value, end } of this.#tree().comments) {
      if (type !== 'Block' || !value.startsWith('*')) continue;
      gap.lastIndex = end;
      gap.exec(this.text);
      byOffset.set(gap.lastIndex, tagsOf(value));
    }
    return byOffset;
  }

  /** Each is parsed by itself, so that one which is not understood does not take the others with it. */
  #documentedStatements(): Node[] {
    const texts = [...this.#comments().values()].flatMap(declarationsText);
    return texts.flatMap((text) => parse(text, 'ts').program.body);
  }
}
