import type { Readable } from 'node:stream';
import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import { limitExceeded, type Limits } from '../diagnostics/limits.js';
import { Resource } from './resource.js';

const TIMEOUT_MS = 30_000;

interface Download {
  /** Absent where the server says that there is no such thing. */
  readonly bytes?: Uint8Array;
  readonly modified?: Date | undefined;
}

/** It is fetched once, by `load`, which must be awaited before anything but `stream` can answer. */
export class HttpResource extends Resource {
  /** Without the password, since it names the file in messages. */
  readonly location: string;
  readonly #url: URL;
  readonly #limits: Limits;
  #loading: Promise<void> | undefined;
  #download: Download | undefined;

  constructor(url: URL, limits: Limits) {
    super();
    this.#url = url;
    this.location = Object.assign(new URL(url), { password: '' }).href;
    this.#limits = limits;
  }

  override load(): Promise<void> | undefined {
    if (this.#download) return undefined;
    return (this.#loading ??= this.#fetch().then(
      (download) => {
        this.#download = download;
      },
      (thrown: unknown) => {
        this.#loading = undefined;
        throw thrown instanceof BeansError ? thrown : this.#unreadable(messageOf((thrown as Error).cause ?? thrown));
      },
    ));
  }

  exists(): boolean {
    return this.#loaded().bytes !== undefined;
  }

  bytes(): Uint8Array {
    const { bytes } = this.#loaded();
    if (!bytes) throw this.missing();
    return bytes;
  }

  override getFilename(): string {
    return this.getURL().pathname.split('/').at(-1)!;
  }

  override lastModified(): Date | undefined {
    return this.#loaded().modified;
  }

  override createRelative(path: string): Resource {
    return new HttpResource(new URL(`./${path.replace(/^\/+/, '')}`, this.#url), this.#limits);
  }

  override stream(): Readable {
    return process.getBuiltinModule('node:stream').Readable.from(this.#chunks(), { objectMode: false });
  }

  async *#chunks(): AsyncIterable<Uint8Array> {
    await this.load();
    yield this.bytes();
  }

  #loaded(): Download {
    if (this.#download) return this.#download;
    throw this.#unreadable('it is not fetched yet', 'await resource.load() first');
  }

  async #fetch(): Promise<Download> {
    const response = await request(new URL(this.#url));
    if (!response.ok) {
      await response.body?.cancel();
      if (response.status === 404 || response.status === 410) return {};
      throw this.#unreadable(`the server answered with status ${response.status}`);
    }
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > this.#limits.fileSize) {
        throw limitExceeded('fileSize', this.#limits, undefined, `${this.location} has too many bytes`);
      }
    }
    const modified = response.headers.get('last-modified');
    return { bytes: Buffer.concat(chunks), modified: modified ? new Date(modified) : undefined };
  }

  #unreadable(reason: string, hint?: string): BeansError {
    const message = `${this.location} cannot be read: ${reason}`;
    return failure('unreadable-resource', undefined, { message, subject: this.location, hint });
  }
}

/** `fetch` refuses a URL that holds a user and a password, so they go in a header. */
function request(url: URL): Promise<Response> {
  const credentials = url.username && `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
  url.username = url.password = '';
  return fetch(url, {
    signal: AbortSignal.timeout(TIMEOUT_MS),
    headers: credentials ? { authorization: `Basic ${Buffer.from(credentials).toString('base64')}` } : {},
  });
}
