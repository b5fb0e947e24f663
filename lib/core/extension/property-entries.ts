import type { Limits } from '../diagnostics/limits.js';
import type { Source } from '../diagnostics/source.js';
import { sourceOfDotenv, sourceOfXml } from '../environment/property-files.js';
import { propertyEntries, type PropertyEntry } from '../formats/properties.js';

/** The properties in a text, as one list for each of its documents. YAML takes in JSON. */
export async function parsePropertyEntries(
  text: Source,
  format: 'properties' | 'yaml' | 'xml' | 'dotenv',
  limits: Limits,
): Promise<PropertyEntry[][]> {
  if (format === 'yaml') return (await import('../formats/yaml/properties.js')).yamlPropertyDocuments(text, limits);
  if (format === 'properties') return [[...propertyEntries(text)]];
  const source = format === 'xml' ? sourceOfXml(text) : sourceOfDotenv(text, limits);
  return [source.getPropertyNames().map((key) => ({ key, value: source.getProperty(key) as string }))];
}
