// There are no interfaces at run time, so a bean plays a role by having its methods.
import type { Reflector } from '../../classes/reflection/reflector.js';
import { LIBRARY_ID } from '../../classes/types/shape.js';
import type { Type } from '../../classes/types/type.js';
import { hasMembers, prototypeOf } from '../../classes/values.js';

export interface BeanRole {
  readonly needs: 'all' | 'any';
  readonly methods: readonly string[];
  /** Beanwire's own interfaces for it, which a factory method may be declared to return. */
  readonly interfaces?: readonly string[];
}

export const FACTORY_BEAN: BeanRole = { needs: 'all', methods: ['getObject', 'getObjectType'] };
export const LIFECYCLE: BeanRole = { needs: 'all', methods: ['isRunning', 'start', 'stop'] };
export const LISTENER: BeanRole = { needs: 'all', methods: ['onApplicationEvent'] };
export const REGISTRY_POST_PROCESSOR: BeanRole = {
  needs: 'all',
  methods: ['postProcessBeanDefinitionRegistry'],
  interfaces: ['BeanDefinitionRegistryPostProcessor'],
};
export const FACTORY_POST_PROCESSOR: BeanRole = {
  needs: 'all',
  methods: ['postProcessBeanFactory'],
  interfaces: ['BeanFactoryPostProcessor'],
};

/** The post-processors that may put another object in a bean's place. */
export const BEAN_REPLACER: BeanRole = {
  needs: 'any',
  methods: ['postProcessBeforeInstantiation', 'postProcessBeforeInitialization', 'postProcessAfterInitialization'],
  interfaces: ['BeanPostProcessor'],
};

export const BEAN_POST_PROCESSOR: BeanRole = {
  needs: 'any',
  methods: [
    ...BEAN_REPLACER.methods,
    'postProcessMergedBeanDefinition',
    'postProcessAfterInstantiation',
    'postProcessProperties',
    'postProcessBeforeDestruction',
    'getEarlyBeanReference',
    'predictBeanType',
    'determineCandidateConstructors',
  ],
  interfaces: BEAN_REPLACER.interfaces,
};

/** Each Aware method, in the order of the calls, with the property that it would be the setter of. */
export const AWARE_METHODS = {
  setBeanName: 'beanName',
  setBeanFactory: 'beanFactory',
  setEnvironment: 'environment',
  setEmbeddedValueResolver: 'embeddedValueResolver',
  setResourceLoader: 'resourceLoader',
  setApplicationEventPublisher: 'applicationEventPublisher',
  setMessageSource: 'messageSource',
  setApplicationContext: 'applicationContext',
} as const;

export type AwareMethod = keyof typeof AWARE_METHODS;

export function hasMethod<Name extends string>(
  bean: unknown,
  name: Name,
): bean is Record<Name, (...args: unknown[]) => unknown> {
  // Through `Reflect`, for the reason that `prototypeOf` gives.
  return hasMembers(bean) && typeof Reflect.get(bean, name) === 'function';
}

export function plays(bean: unknown, { needs, methods }: BeanRole): boolean {
  if (!hasMembers(bean)) return false;
  const isOneEnough = needs === 'any';
  for (let index = 0; index < methods.length; index++) {
    if ((typeof Reflect.get(bean, methods[index]!) === 'function') === isOneEnough) return isOneEnough;
  }
  return !isOneEnough;
}

/** A loaded class is asked through its prototype, so that no source is read for this. */
export function typePlays(type: Type, role: BeanRole, reflector: Reflector): boolean {
  if (type.kind === 'class') return plays(prototypeOf(type.class), role);
  if (type.kind !== 'declared') return false;
  if (role.interfaces?.some((name) => type.id === LIBRARY_ID + name)) return true;
  const has = (method: string): boolean => reflector.hasMethod(type, method) === 'yes';
  return role.needs === 'all' ? role.methods.every(has) : role.methods.some(has);
}
