// beanwire/extension: all that an extension may use of the container. Whatever is exported here must keep working in
// every later release. Only re-exports belong here: the build leads the imports of Beanwire's own extensions past it.

// Describing an extension.
export {
  defineExtension,
  type ClassGroup,
  type Extension,
  type MigrationAdvice,
  type OnDemand,
} from './core/extension/extension.js';
export type {
  BeanDetail,
  BeanDetails,
  ExtensionRule,
  InspectedBean,
  InspectedProperty,
  Inspection,
  MemberName,
  RuleFinding,
} from './core/extension/inspection.js';

// Namespaces.
export { enableDecorators, requestComponents, type ProxyMode, type TypeFilter } from './core/definitions/components.js';
export type { BeanSpec, Class, ForeignElement, ValueSpec } from './core/definitions/document.js';
export { locate, locateKey, placeOf } from './core/definitions/places.js';
export { childElements, localName, textOf } from './core/formats/foreign.js';
export type { NamespaceContext, NamespaceHandler } from './core/loader/namespace-handler.js';
export type {
  AttributeDescription,
  AttributeKind,
  CheckedElement,
  ElementDescription,
  Namespace,
} from './core/loader/namespace.js';

// Errors.
export {
  BeansError,
  diagnosticsAt,
  diagnosticsOf,
  failure,
  messageOf,
  throwIfErrors,
} from './core/diagnostics/beans-error.js';
export { error, placed, warning, type Diagnostic } from './core/diagnostics/diagnostic.js';
export { DEFAULT_LIMITS, limitExceeded, type Limits } from './core/diagnostics/limits.js';
export type { Log, LogDetails } from './core/diagnostics/log.js';
export { didYouMean } from './core/diagnostics/near-names.js';
export { displayPath, printable } from './core/diagnostics/render.js';
export { Source, type Place } from './core/diagnostics/source.js';
export { quoteAround } from './core/expression/pointing.js';

// What a bean meets in the container.
export { ParsedExpression } from './core/extension/parsed-expression.js';
export { matchesName } from './core/definitions/name-pattern.js';
export type { BeanTypes } from './core/classes/types/bean-types.js';
export { BeanWrapper } from './core/classes/bean-wrapper.js';
export { ConversionService } from './core/classes/conversion-service.js';
export type { ConverterFactory, ConverterObject, GenericConverter } from './core/classes/conversion/converters.js';
export type { ApplicationContext } from './core/context/application-context.js';
export { SimpleApplicationEventMulticaster } from './core/context/events/multicaster.js';
export { DefaultLifecycleProcessor } from './core/context/life-cycle/lifecycle-processor.js';
export type { LocaleSpec, MessageSource, MessageSourceResolvable } from './core/context/message-source.js';
export type { BeanDefinitionRegistry } from './core/definitions/registry.js';
export type { Environment } from './core/environment/environment.js';
export type { BeanFactory } from './core/factory/bean-factory.js';
export { LOWEST_PRECEDENCE } from './core/factory/order.js';
export { BeanStore } from './core/factory/stores/bean-store.js';
export type { Scope } from './core/factory/stores/scope.js';
export { AntPathMatcher } from './core/resources/ant-path-matcher.js';
export { FileResource } from './core/resources/file-resource.js';
export { ResourceLoader } from './core/resources/resource-loader.js';
export { Resource } from './core/resources/resource.js';

// Classes and members that a configuration names.
export type { FoundClass } from './core/classes/registry/class-registry.js';
export {
  addConverter,
  classOfValue,
  createConversionService,
  fieldReader,
  findClass,
  loadClass,
  returnedClasses,
} from './core/extension/class-members.js';
export { prepareCall, prepareStaticCall, type PreparedCall } from './core/extension/method-calls.js';
export { hasMethod } from './core/linker/catalog/roles.js';
export type { NamedClasses } from './core/linker/load-classes.js';

// Properties.
export { readPropertyFiles } from './core/environment/property-files.js';
export { MapPropertySource, type PropertySource } from './core/environment/property-source.js';
export { replacePlaceholders, type PlaceholderOptions } from './core/extension/placeholders.js';
export {
  overrideProperties,
  propertyValues,
  readBundle,
  rememberSecrets,
  type PropertyValue,
} from './core/extension/properties.js';

