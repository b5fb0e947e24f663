// What an application is given as: bean files, folders and modules to scan, and classes.
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ClassRegistry } from '../../core/classes/registry/class-registry.js';
import { statOf } from '../../core/classes/modules/module-paths.js';
import { Reflector } from '../../core/classes/reflection/reflector.js';
import { standalone } from '../../core/classes/standalone.js';
import { isClass } from '../../core/classes/values.js';
import type { ApplicationContext } from '../../core/context/application-context.js';
import type { BeansDocument, Class } from '../../core/definitions/document.js';
import { isPlainObject } from '../../core/definitions/plain-data.js';
import { BeansError, failure } from '../../core/diagnostics/beans-error.js';
import type { Environment } from '../../core/environment/environment.js';
import { FileResource } from '../../core/resources/file-resource.js';
import type { ResourceLoader } from '../../core/resources/resource-loader.js';

export type ApplicationSource = string | URL | Class | BeansDocument;

export type SortedSource =
  | { readonly kind: 'file' | 'folder' | 'module'; readonly location: string }
  | { readonly kind: 'class'; readonly class: Class }
  | { readonly kind: 'document'; readonly document: BeansDocument };

export function sortSource(source: ApplicationSource): SortedSource {
  if (typeof source === 'function') return { kind: 'class', class: source };
  if (source instanceof URL) return sortSource(source.protocol === 'file:' ? fileURLToPath(source) : source.href);
  if (typeof source === 'object' && source !== null) return { kind: 'document', document: source };
  if (typeof source !== 'string') {
    throw failure('invalid-argument', undefined, {
      message: `a source is a file, a folder, a class or a document, but this is ${String(source)}`,
      hint: 'a class is undefined while a circular import is loading it',
    });
  }
  const stats = statOf(source);
  if (stats?.isDirectory()) return { kind: 'folder', location: resolve(source) };
  const isModule = stats && /\.([cm]?[jt]s|[jt]sx)$/.test(source);
  return isModule ? { kind: 'module', location: resolve(source) } : { kind: 'file', location: source };
}

/** The class path defaults to the first bean file's folder, and else to the working directory. Gives the bean files. */
export function settleClasspath(
  sources: readonly SortedSource[],
  resources: ResourceLoader,
  environment: Environment,
): string[] {
  const files = sources.flatMap((source) => {
    if (source.kind !== 'file') return [];
    try {
      const found = resources.getGivenResources(environment.resolvePlaceholders(source.location));
      const paths = found.filter((each) => each instanceof FileResource).map(({ location }) => location);
      if (paths[0]) resources.addDefaultClasspath(/^classpath\*?:/.test(source.location) ? '.' : dirname(paths[0]));
      return paths;
    } catch (thrown) {
      if (!(thrown instanceof BeansError)) throw thrown;
      // Loading the file reports it.
      return [];
    }
  });
  resources.addDefaultClasspath('.');
  return files;
}

export function addSource(context: ApplicationContext, source: SortedSource): void {
  const { sources } = context.container;
  switch (source.kind) {
    case 'file':
      return sources.add(async (_, loader) => (await loader()).load([source.location]));
    case 'document':
      return sources.add(async (_, loader) => (await loader()).loadDocument(source.document));
    case 'class':
      context.register(source.class);
      return;
    case 'folder':
    case 'module':
      context.scan({ basePackages: [source.location] });
  }
}

export function folderOfClass(type: Class, classes: ClassRegistry): string | undefined {
  const reflector = new Reflector(classes, standalone.createSourceReader?.());
  reflector.discover(type);
  const file = reflector.locate(type)?.file;
  return file && dirname(file);
}

/** The class itself, or those that a module exports. */
export async function classesOf(source: SortedSource, classes: ClassRegistry): Promise<Class[]> {
  if (source.kind !== 'module') return source.kind === 'class' ? [source.class] : [];
  try {
    await classes.load(source.location);
    const exported: unknown[] = Object.values(classes.find(source.location).exports ?? {});
    // Under CommonJS the exports lie one level down.
    return exported.flatMap((each): unknown => (isPlainObject(each) ? Object.values(each) : each)).filter(isClass);
  } catch (thrown) {
    if (!(thrown instanceof BeansError)) throw thrown;
    // Scanning the module reports it.
    return [];
  }
}
