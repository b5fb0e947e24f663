import type { Readable } from 'node:stream';
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { DEFAULT_LIMITS, limitExceeded, type Limits } from '../diagnostics/limits.js';
import { displayPath } from '../diagnostics/render.js';
import type { Source } from '../diagnostics/source.js';
import { decode, type DecodeOptions } from './decode.js';

export interface SourceOptions extends DecodeOptions {
  readonly limits?: Limits | undefined;
}

/** A file, or something like one, that need not exist. A subclass gives `location`, `exists` and `bytes`. */
export abstract class Resource {
  /** An absolute path, or a URL. */
  abstract readonly location: string;

  abstract exists(): boolean;

  abstract bytes(): Uint8Array;

  /** Whether its content can be read, which that of a folder cannot. */
  isReadable(): boolean {
    return this.exists();
  }

  /** Fetches what the other methods need. A local resource has nothing to wait for, and gives no promise. */
  load(): Promise<void> | undefined {
    return undefined;
  }

  /** The last part of the path. */
  getFilename(): string {
    return /[^/\\:]*$/.exec(this.location)![0];
  }

  getURL(): URL {
    if (URL.canParse(this.location)) return new URL(this.location);
    throw this.#lacks('a URL');
  }

  /** JavaScript has one class for URLs and URIs. */
  getURI(): URL {
    return this.getURL();
  }

  /** The absolute path, for a resource in the file system. */
  getFile(): string {
    throw this.#lacks('a path in the file system');
  }

  /** How a message names it. */
  getDescription(): string {
    return displayPath(this.location);
  }

  /** The size in bytes. */
  contentLength(): number {
    return this.bytes().length;
  }

  lastModified(): Date | undefined {
    return undefined;
  }

  /** The resource at a path from this one's folder. */
  createRelative(path: string): Resource {
    throw this.#lacks(`neighbours such as "${path}"`);
  }

  /** Decoded by its byte-order mark, else the given or declared encoding, else as UTF-8. */
  text(encoding?: string): string {
    return decode(this.bytes(), this.location, { encoding }).text;
  }

  stream(): Readable {
    return process.getBuiltinModule('node:stream').Readable.from([this.bytes()], { objectMode: false });
  }

  /** Spring's name for `stream`. */
  getInputStream(): Readable {
    return this.stream();
  }

  /** Spring's name for `bytes`. */
  getContentAsByteArray(): Uint8Array {
    return this.bytes();
  }

  /** Spring's name for `text`. */
  getContentAsString(encoding?: string): string {
    return this.text(encoding);
  }

  toString(): string {
    return this.location;
  }

  /** The text as a configuration file, within the limit on size. */
  source(options: SourceOptions = {}): Source {
    const { limits = DEFAULT_LIMITS } = options;
    const bytes = this.bytesUpTo(limits.fileSize);
    if (!bytes) throw limitExceeded('fileSize', limits, undefined, `${this.getDescription()} has too many bytes`);
    return decode(bytes, this.location, options);
  }

  /** @internal The error for wanting a resource that does not exist. */
  missing(hint?: string): BeansError {
    const message = `${this.getDescription()} does not exist`;
    return failure('missing-resource', undefined, { message, subject: this.location, hint });
  }

  /** @internal The bytes, or undefined if there are more than `most`. */
  protected bytesUpTo(most: number): Uint8Array | undefined {
    if (!this.exists()) throw this.missing();
    const bytes = this.bytes();
    return bytes.length > most ? undefined : bytes;
  }

  #lacks(what: string): BeansError {
    return failure('unreadable-resource', undefined, { message: `${this.getDescription()} does not have ${what}` });
  }
}
