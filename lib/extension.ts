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
export { BeansError, diagnosticsAt, failure, messageOf } from './core/diagnostics/beans-error.js';
export type { Diagnostic } from './core/diagnostics/diagnostic.js';
export { DEFAULT_LIMITS, limitExceeded } from './core/diagnostics/limits.js';
export { didYouMean } from './core/diagnostics/near-names.js';
export type { Place } from './core/diagnostics/source.js';
export { quoteAround } from './core/expression/pointing.js';

// Decorators, and reading classes.
export { allOf, annotationsOn, oneOf, type AnnotationType } from './core/classes/annotations.js';
export { defineDecorator } from './core/classes/decorators/create-decorator.js';
export { membersOf, type DecoratedMember } from './core/classes/decorators/members.js';
export { memberNames } from './core/classes/values.js';

// What a bean meets in the container.
export type { BeanTypes } from './core/classes/bean-types.js';
export type { ApplicationContext } from './core/context/application-context.js';
export type { BeanDefinitionRegistry } from './core/definitions/registry.js';
export type { Environment } from './core/environment/environment.js';
export type { BeanFactory } from './core/factory/bean-factory.js';
export { LOWEST_PRECEDENCE } from './core/factory/order.js';
export { BeanWrapper } from './core/classes/bean-wrapper.js';
export { ConversionService } from './core/classes/conversion-service.js';
export { SimpleApplicationEventMulticaster } from './core/context/events/multicaster.js';
export { DefaultLifecycleProcessor } from './core/context/life-cycle/lifecycle-processor.js';
export type { LocaleSpec, MessageSource, MessageSourceResolvable } from './core/context/message-source.js';
export { BeanStore } from './core/factory/stores/bean-store.js';
export type { Scope } from './core/factory/stores/scope.js';
export { FileResource } from './core/resources/file-resource.js';
export { ResourceLoader } from './core/resources/resource-loader.js';
export { Resource } from './core/resources/resource.js';

// Classes and members that a configuration names.
export type { FoundClass } from './core/classes/class-registry.js';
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
