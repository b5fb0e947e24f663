import { join, resolve } from 'node:path';
import { FileResource } from '../../core/resources/file-resource.js';
import { searchFor } from '../../core/resources/locations.js';
import { ResourceLoader, type ResourceLoaderOptions } from '../../core/resources/resource-loader.js';
import { Resource } from '../../core/resources/resource.js';
import { notCompiled, type Program } from './program.js';

class EmbeddedResource extends Resource {
  readonly location: string;
  readonly #base64: string;

  constructor(location: string, base64: string) {
    super();
    this.location = location;
    this.#base64 = base64;
  }

  exists(): boolean {
    return true;
  }

  bytes(): Uint8Array {
    return Buffer.from(this.#base64, 'base64');
  }
}

/** A file that is there outranks one that was embedded. */
export class StoredResources extends ResourceLoader {
  readonly #program: Program;
  readonly #classpath: readonly string[];
  readonly #embedded: ReadonlyMap<string, string>;

  constructor(options: ResourceLoaderOptions, program: Program) {
    const { stored, folder } = program;
    // A bundle is often moved away from where the files were, and they are then put beside it.
    const classpath = [...new Set([...stored.classpath.map((each) => resolve(folder, each)), folder])];
    super({ ...options, classpath: options.classpath ?? classpath });
    this.#program = program;
    this.#classpath = classpath;
    this.#embedded = new Map(stored.embedded.map(([path, base64]) => [resolve(folder, path), base64]));
  }

  override getResource(location: string, from?: string): Resource {
    return this.#orEmbedded(super.getResource(location, from), location, from);
  }

  override getResources(pattern: string, from?: string): Resource[] {
    const { stored, folder } = this.#program;
    const paths = stored.searches.find((each) => each[0] === pattern && this.#isAt(each[1], from))?.[2];
    if (!paths) return super.getResources(pattern, from).map((each) => this.#orEmbedded(each, pattern, from));
    return paths.map((path) => {
      const file = new FileResource(resolve(folder, path));
      // One that is not embedded is a bean file, which the loader has.
      return file.exists() ? file : new EmbeddedResource(file.location, this.#embedded.get(file.location) ?? '');
    });
  }

  override hasModule(name: string, from: string | undefined): boolean {
    const answer = this.#program.stored.installed.find((each) => each[0] === name && this.#isAt(each[1], from));
    if (!answer) throw notCompiled(`the condition on the module "${name}"`, name);
    return answer[2];
  }

  #isAt(stored: string | null, from: string | undefined): boolean {
    return stored === null ? from === undefined : resolve(this.#program.folder, stored) === from;
  }

  #orEmbedded(resource: Resource, location: string, from: string | undefined): Resource {
    if (this.#embedded.size === 0 || !(resource instanceof FileResource) || resource.exists()) return resource;
    const { path, folders } = searchFor(location, this.#classpath, from);
    const found = folders.map((folder) => join(folder, path)).find((each) => this.#embedded.has(each));
    return found === undefined ? resource : new EmbeddedResource(found, this.#embedded.get(found)!);
  }
}
