import {
  childElements,
  locate,
  localName,
  type CheckedElement,
  type ElementDescription,
  type ForeignElement,
  type Namespace,
  type ValueSpec,
} from '../../../extension.js';
import {
  BEAN_NAME_VIEW_RESOLVER,
  CONTROLLERS,
  CORS,
  INTERCEPTOR,
  RESOURCES,
  ROUTE,
  VIEW_RESOLVERS,
} from '../class-names.js';
import {
  ANNOTATION_DRIVEN_BEANS,
  ANNOTATION_DRIVEN_PARTS,
  attributesOf,
  JAVA_ONLY_ELEMENTS,
  JAVA_VIEW_RESOLVERS,
  RESOURCE_CHAIN,
  SHARED_BEANS,
} from './mvc-described.js';
import { registerPart } from './register.js';

const USE_A_PLUGIN = 'it has no twin: remove it, and do its work in an interceptor or a Fastify plug-in';
const USE_A_RESOLVER =
  "JSP and Java's other views are out of scope: declare a view resolver bean for a template engine";

const CACHE_FLAGS = 'must-revalidate no-cache no-store no-transform cache-public cache-private proxy-revalidate';
const CACHE_TIMES = 'max-age s-maxage stale-while-revalidate stale-if-error';
const JAVA_BEANS = 'validator content-negotiation-manager message-codes-resolver';

const PATH = { path: { required: true, property: 'path' } };

const annotationDriven: ElementDescription = {
  summary: 'Turns the methods of controllers into routes.',
  topLevel: true,
  registers: ANNOTATION_DRIVEN_BEANS,
  attributes: {
    'conversion-service': { kind: 'reference', property: 'conversionService' },
    ...attributesOf('reference', JAVA_BEANS),
    ...attributesOf('text', 'enable-matrix-variables ignore-default-model-on-redirect'),
    // Spring 3.2 spelt them so.
    ...attributesOf('text', 'enableMatrixVariables ignoreDefaultModelOnRedirect'),
  },
  children: ANNOTATION_DRIVEN_PARTS,
  parse(element, context) {
    for (const { written } of element.children()) context.leaveUnhandled(written, USE_A_PLUGIN);
    const unused = JAVA_BEANS.split(' ').flatMap((name) => idrefOf(element, name));
    registerPart(element.bean(CONTROLLERS, { unused: [unused[0] && unused] }), element, context);
  },
};

const interceptors: ElementDescription = {
  summary: 'Beans with preHandle, postHandle or afterCompletion, which run around the routes.',
  topLevel: true,
  content: 'beans',
  attributes: { 'path-matcher': 'reference' },
  children: {
    interceptor: {
      content: 'beans',
      children: { mapping: { attributes: PATH }, 'exclude-mapping': { attributes: PATH } },
    },
  },
  parse(element, context) {
    const unused = idrefOf(element, 'path-matcher');
    const described = [...element.children()];
    for (const written of childElements(element.written)) {
      const mapped = written.$element === described[0]?.written.$element ? described.shift() : undefined;
      const paths = (name: string): string[] => mapped?.children(name).map((each) => each.required('path')) ?? [];
      for (const bean of mapped ? childElements(written).filter(isBeanValue) : [written]) {
        const properties = {
          interceptor: context.valueOf(bean),
          includes: paths('mapping'),
          excludes: paths('exclude-mapping'),
          unused,
        };
        registerPart({ class: INTERCEPTOR, properties }, mapped ?? element, context);
      }
    }
  },
};

const resources: ElementDescription = {
  summary: 'Serves the files of some folders.',
  topLevel: true,
  registers: [...SHARED_BEANS, 'mvcResourceUrlProvider'],
  attributes: {
    mapping: { required: true, property: 'mapping' },
    location: { required: true, property: 'locations' },
    'cache-period': { property: 'cachePeriod' },
    order: 'text',
  },
  children: {
    'cache-control': {
      attributes: { ...attributesOf('boolean', CACHE_FLAGS), ...attributesOf('number', CACHE_TIMES) },
    },
    'resource-chain': RESOURCE_CHAIN,
  },
  parse(element, context) {
    for (const { written } of element.children('resource-chain')) context.leaveUnhandled(written, USE_A_PLUGIN);
    const [cacheControl] = element.children('cache-control').map(cacheControlOf);
    registerPart(element.bean(RESOURCES, { cacheControl: [cacheControl] }), element, context);
  },
};

