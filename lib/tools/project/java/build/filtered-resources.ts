// Gives each resource the text that the build would copy, with the build's tokens replaced.
import { Source } from '../../../../core/diagnostics/source.js';
import { FileResource } from '../../../../core/resources/file-resource.js';
import { ResourceLoader, type ResourceLoaderOptions } from '../../../../core/resources/resource-loader.js';
import type { Resource, SourceOptions } from '../../../../core/resources/resource.js';
import { filledIn, isTemplate } from './archetype.js';
import type { JavaModules } from './modules.js';

export class FilteredResources extends ResourceLoader {
  readonly #modules: JavaModules;

  constructor(options: ResourceLoaderOptions, modules: JavaModules) {
    super(options);
    this.#modules = modules;
  }

  override fileAt(path: string): FileResource {
    return this.#filtered(new FileResource(path));
  }

  override getResource(location: string, from?: string): Resource {
    return this.#filtered(super.getResource(location, from));
  }

  override getResources(pattern: string, from?: string): Resource[] {
    return super.getResources(pattern, from).map((each) => this.#filtered(each));
  }

  override getGivenResources(location: string): Resource[] {
    return super.getGivenResources(location).map((each) => this.#filtered(each));
  }

  /** The build copies all folders of a class path into one, so a file's neighbours may come from any of them. */
  override getImportedResources(location: string, importer: Resource | undefined): Resource[] {
    const found = super.getImportedResources(location, importer);
    const root = importer && this.classpath.find((folder) => importer.location.startsWith(folder));
    if (root === undefined || location.includes(':') || found.some((each) => each.exists())) {
      return found.map((each) => this.#filtered(each));
    }
    const path = importer!.createRelative(location).location.slice(root.length);
    const elsewhere = this.getResources(`classpath*:${path}`).slice(0, location.includes('*') ? undefined : 1);
    return elsewhere.length > 0 ? elsewhere : found;
  }

  #filtered<R extends Resource>(resource: R): R | FileResource {
    if (!(resource instanceof FileResource) || resource instanceof FilteredResource) return resource;
    const { location } = resource;
    const filter = isTemplate(location) ? filledIn : this.#modules.partOf(location).module.filterOf?.(location);
    return filter && resource.exists() ? new FilteredResource(location, filter) : resource;
  }
}

export class FilteredResource extends FileResource {
  readonly #filter: (text: string) => string;

  constructor(path: string, filter: (text: string) => string) {
    super(path);
    this.#filter = filter;
  }

  override source(options?: SourceOptions): Source {
    return new Source(this.location, this.#filter(super.source(options).text));
  }
}
