// For beans that read properties, and that put them into definitions.
import type { Property } from '../definitions/definition.js';
import type { ValueSpec } from '../definitions/document.js';
import { scopedTargetOf } from '../definitions/scoped-target.js';
import type { Limits } from '../diagnostics/limits.js';
import { looksSecret } from '../diagnostics/secrets.js';
import type { Environment } from '../environment/environment.js';
import { isLiteralKey, LITERAL_KEYS } from '../environment/literal-keys.js';
import { MapPropertySource } from '../environment/property-source.js';
import { secretValuesIn } from '../environment/secret-properties.js';
import type { BeanFactory } from '../factory/bean-factory.js';
import { parseProperties } from '../formats/properties.js';
import type { Resource } from '../resources/resource.js';

export interface PropertyValue {
  readonly value: unknown;
  /** It is to be taken as it is, even if it looks like a placeholder or an expression. */
  readonly isLiteral: boolean;
}

/** A .properties file and no more. With no encoding it is read as UTF-8, or as ISO-8859-1 if it is not that. */
export function readBundle(resource: Resource, encoding: string | undefined, limits: Limits): Map<string, string> {
  return parseProperties(resource.source({ encoding, fallbackEncoding: 'ISO-8859-1', limits }));
}

/** Has the secrets among the values masked in every later message. */
export function rememberSecrets(sources: readonly MapPropertySource[], environment: Environment): void {
  for (const secret of secretValuesIn(sources)) environment.secrets.addWhole(secret);
}

/** The properties, without those that only tell which of the others are literal. */
export function propertyValues(
  properties: ReadonlyMap<string, unknown>,
  environment: Environment | undefined,
): Map<string, PropertyValue> {
  const sources = [new MapPropertySource('overrides', properties), ...(environment?.propertySources ?? [])];
  const own = [...properties].filter(([key]) => !key.startsWith(LITERAL_KEYS));
  for (const [key, value] of own) if (looksSecret(key)) environment?.secrets.add(String(value));
  return new Map(own.map(([key, value]) => [key, { value, isLiteral: isLiteralKey(key, sources) }]));
}

/** Sets properties in a definition, by their paths. `skipUnknown` passes over those that its class surely lacks. */
export async function overrideProperties(
  factory: BeanFactory,
  beanName: string,
  values: ReadonlyMap<string, PropertyValue>,
  { skipUnknown = false }: { readonly skipUnknown?: boolean } = {},
): Promise<void> {
  const { registry } = factory;
  // The properties of a bean behind a scoped proxy are in the definition of its target.
  const target = registry.containsBeanDefinition(scopedTargetOf(beanName)) ? scopedTargetOf(beanName) : beanName;
  const lacks = skipUnknown ? await propertyTest(target, factory) : () => false;
  const valid = [...values].filter(([path]) => !lacks(path)).map(([path, { value }]) => [path, value as ValueSpec]);
  registry.updateBeanDefinition(target, { properties: Object.fromEntries(valid) as Record<string, ValueSpec> });
  const definition = registry.definition(target)!;
  const properties = definition.properties.map((property): Property => {
    const { name: path, value } = property;
    if (value.kind !== 'text' || !values.get(path)?.isLiteral) return property;
    return { ...property, value: { kind: 'constant', value: value.text, at: value.at } };
  });
  registry.replace(target, { ...definition, properties });
}

/** Tells whether the bean's class surely lacks a property, which may be nested. */
async function propertyTest(beanName: string, factory: BeanFactory): Promise<(path: string) => boolean> {
  const { class: named, factoryMethod, places } = factory.registry.merged(beanName);
  const from = places.class?.source.file;
  if (named === undefined || factoryMethod) return () => false;
  const { reflector } = factory.conversionService;
  if (typeof named === 'string') await factory.classes.load(named, from);
  const type = typeof named === 'string' ? factory.classes.findType(named, from) : reflector.typeOfClass(named);
  return (path) => {
    let holder = type;
    for (const name of path.split('[')[0]!.split('.')) {
      const property = holder && reflector.property(holder, name);
      if (holder && !property) return reflector.knowsAllProperties(holder);
      holder = property?.type;
    }
    return false;
  };
}
