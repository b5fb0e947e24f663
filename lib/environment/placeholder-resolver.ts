import type { PlaceholderUse } from '../definitions/definition.js';
import { BeansError, failure } from '../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import { DEFAULT_LIMITS, limitExceeded, type Limits } from '../diagnostics/limits.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { abridged, displayPath } from '../diagnostics/render.js';
import { DEFAULT_SYNTAX, parsePlaceholders, type PlaceholderSyntax } from './placeholder-syntax.js';
import type { PropertySource } from './property-source.js';

export interface ResolverOptions {
  readonly syntax?: PlaceholderSyntax | undefined;
  /** Leaves a placeholder that has no value as it is written. */
  readonly ignoreUnresolvable?: boolean | undefined;
  readonly limits?: Limits | undefined;
}

export interface ResolvedText {
  readonly text: string;
  readonly placeholders: PlaceholderUse[];
}

export interface FoundProperty {
  readonly value: unknown;
  readonly source: PropertySource;
}

/** The state of resolving one text. */
interface Run {
  /** The placeholders under way, the outermost first. */
  readonly open: string[];
  /** Each placeholder is worked out once, or a few keys that double each other would take for ever. */
  readonly known: Map<string, string>;
  readonly uses: PlaceholderUse[];
  readonly missing: Diagnostic[];
}

/** A near name costs a pass over all keys, so a flood of errors goes without. */
const MOST_HINTS = 100;

export function findProperty(sources: Iterable<PropertySource>, key: string): FoundProperty | undefined {
  for (const source of sources) {
    const value = source.getProperty(key);
    if (value !== undefined && value !== null) return { value, source };
  }
  return undefined;
}

/** Replaces `${key}` and `${key:default}` from property sources, by Spring's rules. */
export class PlaceholderResolver {
  readonly #sources: Iterable<PropertySource>;
  readonly #syntax: PlaceholderSyntax;
  readonly #ignoreUnresolvable: boolean;
  readonly #limits: Limits;
  readonly #hints = new Map<string, string | undefined>();

  constructor(sources: Iterable<PropertySource>, options: ResolverOptions = {}) {
    this.#sources = sources;
    this.#syntax = options.syntax ?? DEFAULT_SYNTAX;
    this.#ignoreUnresolvable = options.ignoreUnresolvable ?? false;
    this.#limits = options.limits ?? DEFAULT_LIMITS;
  }

  /** Gives nothing for a text with no placeholder. Every key that is missing is in the error. */
  resolve(text: string): ResolvedText | undefined {
    if (!text.includes(this.#syntax.prefix)) return undefined;
    const run: Run = { open: [], known: new Map(), uses: [], missing: [] };
    const resolved = this.#expand(text, run);
    if (run.missing.length > 0) throw new BeansError(run.missing);
    return run.known.size === 0 ? undefined : { text: resolved, placeholders: run.uses };
  }

  /** What to try where a key has no value. */
  hintFor(key: string): string {
    const sources = [...this.#sources];
    if (!this.#hints.has(key) && this.#hints.size < MOST_HINTS) {
      const keys = sources.flatMap((source) => [...(source.getPropertyNames?.() ?? [])]);
      this.#hints.set(key, didYouMean(key, keys));
    }
    const names = abridged(sources.map(({ name }) => displayPath(name))).join(', ');
    return this.#hints.get(key) ?? `it was looked for in ${names || 'no source'}; define it, or pass --set ${key}=…`;
  }

  #expand(text: string, run: Run): string {
    if (!text.includes(this.#syntax.prefix)) return text;
    let result = '';
    for (const part of parsePlaceholders(text, this.#syntax)) {
      result += typeof part === 'string' ? part : (run.known.get(part.body) ?? this.#enter(part.body, run));
      if (result.length - text.length > this.#limits.placeholderExpansion) {
        throw limitExceeded('placeholderExpansion', this.#limits, undefined, 'placeholders expand to too much text');
      }
    }
    return result;
  }

  #enter(body: string, run: Run): string {
    if (run.open.includes(body)) {
      throw failure('placeholder-cycle', undefined, {
        message: `placeholders form a loop: ${abridged([...run.open, body].map(this.#shown)).join(' → ')}`,
        subject: body,
      });
    }
    if (run.open.length >= this.#limits.nesting) {
      throw limitExceeded('nesting', this.#limits, undefined, 'placeholders lead to one another too deeply');
    }
    run.open.push(body);
    const value = this.#valueOf(body, run) ?? this.#syntax.prefix + body + this.#syntax.suffix;
    run.open.pop();
    run.known.set(body, value);
    return value;
  }

  /** As in Spring, what is nested is resolved first, and the whole is tried as a key before it is split. */
  #valueOf(body: string, run: Run): string | undefined {
    const missingBefore = run.missing.length;
    const whole = this.#expand(body, run);
    if (run.missing.length > missingBefore) return undefined;

    const { separator } = this.#syntax;
    const split = separator === null ? -1 : whole.indexOf(separator);
    const key = split < 0 ? whole : whole.slice(0, split);
    let value = this.#lookUp(whole, run) ?? (split < 0 ? undefined : this.#lookUp(key, run));
    if (value === undefined && split >= 0) {
      run.uses.push({ key });
      value = whole.slice(split + separator!.length);
    }
    if (value !== undefined) return this.#expand(value, run);
    if (!this.#ignoreUnresolvable) run.missing.push(this.#unresolved(key, run));
    return undefined;
  }

  #lookUp(key: string, run: Run): string | undefined {
    const found = findProperty(this.#sources, key);
    if (!found) return undefined;
    const matchedKey = found.source.matchKey?.(key) ?? key;
    run.uses.push({ key, source: found.source.name, ...(matchedKey !== key && { matchedKey }) });
    return String(found.value);
  }

  #unresolved(key: string, { open }: Run): Diagnostic {
    const neededBy = open.length > 1 ? `, which ${abridged(open.slice(0, -1).map(this.#shown)).join(' → ')} needs` : '';
    return error('unresolved-placeholder', undefined, {
      message: `no property is named "${key}"${neededBy}`,
      subject: key,
      hint: this.hintFor(key),
    });
  }

  /** Without its default, which may be a secret. */
  readonly #shown = (body: string): string => {
    const { prefix, suffix, separator } = this.#syntax;
    const split = separator === null ? -1 : body.indexOf(separator);
    return prefix + (split < 0 ? body : `${body.slice(0, split)}${separator}…`) + suffix;
  };
}
