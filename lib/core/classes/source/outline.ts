import type { Class } from '../../definitions/document.js';
import { codeOf } from '../values.js';
import { TYPED_TAG } from './jsdoc.js';
import type { SourceFile } from './source-file.js';

const CLASS_HEAD = /\b(abstract\s+)?class\s+([\w$]+)(?=\s*(?:[{<]|extends\b|implements\b))/g;
const TIE_TO_OTHER_CODE = /\b(?:import|require|extends|prototype|globalThis|from\s*['"])/;

interface Heads {
  /** Where each name stands after the word `class`. That may also be in a comment or a string. */
  readonly offsets: ReadonlyMap<string, readonly number[]>;
  readonly abstract: ReadonlySet<string>;
}

/** What a scan of a file's text shows. It spares the parser for plain JavaScript. */
export class Outline {
  readonly hasTypes: boolean;
  /** It takes no class from elsewhere, neither to export nor to build on. */
  readonly standsAlone: boolean;
  readonly #file: SourceFile;
  readonly #hasAbstractTag: boolean;
  #heads: Heads | undefined;

  constructor(file: SourceFile) {
    this.#file = file;
    this.hasTypes = file.isTypeScript || TYPED_TAG.test(file.text);
    this.standsAlone = !TIE_TO_OTHER_CODE.test(file.text);
    this.#hasAbstractTag = !file.isTypeScript && file.text.includes('@abstract');
  }

  mayBeAbstract(name: string): boolean {
    const { offsets, abstract } = (this.#heads ??= headsIn(this.#file.text));
    return this.#hasAbstractTag || abstract.has(name) || !offsets.has(name);
  }

  /** Whether the file has this very code, and no other class of its name. */
  holds(Class: Class): boolean {
    const offsets = (this.#heads ??= headsIn(this.#file.text)).offsets.get(Class.name);
    return offsets?.length === 1 && this.#file.text.startsWith(codeOf(Class), offsets[0]);
  }
}

function headsIn(text: string): Heads {
  const offsets = new Map<string, number[]>();
  const abstract = new Set<string>();
  for (const { 1: isAbstract, 2: name = '', index } of text.matchAll(CLASS_HEAD)) {
    const earlier = offsets.get(name);
    if (earlier) earlier.push(index);
    else offsets.set(name, [index]);
    if (isAbstract) abstract.add(name);
  }
  return { offsets, abstract };
}