const cors: ElementDescription = {
  summary: 'Which other sites may call which paths from a browser.',
  topLevel: true,
  registers: ['mvcCorsConfigurations'],
  children: {
    mapping: {
      attributes: {
        ...PATH,
        'allowed-origins': { property: 'allowedOrigins' },
        'allowed-origin-patterns': { property: 'allowedOriginPatterns' },
        'allowed-methods': { property: 'allowedMethods' },
        'allowed-headers': { property: 'allowedHeaders' },
        'exposed-headers': { property: 'exposedHeaders' },
        'allow-credentials': { property: 'allowCredentials' },
        'max-age': { kind: 'number', property: 'maxAge' },
      },
    },
  },
  parse(element, context) {
    for (const mapping of element.children()) registerPart(mapping.bean(CORS), mapping, context);
    if (element.children().length === 0) registerPart({ class: CORS }, element, context);
  },
};

const viewResolvers: ElementDescription = {
  summary: 'The beans that turn the name of a view into a page, in the order that they are asked.',
  topLevel: true,
  registers: ['mvcViewResolver'],
  content: 'beans',
  attributes: { order: 'number' },
  children: { ...JAVA_VIEW_RESOLVERS, 'bean-name': { summary: 'A view is the bean of its name.' } },
  parse(element, context) {
    const resolvers = childElements(element.written).flatMap((child): ValueSpec[] => {
      if (isBeanValue(child)) return [context.valueOf(child)];
      if (localName(child) === 'bean-name') return [{ $bean: { class: BEAN_NAME_VIEW_RESOLVER } }];
      context.leaveUnhandled(child, USE_A_RESOLVER);
      return [];
    });
    registerPart(element.bean(VIEW_RESOLVERS, { resolvers: [resolvers] }), element, context);
  },
};

/** A route that calls no method. */
function fixedRoute(summary: string, verb: string, attributes: ElementDescription['attributes']): ElementDescription {
  return {
    summary,
    topLevel: true,
    registers: SHARED_BEANS,
    attributes: { ...PATH, 'status-code': { kind: 'number', property: 'status' }, ...attributes },
    parse(element, context) {
      const view = element.name === 'view-controller' ? (element.text('view-name') ?? '') : undefined;
      registerPart(element.bean(ROUTE, { verb: [verb], view: [view, 'view-name'] }), element, context);
    },
  };
}

export const MVC_NAMESPACE: Namespace = {
  elements: {
    'annotation-driven': annotationDriven,
    interceptors,
    resources,
    cors,
    'view-resolvers': viewResolvers,
    'view-controller': fixedRoute('Answers a path with a view.', 'GET', { 'view-name': 'text' }),
    'redirect-view-controller': fixedRoute('Answers a path with a redirect.', 'GET', {
      'redirect-url': { required: true, property: 'redirect' },
      'context-relative': { kind: 'boolean', property: 'contextRelative' },
      'keep-query-params': { kind: 'boolean', property: 'keepQuery' },
    }),
    'status-controller': fixedRoute('Answers a path with a status alone.', '*', {
      'status-code': { kind: 'number', required: true, property: 'status' },
    }),
    ...JAVA_ONLY_ELEMENTS,
  },
};

function isBeanValue(element: ForeignElement): boolean {
  return ['bean', 'ref'].includes(localName(element));
}

function idrefOf(element: CheckedElement, attribute: string): ValueSpec[] {
  const name = element.text(attribute);
  return name ? [locate({ $idref: name }, element.placeOf(attribute))] : [];
}

function cacheControlOf(element: CheckedElement): string {
  const flags = CACHE_FLAGS.split(' ').filter((name) => element.flag(name));
  const times = CACHE_TIMES.split(' ').filter((name) => element.text(name));
  return [
    ...times.map((name) => `${name}=${element.text(name)}`),
    ...flags.map((name) => name.replace(/^cache-/, '')),
  ].join(', ');
}
