import { diagnosticsOf, throwIfErrors } from '../diagnostics/beans-error.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { checkElementCount, DEFAULT_LIMITS, type Limits } from '../diagnostics/limits.js';
import type { Place, Source } from '../diagnostics/source.js';
import { parseDotenv } from '../formats/dotenv.js';
import { parseProperties } from '../formats/properties.js';
import { parseXmlProperties } from '../formats/xml-properties.js';
import type { parseYamlProperties } from '../formats/yaml/properties.js';
import type { Resource } from '../resources/resource.js';
import { isOnPlatform, type Surroundings } from './cloud-platform.js';
import { MapPropertySource, SystemEnvironmentPropertySource } from './property-source.js';

export interface PropertyFileOptions {
  readonly encoding?: string | undefined;
  /** Passes over a file that does not exist. */
  readonly ignoreMissing?: boolean | undefined;
  /** @internal */
  readonly limits?: Limits | undefined;
  /** @internal Decides on the documents of a YAML file that name a profile or a cloud platform. */
  readonly environment?: (Surroundings & { acceptsProfiles(expression: string): boolean }) | undefined;
}

type ParseYaml = typeof parseYamlProperties;

const YAML = /\.(ya?ml|json)$/i;
const LINE_END = /\r\n?|\n/;
const DOTENV = /\.env$|^\.env\.(?!properties$|ya?ml$|json$)/i;

/** A source for each file, read as its name says. The result is a promise only for YAML, JSON or a remote file. */
export function readPropertyFiles(
  resources: readonly Resource[],
  options: PropertyFileOptions = {},
): MapPropertySource[] | Promise<MapPropertySource[]> {
  const loading = resources.flatMap((resource) => resource.load() ?? []);
  const hasYaml = resources.some((resource) => YAML.test(resource.getFilename()));
  if (loading.length === 0 && !hasYaml) return readAll(resources, options);
  return Promise.all([hasYaml ? import('../formats/yaml/properties.js') : undefined, ...loading]).then(([yaml]) =>
    readAll(resources, options, yaml?.parseYamlProperties),
  );
}

function readAll(resources: readonly Resource[], options: PropertyFileOptions, yaml?: ParseYaml): MapPropertySource[] {
  const sources: MapPropertySource[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const resource of resources) {
    try {
      if (!options.ignoreMissing || resource.exists()) sources.push(read(resource, options, yaml));
    } catch (thrown) {
      diagnostics.push(...diagnosticsOf(thrown));
    }
  }
  throwIfErrors(diagnostics);
  return sources;
}

function read(resource: Resource, options: PropertyFileOptions, yaml: ParseYaml | undefined): MapPropertySource {
  const { encoding, limits = DEFAULT_LIMITS, environment } = options;
  const { location } = resource;
  const name = resource.getFilename();
  const source = (): Source => resource.source({ encoding, limits });
  if (yaml && YAML.test(name)) {
    const accepts = (expression: string): boolean => environment?.acceptsProfiles(expression) ?? false;
    const isOn = (platform: string, at: Place | undefined): boolean =>
      !!environment && isOnPlatform(platform, at, environment);
    return new MapPropertySource(location, yaml(source(), limits, accepts, isOn));
  }
  if (DOTENV.test(name)) return sourceOfDotenv(source(), limits, location);
  if (/\.xml$/i.test(name)) return sourceOfXml(resource.source({ limits }), location);
  // The format's own encoding is ISO-8859-1, which this extends, but today's editors save UTF-8.
  const text = resource.source({ encoding, limits, fallbackEncoding: 'windows-1252' });
  checkElementCount(text, LINE_END, limits);
  return new MapPropertySource(location, parseProperties(text));
}

export function sourceOfDotenv(text: Source, limits: Limits, name = text.file): MapPropertySource {
  checkElementCount(text, LINE_END, limits);
  return new SystemEnvironmentPropertySource(name, parseDotenv(text));
}

export function sourceOfXml(text: Source, name = text.file): MapPropertySource {
  return new MapPropertySource(name, parseXmlProperties(text));
}
