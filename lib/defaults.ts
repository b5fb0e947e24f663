// Puts the default parts together.
import './classes/source/for-standalone.js';
import { assembleContext, assembleFactory, type BuildOptions, type ContextOptions, type Toolkit } from './assembly.js';
import { ClassRegistry } from './classes/class-registry.js';
import { FileModules } from './classes/modules/module-host.js';
import { ModuleLoader } from './classes/modules/module-loader.js';
import { ModulePaths } from './classes/modules/module-paths.js';
import { createSourceReader } from './classes/source/source-reader.js';
import { canStripTypes } from './classes/source/type-stripping.js';
import { ApplicationContext } from './context/application-context.js';
import type { ContextParts } from './context/context-parts.js';
import { BeanDefinitionRegistry } from './definitions/checked-registry.js';
import { BeanFactory } from './factory/bean-factory.js';
import { refuseOptionSlips } from './option-slips.js';
import { createLoader } from './read-definitions.js';
import { ResourceLoader } from './resources/resource-loader.js';

export type { ContextOptions };

/** @internal */
export const DEFAULT_TOOLKIT: Toolkit = {
  createRegistry: (options) => new BeanDefinitionRegistry(options),
  createResources: (options) => new ResourceLoader(options),
  createClasses: (options) => {
    const paths = new ModulePaths();
    return new ClassRegistry({ ...options, host: new FileModules(paths, new ModuleLoader(paths, canStripTypes)) });
  },
  createSourceReader: ({ paths }) => createSourceReader(paths),
  createLoader,
  searchClasses: async (search) => (await import('./decorators/scan/search-files.js')).searchFiles(search),
};

export interface FactoryOptions extends BuildOptions {
  /** A new, empty one by default. */
  readonly registry?: BeanDefinitionRegistry | undefined;
  readonly parent?: BeanFactory | undefined;
}

/** Reads the files, then builds and starts their beans. */
export async function loadContext(
  locations: string | readonly string[],
  options: ContextOptions = {},
): Promise<ApplicationContext> {
  const context = createContext(options);
  await context.load([locations].flat());
  return context.refresh();
}

/** A context to fill from files or code, and then to refresh. */
export function createContext(options: ContextOptions = {}): ApplicationContext {
  refuseOptionSlips(options);
  return new ApplicationContext(contextParts(options));
}

/** A factory with no context around it: no environment, placeholders, events or life cycle. */
export function createBeanFactory(options: FactoryOptions = {}): BeanFactory {
  const { parent, registry = new BeanDefinitionRegistry({ parent: parent?.registry }) } = options;
  const factory = new BeanFactory(assembleFactory(DEFAULT_TOOLKIT, registry, parent, options));
  for (const { package: name, path, at } of registry.classMappings)
    factory.classes.mapPackage(name, path, at?.source.file);
  return factory;
}

export function contextParts(
  options: ContextOptions,
  prepared?: Pick<ContextParts, 'environment' | 'resources'>,
): ContextParts {
  return assembleContext(options.toolkit ?? DEFAULT_TOOLKIT, options, prepared);
}
