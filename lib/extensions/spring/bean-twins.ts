import { DefaultLifecycleProcessor, SimpleApplicationEventMulticaster } from '../../extension.js';
import { CustomEditorConfigurer } from './configurers/editor-configurer.js';
import { PropertyOverrideConfigurer } from './configurers/override-configurer.js';
import {
  PropertyPlaceholderConfigurer,
  PropertySourcesPlaceholderConfigurer,
} from './configurers/placeholder-configurers.js';
import { CustomScopeConfigurer } from './configurers/scope-configurer.js';
import { ClassPathResource, FileSystemResource, UrlResource } from './core/resources.js';
import { SimpleAsyncTaskExecutor, SyncTaskExecutor } from './core/task-executors.js';
import { SimpleThreadScope } from './core/thread-scope.js';
import { ListFactoryBean, MapFactoryBean, SetFactoryBean } from './factory-beans/collection-factory-beans.js';
import { ConversionServiceFactoryBean } from './factory-beans/conversion-service-factory-bean.js';
import { FieldRetrievingFactoryBean } from './factory-beans/field-retrieving.js';
import { ObjectFactoryCreatingFactoryBean } from './factory-beans/object-factory.js';
import { PropertiesFactoryBean, YamlPropertiesFactoryBean } from './factory-beans/properties-factory-bean.js';
import { PropertyPathFactoryBean } from './factory-beans/property-path.js';
import { ServiceLocatorFactoryBean } from './factory-beans/service-locator.js';

function inPackage(name: string, classes: Readonly<Record<string, unknown>>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(classes).map(([each, twin]) => [`org.springframework.${name}.${each}`, twin]),
  );
}

/** Spring's configurers, factory beans, resources and executors, by their full names. */
export function beanTwins(): Record<string, unknown> {
  return {
    ...inPackage('beans.factory.config', {
      CustomEditorConfigurer,
      CustomScopeConfigurer,
      FieldRetrievingFactoryBean,
      ListFactoryBean,
      MapFactoryBean,
      ObjectFactoryCreatingFactoryBean,
      PropertiesFactoryBean,
      PropertyOverrideConfigurer,
      PropertyPathFactoryBean,
      PropertyPlaceholderConfigurer,
      ProviderCreatingFactoryBean: ObjectFactoryCreatingFactoryBean,
      ServiceLocatorFactoryBean,
      SetFactoryBean,
      YamlPropertiesFactoryBean,
    }),
    ...inPackage('context.support', {
      ConversionServiceFactoryBean,
      DefaultLifecycleProcessor,
      PropertySourcesPlaceholderConfigurer,
      SimpleThreadScope,
    }),
    ...inPackage('context.event', { SimpleApplicationEventMulticaster }),
    ...inPackage('core.io', { ClassPathResource, FileSystemResource, UrlResource }),
    ...inPackage('core.task', { SimpleAsyncTaskExecutor, SyncTaskExecutor }),
  };
}
