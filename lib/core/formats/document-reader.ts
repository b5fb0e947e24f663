import type { BeansDocument } from '../definitions/document.js';
import { checkDocument } from '../definitions/schema-check.js';
import { failure, messageOf, throwIfErrors } from '../diagnostics/beans-error.js';
import { isError } from '../diagnostics/diagnostic.js';
import { limitExceeded, limitsOf, type Limits } from '../diagnostics/limits.js';
import { Source } from '../diagnostics/source.js';
import { decodeStream } from '../resources/decode-stream.js';
import { decode } from '../resources/decode.js';
import { ResourceLoader, type ResourceLoaderOptions } from '../resources/resource-loader.js';
import type { BeanDefinitionReader, ParseOptions, ParseResult } from './reader.js';

export interface LocationOptions extends Omit<ResourceLoaderOptions, 'limits'> {
  readonly limits?: Partial<Limits> | undefined;
}

export interface ContentOptions {
  /** What diagnostics call the content, and where its relative paths start. */
  readonly name?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

/** A reader that also works by itself. Each method gives checked documents as they are written, or throws. */
export abstract class DocumentReader implements BeanDefinitionReader {
  abstract readonly extensions: readonly string[];

  abstract parse(source: Source, options: ParseOptions): ParseResult | Promise<ParseResult>;

  async read(location: string, options: LocationOptions = {}): Promise<readonly BeansDocument[]> {
    return this.#documents(await sourceAt(location, options), options);
  }

  async readText(text: string, options: ContentOptions = {}): Promise<readonly BeansDocument[]> {
    return this.#documents(new Source(options.name ?? '(text)', text.replace(/^\ufeff/, '')), options);
  }

  async readBytes(bytes: Uint8Array, options: ContentOptions = {}): Promise<readonly BeansDocument[]> {
    checkSize(bytes.length, options);
    return this.#documents(decode(bytes, options.name ?? '(bytes)'), options);
  }

  async readStream(
    stream: AsyncIterable<Uint8Array | string>,
    options: ContentOptions = {},
  ): Promise<readonly BeansDocument[]> {
    const source = new Source(options.name ?? '(stream)', '');
    const pieces = decodeStream(withinSize(reportingFailure(stream, source.file), options), source);
    return checked(await this.parseStream(source, pieces, { limits: limitsOf(options) }), source).documents;
  }

  /** @internal Each piece is added to the source as it is taken. Most parsers need the whole text, so this waits for it. */
  protected async parseStream(
    source: Source,
    pieces: AsyncIterable<string>,
    options: ParseOptions,
  ): Promise<ParseResult> {
    for await (const piece of pieces) void piece;
    return this.parse(source, options);
  }

  async #documents(source: Source, options: ContentOptions): Promise<readonly BeansDocument[]> {
    return (await parseChecked(this, source, { limits: limitsOf(options) })).documents;
  }
}

/** The text of the one file at a location. */
export async function sourceAt(location: string, options: LocationOptions): Promise<Source> {
  const limits = limitsOf(options);
  const [resource, ...others] = new ResourceLoader({ ...options, limits }).getGivenResources(location);
  if (!resource || others.length > 0) {
    const message = `"${location}" must be one file, but it matches ${resource ? others.length + 1 : 'none'}`;
    throw failure('missing-resource', undefined, { message, subject: location });
  }
  await resource.load();
  return resource.source({ limits });
}

/** Parses a file, and throws unless it is sound and every document fits the schema. */
export async function parseChecked(
  reader: BeanDefinitionReader,
  source: Source,
  options: ParseOptions,
): Promise<ParseResult> {
  return checked(await reader.parse(source, options), source);
}

function checked(result: ParseResult, source: Source): ParseResult {
  // What the reader could not read is missing from the document, which the schema would report a second time.
  const faultyLines = new Set(result.diagnostics.filter(isError).map(({ line }) => line));
  const faults = result.documents.flatMap((document) => checkDocument(document, source.place(0)));
  throwIfErrors([...result.diagnostics, ...faults.filter(({ line }) => !faultyLines.has(line))]);
  return result;
}

function checkSize(size: number, options: ContentOptions): void {
  const limits = limitsOf(options);
  if (size > limits.fileSize) throw limitExceeded('fileSize', limits, undefined, 'the content has too many bytes');
}

async function* withinSize<Chunk extends Uint8Array | string>(
  stream: AsyncIterable<Chunk>,
  options: ContentOptions,
): AsyncIterable<Chunk> {
  let size = 0;
  for await (const chunk of stream) {
    checkSize((size += chunk.length), options);
    yield chunk;
  }
}

async function* reportingFailure<Chunk>(stream: AsyncIterable<Chunk>, name: string): AsyncIterable<Chunk> {
  try {
    yield* stream;
  } catch (cause) {
    throw failure('unreadable-resource', undefined, { message: `${name} broke off: ${messageOf(cause)}` }, { cause });
  }
}
