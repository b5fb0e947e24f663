// A configuration file as its documents, each with what it says about profiles and imports.
import { failure } from '../../diagnostics/beans-error.js';
import type { Limits } from '../../diagnostics/limits.js';
import type { Place, Source } from '../../diagnostics/source.js';
import { readPropertyFiles } from '../../environment/property-files.js';
import type { PropertySource } from '../../environment/property-source.js';
import { propertyEntries, type PropertyEntry } from '../../formats/properties.js';
import { FileResource } from '../../resources/file-resource.js';
import { itemsOf } from '../switches.js';
import { RelaxedPropertySource } from './relaxed-source.js';

export interface Setting {
  readonly items: readonly string[];
  readonly at: Place | undefined;
}

export interface ConfigDocument {
  readonly file: string;
  readonly source: PropertySource;
  readonly onProfile: Setting | undefined;
  readonly imports: Setting | undefined;
}

const CHOOSES_PROFILES = ['active', 'default', 'include'].map((name) => `spring.profiles.${name}`);

export async function readDocuments(file: string, limits: Limits): Promise<ConfigDocument[]> {
  return (await sourcesOf(new FileResource(file), limits)).map((source) => ({
    file,
    source,
    onProfile: settingIn(source, 'spring.config.activate.on-profile') ?? settingIn(source, 'spring.profiles'),
    imports: settingIn(source, 'spring.config.import'),
  }));
}

/** The profiles are settled before such a document is read, so it would be ignored. */
export function refuseChoiceOfProfiles({ source }: ConfigDocument): void {
  for (const key of CHOOSES_PROFILES) {
    const setting = settingIn(source, key);
    if (!setting) continue;
    throw failure('invalid-profile', setting.at, {
      message: `"${key}" cannot be set where a profile decides whether it is read`,
      subject: key,
      hint: 'to have one profile bring others, set spring.profiles.group.NAME in the main file',
    });
  }
}

function settingIn(source: PropertySource, key: string): Setting | undefined {
  const items = itemsOf((each) => source.getProperty(each) ?? undefined, key);
  return items && { items, at: source.placeOf?.(key) ?? source.placeOf?.(`${key}[0]`) };
}

async function sourcesOf(resource: FileResource, limits: Limits): Promise<PropertySource[]> {
  const { location } = resource;
  if (/\.(env|xml)$/i.test(location)) return readPropertyFiles([resource], { limits });
  const documents = /\.(ya?ml|json)$/i.test(location)
    ? (await import('../../formats/yaml/properties.js')).yamlPropertyDocuments(resource.source({ limits }), limits)
    : propertiesDocuments(resource.source({ limits, fallbackEncoding: 'windows-1252' }));
  return documents.map(
    (entries, index) =>
      new RelaxedPropertySource(index === 0 ? location : `${location} (document ${index + 1})`, entries),
  );
}

/** A line of `#---` parts them. */
function propertiesDocuments(source: Source): PropertyEntry[][] {
  const breaks = Array.from(source.text.matchAll(/^[#!]---[ \t]*$/gm), ({ index }) => index);
  const documents: PropertyEntry[][] = [[]];
  for (const entry of propertyEntries(source)) {
    while (entry.at!.start > (breaks[documents.length - 1] ?? Infinity)) documents.push([]);
    documents.at(-1)!.push(entry);
  }
  return documents;
}
