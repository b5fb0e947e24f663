import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanNameGenerator } from '../definitions/components.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Environment } from '../environment/environment.js';
import type { FactoryParts } from '../factory/bean-factory.js';
import type { Loader } from '../loader/definition-loader.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { ApplicationContext } from './application-context.js';
import type { ClassSearch } from './class-search.js';
import type { Container } from './container.js';

export interface ContextSettings {
  /** Its beans can be used here, and it hears this context's events. */
  readonly parent?: ApplicationContext | undefined;
  readonly id?: string | undefined;
  readonly displayName?: string | undefined;
  /** For tests: each bean to what replaces it, an instance or `{ $bean: definition }`. */
  readonly overrides?: Readonly<Record<string, unknown>> | undefined;
  /** Names each component whose decorator gives no name. */
  readonly beanNameGenerator?: BeanNameGenerator | undefined;
  /** Beans that do not need each other wait at the same time. */
  readonly parallel?: boolean | undefined;
  /** Milliseconds that the beans of one phase get to stop. */
  readonly stopTimeout?: number | undefined;
  /** Milliseconds after which a close names the beans that hold it up, and goes on without them. */
  readonly shutdownTimeout?: number | undefined;
  /** Milliseconds of idleness that end a session. */
  readonly sessionTimeout?: number | undefined;
  /** Called when the post-processors, messages and multicaster are there, and before the other singletons are. */
  readonly onRefresh?: ((context: ApplicationContext) => unknown) | undefined;
}

/** What a context is put together from. It knows no format and no twin itself. */
export interface ContextParts {
  readonly settings: ContextSettings;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  readonly warn: (diagnostic: Diagnostic) => void;
  /** Each refresh has a registry and a factory of its own. */
  factoryParts(): FactoryParts;
  loaderFor(registry: BeanDefinitionRegistry): Awaitable<Loader>;
  searchClasses(search: ClassSearch): Promise<void>;
  /** Called only where a definition has `bind`. */
  bindProperties(container: Container): Promise<void>;
}
