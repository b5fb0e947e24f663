import type { Place } from '../diagnostics/source.js';

/** A named set of properties. */
export interface PropertySource {
  readonly name: string;
  /** `undefined` or `null` if it does not have the key. */
  getProperty(key: string): unknown;
  /** Its keys, if it can list them. They serve to suggest a near name. */
  getPropertyNames?(): Iterable<string>;
  /** The key as this source spells it, where it takes several spellings. */
  matchKey?(key: string): string | undefined;
  /** Where the key's value is written, if it knows. */
  placeOf?(key: string): Place | undefined;
  /** True has its values taken as they are, with no placeholder or expression read in them. */
  readonly isLiteral?: boolean | undefined;
  /** True has all its values masked, whatever their keys. */
  readonly isSecret?: boolean | undefined;
}

/** The name of the source that holds the process's variables. */
export const VARIABLES = 'systemEnvironment';

export type Properties = ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>>;

/** A view of a map or an object, so that later changes to it show. */
export class MapPropertySource implements PropertySource {
  readonly name: string;
  readonly isLiteral: boolean | undefined;
  readonly isSecret: boolean | undefined;
  readonly #properties: Properties;

  constructor(name: string, properties: Properties);
  constructor(name: string, properties: Properties, traits: Pick<PropertySource, 'isLiteral' | 'isSecret'> | undefined);
  constructor(name: string, properties: Properties, traits: Pick<PropertySource, 'isLiteral' | 'isSecret'> = {}) {
    this.name = name;
    this.isLiteral = traits.isLiteral;
    this.isSecret = traits.isSecret;
    this.#properties = properties;
  }

  getProperty(key: string): unknown {
    const properties = this.#properties;
    if (isMap(properties)) return properties.get(key);
    return Object.hasOwn(properties, key) ? properties[key] : undefined;
  }

  getPropertyNames(): string[] {
    return isMap(this.#properties) ? [...this.#properties.keys()] : Object.keys(this.#properties);
  }
}

/** Variables cannot have dots or hyphens in their names, so `db.max-size` also finds `DB_MAX_SIZE`. */
export class SystemEnvironmentPropertySource extends MapPropertySource {
  override getProperty(key: string): unknown {
    const matched = this.matchKey(key);
    return matched === undefined ? undefined : super.getProperty(matched);
  }

  matchKey(key: string): string | undefined {
    return this.#matchPunctuation(key) ?? this.#matchPunctuation(key.toUpperCase());
  }

  /** Each look at `process.env` is a call into the system, so no spelling is tried twice. */
  #matchPunctuation(key: string): string | undefined {
    const spellings = key.includes('.') ? [key, key.replaceAll('.', '_')] : [key];
    if (key.includes('-')) spellings.push(...spellings.map((each) => each.replaceAll('-', '_')));
    // Spring Boot's own spelling. Without a dot, `user-name` would find the system's USERNAME.
    if (key.includes('-') && key.includes('.')) spellings.push(key.replaceAll('.', '_').replaceAll('-', ''));
    return spellings.find((each) => super.getProperty(each) !== undefined);
  }
}

/** For variables that do not change while many contexts ask them the same questions. */
export class SteadyVariables extends SystemEnvironmentPropertySource {
  readonly #matches = new Map<string, string | undefined>();
  #names: string[] | undefined;

  constructor(variables: Properties) {
    super(VARIABLES, variables);
  }

  override matchKey(key: string): string | undefined {
    if (!this.#matches.has(key)) this.#matches.set(key, super.matchKey(key));
    return this.#matches.get(key);
  }

  override getPropertyNames(): string[] {
    return (this.#names ??= super.getPropertyNames());
  }
}

function isMap(properties: Properties): properties is ReadonlyMap<string, unknown> {
  return properties instanceof Map;
}
