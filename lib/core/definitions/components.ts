// Requests for beans from decorated classes. Files and code only note them here, so that reading imports no user code
// and all profiles are known by the time that the post-processor named below turns them into definitions.
import type { Place } from '../diagnostics/source.js';
import type { Class, Defaults } from './document.js';
import type { QueuedComponents } from './findings.js';
import { toDefinition } from './normalize.js';
import type { BeanDefinitionRegistry } from './registry.js';

export const DECORATOR_PROCESSOR = 'org.springframework.context.annotation.internalConfigurationAnnotationProcessor';
export const DECORATOR_PROCESSOR_CLASS = 'org.springframework.context.annotation.ConfigurationClassPostProcessor';
export const ASPECT_PROCESSOR_CLASS =
  'org.springframework.aop.aspectj.annotation.AnnotationAwareAspectJAutoProxyCreator';

/** Names a bean whose decorator gives no name. */
export type BeanNameGenerator = (type: Class, registry: BeanDefinitionRegistry) => string;

/** Text names a class, or is a pattern. */
export type TypeFilter =
  | { readonly type: 'annotation'; readonly expression: string | ((...args: never[]) => unknown) }
  | { readonly type: 'assignable'; readonly expression: string | Class }
  | { readonly type: 'regex'; readonly expression: string | RegExp }
  | { readonly type: 'aspectj'; readonly expression: string }
  | { readonly type: 'custom'; readonly expression: string | ((type: Class, qualifiedName: string) => boolean) };

export type ProxyMode = 'no' | 'interfaces' | 'targetClass';

export interface ScanOptions {
  /** Mapped packages or folders. */
  readonly basePackages?: string | readonly string[];
  /** Which files below each to look at. */
  readonly resourcePattern?: string;
  /** False finds only what an include filter matches. */
  readonly useDefaultFilters?: boolean;
  readonly includeFilters?: readonly TypeFilter[];
  readonly excludeFilters?: readonly TypeFilter[];
  /** Text names a class with a method `generateBeanName`. */
  readonly nameGenerator?: string | BeanNameGenerator;
  /** Names a class with a method `resolveScopeMetadata`. */
  readonly scopeResolver?: string;
  /** For the beans found that have `@Scope` and state no mode themselves. */
  readonly scopedProxy?: ProxyMode;
  readonly lazyInit?: boolean;
}

export interface ComponentRequest {
  readonly at?: Place | undefined;
  readonly scan?: ScanOptions;
  /** Those of the file that asks for the scan. */
  readonly defaults?: Defaults;
  /** The scan is asked for by code, which may name folders even where the option `modules` is false. */
  readonly isTrusted?: boolean;
  readonly classes?: readonly Class[];
  /** The classes are imported after all others, so that their conditions see every bean of the application. */
  readonly isDeferred?: boolean;
}

export type PendingComponents = ComponentRequest & QueuedComponents;

export function requestComponents(registry: BeanDefinitionRegistry, request: ComponentRequest): void {
  registry.componentRequests.push({ ...request, position: registry.getBeanDefinitionCount() });
}

/** Without `annotationConfig`, components are found, but the decorators on their members are left alone. */
export function enableDecorators(registry: BeanDefinitionRegistry, at?: Place, annotationConfig = true): void {
  const spec = { class: DECORATOR_PROCESSOR_CLASS, role: 'infrastructure', autowireCandidate: false } as const;
  const definition = toDefinition(annotationConfig ? spec : { ...spec, properties: { annotationConfig } }, at);
  const earlier = registry.definition(DECORATOR_PROCESSOR);
  if (!earlier) registry.add(DECORATOR_PROCESSOR, definition);
  else if (annotationConfig && earlier.properties.length > 0) registry.replace(DECORATOR_PROCESSOR, definition);
}
