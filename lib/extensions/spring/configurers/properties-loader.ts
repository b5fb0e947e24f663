import {
  failure,
  LOWEST_PRECEDENCE,
  MapPropertySource,
  readPropertyFiles,
  rememberSecrets,
  Resource,
  type BeanTypes,
  type Environment,
  type ResourceLoader,
} from '../../../extension.js';
import { whenReady } from '../when-ready.js';

type LocalProperties = Readonly<Record<string, unknown>>;

/** Properties from files and from the definition itself: Spring's PropertiesLoaderSupport. */
export abstract class PropertiesLoader {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: {
      location: Resource,
      locations: [Resource],
      properties: { $record: undefined },
      propertiesArray: [{ $record: undefined }],
      localOverride: Boolean,
      ignoreResourceNotFound: Boolean,
      fileEncoding: String,
    },
  };

  locations: readonly Resource[] | null = [];
  propertiesArray: readonly (LocalProperties | null)[] | null = [];
  /** Lets the properties given in the definition outrank the files. */
  localOverride = false;
  ignoreResourceNotFound = false;
  fileEncoding: string | null = null;
  protected environment: Environment | undefined;
  protected resourceLoader: ResourceLoader | undefined;

  setLocation(location: Resource | null): void {
    this.locations = location && [location];
  }

  setProperties(properties: LocalProperties | null): void {
    this.propertiesArray = [properties];
  }

  setEnvironment(environment: Environment): void {
    this.environment = environment;
  }

  setResourceLoader(resourceLoader: ResourceLoader): void {
    this.resourceLoader = resourceLoader;
  }

  /** The later outrank the earlier. */
  protected loadSources(): MapPropertySource[] | Promise<MapPropertySource[]> {
    if (this.locations?.some((location) => !location)) {
      const hint = 'an expression gives null for a property that is not set';
      throw failure('missing-resource', undefined, { message: 'the location of a property file is null', hint });
    }
    const local = (this.propertiesArray ?? []).map((each) => new MapPropertySource('localProperties', each ?? {}));
    const files = readPropertyFiles(this.locations ?? [], {
      encoding: this.fileEncoding ?? undefined,
      ignoreMissing: this.ignoreResourceNotFound,
      limits: this.resourceLoader?.limits,
      environment: this.environment,
    });
    return whenReady(files, (read) => {
      const sources = this.localOverride ? [...read, ...local] : [...local, ...read];
      if (this.environment) rememberSecrets(sources, this.environment);
      return sources;
    });
  }

  protected loadProperties(): Map<string, unknown> | Promise<Map<string, unknown>> {
    const entriesOf = (source: MapPropertySource): [string, unknown][] =>
      source.getPropertyNames().map((key) => [key, source.getProperty(key)]);
    return whenReady(this.loadSources(), (sources) => new Map(sources.flatMap(entriesOf)));
  }
}

/** A post-processor that changes definitions by what its properties say. */
export abstract class PropertyConfigurer extends PropertiesLoader {
  static override readonly beanTypes: BeanTypes = { properties: { order: Number } };

  readonly priorityOrdered = true;
  order = LOWEST_PRECEDENCE;
}