// Twins of Java's classes.
export { Fault as ExpressionFault } from './core/expression/fault.js';
export { JavaRegex } from './core/expression/java/regex.js';
export { JAVA_NAME, JAVA_NUMBERS, type JavaNumbers } from './core/expression/java/types.js';
export { callMethod as callJavaMethod } from './core/expression/members.js';
export { java } from './core/extension/java-values.js';

// Decorators: making them, and reading them off classes and their members.
export {
  allOf,
  annotationsOn,
  oneOf,
  ownAnnotations,
  ownMarks,
  type Annotation,
  type AnnotationType,
  type Mark,
} from './core/classes/decorators/annotations.js';
export {
  annotationsOf,
  defineDecorator,
  type Decorator,
  type DecoratorFactory,
} from './core/classes/decorators/create-decorator.js';
export { isDecorated, membersOf, type DecoratedMember } from './core/classes/decorators/members.js';

// Classes, their types and their modules.
export type { TypeSpec } from './core/classes/types/bean-types.js';
export type { ClassRegistry } from './core/classes/registry/class-registry.js';
export { describeType } from './core/classes/types/describe-type.js';
export { isPath } from './core/classes/modules/module-paths.js';
export type { ModuleSearch, PackageModule } from './core/classes/modules/package-modules.js';
export {
  outlineModule,
  type ClassOutline,
  type DecoratorOutline,
  type ModuleOutline,
} from './core/classes/source/module-outline.js';
export { toType } from './core/classes/types/type-specs.js';
export {
  isOpen,
  isScalarType,
  unionMembers,
  type ParameterInfo,
  type Signature,
  type Type,
} from './core/classes/types/type.js';
export { ancestry, isClass, memberNames } from './core/classes/values.js';
export { ClassInspector, type BeanClass, type Reflection } from './core/extension/class-inspector.js';
export { ModuleFinder } from './core/extension/module-finder.js';

// Adding and changing definitions.
export type { Awaitable } from './core/definitions/awaitable.js';
export {
  ASPECT_PROCESSOR_CLASS,
  DECORATOR_PROCESSOR,
  DECORATOR_PROCESSOR_CLASS,
  type BeanNameGenerator,
  type ComponentRequest,
  type PendingComponents,
  type ScanOptions,
} from './core/definitions/components.js';
export type {
  ArgumentSpec,
  AutowiredSpec,
  ConditionsSpec,
  Defaults,
  Role as BeanRole,
} from './core/definitions/document.js';
export { isPlainObject } from './core/definitions/plain-data.js';
export { scopedTargetOf, withoutTargetPrefix } from './core/definitions/scoped-target.js';
export type { ClassWants, PlacedMember, WantedInjection, WantedValue } from './core/extension/class-wants.js';
export {
  ConditionChecker,
  type BeanConditionOptions,
  type ConditionContext,
} from './core/extension/condition-checker.js';
export { ContextControl, type BeanSource, type ShutdownOptions } from './core/extension/context-control.js';
export { DefinitionEditor, type DefineOptions, type Replacement } from './core/extension/definition-editor.js';
export { PRIORITY } from './core/linker/values/tie-break.js';

// Calling beans, and events.
export { ContextClosedEvent } from './core/context/application-context.js';
export { ApplicationEvent, NEEDS_ASKING_FOR } from './core/context/events/events.js';
export type { ApplicationListener } from './core/context/events/listeners.js';
export { BeanCalls, type CalledBean, type ListenerOptions } from './core/extension/bean-calls.js';
export { sortByOrder } from './core/factory/order.js';

// Properties and resources.
export { toBoolean } from './core/classes/conversion/scalars.js';
export { detectPlatform, platformNamed } from './core/environment/cloud-platform.js';
export { SystemEnvironmentPropertySource } from './core/environment/property-source.js';
export { parsePropertyEntries, readPropertySources } from './core/extension/property-entries.js';
export { PropertyReader, type ReadProperty } from './core/extension/property-reader.js';
export type { PropertyEntry } from './core/formats/properties.js';
export { camelCase, kebabCase } from './core/formats/records.js';
export { prefixOf } from './core/resources/locations.js';
