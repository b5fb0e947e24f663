// Running an application as Spring Boot does. What most runs do not need is imported when it is called.
import type { ApplicationContext } from '../../core/context/application-context.js';
import type * as Discover from './auto/discover.js';

export async function bindProperties(context: ApplicationContext): Promise<void> {
  (await import('./binding/bind-properties.js')).bindProperties(context);
}

export const discover: typeof Discover.discover = async (...args) =>
  (await import('./auto/discover.js')).discover(...args);
