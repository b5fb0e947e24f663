import { Source, type Position } from './source.js';

/** A file whose text is not at hand, so that it has no excerpts. Its offsets count as if each line were `width` long. */
export class TextlessSource extends Source {
  readonly #width: number;

  constructor(file: string, width = 2 ** 24) {
    super(file, '');
    this.#width = width;
  }

  override positionAt(offset: number): Position {
    return { line: Math.floor(offset / this.#width) + 1, column: (offset % this.#width) + 1 };
  }

  override offsetAt({ line, column }: Position): number {
    return (line - 1) * this.#width + column - 1;
  }
}
