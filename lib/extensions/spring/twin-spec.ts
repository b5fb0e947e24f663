// Definitions of twins, as the handlers of Spring's namespaces make them.
import type { BeanSpec, ValueSpec } from '../../core/definitions/document.js';
import { locateKey } from '../../core/definitions/places.js';
import type { NamespaceContext } from '../../core/loader/namespace-handler.js';
import type { ElementReader } from './element-reader.js';

/** Each property with its value and the attribute that it came from, so that a fault in it is shown there. */
export type TwinProperties = Readonly<Record<string, readonly [value: ValueSpec | undefined, attribute?: string]>>;

export function twinSpec(className: string, reader: ElementReader, given: TwinProperties): BeanSpec {
  const properties: Record<string, ValueSpec> = {};
  for (const [name, [value, attribute]] of Object.entries(given)) {
    if (value === undefined) continue;
    properties[name] = value;
    locateKey(properties, name, reader.placeOf(attribute ?? ''));
  }
  return { class: className, properties };
}

/** The attributes that all elements which load properties have. A placeholder may stand for several locations. */
export function loadingProperties(reader: ElementReader, { environment }: NamespaceContext): TwinProperties {
  const location = reader.optional('location');
  const locations = location && environment.resolvePlaceholders(location).split(',');
  return {
    locations: [locations ? locations.map((each) => each.trim()).filter(Boolean) : undefined, 'location'],
    ignoreResourceNotFound: [reader.flag('ignore-resource-not-found')],
    localOverride: [reader.flag('local-override')],
  };
}
