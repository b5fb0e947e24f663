import { diagnosticsOf } from '../diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../diagnostics/diagnostic.js';
import { limitExceeded, type Limits } from '../diagnostics/limits.js';
import type { Place } from '../diagnostics/source.js';
import type { Aliases } from './aliases.js';
import type { Definition, PlaceholderUse, TextOrigin, TextValue, Value } from './definition.js';
import { textToRead } from './literal-text.js';
import { mapChildren, mapValues } from './walk.js';

/** Gives what a text becomes, or nothing if it stays as it is. */
export type Rewrite = (text: string) => RewrittenText | undefined;

export interface RewrittenText {
  readonly text: string | null;
  readonly placeholders: readonly PlaceholderUse[];
  readonly escaped?: string | undefined;
}

/** As in Spring, other settings, such as `depends-on` and `init-method`, are taken as written. */
const REWRITTEN_SETTINGS = [
  'parent',
  'class',
  'factoryBean',
  'factoryMethod',
  'scope',
  'export',
  'function',
  'method',
  'bean',
] as const;

/** Each text has a limit of its own, but thousands of texts may each come near it. */
const LONGEST_TEXTS_IN_ALL = 50;

/** One pass over the texts in definitions and aliases. A text that fails stays as it is, and the pass goes on. */
export class TextRewriter {
  readonly diagnostics: Diagnostic[] = [];
  readonly failedTexts = new Map<string, readonly Diagnostic[]>();
  readonly #rewrite: Rewrite;
  readonly #limits: Limits;
  readonly #rewritten = new Map<string, RewrittenText>();
  #growth = 0;

  constructor(rewrite: Rewrite, limits: Limits) {
    this.#rewrite = rewrite;
    this.#limits = limits;
  }

  definition(original: Definition): Definition {
    let definition = original;
    for (const key of REWRITTEN_SETTINGS) {
      const written = definition[key];
      const result = typeof written === 'string' && this.#attempt(written, definition.places[key] ?? definition.at);
      if (!result) continue;
      const origins = { ...definition.origins, [key]: originOf(written, result, definition.origins?.[key]) };
      definition = { ...definition, [key]: nameIn(result) ?? undefined, origins };
    }
    return mapValues(definition, this.#value);
  }

  /** Tells whether any has changed. */
  aliases(aliases: Aliases): boolean {
    let hasChanged = false;
    for (const { alias, name, at } of aliases.all()) {
      const [newAlias, newName] = [this.#name(alias, at), this.#name(name, at)];
      if (newAlias === alias && newName === name) continue;
      hasChanged = true;
      aliases.remove(alias);
      try {
        if (newAlias !== null && newName !== null) aliases.add({ alias: newAlias, name: newName, at }, false);
      } catch (thrown) {
        this.diagnostics.push(...diagnosticsOf(thrown));
      }
    }
    return hasChanged;
  }

  readonly #value = (value: Value): Value => {
    switch (value.kind) {
      case 'text':
        return this.#text(value);
      case 'ref': {
        const { method } = value;
        const name = method && this.#name(method.name, method.at);
        return this.#named(name && name !== method.name ? { ...value, method: { ...method, name } } : value);
      }
      case 'idref':
      case 'export':
        return this.#named(value);
      case 'bean': {
        const definition = this.definition(value.definition);
        return definition === value.definition ? value : { ...value, definition };
      }
      case 'autowired': {
        const qualifier = value.qualifier && this.#name(value.qualifier, value.at);
        return qualifier === value.qualifier ? value : { ...value, qualifier: qualifier ?? undefined };
      }
      default:
        return mapChildren(value, this.#value);
    }
  };

  #named(value: Extract<Value, { kind: 'ref' | 'idref' | 'export' }>): Value {
    const result = this.#attempt(value.name, value.at);
    if (!result) return value;
    if (result.text === null) return { kind: 'constant', value: null, at: value.at };
    return { ...value, name: nameIn(result)!, origin: originOf(value.name, result, value.origin) };
  }

  #text(value: TextValue): Value {
    const { text: written, origin, at } = value;
    const result = this.#attempt(textToRead(value), at);
    if (!result) return value;
    if (result.text === null) return { kind: 'constant', value: null, at };
    return { kind: 'text', text: result.text, at, origin: originOf(written, result, origin) };
  }

  #name(name: string, at: Place | undefined): string | null {
    const result = this.#attempt(name, at);
    return result ? nameIn(result) : name;
  }

  #attempt(text: string, at: Place | undefined): RewrittenText | undefined {
    if (!this.failedTexts.has(text)) {
      try {
        const result = this.#rewritten.get(text) ?? this.#rewrite(text);
        if (!result || (result.escaped ?? result.text) === text) return undefined;
        this.#grow((result.text?.length ?? 0) - text.length);
        this.#rewritten.set(text, result);
        return result;
      } catch (thrown) {
        this.failedTexts.set(text, diagnosticsOf(thrown));
      }
    }
    for (const each of this.failedTexts.get(text)!) this.diagnostics.push(placed(each, at));
    return undefined;
  }

  #grow(characters: number): void {
    const most = LONGEST_TEXTS_IN_ALL * this.#limits.placeholderExpansion;
    if (characters <= 0 || (this.#growth += characters) <= most) return;
    const what = `the placeholders of all definitions together expand to ${LONGEST_TEXTS_IN_ALL} times what one text may`;
    throw limitExceeded('placeholderExpansion', this.#limits, undefined, what);
  }
}

/** A name has no second form, so it stays escaped where it would otherwise be read again. */
function nameIn({ text, escaped }: RewrittenText): string | null {
  return escaped !== undefined && /[$#]\{/.test(text ?? '') ? escaped : text;
}

/** A text may pass through several configurers. */
function originOf(written: string, result: RewrittenText, earlier: TextOrigin | undefined): TextOrigin {
  const { escaped } = result;
  const placeholders = earlier ? [...earlier.placeholders, ...result.placeholders] : result.placeholders;
  return { written: earlier?.written ?? written, placeholders, ...(escaped !== undefined && { escaped }) };
}
