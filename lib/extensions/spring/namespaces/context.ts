import {
  enableDecorators,
  failure,
  locate,
  requestComponents,
  type BeanSpec,
  type CheckedElement,
  type ElementDescription,
  type Namespace,
  type NamespaceContext,
  type ProxyMode,
  type TypeFilter,
} from '../../../extension.js';
import { CONFIG_PACKAGE } from '../config-package.js';
import { LOADING_ATTRIBUTES, locationsOf } from './property-locations.js';

const CONFIGURER_ATTRIBUTES = {
  ...LOADING_ATTRIBUTES,
  'properties-ref': { kind: 'reference', property: 'properties' },
  'file-encoding': { property: 'fileEncoding' },
  order: { property: 'order' },
} as const;

const FILTER: ElementDescription = {
  attributes: {
    type: { required: true, choices: ['annotation', 'assignable', 'aspectj', 'regex', 'custom'] },
    expression: { required: true },
  },
};

/** Spring's `context:` namespace. */
export const CONTEXT_NAMESPACE: Namespace = {
  elements: {
    'property-placeholder': {
      attributes: {
        ...CONFIGURER_ATTRIBUTES,
        'ignore-unresolvable': { kind: 'boolean', property: 'ignoreUnresolvablePlaceholders' },
        'system-properties-mode': { choices: ['ENVIRONMENT', 'NEVER', 'FALLBACK', 'OVERRIDE'], default: 'ENVIRONMENT' },
        'value-separator': 'text',
        'trim-values': { property: 'trimValues' },
        'null-value': 'text',
      },
      parse: propertyPlaceholder,
    },
    'property-override': {
      attributes: {
        ...CONFIGURER_ATTRIBUTES,
        'ignore-unresolvable': { kind: 'boolean', property: 'ignoreInvalidKeys' },
      },
      parse: (element, context) => ({
        ...element.bean(`${CONFIG_PACKAGE}.PropertyOverrideConfigurer`, { locations: locationsOf(element, context) }),
        role: 'infrastructure',
      }),
    },
    'annotation-config': { parse: ({ at }, { registry }) => enableDecorators(registry, at) },
    'component-scan': {
      attributes: {
        'base-package': { required: true },
        'resource-pattern': 'text',
        'use-default-filters': 'boolean',
        'annotation-config': 'boolean',
        'name-generator': 'class',
        'scope-resolver': 'class',
        'scoped-proxy': { choices: ['no', 'interfaces', 'targetClass'] },
      },
      children: { 'include-filter': FILTER, 'exclude-filter': FILTER },
      parse: componentScan,
    },
    // Node has no counterpart of the rest.
    'load-time-weaver': {
      attributes: { 'weaver-class': 'class', 'aspectj-weaving': { choices: ['on', 'off', 'autodetect'] } },
      registers: ['loadTimeWeaver'],
    },
    'spring-configured': {},
    'mbean-export': {
      attributes: {
        'default-domain': 'text',
        server: 'reference',
        registration: { choices: ['failOnExisting', 'ignoreExisting', 'replaceExisting'] },
      },
      registers: ['mbeanExporter'],
    },
    'mbean-server': { attributes: { id: { kind: 'id', default: 'mbeanServer' }, 'agent-id': 'text' } },
  },
};

function propertyPlaceholder(element: CheckedElement, context: NamespaceContext): BeanSpec {
  const mode = element.required('system-properties-mode');
  const isLegacy = mode !== 'ENVIRONMENT';
  const className = isLegacy
    ? `${CONFIG_PACKAGE}.PropertyPlaceholderConfigurer`
    : 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer';
  const bean = element.bean(className, {
    locations: locationsOf(element, context),
    systemPropertiesModeName: [isLegacy ? `SYSTEM_PROPERTIES_MODE_${mode}` : undefined],
    valueSeparator: [element.raw('value-separator')],
    nullValue: [element.raw('null-value')],
  });
  return { ...bean, role: 'infrastructure' };
}

function componentScan(element: CheckedElement, { registry, defaults }: NamespaceContext): void {
  const scan = {
    basePackages: element.required('base-package'),
    resourcePattern: element.text('resource-pattern'),
    useDefaultFilters: element.flag('use-default-filters'),
    nameGenerator: element.text('name-generator'),
    scopeResolver: element.text('scope-resolver'),
    scopedProxy: element.text('scoped-proxy') as ProxyMode | undefined,
    includeFilters: element.children('include-filter').map(filterOf),
    excludeFilters: element.children('exclude-filter').map(filterOf),
  };
  if (scan.scopeResolver && scan.scopedProxy) {
    const message = 'a scan takes "scope-resolver" or "scoped-proxy", but not both';
    throw failure('invalid-definition', element.placeOf('scoped-proxy'), { message });
  }
  requestComponents(registry, { scan, defaults, at: element.placeOf('base-package') });
  enableDecorators(registry, element.at, element.flag('annotation-config'));
}

function filterOf(element: CheckedElement): TypeFilter {
  const filter = { type: element.required('type'), expression: element.required('expression') } as TypeFilter;
  return locate(filter, element.placeOf('expression'));
}
