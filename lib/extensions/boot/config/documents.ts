// A configuration file as its documents, each with what it says about profiles and imports.
import { basename, dirname } from 'node:path';
import {
  displayPath,
  failure,
  MapPropertySource,
  parsePropertyEntries,
  Source,
  SystemEnvironmentPropertySource,
  warning,
  type Diagnostic,
  type Place,
  type PropertyEntry,
  type PropertySource,
} from '../../../extension.js';
import type { Application } from '../application.js';
import { itemsOf, valueIn } from '../switches.js';
import { readConfigTree } from './config-tree.js';
import { KNOWN_FORMAT } from './location-syntax.js';
import type { ConfigItem } from './locations.js';
import { RelaxedPropertySource } from './relaxed-source.js';

export interface Setting {
  readonly items: readonly string[];
  readonly at: Place | undefined;
}

export interface ConfigDocument {
  /** Where the plain paths of its imports start from. */
  readonly folder: string;
  readonly source: PropertySource;
  readonly onProfile: Setting | undefined;
  readonly onPlatform: Setting | undefined;
  readonly imports: Setting | undefined;
}

const CHOOSES_PROFILES = ['active', 'default', 'include'].map((name) => `spring.profiles.${name}`);

export async function readDocuments(item: ConfigItem, application: Application): Promise<ConfigDocument[]> {
  return (await sourcesOf(item, application)).map((source) => ({
    folder: dirname(item.path),
    source,
    onProfile: settingIn(source, 'spring.config.activate.on-profile') ?? settingIn(source, 'spring.profiles'),
    onPlatform: settingIn(source, 'spring.config.activate.on-cloud-platform'),
    imports: settingIn(source, 'spring.config.import'),
  }));
}

/** Spring Boot refuses such a file. Any text passes for .properties, so one in another format would go unnoticed. */
export function guessedFormat(item: ConfigItem): Diagnostic[] {
  const { prefix, text, at } = item.location;
  if (prefix === 'configtree:' || prefix === 'env:' || KNOWN_FORMAT.test(formatOf(item))) return [];
  const message = `the name of ${displayPath(item.path)} tells no format, so it is read as .properties`;
  return [warning('unknown-format', at, { message, subject: text, hint: `say which it has, as in ${text}[.yaml]` })];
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

export function settingIn(source: PropertySource, key: string): Setting | undefined {
  const items = itemsOf((each) => valueIn(source, each), key);
  return items && { items, at: source.placeOf?.(key) ?? source.placeOf?.(`${key}[0]`) };
}

function formatOf({ path, location }: ConfigItem): string {
  const name = basename(path);
  const extension = /\.[^.]*$/.exec(name)?.[0] ?? '';
  return (
    location.format ?? (name.startsWith('.env.') && !KNOWN_FORMAT.test(extension) ? '.env' : extension)
  ).toLowerCase();
}

async function sourcesOf(item: ConfigItem, { environment, resources }: Application): Promise<PropertySource[]> {
  const { path, location } = item;
  const { limits } = resources;
  if (location.prefix === 'configtree:') return [readConfigTree(path, limits)];
  const format = formatOf(item);
  const isYaml = /^\.(ya?ml|json)$/.test(format);
  const fallbackEncoding = isYaml || format === '.env' || format === '.xml' ? undefined : 'windows-1252';
  const text =
    location.prefix === 'env:'
      ? new Source(`env:${path}`, environment.getSystemEnvironment()[path]!)
      : resources.fileAt(path).source({ limits, encoding: location.encoding, fallbackEncoding });
  if (format === '.env' || format === '.xml') {
    const [entries = []] = await parsePropertyEntries(text, format === '.env' ? 'dotenv' : 'xml', limits);
    const values = new Map(entries.map(({ key, value }) => [key, value]));
    return [new (format === '.env' ? SystemEnvironmentPropertySource : MapPropertySource)(text.file, values)];
  }
  const parsed = await parsePropertyEntries(text, isYaml ? 'yaml' : 'properties', limits);
  const documents = isYaml ? parsed : propertiesDocuments(text, parsed.flat());
  return documents.map(
    (entries, index) =>
      new RelaxedPropertySource(index === 0 ? text.file : `${text.file} (document ${index + 1})`, entries),
  );
}

/** A line of `#---` parts them. */
function propertiesDocuments(source: Source, entries: readonly PropertyEntry[]): PropertyEntry[][] {
  const breaks = Array.from(source.text.matchAll(/^[#!]---[ \t]*$/gm), ({ index }) => index);
  const documents: PropertyEntry[][] = [[]];
  for (const entry of entries) {
    while (entry.at!.start > (breaks[documents.length - 1] ?? Infinity)) documents.push([]);
    documents.at(-1)!.push(entry);
  }
  return documents;
}
