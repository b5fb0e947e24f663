// A bean takes part by having the methods, so none of these needs to be implemented by name.
import type { Awaitable } from '../definitions/awaitable.js';
import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { ApplicationContext } from './application-context.js';
import type { MessageSource } from './message-source.js';

export interface ApplicationEventPublisher {
  publishEvent(event: unknown): Awaitable<void>;
}

export interface EnvironmentAware {
  setEnvironment(environment: Environment): unknown;
}

/** Resolves the placeholders and then the expressions in a text. It can be called as a function, or as Spring's StringValueResolver is. */
export interface StringValueResolver {
  (text: string): string | null;
  resolveStringValue(text: string): string | null;
}

export interface EmbeddedValueResolverAware {
  setEmbeddedValueResolver(resolver: StringValueResolver): unknown;
}

export interface ResourceLoaderAware {
  setResourceLoader(loader: ResourceLoader): unknown;
}

export interface ApplicationEventPublisherAware {
  setApplicationEventPublisher(publisher: ApplicationEventPublisher): unknown;
}

export interface MessageSourceAware {
  setMessageSource(messages: MessageSource): unknown;
}

export interface ApplicationContextAware {
  setApplicationContext(context: ApplicationContext): unknown;
}
