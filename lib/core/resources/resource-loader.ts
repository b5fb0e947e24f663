import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import { DEFAULT_LIMITS, type Limits } from '../diagnostics/limits.js';
import { findFiles, isPattern, splitPattern } from './ant-pattern.js';
import { FileResource, SearchedResource } from './file-resource.js';
import { isFolder, onePerFile } from './folders.js';
import { HttpResource } from './http-resource.js';
import { fromWorkingDirectory, prefixOf, requireLocation, searchFor, type Search } from './locations.js';
import type { Resource } from './resource.js';

/** Gives the resource for a location that it knows, and nothing for any other. */
export type ProtocolResolver = ResolveLocation | { resolve: ResolveLocation };
type ResolveLocation = (location: string, loader: ResourceLoader) => Resource | null | undefined;

export interface ResourceLoaderOptions {
  /** Folders, or `npm:` locations of folders. */
  readonly classpath?: readonly string[] | undefined;
  readonly limits?: Limits | undefined;
  readonly allowHttp?: boolean | undefined;
  readonly protocolResolvers?: readonly ProtocolResolver[] | undefined;
}

/** Turns locations and patterns into resources. `from` is always the file in which the location was written. */
export class ResourceLoader {
  readonly classpath: string[];
  readonly limits: Limits;
  readonly #allowHttp: boolean;
  readonly #resolvers: ProtocolResolver[];

  constructor({ classpath = [], limits, allowHttp = false, protocolResolvers = [] }: ResourceLoaderOptions = {}) {
    this.classpath = [classpath].flat().map(toFolder);
    this.limits = limits ?? DEFAULT_LIMITS;
    this.#allowHttp = allowHttp;
    this.#resolvers = [...protocolResolvers];
  }

  /** @internal It counts only if no class path was given. */
  addDefaultClasspath(folder: string): void {
    if (this.classpath.length === 0) this.classpath.push(resolve(folder));
  }

  addProtocolResolver(resolver: ProtocolResolver): void {
    this.#resolvers.push(resolver);
  }

  /** The resource need not exist. */
  getResource(location: string, from?: string): Resource {
    return this.#resolvedOrRemote(location) ?? toResource(searchFor(location, this.classpath, from));
  }

  /** A pattern or `classpath*:` gives the files that exist, perhaps none. Any other location gives one resource. */
  getResources(pattern: string, from?: string): Resource[] {
    const resolved = this.#resolvedOrRemote(pattern);
    if (resolved) return [resolved];
    const search = searchFor(pattern, this.classpath, from);
    if (prefixOf(pattern) !== 'classpath*:') return expand(search);
    const found = [...new Set(search.folders)]
      .flatMap((folder) => expand({ path: search.path, folders: [folder] }))
      .filter((resource) => resource.exists());
    return onePerFile(found, ({ location }) => location);
  }

  /** The file of that very path, with no prefix or pattern read in it. */
  fileAt(path: string): Resource {
    return new FileResource(path);
  }

  /** @internal Whether a package, or a file of code, is installed. */
  hasModule(name: string, from: string | undefined): boolean {
    return this.getResource(locationOfModule(name), from).exists();
  }

  /** @internal As a command line means it: a plain location starts from the working directory. */
  getGivenResources(location: string): Resource[] {
    if (fs.existsSync(location)) return [new FileResource(location)];
    if (prefixOf(location)) return this.getResources(location);
    const resolved = this.#resolvedOrRemote(location);
    return resolved ? [resolved] : expand(fromWorkingDirectory(location.replaceAll('\\', '/')));
  }

  /** @internal As an import means it: a plain location starts from the importing file, even after a slash. */
  getImportedResources(location: string, importer: Resource | undefined): Resource[] {
    if (!importer) return this.getGivenResources(location);
    if (prefixOf(location) || /^[a-z]:/i.test(location)) return this.getResources(location, importer.location);
    const path = location.replaceAll('\\', '/');
    if (isPattern(path) && importer instanceof FileResource)
      return expand({ path, folders: [join(importer.location, '..')] });
    const resource = importer.createRelative(path);
    if (resource instanceof FileResource && path.startsWith('/') && !resource.exists() && fs.existsSync(path)) {
      throw failure('missing-resource', undefined, {
        message: `${resource.location} does not exist`,
        subject: resource.location,
        hint: `an import starts from the importing file, even after a slash: write "file:${path}"`,
      });
    }
    return [resource];
  }

  #resolvedOrRemote(location: string): Resource | undefined {
    requireLocation(location);
    for (const resolver of this.#resolvers) {
      const resource = this.#ask(resolver, location);
      if (resource) return resource;
    }
    return /^https?:/i.test(location) ? this.#remote(location) : undefined;
  }

  #ask(resolver: ProtocolResolver, location: string): Resource | null | undefined {
    try {
      return typeof resolver === 'function' ? resolver(location, this) : resolver.resolve(location, this);
    } catch (cause) {
      if (cause instanceof BeansError) throw cause;
      const message = `a protocol resolver failed on "${location}": ${messageOf(cause)}`;
      throw failure('unreadable-resource', undefined, { message, subject: location }, { cause });
    }
  }

  #remote(location: string): Resource {
    if (!URL.canParse(location)) {
      throw failure('invalid-location', undefined, { message: `"${location}" is not a valid URL`, subject: location });
    }
    if (this.#allowHttp) return new HttpResource(new URL(location), this.limits);
    throw failure('missing-resource', undefined, {
      message: `${location} is not fetched, because reading from the network is turned off`,
      subject: location,
      hint: 'turn it on with the option allowHttp, or keep a copy of the file',
    });
  }
}

/** A package is known by its package.json, since its main module may be one that only `import` can find. */
function locationOfModule(name: string): string {
  if (/^\.\.?\//.test(name)) return name;
  return /^(@[^/]+\/)?[^/]+$/.test(name) ? `npm:${name}/package.json` : `npm:${name}`;
}

function toFolder(entry: string): string {
  if (!/^(npm|file):/.test(entry)) return resolve(entry);
  const { path, folders } = searchFor(entry, [], undefined);
  return join(folders[0]!, path);
}

function toResource({ path, folders, isOnClasspath }: Search): Resource {
  return isOnClasspath ? new SearchedResource(path, folders) : new FileResource(join(folders[0]!, path));
}

/** A pattern is matched in the first folder that has its fixed part. */
function expand(search: Search): Resource[] {
  if (!isPattern(search.path)) return [toResource(search)];
  const [fixed, rest] = splitPattern(search.path);
  const root = search.folders.map((folder) => join(folder, fixed)).find(isFolder);
  return root === undefined ? [] : findFiles(root, rest).map((file) => new FileResource(file));
}
