// An editor's text that is not on the disk yet. It takes the place of a file's content, or is a new file.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { CodeFiles } from '../../../core/classes/modules/code-files.js';
import { Source } from '../../../core/diagnostics/source.js';
import { isPattern } from '../../../core/resources/ant-pattern.js';
import { FileResource } from '../../../core/resources/file-resource.js';
import { searchFor } from '../../../core/resources/locations.js';
import { PathKinds } from '../../../core/resources/path-kinds.js';
import { ResourceLoader, type ResourceLoaderOptions } from '../../../core/resources/resource-loader.js';
import type { Resource, SourceOptions } from '../../../core/resources/resource.js';

export class UnsavedFiles extends CodeFiles {
  /** By real path. */
  readonly #texts: ReadonlyMap<string, string>;

  constructor(texts: Readonly<Record<string, string>>) {
    super();
    this.#texts = new Map(Object.entries(texts).map(([path, text]) => [realPath(resolve(path)), text]));
  }

  textOf(path: string): string | undefined {
    return this.#texts.size > 0 ? this.#texts.get(realPath(resolve(path))) : undefined;
  }

  override realFile(path: string): string | undefined {
    return this.textOf(path) === undefined ? super.realFile(path) : realPath(resolve(path));
  }

  override read(file: string): string | undefined {
    return this.textOf(file) ?? super.read(file);
  }

  override list(folder: string): readonly string[] | undefined {
    const start = realPath(resolve(folder)) + sep;
    const below = [...this.#texts.keys()].filter((path) => path.startsWith(start));
    const names = below.map((path) => path.slice(start.length).split(sep)[0]!);
    return names.length > 0 ? [...new Set([...(super.list(folder) ?? []), ...names])] : super.list(folder);
  }

  pathKinds(): PathKinds {
    const onDisk = new PathKinds();
    return Object.assign(new PathKinds(), {
      isFile: (path: string) => this.textOf(path) !== undefined || onDisk.isFile(path),
    });
  }
}

export class UnsavedResources extends ResourceLoader {
  readonly #files: UnsavedFiles;

  constructor(options: ResourceLoaderOptions, files: UnsavedFiles) {
    super(options);
    this.#files = files;
  }

  override fileAt(path: string): FileResource {
    const text = this.#files.textOf(path);
    return text === undefined ? new FileResource(path) : new UnsavedResource(path, text);
  }

  override getResource(location: string, from?: string): Resource {
    const found = super.getResource(location, from);
    if (!(found instanceof FileResource)) return found;
    const { path, folders } = searchFor(location, this.classpath, from);
    const first = folders.map((folder) => this.fileAt(join(folder, path))).find((each) => each.exists());
    return first instanceof UnsavedResource ? first : found;
  }

  override getResources(pattern: string, from?: string): Resource[] {
    const found = super.getResources(pattern, from);
    const isSingle = found.length === 1 && !isPattern(pattern) && !pattern.startsWith('classpath*:');
    return isSingle ? [this.getResource(pattern, from)] : this.#withUnsaved(found);
  }

  override getGivenResources(location: string): Resource[] {
    return this.#withUnsaved(super.getGivenResources(location));
  }

  override getImportedResources(location: string, importer: Resource | undefined): Resource[] {
    return this.#withUnsaved(super.getImportedResources(location, importer));
  }

  #withUnsaved(resources: readonly Resource[]): Resource[] {
    return resources.map((each) =>
      each instanceof FileResource && this.#files.textOf(each.location) !== undefined
        ? this.fileAt(each.location)
        : each,
    );
  }
}

class UnsavedResource extends FileResource {
  readonly #text: string;

  constructor(path: string, text: string) {
    super(path);
    this.#text = text.replace(/^\ufeff/, '');
  }

  override exists(): boolean {
    return true;
  }

  override bytes(): Uint8Array {
    return Buffer.from(this.#text);
  }

  /** The editor has decoded it, so an encoding that is declared or given does not count. */
  override text(): string {
    return this.#text;
  }

  override source({ limits }: SourceOptions = {}): Source {
    super.source({ limits, encoding: 'utf-8' });
    return new Source(this.location, this.#text);
  }

  protected override bytesUpTo(most: number): Uint8Array | undefined {
    return Buffer.byteLength(this.#text) > most ? undefined : this.bytes();
  }
}

/** Also of a file that does not exist, in a folder that is reached through a link. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}
