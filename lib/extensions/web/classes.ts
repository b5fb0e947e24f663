import * as names from './class-names.js';
import { CorsMapping } from './serve/cors.js';
import { WebDispatcher } from './serve/dispatcher.js';
import { Controllers, Declaration, MappedInterceptor } from './serve/parts.js';
import { Resources } from './serve/resources.js';
import { BeanNameViewResolver, ViewResolvers } from './serve/views.js';
import { WebServer } from './server/web-server.js';

export const WEB_CLASSES = {
  [names.SERVER]: WebServer,
  [names.DISPATCHER]: WebDispatcher,
  [names.ROUTE]: Declaration,
  [names.ERROR_MAPPING]: Declaration,
  [names.CONTROLLERS]: Controllers,
  [names.INTERCEPTOR]: MappedInterceptor,
  [names.RESOURCES]: Resources,
  [names.CORS]: CorsMapping,
  [names.VIEW_RESOLVERS]: ViewResolvers,
  [names.BEAN_NAME_VIEW_RESOLVER]: BeanNameViewResolver,
};
