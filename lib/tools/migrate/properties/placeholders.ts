import { locationOf, type Location } from '../../../core/diagnostics/diagnostic.js';
import type { Limits } from '../../../core/diagnostics/limits.js';
import { looksSecret, MASK } from '../../../core/diagnostics/secrets.js';
import type { Place } from '../../../core/diagnostics/source.js';
import {
  DEFAULT_SYNTAX,
  parsePlaceholders,
  type PlaceholderSyntax,
} from '../../../core/environment/placeholder-syntax.js';
import { Environment } from '../../../core/environment/environment.js';
import { ownParts } from '../../../core/environment/secret-properties.js';
import type { Workspace } from '../workspace.js';

/** A property that the configuration uses and none of its files has. */
export interface MissingProperty {
  readonly key: string;
  readonly location: Location;
  /** What lets the project start until the real value is there. */
  value: string;
  /** The value is only a guess from the key's name, which a known target may improve on. */
  isGuess: boolean;
}

export interface PlaceholderTarget {
  readonly at: Place | undefined;
  /** Under a profile, the property files of that profile count too. */
  readonly isActive: boolean;
  /** The value for a missing key, where the text is the name of a class, a bean or a scope. */
  readonly fallback?: (key: string) => string;
}

const NUMERIC_KEY =
  /(port|size|timeout|count|interval|delay|period|millis|seconds|threads|limit|retries|\.(max|min)[a-z]*)$/i;
const BOOLEAN_KEY = /(enabled?|disabled?|show[a-z]*|debug)$/i;
const DEEPEST = 20;

/** Resolves placeholders as the new project will, and makes up a value for each key that has none. */
export class Placeholders {
  readonly missing = new Map<string, MissingProperty>();
  readonly #given: Environment;
  readonly #limits: Limits;
  readonly #system = new Environment({ variables: {} });
  readonly #active = new Map<string, string>();
  readonly #inProfiles = new Map<string, string>();
  readonly #defaults = new Map<string, string>();
  readonly #syntaxes = new Map([[DEFAULT_SYNTAX.prefix, DEFAULT_SYNTAX]]);

  constructor({ environment, limits }: Workspace) {
    this.#given = environment;
    this.#limits = limits;
  }

  addProperties(properties: Iterable<readonly [string, string]>, isActive: boolean): void {
    for (const [key, value] of properties) (isActive ? this.#active : this.#inProfiles).set(key, value);
  }

  addSyntax(syntax: PlaceholderSyntax): void {
    if (syntax.prefix && syntax.suffix) this.#syntaxes.set(syntax.prefix, syntax);
  }

  /** With no `use`, a missing key is not recorded, and its placeholder stays. */
  resolve(text: string, use?: PlaceholderTarget): string {
    return this.#resolve(text, use, [], { left: this.#limits.placeholderExpansion });
  }

  /** The missing property, if the text is nothing but its placeholder. */
  missingIn(text: string): MissingProperty | undefined {
    return this.missing.get(/^\s*\$\{([^{}]+)\}\s*$/.exec(text)?.[1] ?? '');
  }

  /** For a text whose target is known to need a value of some kind. */
  improveGuess(text: string | undefined, value: string | undefined): void {
    const missing = text === undefined ? undefined : this.missingIn(text);
    if (missing?.isGuess && value !== undefined) missing.value = value;
  }

  #resolve(
    text: string,
    use: PlaceholderTarget | undefined,
    open: readonly string[],
    budget: { left: number },
  ): string {
    if (open.length > DEEPEST || (budget.left -= text.length) < 0) return text;
    let resolved = text;
    for (const syntax of this.#syntaxes.values()) {
      const expand = (body: string): string => {
        const inner = this.#resolve(body, use, [...open, ''], budget);
        const value = open.includes(inner) ? undefined : this.#valueOf(inner, syntax, use);
        // What reads as a placeholder or an expression in a password must not be reported as a key or a bean.
        if (value && looksSecret(inner) && ownParts(value, syntax).some((part) => /.[$#]\{|\$\{/s.test(part)))
          return MASK;
        return value === undefined
          ? syntax.prefix + inner + syntax.suffix
          : this.#resolve(value, use, [...open, inner], budget);
      };
      const parts = parsePlaceholders(resolved, syntax);
      resolved = parts.map((part) => (typeof part === 'string' ? part : expand(part.body))).join('');
    }
    return resolved;
  }

  #valueOf(body: string, { separator }: PlaceholderSyntax, use: PlaceholderTarget | undefined): string | undefined {
    const split = separator === null ? -1 : body.indexOf(separator);
    const key = split < 0 ? body : body.slice(0, split);
    const inProfile = use?.isActive ? undefined : this.#inProfiles.get(key);
    const known = this.#active.get(key) ?? inProfile ?? this.#system.getProperty(key);
    if (known !== undefined) return known;
    if (split >= 0) return this.#noteDefault(key, body.slice(split + separator!.length));
    if (use && !this.missing.has(key)) {
      const value = this.#given.getProperty(key) ?? this.#defaults.get(key) ?? use.fallback?.(key);
      const guess = NUMERIC_KEY.test(key) ? '0' : BOOLEAN_KEY.test(key) ? 'false' : 'TODO';
      this.missing.set(key, { key, location: locationOf(use.at), value: value ?? guess, isGuess: value === undefined });
    }
    return this.missing.get(key)?.value;
  }

  /** A made-up value would outrank the default that another use of the key has, so it is made that default. */
  #noteDefault(key: string, value: string): string {
    const missing = this.missing.get(key);
    if (missing?.isGuess) Object.assign(missing, { value, isGuess: false });
    this.#defaults.set(key, value);
    return value;
  }
}
