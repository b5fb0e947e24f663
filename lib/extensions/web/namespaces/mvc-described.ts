// The elements of Spring's mvc namespace that cannot run here, from Spring 3.0 to 7.
import type { AttributeKind, ElementDescription } from '../../../extension.js';

type Elements = Readonly<Record<string, ElementDescription>>;

export function attributesOf(kind: AttributeKind, names: string): Record<string, AttributeKind> {
  return Object.fromEntries(names.split(' ').map((name) => [name, kind]));
}

const BEANS: ElementDescription = { content: 'beans' };
const LOCATION: ElementDescription = { attributes: { location: { required: true } } };
const PATTERNS = { patterns: { required: true } };

export const ANNOTATION_DRIVEN_PARTS: Elements = {
  'path-matching': {
    attributes: {
      ...attributesOf('boolean', 'suffix-pattern trailing-slash registered-suffixes-only'),
      ...attributesOf('reference', 'path-helper path-matcher pattern-parser'),
    },
  },
  'message-converters': { ...BEANS, attributes: { 'register-defaults': 'text' } },
  'argument-resolvers': BEANS,
  'return-value-handlers': BEANS,
  'async-support': {
    attributes: { 'task-executor': 'reference', 'default-timeout': 'number' },
    children: { 'callable-interceptors': BEANS, 'deferred-result-interceptors': BEANS },
  },
};

export const RESOURCE_CHAIN: ElementDescription = {
  attributes: { ...attributesOf('text', 'resource-cache auto-registration cache-name'), 'cache-manager': 'reference' },
  children: {
    transformers: BEANS,
    resolvers: {
      ...BEANS,
      children: {
        'version-resolver': {
          children: {
            'content-version-strategy': { attributes: PATTERNS },
            'fixed-version-strategy': { attributes: { ...PATTERNS, version: { required: true } } },
            'version-strategy': { ...BEANS, attributes: PATTERNS },
          },
        },
      },
    },
  },
};

const ENGINE: ElementDescription = {
  attributes: attributesOf('text', 'prefix suffix cache-views view-class view-names'),
};

export const JAVA_VIEW_RESOLVERS: Elements = {
  'content-negotiation': { attributes: { 'use-not-acceptable': 'text' }, children: { 'default-views': BEANS } },
  jsp: ENGINE,
  tiles: ENGINE,
  freemarker: ENGINE,
  velocity: ENGINE,
  groovy: ENGINE,
  'script-template': ENGINE,
};

function configurer(name: string, attributes?: string, children?: Elements): ElementDescription {
  return {
    topLevel: true,
    registers: [`mvc${name}Configurer`],
    ...(attributes && { attributes: attributesOf('text', attributes) }),
    ...(children && { children }),
  };
}

export const JAVA_ONLY_ELEMENTS: Elements = {
  'default-servlet-handler': { topLevel: true, attributes: { 'default-servlet-name': 'text' } },
  'tiles-configurer': configurer('Tiles', 'check-refresh validate-definitions definitions-factory preparer-factory', {
    definitions: LOCATION,
  }),
  'freemarker-configurer': configurer('FreeMarker', undefined, { 'template-loader-path': LOCATION }),
  'velocity-configurer': configurer('Velocity', 'resource-loader-path'),
  'groovy-configurer': configurer('GroovyMarkup', 'auto-indent cache-templates resource-loader-path'),
  'script-template-configurer': configurer(
    'ScriptTemplate',
    'engine-name render-object render-function content-type charset resource-loader-path shared-engine',
    { script: LOCATION },
  ),
};

const SPRING = 'org.springframework.web.servlet';

/** What each of Spring's elements that maps requests registers. */
export const SHARED_BEANS = [
  'mvcUrlPathHelper',
  'mvcPathMatcher',
  'mvcPatternParser',
  'mvcCorsConfigurations',
  'mvcHandlerMappingIntrospector',
  'mvcPreFlightRequestHandler',
  'localeResolver',
  'themeResolver',
  'viewNameTranslator',
  'flashMapManager',
  `${SPRING}.handler.BeanNameUrlHandlerMapping`,
  `${SPRING}.mvc.HttpRequestHandlerAdapter`,
  `${SPRING}.mvc.SimpleControllerHandlerAdapter`,
];

export const ANNOTATION_DRIVEN_BEANS = [
  ...SHARED_BEANS,
  'mvcContentNegotiationManager',
  'mvcUriComponentsContributor',
  `${SPRING}.mvc.method.annotation.RequestMappingHandlerMapping`,
  `${SPRING}.mvc.method.annotation.RequestMappingHandlerAdapter`,
];
