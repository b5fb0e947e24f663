// What decorators take, and the interfaces of the classes that they name.
import type {
  Annotation,
  AnnotationType,
  Awaitable,
  BeanDefinitionRegistry,
  Class,
  ConditionContext,
  Decorator,
  Place,
  ProxyMode,
  TypeSpec,
} from '../../extension.js';

export type OneOrMore<T> = T | readonly T[];

/** A function in its place is called later, for a class that is declared further down or in an import cycle. */
export type WantedType = Exclude<TypeSpec, string | undefined> | (() => TypeSpec);

export interface AutowiredOptions {
  /** Stands in for the type that the source gives. */
  readonly type?: WantedType;
  /** False leaves the target alone where no bean fits, as a `?` in the source does. */
  readonly required?: boolean;
}

/** What one parameter is to get: a bean of a class, or what decorators say. */
export type ParameterSpec = OneOrMore<Decorator> | Class | undefined;

export interface ScopeOptions {
  readonly proxyMode?: ProxyMode;
}

export interface ConfigurationOptions {
  readonly name?: string;
  /** False makes a call from one `@Bean` method to another a plain call. */
  readonly proxyBeanMethods?: boolean;
}

export interface BeanOptions {
  /** The first is the bean's name, and the others are aliases. */
  readonly name?: OneOrMore<string>;
  readonly initMethod?: string;
  /** By default `close` or `shutdown`, if the bean has one. Empty text means none. */
  readonly destroyMethod?: string;
  readonly autowireCandidate?: boolean;
  /** False injects the bean only where a qualifier asks for it. */
  readonly defaultCandidate?: boolean;
  /** Stands in for the return type that the source gives. */
  readonly type?: Class;
}

export interface EventListenerOptions {
  /** Stands in for the type of the method's parameter. */
  readonly classes?: OneOrMore<Class>;
  readonly condition?: (event: never) => boolean;
}

export interface PropertySourceOptions {
  readonly name?: string;
  readonly encoding?: string;
  readonly ignoreResourceNotFound?: boolean;
}

/** A decorated class, or one of its `@Bean` methods. */
export interface AnnotatedElement {
  readonly class: Class;
  readonly method: string | undefined;
  /** The name of the bean that it defines, where that is settled. */
  readonly beanName: string | undefined;
  readonly annotations: readonly Annotation[];
  readonly at: Place | undefined;
  getAnnotation<Args extends readonly unknown[]>(decorator: AnnotationType<Args>): Annotation<Args> | undefined;
}

export interface Condition {
  matches(context: ConditionContext, element: AnnotatedElement): Awaitable<boolean>;
  /** `register` waits until the beans of earlier classes are defined. With neither, a class is asked about twice. */
  readonly phase?: 'parse' | 'register' | undefined;
}

export type ConditionSpec = Condition | (new () => Condition) | Condition['matches'];

export interface ImportSelector {
  /** Gives classes, or their names. */
  selectImports(importer: AnnotatedElement, context: ConditionContext): Awaitable<readonly (Class | string)[]>;
  /** It is asked after all other configuration classes are read, and what it gives is registered after them. */
  readonly isDeferred?: boolean;
}

export interface ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(
    importer: AnnotatedElement,
    registry: BeanDefinitionRegistry,
    context: ConditionContext,
  ): unknown;
}

export type Importable = Class | ImportSelector | ImportBeanDefinitionRegistrar;
