import { BeanDefinitionRegistry } from '../core/definitions/checked-registry.js';
import { BeansError } from '../core/diagnostics/beans-error.js';
import { isError } from '../core/diagnostics/diagnostic.js';
import { limitsOf, type Limits } from '../core/diagnostics/limits.js';
import { maskError } from '../core/diagnostics/mask-error.js';
import { Environment, type EnvironmentOptions } from '../core/environment/environment.js';
import type { Extension } from '../core/extension/extension.js';
import { defaultReaders } from '../core/formats/default-readers.js';
import type { BeanDefinitionReader } from '../core/formats/reader.js';
import { writtenBeansOf } from '../core/loader/deferred.js';
import { DefinitionLoader, type LoaderOptions } from '../core/loader/definition-loader.js';
import type { NamespaceHandlers } from '../core/loader/namespace-handler.js';
import { ResourceLoader, type ResourceLoaderOptions } from '../core/resources/resource-loader.js';
import { namespacesOf } from './extensions.js';
import { loadExtensions } from './user-extensions.js';

export interface ReadOptions extends Omit<EnvironmentOptions & ResourceLoaderOptions, 'limits'> {
  /** Readers of further formats. They are asked before the built-in ones. */
  readonly readers?: readonly BeanDefinitionReader[] | undefined;
  /** Your own extensions, or the names of their modules. */
  readonly extensions?: readonly (Extension | string)[] | undefined;
  /** Handlers of further namespaces, by URI. They replace those of extensions. */
  readonly namespaceHandlers?: NamespaceHandlers | undefined;
  /** False makes it an error to define a name twice. */
  readonly allowOverriding?: boolean | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** False leaves imports unread. */
  readonly imports?: boolean | undefined;
  /** False runs no namespace handler. */
  readonly namespaces?: boolean | undefined;
}

/** Reads files into a registry. It imports none of the user's code, and leaves placeholders in values as they are. */
export async function readDefinitions(
  locations: string | URL | readonly (string | URL)[],
  options: ReadOptions = {},
): Promise<BeanDefinitionRegistry> {
  const limits = limitsOf(options);
  const registry = new BeanDefinitionRegistry({ allowOverriding: options.allowOverriding });
  const resources = new ResourceLoader({ ...options, limits });
  const environment = new Environment({ ...options, limits });
  const { extensions } = await loadExtensions(options, [locations].flat()[0], false);
  const loader = createLoader({ registry, resources, environment, limits }, { ...options, extensions });
  await loader.load([locations].flat());
  for (const work of loader.deferred) await work(writtenBeansOf(registry));
  const { diagnostics, cause } = loader;
  if (diagnostics.some(isError)) {
    const failed = new BeansError(diagnostics.filter(isError), cause === undefined ? {} : { cause });
    throw maskError(failed, environment.secrets.mask());
  }
  return registry;
}

export function createLoader(
  parts: Pick<LoaderOptions, 'registry' | 'resources' | 'environment' | 'limits'>,
  { readers = [], imports, namespaces, ...options }: ReadOptions,
): DefinitionLoader {
  return new DefinitionLoader({
    ...parts,
    readers: [...readers, ...defaultReaders()],
    namespaceHandlers: namespacesOf(options),
    imports,
    namespaces,
  });
}
