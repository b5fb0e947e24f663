import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { failure, messageOf, type BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { abridged, displayPath } from '../diagnostics/render.js';
import { filesIn } from './folders.js';
import { Resource } from './resource.js';

const CHUNK_SIZE = 64 * 1024;

export class FileResource extends Resource {
  readonly location: string;

  /** A relative path starts from the working directory. */
  constructor(path: string) {
    super();
    this.location = resolve(path);
  }

  exists(): boolean {
    return fs.existsSync(this.location);
  }

  override isReadable(): boolean {
    try {
      fs.accessSync(this.location, fs.constants.R_OK);
      return !fs.statSync(this.location).isDirectory();
    } catch {
      return false;
    }
  }

  bytes(): Uint8Array {
    return this.#access(() => fs.readFileSync(this.location));
  }

  override getFilename(): string {
    return basename(this.location);
  }

  override getURL(): URL {
    return pathToFileURL(this.location);
  }

  override getFile(): string {
    return this.location;
  }

  override contentLength(): number {
    return this.#stat().size;
  }

  override lastModified(): Date {
    return this.#stat().mtime;
  }

  override createRelative(path: string): Resource {
    return new FileResource(join(dirname(this.location), path));
  }

  override stream(): Readable {
    if (!this.exists()) throw this.missing();
    return fs.createReadStream(this.location);
  }

  /** @internal */
  override missing(hint?: string): BeansError {
    return super.missing(didYouMean(this.getFilename(), filesIn(dirname(this.location))) ?? hint);
  }

  /** @internal */
  protected override bytesUpTo(most: number): Uint8Array | undefined {
    const stats = this.#stat();
    if (stats.isFile()) return stats.size > most ? undefined : this.bytes();
    return this.#access(() => readPipe(this.location, most));
  }

  #stat(): fs.Stats {
    return this.#access(() => fs.statSync(this.location));
  }

  #access<T>(action: () => T): T {
    try {
      return action();
    } catch (cause) {
      if (!this.exists()) throw this.missing();
      const reason = (cause as NodeJS.ErrnoException).code === 'EISDIR' ? 'it is a folder' : messageOf(cause);
      const message = `${this.getDescription()} cannot be read: ${reason}`;
      throw failure('unreadable-resource', undefined, { message, subject: this.location });
    }
  }
}

/** A path that is looked for in several folders, as on a class path. The first folder that has it wins. */
export class SearchedResource extends FileResource {
  readonly #path: string;
  readonly #folders: readonly string[];

  constructor(path: string, folders: readonly string[]) {
    const candidates = folders.map((folder) => join(folder, path));
    super(candidates.find((each) => fs.existsSync(each)) ?? candidates[0] ?? path);
    this.#path = path;
    this.#folders = folders;
  }

  override createRelative(path: string): Resource {
    return new SearchedResource(join(dirname(this.#path), path), this.#folders);
  }

  /** @internal */
  override missing(): BeansError {
    const folders = abridged([...new Set(this.#folders)].map(displayPath)).join(', ');
    return super.missing(`"${this.#path}" was looked for in ${folders}; add its folder with --classpath`);
  }
}

/** A pipe or a device does not know its size, and may never end. */
function readPipe(path: string, most: number): Uint8Array | undefined {
  const descriptor = fs.openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let size = 0; size <= most;) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const length = fs.readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      size += length;
    }
    return undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}
