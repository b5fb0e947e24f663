import type { BeanSpec, ForeignElement } from '../../../core/definitions/document.js';
import type { NamespaceContext } from '../../../core/loader/namespace-handler.js';
import { ElementReader } from '../element-reader.js';
import { CONFIG_PACKAGE, loadingProperties, twinSpec, type TwinProperties } from '../twin-spec.js';

const SHARED = [
  'location',
  'properties-ref',
  'file-encoding',
  'order',
  'ignore-resource-not-found',
  'ignore-unresolvable',
  'local-override',
];

export function propertyPlaceholder(element: ForeignElement, context: NamespaceContext): BeanSpec {
  const own = ['system-properties-mode', 'value-separator', 'trim-values', 'null-value'];
  const reader = new ElementReader(element, [...SHARED, ...own]);
  const mode = reader.choice('system-properties-mode', ['ENVIRONMENT', 'NEVER', 'FALLBACK', 'OVERRIDE']);
  const isLegacy = mode !== undefined && mode !== 'ENVIRONMENT';
  const className = isLegacy
    ? `${CONFIG_PACKAGE}.PropertyPlaceholderConfigurer`
    : 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer';
  return configurer(className, reader, context, {
    ignoreUnresolvablePlaceholders: [reader.flag('ignore-unresolvable')],
    systemPropertiesModeName: [isLegacy ? `SYSTEM_PROPERTIES_MODE_${mode}` : undefined],
    valueSeparator: [reader.raw('value-separator')],
    trimValues: [reader.optional('trim-values'), 'trim-values'],
    nullValue: [reader.raw('null-value')],
  });
}

export function propertyOverride(element: ForeignElement, context: NamespaceContext): BeanSpec {
  const reader = new ElementReader(element, SHARED);
  return configurer(`${CONFIG_PACKAGE}.PropertyOverrideConfigurer`, reader, context, {
    ignoreInvalidKeys: [reader.flag('ignore-unresolvable')],
  });
}

function configurer(
  className: string,
  reader: ElementReader,
  context: NamespaceContext,
  own: TwinProperties,
): BeanSpec {
  reader.requireEmpty();
  const reference = reader.optional('properties-ref');
  const spec = twinSpec(className, reader, {
    ...loadingProperties(reader, context),
    properties: [reference && { $ref: reference }, 'properties-ref'],
    fileEncoding: [reader.optional('file-encoding'), 'file-encoding'],
    order: [reader.optional('order'), 'order'],
    ...own,
  });
  return { ...spec, role: 'infrastructure' };
}
