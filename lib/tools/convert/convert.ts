import type { BeansDocument } from '../../core/definitions/document.js';
import { locate } from '../../core/definitions/places.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { limitsOf } from '../../core/diagnostics/limits.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import { defaultReaders, readerFor } from '../../core/formats/default-readers.js';
import type { Source } from '../../core/diagnostics/source.js';
import { parseChecked, sourceAt, type LocationOptions } from '../../core/formats/document-reader.js';
import { writeJson } from './writers/write-json.js';
import type { BeanDefinitionReader } from '../../core/formats/reader.js';
import { attachComments } from './documents/comments.js';
import { flatten, type FlatDocument } from './documents/flatten.js';
import { writeXml } from './writers/xml/write.js';
import { writeYaml } from './writers/write-yaml.js';

export type Format = 'xml' | 'yaml' | 'json';

export interface CommentedOptions extends LocationOptions {
  /** Readers of further formats. They are asked before the built-in ones. */
  readonly readers?: readonly BeanDefinitionReader[] | undefined;
}

export interface ConvertOptions extends CommentedOptions {
  readonly to: Format;
}

export interface CommentedFile {
  /** Where the file was found. */
  readonly location: string;
  /** At least one. Each has all its entries in the one list `beans`, and its comments riding on it. */
  readonly documents: readonly FlatDocument[];
  /** Warnings and notes only: an error is thrown. */
  readonly diagnostics: readonly Diagnostic[];
  readonly hasComments: boolean;
}

const WRITERS = new Map([
  ['xml', writeXml],
  ['yaml', writeYaml],
  ['json', writeJson],
]);

/** The text of one file in another format. Nothing is interpreted: imports stay imports, and placeholders stay. */
export async function convert(file: string, options: ConvertOptions): Promise<string> {
  const write = writerOf(options?.to);
  return write((await readCommented(file, options)).documents);
}

/** Reads one file for writing it again, changed or not. */
export async function readCommented(location: string, options: CommentedOptions = {}): Promise<CommentedFile> {
  return commentedIn(await sourceAt(location, options), options);
}

export async function commentedIn(source: Source, options: CommentedOptions): Promise<CommentedFile> {
  const reader = readerFor(source, [...(options.readers ?? []), ...defaultReaders()]);
  const parsed = await parseChecked(reader, source, { limits: limitsOf(options), comments: true });
  const { diagnostics, comments = [] } = parsed;
  const written = parsed.documents.length > 0 ? parsed.documents : [locate({}, source.place(source.text.length))];
  const documents = written.map(flatten);
  attachComments(documents, comments);
  return { location: source.file, documents, diagnostics, hasComments: comments.length > 0 };
}

/** Checked documents as the text of one file, with the comments that ride on them. JSON has none. */
export function writeDocuments(documents: readonly BeansDocument[], format: Format): string {
  return writerOf(format)(documents);
}

function writerOf(format: string): (documents: readonly BeansDocument[]) => string {
  const write = WRITERS.get(format);
  if (write) return write;
  throw failure('unknown-format', undefined, {
    message: `the format to write must be xml, yaml or json, not ${JSON.stringify(format)}`,
    hint: didYouMean(String(format), WRITERS.keys()),
  });
}
