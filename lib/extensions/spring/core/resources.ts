import type { Readable } from 'node:stream';
import { FileResource, Resource, ResourceLoader, type BeanTypes, type BeansError } from '../../../extension.js';

export class FileSystemResource extends FileResource {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = { args: { path: String } };

  getPath(): string {
    return this.location;
  }
}

/** A location that is looked up with the class path and the permissions of the context that builds it. */
export class UrlResource extends Resource {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = { args: { url: String } };

  readonly #written: string;
  #loader = new ResourceLoader();
  #found: Resource | undefined;

  constructor(url: string) {
    super();
    this.#written = url;
  }

  get location(): string {
    return this.#target.location;
  }

  get #target(): Resource {
    return (this.#found ??= this.#loader.getResource(this.#written));
  }

  setResourceLoader(loader: ResourceLoader): void {
    this.#loader = loader;
    this.#found = undefined;
  }

  exists(): boolean {
    return this.#target.exists();
  }

  override isReadable(): boolean {
    return this.#target.isReadable();
  }

  bytes(): Uint8Array {
    return this.#target.bytes();
  }

  override load(): Promise<void> | undefined {
    return this.#target.load();
  }

  override getFilename(): string {
    return this.#target.getFilename();
  }

  override getURL(): URL {
    return this.#target.getURL();
  }

  override getFile(): string {
    return this.#target.getFile();
  }

  override contentLength(): number {
    return this.#target.contentLength();
  }

  override lastModified(): Date | undefined {
    return this.#target.lastModified();
  }

  override createRelative(path: string): Resource {
    return this.#target.createRelative(path);
  }

  override stream(): Readable {
    return this.#target.stream();
  }

  /** @internal */
  override missing(): BeansError {
    return this.#target.missing();
  }
}

export class ClassPathResource extends UrlResource {
  static override readonly beanTypes: BeanTypes = { args: { path: String } };

  readonly #path: string;

  constructor(path: string) {
    super(`classpath:${path}`);
    this.#path = path;
  }

  getPath(): string {
    return this.#path.replace(/^\//, '');
  }
}
