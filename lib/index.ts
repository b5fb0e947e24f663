// The public API. Whatever is exported here must keep working in every later release.
export { convert, type ConvertOptions } from './convert.js';
export type { Format as DocumentFormat } from './tools/convert/convert.js';
export { createBeanFactory, createContext, loadContext, type ContextOptions, type FactoryOptions } from './defaults.js';
export { readDefinitions, type ReadOptions } from './read-definitions.js';
export {
  validate,
  type Analysis,
  type Finding,
  type Rule,
  type RuleFinding,
  type ValidateOptions,
} from './validate.js';
export type { SkippedCheck } from './tools/analysis/skipped.js';

export { BeansError } from './diagnostics/beans-error.js';
export type {
  Details as DiagnosticDetails,
  Diagnostic,
  Location as DiagnosticLocation,
  RelatedPlace,
  Severity,
} from './diagnostics/diagnostic.js';
export type { Excerpt } from './diagnostics/excerpt.js';
export type { Limits } from './diagnostics/limits.js';
export type { Place, Position, Source } from './diagnostics/source.js';

export { ResourceLoader, type ProtocolResolver, type ResourceLoaderOptions } from './resources/resource-loader.js';

export type {
  AliasEntry,
  ArgumentSpec,
  ArgumentsSpec,
  AutowiredSpec,
  AutowireMode,
  BeanSpec,
  BeansDocument,
  CallSpec,
  Class,
  ConditionsSpec,
  Defaults,
  DependencyCheck,
  Entry as DocumentEntry,
  ForeignAttribute,
  ForeignElement,
  GroupEntry,
  ImportEntry,
  MapEntriesSpec,
  Qualifier as QualifierSpec,
  ReplacedMethodSpec,
  Role as BeanRole,
  ValueSpec,
} from './definitions/document.js';
export { locate, locateKey } from './definitions/places.js';
export type { RegistryOptions } from './definitions/registry.js';
export { BeanDefinitionRegistry } from './definitions/checked-registry.js';

export {
  JsonBeanDefinitionReader,
  XmlBeanDefinitionReader,
  YamlBeanDefinitionReader,
} from './formats/default-readers.js';
export { DocumentReader, type ContentOptions, type LocationOptions } from './formats/document-reader.js';
export { childElements, localName, textOf } from './formats/foreign.js';
export type { BeanDefinitionReader, ParseOptions, ParseResult, WrittenComment } from './formats/reader.js';

export {
  Environment,
  type EnvironmentOptions,
  type PropertyConversion,
  type PropertyType,
} from './environment/environment.js';
export type { PropertyFileOptions } from './environment/property-files.js';
export { MapPropertySource } from './environment/property-source.js';
export type { MutablePropertySources } from './environment/property-sources.js';

export type { NamespaceContext, NamespaceHandler, NamespaceHandlers } from './loader/namespace-handler.js';

export type { BeanTypes, MethodTypes, ParameterTypes, TypeSpec } from './classes/bean-types.js';
export { BeanWrapper } from './classes/bean-wrapper.js';
export type { ClassRegistry, ClassesOption, FoundClass } from './classes/class-registry.js';
export { ConversionService, type Converter } from './classes/conversion-service.js';

export { BeanFactory } from './factory/bean-factory.js';
export type { BeanLookup, Beans } from './factory/bean-lookup.js';
export { BeanStore } from './factory/bean-store.js';
export type {
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryAware,
  BeanFactoryPostProcessor,
  BeanNameAware,
  BeanPostProcessor,
  DisposableBean,
  FactoryBean,
  InitializingBean,
  MethodReplacer,
  Ordered,
  SmartInitializingSingleton,
} from './factory/callbacks.js';
export type { OpenScope } from './factory/open-scope.js';
export type { BeanProvider } from './factory/provider.js';

export { ApplicationContext } from './context/application-context.js';
export type {
  ApplicationContextAware,
  ApplicationEventPublisher,
  ApplicationEventPublisherAware,
  EnvironmentAware,
  MessageSourceAware,
  ResourceLoaderAware,
} from './context/aware.js';
export {
  ApplicationEvent,
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
  PayloadApplicationEvent,
  type ApplicationContextEvent,
} from './context/events/events.js';
export type { ApplicationListener } from './context/events/listeners.js';
export {
  SimpleApplicationEventMulticaster,
  type ApplicationEventMulticaster,
  type ErrorHandler,
  type TaskExecutor,
} from './context/events/multicaster.js';
export type { Lifecycle, SmartLifecycle } from './context/lifecycle-beans.js';
export { DefaultLifecycleProcessor, type LifecycleProcessor } from './context/lifecycle-processor.js';
export type { LocaleSpec, MessageSource, MessageSourceResolvable } from './context/messages/message-source.js';
export type { RequestScope } from './context/scopes/request-scope.js';
export type { SessionScope } from './context/scopes/session-scope.js';

export type { Annotation, AnnotationType } from './classes/annotations.js';
export type { BeanNameGenerator, ProxyMode, ScanOptions, TypeFilter } from './definitions/components.js';
export { createDecorator, type Decorator, type DecoratorFactory } from './decorators/create-decorator.js';
export * from './decorators/decorators.js';
export * from './decorators/aspects/decorators.js';
export type {
  AnnotatedElement,
  AutowiredOptions,
  BeanOptions,
  Condition,
  ConditionContext,
  ConditionSpec,
  ConfigurationOptions,
  EventListenerOptions,
  Importable,
  ImportBeanDefinitionRegistrar,
  ImportSelector,
  ParameterSpec,
  PropertySourceOptions,
  ScopeOptions,
} from './decorators/options.js';

export { ApplicationArguments } from './boot/arguments.js';
export type { AutoConfigurationOptions } from './boot/auto/enable.js';
export * from './boot/decorators.js';
export * from './boot/events.js';
export { exitCodeOf } from './boot/failures.js';
export type {
  ApplicationContextInitializer,
  ApplicationRunListener,
  ApplicationRunner,
  ExitCodeGenerator,
  FailureAnalysis,
  FailureAnalyzer,
} from './boot/hooks.js';
export { runApplication, type ApplicationOptions } from './boot/run-application.js';
export { exitApplication } from './boot/runners.js';
export type { ApplicationSource } from './boot/sources.js';
