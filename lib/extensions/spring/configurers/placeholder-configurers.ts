import type { BeanTypes } from '../../../core/classes/bean-types.js';
import { unescapeLiterals } from '../../../core/definitions/literal-text.js';
import type { Rewrite } from '../../../core/definitions/text-rewriter.js';
import { BeansError, failure } from '../../../core/diagnostics/beans-error.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import { PlaceholderResolver } from '../../../core/environment/placeholder-resolver.js';
import { DEFAULT_SYNTAX } from '../../../core/environment/placeholder-syntax.js';
import { MapPropertySource, type PropertySource } from '../../../core/environment/property-source.js';
import type { BeanFactory } from '../../../core/factory/bean-factory.js';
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

  placeholderPrefix = DEFAULT_SYNTAX.prefix;
  placeholderSuffix = DEFAULT_SYNTAX.suffix;
  valueSeparator = DEFAULT_SYNTAX.separator;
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

  async postProcessBeanFactory(factory: BeanFactory): Promise<void> {
    let rewrite = this.#givingUp();
    factory.addEmbeddedValueResolver((text: string) => (rewrite(text) ?? { text }).text);
    try {
      const sources = await this.sources();
      this.#applied = [...sources];
      rewrite = this.#rewriteFrom(sources);
    } finally {
      factory.registry.rewriteText(rewrite, factory.state.linker.limits, this.#beanName);
    }
  }

  /** The earlier outrank the later. */
  protected abstract sources(): Promise<Iterable<PropertySource>>;

  /** Where the files cannot be read, that is the one problem: placeholders fail with no word on each. */
  #givingUp(): Rewrite {
    return (text) => {
      if (this.placeholderPrefix && text.includes(this.placeholderPrefix)) throw new BeansError([]);
      return undefined;
    };
  }

  #rewriteFrom(sources: Iterable<PropertySource>): Rewrite {
    const { placeholderPrefix: prefix, placeholderSuffix: suffix, valueSeparator: separator } = this;
    if (!prefix || !suffix) {
      throw failure('invalid-definition', undefined, { message: 'placeholders need a prefix and a suffix' });
    }
    const resolver = new PlaceholderResolver(sources, {
      syntax: { prefix, suffix, separator },
      ignoreUnresolvable: this.ignoreUnresolvablePlaceholders,
      limits: this.resourceLoader?.limits,
      secrets: this.environment?.secrets,
    });
    if (!this.trimValues && this.nullValue === null) return (text) => resolver.resolve(text);
    return (written) => {
      const resolved = resolver.resolve(written);
      const whole = resolved?.escaped ?? resolved?.text ?? written;
      const escaped = this.trimValues ? whole.trim() : whole;
      const text = unescapeLiterals(escaped);
      const placeholders = resolved?.placeholders ?? [];
      return { text: text === this.nullValue ? null : text, placeholders, ...(text !== escaped && { escaped }) };
    };
  }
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
