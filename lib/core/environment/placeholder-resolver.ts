import type { PlaceholderUse } from '../definitions/definition.js';
import { escapeLiteral, unescapeLiterals } from '../definitions/literal-text.js';
import { BeansError, failure } from '../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import { KnownSecrets } from '../diagnostics/known-secrets.js';
import { DEFAULT_LIMITS, limitExceeded, type Limits } from '../diagnostics/limits.js';
import { maskError } from '../diagnostics/mask-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { abridged, displayPath } from '../diagnostics/render.js';
import { MASK, secretsWithin } from '../diagnostics/secrets.js';
import { isLiteralKey, LITERAL_KEYS } from './literal-keys.js';
import {
  DEFAULT_SYNTAX,
  keyBeforeNestedDefault,
  parsePlaceholders,
  separatorIndex,
  type PlaceholderSyntax,
} from './placeholder-syntax.js';
import type { PropertySource } from './property-source.js';
import { ownParts } from './secret-properties.js';

export interface ResolverOptions {
  readonly syntax?: PlaceholderSyntax | undefined;
  /** Leaves a placeholder that has no value as it is written. */
  readonly ignoreUnresolvable?: boolean | undefined;
  readonly limits?: Limits | undefined;
  /** Is told of each secret that is read. */
  readonly secrets?: KnownSecrets | undefined;
}

export interface ResolvedText {
  readonly text: string;
  readonly placeholders: PlaceholderUse[];
  /** The text with the values in it escaped that are taken as they are, if it has any. */
  readonly escaped?: string;
}

export interface FoundProperty {
  readonly value: unknown;
  readonly source: PropertySource;
}

/** The state of resolving one text. */
interface Run {
  /** The placeholders under way, the outermost first, each with how it may be shown. */
  readonly open: Map<string, string>;
  /** Each placeholder is worked out once, or a few keys that double each other would take for ever. */
  readonly known: Map<string, string>;
  readonly uses: PlaceholderUse[];
  readonly missing: Diagnostic[];
}

/** A secret whose value is being resolved. */
interface Within {
  readonly key: string;
  /** What looks like a placeholder here may be characters of the secret, and so is never named. */
  readonly hidesKeys: boolean;
}

