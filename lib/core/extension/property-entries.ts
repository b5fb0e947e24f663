import type { Limits } from '../diagnostics/limits.js';
import type { Source } from '../diagnostics/source.js';
import type { Environment } from '../environment/environment.js';
import type { PropertySource } from '../environment/property-source.js';
import type { Resource } from '../resources/resource.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import {
  readPropertyFiles,
  type PropertyFileOptions,
  sourceOfDotenv,
  sourceOfXml,
} from '../environment/property-files.js';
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

/** A source for each file, read as its name says. Of a YAML file, the documents that hold in the environment count. */
export async function readPropertySources(
  files: readonly Resource[],
  { environment, resourceLoader }: { readonly environment: Environment; readonly resourceLoader: ResourceLoader },
  options: PropertyFileOptions = {},
): Promise<PropertySource[]> {
  return readPropertyFiles(files, { ...options, limits: resourceLoader.limits, environment });
}
