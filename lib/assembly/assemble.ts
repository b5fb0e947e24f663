// Puts a context together. What reads files and source code is given to it, since a compiled application has its own.
import type { ClassesOption, ClassRegistry, ClassRegistryOptions } from '../core/classes/registry/class-registry.js';
import { ConversionService } from '../core/classes/conversion-service.js';
import { Reflector } from '../core/classes/reflection/reflector.js';
import type { SourceReader } from '../core/classes/types/shape.js';
import { nameBuiltIn } from '../core/classes/values.js';
import type { ApplicationContext, ContextParts, ContextSettings } from '../core/context/application-context.js';
import { nameContainerClasses } from '../core/context/built-in-classes.js';
import type { BeanDefinitionRegistry, RegistryOptions } from '../core/definitions/registry.js';
import type { Diagnostic } from '../core/diagnostics/diagnostic.js';
import { KnownSecrets } from '../core/diagnostics/known-secrets.js';
import { limitsOf, type Limits } from '../core/diagnostics/limits.js';
import { Log } from '../core/diagnostics/log.js';
import type { Logger } from '../core/diagnostics/logger.js';
import { Environment } from '../core/environment/environment.js';
import type { BeanFactory, FactoryParts } from '../core/factory/bean-factory.js';
import type { Loader, LoaderOptions } from '../core/loader/definition-loader.js';
import type { ResourceLoader, ResourceLoaderOptions } from '../core/resources/resource-loader.js';
import { bindProperties } from '../extensions/boot/index.js';
import { useClassSearcher, type ClassSearch } from '../extensions/decorators/index.js';
import { DelegatingMessageSource } from '../extensions/spring/messages/delegating-message-source.js';
import { classesOf } from './extensions.js';
import type { ReadOptions } from './read-definitions.js';

export interface BuildOptions {
  readonly extensions?: ReadOptions['extensions'];
  /** Each name to a class, or each package to a path or to a module's exports. */
  readonly classes?: ClassesOption | undefined;
  /** False keeps a configuration from naming modules, so that it can use only the `classes` given here. */
  readonly modules?: boolean | undefined;
  /** False makes every cycle an error. */
  readonly allowCircularReferences?: boolean | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Takes the warnings, in place of the logger. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
  /** Takes Beanwire's own messages, which otherwise go to standard error. */
  readonly logger?: Logger | undefined;
  /** @internal How a warning is shown where nothing takes it. */
  readonly printWarning?: ((warning: Diagnostic) => void) | undefined;
}

export interface ContextOptions extends Omit<ReadOptions, 'imports' | 'namespaces'>, BuildOptions, ContextSettings {
  /** @internal Lets `compile` see all that is read. */
  readonly toolkit?: Toolkit | undefined;
}

/** @internal */
export interface Toolkit {
  createRegistry(options: RegistryOptions): BeanDefinitionRegistry;
  createResources(options: ResourceLoaderOptions): ResourceLoader;
  createClasses(options: ClassRegistryOptions): ClassRegistry;
  /** For the hooks that packages list, which are found before there is a context. */
  createHookClasses?(options: ClassRegistryOptions): ClassRegistry;
  createSourceReader(classes: ClassRegistry): SourceReader;
  createLoader(
    parts: Pick<LoaderOptions, 'registry' | 'resources' | 'environment' | 'limits'>,
    options: ReadOptions,
  ): Loader;
  searchClasses(search: ClassSearch): Promise<void>;
}

/** @internal `prepared` are those of a run, which needs them before it can make its context. */
export function assembleContext(
  toolkit: Toolkit,
  options: ContextOptions,
  prepared?: Pick<ContextParts, 'environment' | 'resources' | 'log'>,
): ContextParts {
  const { parent, allowOverriding } = options;
  const limits = limitsOf(options);
  const environment = prepared?.environment ?? new Environment({ ...options, limits });
  if (parent && !prepared) environment.merge(parent.environment);
  const resources = prepared?.resources ?? toolkit.createResources({ ...options, limits });
  const log = prepared?.log ?? new Log(environment.secrets, options);
  return {
    settings: options,
    environment,
    resources,
    log,
    warn: log.warning,
    factoryParts() {
      const registry = toolkit.createRegistry({ allowOverriding, parent: parent?.registry });
      useClassSearcher(registry, (search) => toolkit.searchClasses(search));
      return assembleFactory(toolkit, registry, parent?.beanFactory, options, environment, log);
    },
    loaderFor: (registry) => toolkit.createLoader({ registry, resources, environment, limits }, options),
    createMessageSource: () => new DelegatingMessageSource(),
    bindProperties: ({ host }) => bindProperties(host.context as ApplicationContext),
  };
}

/** @internal */
export function assembleFactory(
  toolkit: Toolkit,
  registry: BeanDefinitionRegistry,
  parent: BeanFactory | undefined,
  options: BuildOptions,
  environment?: Environment,
  log?: Log,
): FactoryParts {
  nameContainerClasses();
  nameBuiltIn({ DelegatingMessageSource });
  const classes = toolkit.createClasses({
    modules: options.modules,
    builtIns: classesOf(options, environment),
    parent: parent?.classes,
  });
  if (options.classes) classes.configure(options.classes);
  const secrets = environment?.secrets ?? parent?.state.linker.secrets ?? new KnownSecrets();
  const reflector = new Reflector(classes, toolkit.createSourceReader(classes));
  return {
    registry,
    parent,
    classes,
    reflector,
    conversion: new ConversionService(reflector, classes),
    limits: limitsOf(options),
    allowCircularReferences: options.allowCircularReferences ?? true,
    secrets,
    warn: (log ?? new Log(secrets, options)).warning,
  };
}
