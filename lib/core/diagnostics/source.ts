import { secretSpans, type Span } from './secret-spans.js';

/** A stretch of a file, as offsets into its text. Lines and columns are worked out only when something is reported. */
export interface Place {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The text of one file. */
export class Source {
  /** An absolute path or a URL, or a label for text that came from no file. */
  readonly file: string;
  #text: string;
  #lineStarts: Uint32Array | undefined;
  #secretsByLine: Map<number, Span[]> | undefined;
  readonly #concealed: Span[] = [];

  constructor(file: string, text: string) {
    this.file = file;
    this.#text = text;
  }

  get text(): string {
    return this.#text;
  }

  /** @internal Adds what has arrived of a stream. Places that were given out stay true. */
  append(more: string): void {
    this.#text += more;
    this.#lineStarts = this.#secretsByLine = undefined;
  }

  place(start: number, end = start + 1): Place {
    return { source: this, start, end };
  }

  positionAt(offset: number): Position {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  /** @internal */
  offsetAt({ line, column }: Position): number {
    return (this.#starts()[line - 1] ?? 0) + column - 1;
  }

  /** @internal */
  lineText(line: number): string {
    const starts = this.#starts();
    const whole = this.#text.slice(starts[line - 1], starts[line]);
    // Not by a regular expression, which would search all of a minified file's one line for each finding.
    if (whole.endsWith('\r\n')) return whole.slice(0, -2);
    return whole.endsWith('\n') || whole.endsWith('\r') ? whole.slice(0, -1) : whole;
  }

  /** @internal Keeps a secret out of excerpts where no key beside it shows it to be one. */
  conceal(span: Span): void {
    this.#concealed.push(span);
  }

  /** @internal The secrets that reach into a line. */
  secretsIn(line: number): readonly Span[] {
    const spans = this.#concealed.splice(0).concat(this.#secretsByLine ? [] : secretSpans(this.file, this.#text));
    const byLine = (this.#secretsByLine ??= new Map<number, Span[]>());
    for (const span of spans.filter(([start, end]) => start < end)) {
      for (let each = this.positionAt(span[0]).line; each <= this.positionAt(span[1]).line; each++) {
        if (!byLine.get(each)?.push(span)) byLine.set(each, [span]);
      }
    }
    return byLine.get(line) ?? [];
  }

  #starts(): Uint32Array {
    return (this.#lineStarts ??= lineStartsOf(this.#text));
  }
}

/** A typed array lies outside the heap, which a file of nothing but line ends would otherwise fill. */
function lineStartsOf(text: string): Uint32Array {
  const starts = new Uint32Array(text.length + 1);
  const lineEnd = /\r\n?|\n/g;
  let count = 1;
  while (lineEnd.test(text)) starts[count++] = lineEnd.lastIndex;
  return starts.slice(0, count);
}
