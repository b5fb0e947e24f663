import type { ConversionService } from '../../classes/conversion-service.js';
import type { Class } from '../../definitions/document.js';
import type { Place } from '../../diagnostics/source.js';
import { Environment } from '../../environment/environment.js';
import { findSecretKeys } from '../../environment/secret-properties.js';
import { hasExpression } from '../../expression/template.js';
import { ResourceLoader } from '../../resources/resource-loader.js';
import { Resource } from '../../resources/resource.js';
import type { Container, ContainerParts } from '../container.js';
import { SimpleApplicationEventMulticaster } from '../events/multicaster.js';
import { DefaultLifecycleProcessor } from '../life-cycle/lifecycle-processor.js';

/** Gives the factory what every context offers its beans. A definition of the same name replaces a built-in bean. */
export function prepareFactory(container: Container): void {
  const { factory, parts, requestScope, sessionScope } = container;
  const { context, contextClass } = container.host;
  const { environment, resources, settings } = parts;
  const resolveStringValue = (text: string): string | null => {
    const resolved = factory.resolveEmbeddedValue(text);
    return resolved !== null && hasExpression(resolved) ? factory.evaluateText(resolved) : resolved;
  };

  factory.state.awareValues
    .set('setEnvironment', () => environment)
    .set('setEmbeddedValueResolver', () => Object.assign(resolveStringValue, { resolveStringValue }))
    .set('setResourceLoader', () => resources)
    .set('setApplicationEventPublisher', () => context)
    .set('setMessageSource', () => context)
    .set('setApplicationContext', () => context);
  factory.registerResolvableDependency(contextClass, context);
  factory.registerResolvableDependency(ResourceLoader, resources);
  factory.registerResolvableDependency(Environment, environment);
  if (!factory.getRegisteredScope('request')) factory.registerScope('request', requestScope);
  if (!factory.getRegisteredScope('session')) factory.registerScope('session', sessionScope);
  useConversion(factory.conversionService, parts);
  findSecretKeys(factory.registry.definitions.values(), environment.secrets);

  const applicationEventMulticaster = new SimpleApplicationEventMulticaster();
  const lifecycleProcessor = new DefaultLifecycleProcessor();
  applicationEventMulticaster.setBeanFactory(factory);
  lifecycleProcessor.setBeanFactory(factory);
  lifecycleProcessor.timeoutPerShutdownPhase = settings.stopTimeout ?? lifecycleProcessor.timeoutPerShutdownPhase;
  sessionScope.timeout = settings.sessionTimeout ?? sessionScope.timeout;
  const builtIns = {
    environment,
    systemProperties: environment.getSystemProperties(),
    systemEnvironment: environment.getSystemEnvironment(),
    messageSource: parts.createMessageSource(),
    applicationEventMulticaster,
    lifecycleProcessor,
    requestScope,
    sessionScope,
  };
  for (const [name, bean] of Object.entries(builtIns)) {
    if (!factory.containsLocalBean(name)) factory.registerSingleton(name, bean);
  }
}

/** Lets text become a `Resource`, and lets the environment convert. */
export function useConversion(conversion: ConversionService, { environment, resources }: ContainerParts): void {
  const locate = (text: unknown): string => environment.resolvePlaceholders(String(text).trim());
  conversion.addExpandingConverter(
    Resource as Class<Resource>,
    (text, { at }) => resources.getResource(locate(text), at?.source.file),
    (text: string, at: Place | undefined) => resources.getResources(locate(text), at?.source.file),
  );
  environment.setConversionService(conversion);
}