/** A value with none of these means the same whether it is read or not, so nobody need ask which is wanted. */
const MAY_BE_READ = /[$#%@{}'"]/;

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
  readonly #secrets: KnownSecrets;
  readonly #hints = new Map<string, string | undefined>();

  constructor(sources: Iterable<PropertySource>, options: ResolverOptions = {}) {
    this.#sources = sources;
    this.#syntax = options.syntax ?? DEFAULT_SYNTAX;
    this.#ignoreUnresolvable = options.ignoreUnresolvable ?? false;
    this.#limits = options.limits ?? DEFAULT_LIMITS;
    this.#secrets = options.secrets ?? new KnownSecrets();
  }

  /** Gives nothing for a text with no placeholder. Every key that is missing is in the error. */
  resolve(text: string): ResolvedText | undefined {
    if (!text.includes(this.#syntax.prefix)) return undefined;
    const run = newRun();
    const resolved = this.#finish(run, () => this.#expand(text, run));
    return run.known.size === 0 ? undefined : resolved;
  }

  /** The value that a key was found to have, as a placeholder of that key would give it. */
  resolveProperty(key: string, found: FoundProperty): ResolvedText {
    const run = newRun();
    return this.#finish(run, () => this.#take(key, found, run));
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

  #finish(run: Run, work: () => string): ResolvedText {
    try {
      const escaped = work();
      if (run.missing.length > 0) throw new BeansError(run.missing);
      const text = unescapeLiterals(escaped);
      return { text, placeholders: run.uses, ...(text !== escaped && { escaped }) };
    } catch (thrown) {
      throw run.uses.some(({ isSecret }) => isSecret) ? maskError(thrown, this.#secrets.mask()) : thrown;
    }
  }

  #expand(text: string, run: Run, within?: Within): string {
    if (!text.includes(this.#syntax.prefix)) return text;
    let result = '';
    for (const part of parsePlaceholders(text, this.#syntax)) {
      result += typeof part === 'string' ? part : (run.known.get(part.body) ?? this.#enter(part.body, run, within));
      if (result.length - text.length > this.#limits.placeholderExpansion) {
        throw limitExceeded('placeholderExpansion', this.#limits, undefined, 'placeholders expand to too much text');
      }
    }
    return result;
  }

  #enter(body: string, run: Run, within: Within | undefined): string {
    const shown = within?.hidesKeys ? MASK : body;
    if (run.open.has(body)) {
      throw failure('placeholder-cycle', undefined, {
        message: `placeholders form a loop: ${abridged([...run.open.values(), shown].map(this.#shown)).join(' → ')}`,
        subject: shown,
      });
    }
    if (run.open.size >= this.#limits.nesting) {
      throw limitExceeded('nesting', this.#limits, undefined, 'placeholders lead to one another too deeply');
    }
    run.open.set(body, shown);
    const value = this.#valueOf(body, run, within) ?? this.#syntax.prefix + body + this.#syntax.suffix;
    run.open.delete(body);
    run.known.set(body, value);
    return value;
  }

  /**
   * As in Spring, a default's own placeholders are resolved only if the key has no value, and the whole is tried as a
   * key before it is split.
   */
  #valueOf(body: string, run: Run, outer: Within | undefined): string | undefined {
    const missingBefore = run.missing.length;
    const writtenKey = keyBeforeNestedDefault(body, this.#syntax);
    if (writtenKey !== undefined) {
      const key = this.#toKey(this.#expand(writtenKey, run, outer));
      if (run.missing.length > missingBefore) return undefined;
      const found = findProperty(this.#sources, key);
      if (found) return this.#take(key, found, run, this.#withinKey(key, body, run) ?? outer);
    }
    const whole = this.#expand(body, run, outer);
    if (run.missing.length > missingBefore) return undefined;

    const split = separatorIndex(whole, this.#syntax);
    const key = this.#toKey(split < 0 ? whole : whole.slice(0, split));
    const within = this.#withinKey(key, body, run) ?? outer;
    for (const each of new Set([unescapeLiterals(whole), key])) {
      const found = findProperty(this.#sources, each);
      if (found) return this.#take(each, found, run, within);
    }
    if (split >= 0) return this.#take(key, { value: whole.slice(split + this.#syntax.separator!.length) }, run, within);
    if (!this.#ignoreUnresolvable) run.missing.push(this.#unresolved(key, run, within));
    return undefined;
  }

  #toKey(text: string): string {
    const { separator } = this.#syntax;
    return unescapeLiterals(separator === null ? text : text.split(`\\${separator}`).join(separator));
  }

  /** A key that is made from a secret gives it away as well. */
  #withinKey(key: string, body: string, { uses }: Run): Within | undefined {
    const isMade = !body.startsWith(key) && uses.some(({ isSecret }) => isSecret);
    return isMade && this.#secrets.mask()(key) !== key ? { key: MASK, hidesKeys: true } : undefined;
  }

  /** With no source, the value is the placeholder's default. */
  #take(key: string, { value, source }: Partial<FoundProperty>, run: Run, outer?: Within): string {
    const text = String(value);
    const isSecret = outer !== undefined || source?.isSecret === true || this.#secrets.isSecretKey(key);
    const matchedKey = source?.matchKey?.(key) ?? key;
    if (!outer?.hidesKeys) {
      run.uses.push({
        key,
        ...(source && { source: source.name }),
        ...(matchedKey !== key && { matchedKey }),
        ...(isSecret && { isSecret }),
      });
    }
    const hasPlaceholders = text.includes(this.#syntax.prefix);
    const isLiteral =
      source && (hasPlaceholders || MAY_BE_READ.test(text)) && (source.isLiteral || isLiteralKey(key, this.#sources));
    const isRead = hasPlaceholders && !isLiteral;
    const written = (isSecret ? [text] : secretsWithin(text)).flatMap((each) =>
      isRead ? ownParts(each, this.#syntax) : each,
    );
    for (const each of written) this.#secrets.add(each);
    if (!isRead) return isLiteral ? escapeLiteral(text) : text;

    const hidesKeys = written.some((each) => each.includes(this.#syntax.prefix));
    const within = isSecret || hidesKeys ? { key: outer?.hidesKeys ? outer.key : key, hidesKeys } : undefined;
    const resolved = this.#expand(text, run, within);
    if (isSecret && run.missing.length === 0 && !resolved.includes(this.#syntax.prefix)) {
      this.#secrets.add(unescapeLiterals(resolved));
    }
    return resolved;
  }

  #unresolved(key: string, { open }: Run, within: Within | undefined): Diagnostic {
    if (within?.hidesKeys) {
      return error('unresolved-placeholder', undefined, {
        message: `the secret in "${within.key}" holds what reads as a placeholder, and no property has that name`,
        subject: within.key,
        hint: `to take the value as it is, list its key in the property ${LITERAL_KEYS}`,
      });
    }
    const outer = [...open.values()].slice(0, -1);
    const neededBy = outer.length > 0 ? `, which ${abridged(outer.map(this.#shown)).join(' → ')} needs` : '';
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

function newRun(): Run {
  return { open: new Map(), known: new Map(), uses: [], missing: [] };
}
