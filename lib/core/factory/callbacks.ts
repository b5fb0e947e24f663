// A bean takes part by having the methods, so none of these needs to be implemented by name.
import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanSpec, Class } from '../definitions/document.js';

export interface BeanNameAware {
  setBeanName(name: string): unknown;
}

export interface InitializingBean {
  afterPropertiesSet(): unknown;
}

export interface SmartInitializingSingleton {
  afterSingletonsInstantiated(): unknown;
}

export interface DisposableBean {
  onBeanDestroy(): unknown;
}

export interface FactoryBean<T = unknown> {
  getObject(): Awaitable<T>;
  getObjectType(): Class | null | undefined;
  /** True if absent. */
  isSingleton?(): boolean;
  /** Whether each product is independent of the others, though `isSingleton` says that the container may keep one. */
  isPrototype?(): boolean;
  /** Whether the start makes the product too. False if absent. */
  isEagerInit?(): boolean;
}

export interface Ordered {
  readonly order: number;
  /** Spring's PriorityOrdered: ahead of all that are merely ordered. */
  readonly priorityOrdered?: boolean;
}

export interface MethodReplacer {
  reimplement(target: unknown, methodName: string, args: unknown[]): unknown;
}

/** A hook that returns nothing leaves things as they are. */
export interface BeanPostProcessor {
  /** The class of what it will put in the bean's place, so that the bean is found by that type before it is built. */
  predictBeanType?(type: Class | undefined, name: string): Class | null | undefined;
  /** What it returns is the bean, in place of one made from the definition. */
  postProcessBeforeInstantiation?(type: Class | undefined, name: string): unknown;
  /** Called once for a definition, however many instances are made of it. */
  postProcessMergedBeanDefinition?(definition: BeanSpec, type: Class | undefined, name: string): unknown;
  /** False keeps the properties from being set. */
  postProcessAfterInstantiation?(bean: unknown, name: string): Awaitable<boolean | void>;
  /** Gets the values that are about to be set, and may return others. */
  postProcessProperties?(values: Record<string, unknown>, bean: unknown, name: string): unknown;
  postProcessBeforeInitialization?(bean: unknown, name: string): unknown;
  postProcessAfterInitialization?(bean: unknown, name: string): unknown;
  /** What a cycle gets of a bean that is not finished. */
  getEarlyBeanReference?(bean: unknown, name: string): unknown;
  postProcessBeforeDestruction?(bean: unknown, name: string): unknown;
  requiresDestruction?(bean: unknown): boolean;
}
