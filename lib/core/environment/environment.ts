import { BeansError, failure, throwIfErrors } from '../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import { KnownSecrets } from '../diagnostics/known-secrets.js';
import { DEFAULT_LIMITS, type Limits } from '../diagnostics/limits.js';
import { maskError } from '../diagnostics/mask-error.js';
import type { Resource } from '../resources/resource.js';
import { findProperty, PlaceholderResolver, type ResolvedText } from './placeholder-resolver.js';
import { matchesProfiles, splitProfiles, toProfileNames } from './profiles.js';
import type { PropertyFileOptions } from './property-files.js';
import { SystemEnvironmentPropertySource, VARIABLES, type SteadyVariables } from './property-source.js';
import { MutablePropertySources } from './property-sources.js';
import { secretValuesIn } from './secret-properties.js';
import { SystemProperties } from './system-properties.js';

export interface EnvironmentOptions {
  /** The active profiles. Without any, they are read from `spring.profiles.active`. */
  readonly profiles?: readonly string[] | undefined;
  /** Those that count while no profile is active. */
  readonly defaultProfiles?: readonly string[] | undefined;
  /** Spring's system properties, which outrank every other source. */
  readonly properties?: Readonly<Record<string, string | number | boolean | undefined>> | undefined;
  /** Stands in for `process.env`. */
  readonly variables?: Readonly<Record<string, string | undefined>> | undefined;
  readonly limits?: Limits | undefined;
  /** @internal For a tool that reads the beans of all profiles at once. */
  readonly acceptsEveryProfile?: boolean | undefined;
  /** @internal The source for those same variables, where many environments share one. */
  readonly steadyVariables?: SteadyVariables | undefined;
}

/** A type as `beanTypes` writes it: `Number`, `URL`, `[String]` … */
export type PropertyType<T = unknown> =
  ((value: never) => T) | (abstract new (...args: never[]) => T) | readonly unknown[];

/** What the environment asks of a `ConversionService`. */
export interface PropertyConversion {
  convert(value: unknown, target: never): unknown;
}

type Names = readonly (string | readonly string[])[];

const RESERVED_PROFILE = 'default';

/** The properties and profiles that an application runs with. */
export class Environment {
  readonly propertySources = new MutablePropertySources();
  /** @internal The secrets that have been read from it, or that beans were given in another way. */
  readonly secrets = new KnownSecrets(() => secretValuesIn(this.propertySources));
  readonly #systemProperties: SystemProperties;
  readonly #acceptsEveryProfile: boolean;
  readonly #limits: Limits;
  readonly #strict: PlaceholderResolver;
  readonly #lenient: PlaceholderResolver;
  readonly #required = new Set<string>();
  #variables: Readonly<Record<string, string | undefined>>;
  #active: readonly string[];
  #defaults: readonly string[] | undefined;
  #conversion: PropertyConversion | undefined;

