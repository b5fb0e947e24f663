import { BeanWrapper } from '../classes/bean-wrapper.js';
import { ClassRegistry, type BuiltIns } from '../classes/registry/class-registry.js';
import { ConversionService } from '../classes/conversion-service.js';
import { markBuiltIn, nameBuiltIn } from '../classes/values.js';
import { BeanDefinitionRegistry } from '../definitions/registry.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { Environment } from '../environment/environment.js';
import { MapPropertySource } from '../environment/property-source.js';
import { MutablePropertySources } from '../environment/property-sources.js';
import { BeanFactory } from '../factory/bean-factory.js';
import { BeanLookup } from '../factory/look-up/bean-lookup.js';
import { BeanStore } from '../factory/stores/bean-store.js';
import { OpenScope } from '../factory/look-up/open-scope.js';
import { BeanProvider } from '../factory/look-up/provider.js';
import { ResourceLoader } from '../resources/resource-loader.js';
import { Resource } from '../resources/resource.js';
import {
  ApplicationContext,
  ApplicationContextEvent,
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
} from './application-context.js';
import { ApplicationEvent, PayloadApplicationEvent } from './events/events.js';
import { SimpleApplicationEventMulticaster } from './events/multicaster.js';
import { DefaultLifecycleProcessor } from './life-cycle/lifecycle-processor.js';
import { RequestScope } from './scopes/request-scope.js';
import { SessionScope } from './scopes/session-scope.js';

/** The container's classes that beans meet. A type that a user imports from Beanwire is matched with them by name. */
export function nameContainerClasses(): void {
  nameBuiltIn({
    ApplicationContext,
    ApplicationContextEvent,
    ApplicationEvent,
    BeanDefinitionRegistry,
    BeanFactory,
    BeanLookup,
    BeanProvider,
    BeansError,
    BeanStore,
    BeanWrapper,
    ClassRegistry,
    ContextClosedEvent,
    ContextRefreshedEvent,
    ContextStartedEvent,
    ContextStoppedEvent,
    ConversionService,
    DefaultLifecycleProcessor,
    Environment,
    MapPropertySource,
    MutablePropertySources,
    OpenScope,
    PayloadApplicationEvent,
    RequestScope,
    Resource,
    ResourceLoader,
    SessionScope,
    SimpleApplicationEventMulticaster,
  });
}

/** For Beanwire's own twins only: a third party's classes may have a source that tells their types. */
export function markedWhenLoaded(builtIns: BuiltIns): BuiltIns {
  return builtIns.map(({ prefix, load }) => ({
    prefix,
    async load() {
      const twins = await load();
      markBuiltIn(Object.values(twins));
      return twins;
    },
  }));
}
