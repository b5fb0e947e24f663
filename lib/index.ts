// The public API. Whatever is exported here must keep working in every later release.
export { convert, type ConvertOptions } from './tools/convert/lazy-convert.js';
export type { Format as DocumentFormat } from './tools/convert/convert.js';
export {
  createBeanFactory,
  createContext,
  loadContext,
  type ContextOptions,
  type FactoryOptions,
} from './assembly/defaults.js';
export { readDefinitions, type ReadOptions } from './assembly/read-definitions.js';
export {
  validate,
  type Analysis,
  type Finding,
  type Rule,
  type RuleFinding,
  type ValidateOptions,
} from './tools/validate/lazy-validate.js';
export type { ClassMetadata } from './tools/metadata/class-metadata.js';
export {
  SimpleMetadataReaderFactory,
  type MetadataReader,
  type MetadataReaderOptions,
} from './tools/metadata/metadata-reader.js';
export { ResolvableType } from './tools/metadata/resolvable-type.js';
export type { SkippedCheck } from './tools/analysis/skipped.js';

export { BeansError } from './core/diagnostics/beans-error.js';
export type {
  Details as DiagnosticDetails,
  Diagnostic,
  Location as DiagnosticLocation,
  RelatedPlace,
  Severity,
} from './core/diagnostics/diagnostic.js';
export type { Excerpt } from './core/diagnostics/excerpt.js';
export type { Limits } from './core/diagnostics/limits.js';
export type { Place, Position, Source } from './core/diagnostics/source.js';

export { AntPathMatcher } from './core/resources/ant-path-matcher.js';
export { ResourceLoader, type ProtocolResolver, type ResourceLoaderOptions } from './core/resources/resource-loader.js';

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
} from './core/definitions/document.js';
export { locate, locateKey } from './core/definitions/places.js';
export type { RegistryOptions } from './core/definitions/registry.js';
export { BeanDefinitionRegistry } from './core/definitions/checked-registry.js';

export {
  JsonBeanDefinitionReader,
  XmlBeanDefinitionReader,
  YamlBeanDefinitionReader,
} from './core/formats/default-readers.js';
export { DocumentReader, type ContentOptions, type LocationOptions } from './core/formats/document-reader.js';
export { childElements, localName, textOf } from './core/formats/foreign.js';
export type { BeanDefinitionReader, ParseOptions, ParseResult, WrittenComment } from './core/formats/reader.js';

export {
  Environment,
  type EnvironmentOptions,
  type PropertyConversion,
  type PropertyType,
} from './core/environment/environment.js';
export type { PropertyFileOptions } from './core/environment/property-files.js';
export { MapPropertySource } from './core/environment/property-source.js';
export type { MutablePropertySources } from './core/environment/property-sources.js';

export type { NamespaceContext, NamespaceHandler, NamespaceHandlers } from './core/loader/namespace-handler.js';

export type { BeanTypes, MethodTypes, ParameterTypes, TypeSpec } from './core/classes/types/bean-types.js';
export { BeanWrapper } from './core/classes/bean-wrapper.js';
export type { ClassRegistry, ClassesOption, FoundClass } from './core/classes/registry/class-registry.js';
export { ConversionService } from './core/classes/conversion-service.js';
export type {
  Converter,
  ConverterFactory,
  ConverterObject,
  GenericConverter,
} from './core/classes/conversion/converters.js';
export type { PropertyEditor } from './core/classes/conversion/editors.js';
export type { TypeDescriptor } from './core/classes/conversion/type-descriptor.js';

export { BeanFactory, type DependencyDescriptor } from './core/factory/bean-factory.js';
export { BeanFactoryUtils } from './core/factory/look-up/bean-factory-utils.js';
export type { BeanLookup, Beans } from './core/factory/look-up/bean-lookup.js';
export { BeanStore } from './core/factory/stores/bean-store.js';
export type {
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryAware,
  BeanFactoryPostProcessor,
} from './core/factory/factory-callbacks.js';
export type {
  BeanNameAware,
  BeanPostProcessor,
  DisposableBean,
  FactoryBean,
  InitializingBean,
  MethodReplacer,
  Ordered,
  SmartInitializingSingleton,
} from './core/factory/callbacks.js';
export type { OpenScope } from './core/factory/look-up/open-scope.js';
export type { NamedBeanHolder } from './core/factory/look-up/named-bean-holder.js';
export type { BeanProvider } from './core/factory/look-up/provider.js';

export { ApplicationContext } from './core/context/application-context.js';
export type {
  ApplicationContextAware,
  ApplicationEventPublisher,
  ApplicationEventPublisherAware,
  EmbeddedValueResolverAware,
  EnvironmentAware,
  MessageSourceAware,
  ResourceLoaderAware,
  StringValueResolver,
} from './core/context/aware.js';
export { ApplicationEvent, PayloadApplicationEvent } from './core/context/events/events.js';
export {
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
  type ApplicationContextEvent,
} from './core/context/application-context.js';
export type { ApplicationListener } from './core/context/events/listeners.js';
export {
  SimpleApplicationEventMulticaster,
  type ApplicationEventMulticaster,
  type ErrorHandler,
  type TaskExecutor,
} from './core/context/events/multicaster.js';
export type { Lifecycle, SmartLifecycle } from './core/context/life-cycle/lifecycle-beans.js';
export { DefaultLifecycleProcessor, type LifecycleProcessor } from './core/context/life-cycle/lifecycle-processor.js';
export type { LocaleSpec, MessageSource, MessageSourceResolvable } from './core/context/message-source.js';
export type { RequestScope } from './core/context/scopes/request-scope.js';
export type { SessionScope } from './core/context/scopes/session-scope.js';

export type { Annotation, AnnotationType } from './core/classes/decorators/annotations.js';
export type { BeanNameGenerator, ProxyMode, ScanOptions, TypeFilter } from './core/definitions/components.js';
export { createDecorator, type Decorator, type DecoratorFactory } from './core/classes/decorators/create-decorator.js';
export * from './extensions/decorators/decorators.js';
export { Inject, Named } from './extensions/decorators/jakarta.js';
export * from './extensions/decorators/aspects/decorators.js';
export type {
  AnnotatedElement,
  AutowiredOptions,
  BeanOptions,
  Condition,
  ConditionSpec,
  ConfigurationOptions,
  EventListenerOptions,
  Importable,
  ImportBeanDefinitionRegistrar,
  ImportSelector,
  ParameterSpec,
  PropertySourceOptions,
  ScopeOptions,
} from './extensions/decorators/options.js';
export type { ConditionContext } from './core/extension/condition-checker.js';

export { ApplicationArguments } from './extensions/boot/arguments.js';
export type { AutoConfigurationOptions } from './extensions/boot/auto/enable.js';
export * from './extensions/boot/decorators.js';
export * from './extensions/boot/events.js';
export { exitCodeOf } from './extensions/boot/failures.js';
export type {
  ApplicationContextInitializer,
  ApplicationRunListener,
  ApplicationRunner,
  ExitCodeGenerator,
  FailureAnalysis,
  FailureAnalyzer,
} from './extensions/boot/hooks.js';
export { runApplication, type ApplicationOptions } from './assembly/application/run-application.js';
export { exitApplication } from './extensions/boot/runners.js';
export type { ApplicationSource } from './assembly/application/sources.js';
export type { Log, LogDetails } from './core/diagnostics/log.js';
export type { Logger, LogLevel, LogRecord } from './core/diagnostics/logger.js';
