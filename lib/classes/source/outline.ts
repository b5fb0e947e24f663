import { TYPED_TAG } from './jsdoc.js';
import type { SourceFile } from './source-file.js';

const CLASS_HEAD = /\b(abstract\s+)?class\s+([\w$]+)(?=\s*(?:[{<]|extends\b|implements\b))/g;

/** What one scan of a file's text shows. It spares the parser for plain JavaScript. */
export class Outline {
  readonly hasTypes: boolean;
  readonly #file: SourceFile;
  readonly #hasAbstractTag: boolean;
  /** Where each name stands after the word `class`. That may also be in a comment or a string. */
  readonly #classes = new Map<string, number[]>();
  readonly #abstract = new Set<string>();

  constructor(file: SourceFile) {
    this.#file = file;
    this.hasTypes = file.isTypeScript || TYPED_TAG.test(file.text);
    this.#hasAbstractTag = !file.isTypeScript && file.text.includes('@abstract');
    for (const { 1: isAbstract, 2: name, index } of file.text.matchAll(CLASS_HEAD)) {
      const offsets = this.#classes.get(name!);
      if (offsets) offsets.push(index);
      else this.#classes.set(name!, [index]);
      if (isAbstract) this.#abstract.add(name!);
    }
  }

  mayBeAbstract(name: string): boolean {
    return this.#hasAbstractTag || this.#abstract.has(name) || !this.#classes.has(name);
  }

  /** Whether the file has this very code, and no other class of its name. */
  holds(name: string, code: string): boolean {
    const offsets = this.#classes.get(name);
    return offsets?.length === 1 && this.#file.text.startsWith(code, offsets[0]);
  }
}
