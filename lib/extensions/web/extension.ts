import { defineExtension, type ClassGroup, type ExtensionRule, type Inspection } from '../../extension.js';
import { BEAN_NAME_VIEW_RESOLVER } from './class-names.js';

const classes: ClassGroup = async () => (await import('./classes.js')).WEB_CLASSES;

/** The server, routes, and Spring's `mvc:` namespace. */
export const webExtension = defineExtension({
  name: 'web',
  namespaces: {
    'urn:beanwire:web': async () => (await import('./namespaces/web.js')).WEB_NAMESPACE,
    'http://www.springframework.org/schema/mvc': async () => (await import('./namespaces/mvc.js')).MVC_NAMESPACE,
  },
  classes: { 'beanwire.web.*': classes, [`${BEAN_NAME_VIEW_RESOLVER}*`]: classes },
  rules: async (): Promise<readonly ExtensionRule[]> => (await import('./rules.js')).WEB_RULES,
  details: [async (inspection: Inspection) => (await import('./rules.js')).routeDetails(inspection)],
  advice: [
    {
      element: /schema\/mvc#(jsp|tiles|freemarker|velocity|groovy|script-template)/,
      text: 'JSP and the template engines of Java do not run here: port the pages, and declare a view resolver bean',
    },
    { element: /schema\/mvc#default-servlet-handler/, text: 'serve the files with <mvc:resources>' },
    { element: /schema\/mvc#/, text: 'do this in an interceptor or a Fastify plug-in, if it is still needed' },
  ],
});