  constructor(options: EnvironmentOptions = {}) {
    const { profiles = [], defaultProfiles, properties = {}, variables, limits, steadyVariables } = options;
    this.#active = toProfileNames([profiles]);
    this.#defaults = defaultProfiles && toProfileNames([defaultProfiles]);
    this.#systemProperties = new SystemProperties(properties);
    this.#variables = variables ?? process.env;
    this.#acceptsEveryProfile = options.acceptsEveryProfile ?? false;
    this.#limits = limits ?? DEFAULT_LIMITS;
    const { secrets } = this;
    this.#strict = new PlaceholderResolver(this.propertySources, { limits, secrets });
    this.#lenient = new PlaceholderResolver(this.propertySources, { limits, secrets, ignoreUnresolvable: true });
    this.propertySources.addLast(this.#systemProperties);
    this.propertySources.addLast(steadyVariables ?? new SystemEnvironmentPropertySource(VARIABLES, this.#variables));
  }

  getPropertySources(): MutablePropertySources {
    return this.propertySources;
  }

  /** Adds a .properties, .env, YAML or JSON file as the last source, named by its location. */
  async addPropertyFile(resource: Resource, options: PropertyFileOptions = {}): Promise<void> {
    const { readPropertyFiles } = await import('./property-files.js');
    const sources = await readPropertyFiles([resource], { ...options, limits: this.#limits, environment: this });
    for (const source of sources) this.propertySources.addLast(source);
  }

  getSystemProperties(): Record<string, string> {
    return this.#systemProperties.values;
  }

  getSystemEnvironment(): Record<string, string> {
    return this.#variables as Record<string, string>;
  }

  /** For `getProperty` with a type. A context sets it for its environment. */
  setConversionService(conversion: PropertyConversion): void {
    this.#conversion = conversion;
  }

  containsProperty(key: string): boolean {
    return findProperty(this.propertySources, key) !== undefined;
  }

  /** The value with its placeholders resolved, and converted if a type is given. */
  getProperty(key: string): string | undefined;
  getProperty(key: string, fallback: string): string;
  getProperty<T>(key: string, type: PropertyType<T>): T | undefined;
  getProperty<T>(key: string, type: PropertyType<T>, fallback: T): T;
  getProperty(key: string, typeOrFallback?: unknown, fallback?: unknown): unknown {
    const isTyped = typeof typeOrFallback === 'function' || Array.isArray(typeOrFallback);
    const found = findProperty(this.propertySources, key);
    if (!found) return isTyped ? fallback : typeOrFallback;
    const resolved = typeof found.value === 'string' ? this.#strict.resolveProperty(key, found) : undefined;
    const value = resolved?.text ?? found.value;
    if (!isTyped || typeOrFallback === String) return String(value);
    const isSecret = resolved?.placeholders.some((use) => use.isSecret) ?? this.secrets.isSecretKey(key);
    return this.#convert(key, value, typeOrFallback, isSecret);
  }

  getRequiredProperty(key: string): string;
  getRequiredProperty<T>(key: string, type: PropertyType<T>): T;
  getRequiredProperty(key: string, type: PropertyType = String): unknown {
    throwIfErrors(this.#absences([key]));
    return this.getProperty(key, type);
  }

  /** Keys without which a context does not start. */
  setRequiredProperties(...keys: Names): void {
    for (const key of keys.flat()) this.#required.add(key);
  }

  validateRequiredProperties(): void {
    throwIfErrors(this.#absences([...this.#required]));
  }

  /** A placeholder with no value stays as it is written. */
  resolvePlaceholders(text: string): string {
    return this.#lenient.resolve(text)?.text ?? text;
  }

  resolveRequiredPlaceholders(text: string): string {
    return this.#strict.resolve(text)?.text ?? text;
  }

  /** @internal The same, with where each part came from. It gives nothing for a text with no placeholder. */
  resolveText(text: string): ResolvedText | undefined {
    return this.#strict.resolve(text);
  }

  getActiveProfiles(): string[] {
    if (this.#active.length === 0) this.#active = toProfileNames([this.getProperty('spring.profiles.active', '')]);
    return [...new Set(this.#active)];
  }

  /** Those that were set, and not those that a property would give. */
  givenProfiles(): readonly string[] {
    return this.#active;
  }

  setActiveProfiles(...profiles: Names): void {
    this.#active = toProfileNames(profiles);
  }

  addActiveProfile(profile: string): void {
    this.setActiveProfiles(this.getActiveProfiles(), profile);
  }

  getDefaultProfiles(): string[] {
    const names = this.#defaults ?? toProfileNames([this.getProperty('spring.profiles.default') || RESERVED_PROFILE]);
    return [...new Set(names)];
  }

  setDefaultProfiles(...profiles: Names): void {
    this.#defaults = toProfileNames(profiles);
  }

  /** Whether any of the expressions holds, as in `acceptsProfiles('test', 'prod & !eu')`. */
  acceptsProfiles(...expressions: Names): boolean {
    const active = this.getActiveProfiles();
    const effective = active.length > 0 ? active : this.getDefaultProfiles();
    // Each is evaluated, so that a malformed one shows whichever profiles are active.
    return expressions
      .flat()
      .flatMap(splitProfiles)
      .map(
        (each) => matchesProfiles(each, (name) => effective.includes(name), this.#limits) || this.#acceptsEveryProfile,
      )
      .includes(true);
  }

  /** The text with stars in place of this application's secrets and their parts, for a log of your own. */
  maskSecrets(text: string): string {
    return this.secrets.mask()(text);
  }

  /** The same for an error, with its diagnostics and its causes. */
  maskError(thrown: unknown): unknown {
    return maskError(thrown, this.secrets.mask());
  }

  /** Takes in a parent's profiles, and its property sources after this one's own. */
  merge(parent: Environment): void {
    for (const source of parent.propertySources) {
      if (!this.propertySources.contains(source.name)) this.propertySources.addLast(source);
    }
    // Java has one set of system properties and variables for all contexts, whereas here each may be given its own.
    const onlyParentHasOwn = this.#variables === process.env && parent.#variables !== process.env;
    if (onlyParentHasOwn && this.propertySources.contains(VARIABLES)) {
      this.#variables = parent.#variables;
      this.propertySources.replace(VARIABLES, new SystemEnvironmentPropertySource(VARIABLES, this.#variables));
    }
    this.secrets.shareWith(parent.secrets);
    this.#systemProperties.inherit(parent.#systemProperties);
    this.setActiveProfiles(this.getActiveProfiles(), parent.getActiveProfiles());
    const ownDefaults = this.getDefaultProfiles().filter((name) => name !== RESERVED_PROFILE);
    this.setDefaultProfiles(ownDefaults, parent.getDefaultProfiles());
  }

  #absences(keys: readonly string[]): Diagnostic[] {
    return keys
      .filter((key) => !this.containsProperty(key))
      .map((key) => {
        const message = `the required property "${key}" is not set`;
        return error('missing-property', undefined, { message, subject: key, hint: this.#strict.hintFor(key) });
      });
  }

  #convert(key: string, value: unknown, type: unknown, isSecret: boolean): unknown {
    if (!this.#conversion) {
      throw failure('invalid-argument', undefined, {
        message: `the property "${key}" cannot be converted, because this environment belongs to no context`,
        hint: 'call environment.setConversionService(new ConversionService())',
      });
    }
    try {
      return this.#conversion.convert(value, type as never);
    } catch (thrown) {
      if (!(thrown instanceof BeansError)) throw thrown;
      const reason = isSecret ? '' : `: ${thrown.diagnostics[0]?.message}`;
      throw failure('type-mismatch', undefined, {
        message: `the property "${key}" has the wrong type${reason}`,
        subject: key,
      });
    }
  }
}
