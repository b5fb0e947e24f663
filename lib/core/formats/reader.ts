import type { BeansDocument } from '../definitions/document.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Limits } from '../diagnostics/limits.js';
import type { Place, Source } from '../diagnostics/source.js';

/** Turns the text of one format into documents. Imports, profiles and defaults stay as written. */
export interface BeanDefinitionReader {
  /** The file extensions that it reads, in lower case and with the dot. */
  readonly extensions: readonly string[];
  /** Whether a text is in this format, for a file whose extension no reader claims. */
  recognizes?(text: string): boolean;
  parse(source: Source, options: ParseOptions): ParseResult | Promise<ParseResult>;
}

export interface ParseOptions {
  readonly limits: Limits;
  /** Asks for the file's comments, which only conversion needs. */
  readonly comments?: boolean;
}

export interface ParseResult {
  /** In the order of the file. With an error among the diagnostics, they hold what could be read. */
  readonly documents: readonly BeansDocument[];
  readonly diagnostics: readonly Diagnostic[];
  readonly comments?: readonly WrittenComment[] | undefined;
}

export interface WrittenComment {
  /** Without the marks that open and close it. */
  readonly text: string;
  readonly at: Place;
}
