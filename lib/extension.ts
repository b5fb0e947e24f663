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
export { didYouMean } from './core/diagnostics/near-names.js';
export type { Place } from './core/diagnostics/source.js';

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
