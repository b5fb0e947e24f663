const PACKAGE = 'beanwire.web';

export const SERVER = `${PACKAGE}.WebServer`;
export const DISPATCHER = `${PACKAGE}.WebDispatcher`;
export const ROUTE = `${PACKAGE}.Route`;
export const ERROR_MAPPING = `${PACKAGE}.ErrorMapping`;
export const CONTROLLERS = `${PACKAGE}.Controllers`;
export const INTERCEPTOR = `${PACKAGE}.MappedInterceptor`;
export const RESOURCES = `${PACKAGE}.Resources`;
export const CORS = `${PACKAGE}.CorsMapping`;
export const VIEW_RESOLVERS = `${PACKAGE}.ViewResolvers`;
export const BEAN_NAME_VIEW_RESOLVER = 'org.springframework.web.servlet.view.BeanNameViewResolver';

/** The bean that holds all routes of a context. */
export const DISPATCHER_BEAN = 'webDispatcher';
