import {
  didYouMean,
  failure,
  MapPropertySource,
  replacePlaceholders,
  type BeanFactory,
  type BeanTypes,
  type PropertySource,
} from '../../../extension.js';
import { PropertyConfigurer } from './properties-loader.js';

/** Replaces the placeholders in all definitions. The two kinds differ only in the sources that they ask. */
abstract class PlaceholderConfigurer extends PropertyConfigurer {
  static override readonly beanTypes: BeanTypes = {
    properties: {
      placeholderPrefix: String,
      placeholderSuffix: String,
      valueSeparator: String,
      trimValues: Boolean,
      nullValue: String,
      ignoreUnresolvablePlaceholders: Boolean,
    },
  };

  placeholderPrefix = '${';
  placeholderSuffix = '}';
  valueSeparator: string | null = ':';
  trimValues = false;
  /** The text that stands for null. */
  nullValue: string | null = null;
  ignoreUnresolvablePlaceholders = false;
  #beanName: string | undefined;
  #applied: readonly PropertySource[] = [];

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  getAppliedPropertySources(): readonly PropertySource[] {
    return this.#applied;
  }

  postProcessBeanFactory(factory: BeanFactory): Promise<void> {
    const sources = this.sources().then((all) => {
      this.#applied = [...all];
      return all;
    });
    return replacePlaceholders(factory, sources, {
      syntax: { prefix: this.placeholderPrefix, suffix: this.placeholderSuffix, separator: this.valueSeparator },
      ignoreUnresolvable: this.ignoreUnresolvablePlaceholders,
      trimValues: this.trimValues,
      nullValue: this.nullValue,
      environment: this.environment,
      beanName: this.#beanName,
    });
  }

  /** The earlier outrank the later. */
  protected abstract sources(): Promise<Iterable<PropertySource>>;
}

/** The environment outranks the files, unless `localOverride` is set. */
export class PropertySourcesPlaceholderConfigurer extends PlaceholderConfigurer {
  static override readonly beanTypes: BeanTypes = {
    properties: { propertySources: undefined, environment: undefined },
  };

  /** Takes the place of both the environment and the files. */
  propertySources: Iterable<PropertySource> | null = null;

  protected async sources(): Promise<Iterable<PropertySource>> {
    if (this.propertySources) return [...this.propertySources];
    const local = (await this.loadSources()).reverse();
    // A run reads application.properties by itself, which must not lift it above the files named after it here.
    const shared = (): PropertySource[] =>
      [...(this.environment?.propertySources ?? [])].filter(({ name }) => !local.some((each) => each.name === name));
    const inOrder = (): PropertySource[] => (this.localOverride ? [...local, ...shared()] : [...shared(), ...local]);
    // A source that the environment gains later counts for the values that are resolved later.
    return { [Symbol.iterator]: () => inOrder().values() };
  }
}

const MODES = ['SYSTEM_PROPERTIES_MODE_NEVER', 'SYSTEM_PROPERTIES_MODE_FALLBACK', 'SYSTEM_PROPERTIES_MODE_OVERRIDE'];

/** The older kind: by default the files outrank system properties and variables, whose names must match exactly. */
export class PropertyPlaceholderConfigurer extends PlaceholderConfigurer {
  static readonly SYSTEM_PROPERTIES_MODE_NEVER = 0;
  static readonly SYSTEM_PROPERTIES_MODE_FALLBACK = 1;
  static readonly SYSTEM_PROPERTIES_MODE_OVERRIDE = 2;
  static override readonly beanTypes: BeanTypes = {
    properties: { systemPropertiesMode: Number, systemPropertiesModeName: String, searchSystemEnvironment: Boolean },
  };

  systemPropertiesMode = PropertyPlaceholderConfigurer.SYSTEM_PROPERTIES_MODE_FALLBACK;
  searchSystemEnvironment = true;

  setSystemPropertiesModeName(name: string): void {
    this.systemPropertiesMode = MODES.indexOf(name?.toUpperCase());
    if (this.systemPropertiesMode >= 0) return;
    throw failure('type-mismatch', undefined, {
      message: `"${name}" is not a mode for system properties`,
      hint: didYouMean(String(name), MODES) ?? `write one of ${MODES.join(', ')}`,
    });
  }

  protected async sources(): Promise<PropertySource[]> {
    const local = (await this.loadSources()).reverse();
    const system = [new MapPropertySource('systemProperties', this.environment?.getSystemProperties() ?? {})];
    if (this.searchSystemEnvironment) {
      system.push(new MapPropertySource('systemEnvironment', this.environment?.getSystemEnvironment() ?? process.env));
    }
    return [local, [...local, ...system], [...system, ...local]][this.systemPropertiesMode] ?? local;
  }
}
