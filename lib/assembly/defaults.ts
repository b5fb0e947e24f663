// Puts the default parts together.
import { ClassRegistry } from '../core/classes/registry/class-registry.js';
import { FileModules } from '../core/classes/modules/module-host.js';
import { ModuleLoader } from '../core/classes/modules/module-loader.js';
import { ModulePaths } from '../core/classes/modules/module-paths.js';
import '../core/classes/source/for-standalone.js';
import { createSourceReader } from '../core/classes/source/source-reader.js';
import { canStripTypes } from '../core/classes/source/type-stripping.js';
import { ApplicationContext, type ContextParts } from '../core/context/application-context.js';
import { BeanDefinitionRegistry } from '../core/definitions/checked-registry.js';
import { BeanFactory } from '../core/factory/bean-factory.js';
import { ResourceLoader } from '../core/resources/resource-loader.js';
import { searchFiles } from '../extensions/decorators/index.js';
import { assembleContext, assembleFactory, type BuildOptions, type ContextOptions, type Toolkit } from './assemble.js';
import { refuseMisspelledOptions } from './misspelled-options.js';
import { withExtensions } from './user-extensions.js';
import { createLoader } from './read-definitions.js';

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
  searchClasses: searchFiles,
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
  const context = createContext(await withExtensions(options, [locations].flat()[0]));
  // The files may have both warnings and the logger for them.
  context.log.hold();
  try {
    await context.load([locations].flat());
    return await context.refresh();
  } finally {
    context.log.release();
  }
}

/** A context to fill from files or code, and then to refresh. */
export function createContext(options: ContextOptions = {}): ApplicationContext {
  refuseMisspelledOptions(options);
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
  prepared?: Pick<ContextParts, 'environment' | 'resources' | 'log'>,
): ContextParts {
  return assembleContext(options.toolkit ?? DEFAULT_TOOLKIT, options, prepared);
}
