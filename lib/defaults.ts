// Puts the default parts together.
import { ClassRegistry, type ClassesOption } from './classes/class-registry.js';
import { ConversionService } from './classes/conversion-service.js';
import { Reflector } from './classes/reflector.js';
import { createSourceReader } from './classes/source/source-reader.js';
import { ApplicationContext } from './context/application-context.js';
import type { ContextParts, ContextSettings } from './context/context-parts.js';
import { decoratorBuiltIns } from './decorators/built-ins.js';
import { BeanDefinitionRegistry } from './definitions/registry.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { DEFAULT_LIMITS, type Limits } from './diagnostics/limits.js';
import { renderDiagnostic } from './diagnostics/render.js';
import { Environment } from './environment/environment.js';
import { BeanFactory, type FactoryParts } from './factory/bean-factory.js';
import { createLoader, type ReadOptions } from './read-definitions.js';
import { ResourceLoader } from './resources/resource-loader.js';
import { springBuiltIns } from './spring/built-ins.js';

interface BuildOptions {
  /** Each name to a class, or each package to a path or to a module's exports. */
  readonly classes?: ClassesOption | undefined;
  /** False keeps a configuration from naming modules, so that it can use only the `classes` given here. */
  readonly modules?: boolean | undefined;
  /** False makes every cycle an error. */
  readonly allowCircularReferences?: boolean | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Warnings go to standard error unless this takes them. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export interface FactoryOptions extends BuildOptions {
  /** A new, empty one by default. */
  readonly registry?: BeanDefinitionRegistry | undefined;
  readonly parent?: BeanFactory | undefined;
}

export interface ContextOptions extends Omit<ReadOptions, 'imports' | 'namespaces'>, BuildOptions, ContextSettings {}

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
  return new ApplicationContext(contextParts(options));
}

/** A factory with no context around it: no environment, placeholders, events or life cycle. */
export function createBeanFactory(options: FactoryOptions = {}): BeanFactory {
  const { parent, registry = new BeanDefinitionRegistry({ parent: parent?.registry }) } = options;
  const factory = new BeanFactory(factoryParts(registry, parent, options));
  for (const { package: name, path, at } of registry.classMappings)
    factory.classes.mapPackage(name, path, at?.source.file);
  return factory;
}

/** `prepared` are those of a run, which needs them before it can make its context. */
export function contextParts(
  options: ContextOptions,
  prepared?: Pick<ContextParts, 'environment' | 'resources'>,
): ContextParts {
  const { parent, allowOverriding } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const environment = prepared?.environment ?? new Environment({ ...options, limits });
  if (parent && !prepared) environment.merge(parent.environment);
  const resources = prepared?.resources ?? new ResourceLoader({ ...options, limits });
  return {
    settings: options,
    environment,
    resources,
    warn: options.onWarning ?? printWarning,
    factoryParts: () =>
      factoryParts(
        new BeanDefinitionRegistry({ allowOverriding, parent: parent?.registry }),
        parent?.beanFactory,
        options,
        environment,
      ),
    loaderFor: (registry) => createLoader({ registry, resources, environment, limits }, options),
    bindProperties: async (container) => (await import('./boot/binding/bind-properties.js')).bindProperties(container),
  };
}

function factoryParts(
  registry: BeanDefinitionRegistry,
  parent: BeanFactory | undefined,
  options: BuildOptions,
  environment?: Environment,
): FactoryParts {
  const classes = new ClassRegistry({
    modules: options.modules,
    builtIns: [...decoratorBuiltIns(), ...springBuiltIns(environment)],
    parent: parent?.classes,
  });
  if (options.classes) classes.configure(options.classes);
  const reflector = new Reflector(classes, createSourceReader());
  return {
    registry,
    parent,
    classes,
    reflector,
    conversion: new ConversionService(reflector, classes),
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    allowCircularReferences: options.allowCircularReferences ?? true,
    warn: options.onWarning ?? printWarning,
  };
}

function printWarning(warning: Diagnostic): void {
  process.stderr.write(`${renderDiagnostic(warning)}\n`);
}
