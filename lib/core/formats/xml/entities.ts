import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import { limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Place } from '../../diagnostics/source.js';

export const PREDEFINED: ReadonlyMap<string, string> = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** A declaration, with quoted text taken whole, or the use of a parameter entity. */
const DECLARATION = /<!(\w+)((?:[^"'<>]|"[^"]*"|'[^']*')*)>|%[^\s;%"']+;/g;
const ENTITY = /^\s+(%\s+)?(\S+)\s+(?:"([^"]*)"|'([^']*)')?/;

/** The entities that a DOCTYPE declares in the file itself. Nothing outside the file is ever fetched. */
export class Entities {
  /** An external entity has no text. */
  readonly #declared = new Map<string, string | undefined>();
  readonly #expanded = new Map<string, string>();
  readonly #open = new Set<string>();
  readonly #limits: Limits;
  #spent = 0;

  constructor(doctype: string, at: Place, limits: Limits) {
    this.#limits = limits;
    for (const [all, kind, body = ''] of doctype.matchAll(DECLARATION)) {
      if (kind === 'ENTITY') this.#declare(body, at);
      else if (kind === undefined && doctype.includes('[')) throw unsupported(`the parameter entity ${all}`, at);
      else if (kind === 'ATTLIST' && /["']/.test(body)) throw unsupported('a default value in <!ATTLIST>', at);
    }
  }

  get names(): string[] {
    return [...this.#declared.keys()];
  }

  /** Replaces the declared entities, and leaves `&amp;`, `&#10;` and their like for `decodeReferences`. */
  expand(text: string, at: Place): string {
    return text.replace(/&([^\s#&;]+);/g, (all, name: string) => {
      if (!this.#declared.has(name)) return all;
      const replacement = this.#replacement(name, at);
      this.#spent += replacement.length;
      if (this.#spent <= this.#limits.entityExpansion) return replacement;
      throw limitExceeded('entityExpansion', this.#limits, at, 'the entities of this file expand to too much text');
    });
  }

  #declare(body: string, at: Place): void {
    const [, isParameter, name, double, single] = ENTITY.exec(body) ?? [];
    if (name === undefined || isParameter || this.#declared.has(name) || PREDEFINED.has(name)) return;
    const text = (double ?? single)?.replace(/&#\w+;/g, (reference) => decodeReferences(reference, at));
    this.#declared.set(name, text);
  }

  #replacement(name: string, at: Place): string {
    const known = this.#expanded.get(name);
    if (known !== undefined) return known;
    const text = this.#declared.get(name);
    if (text === undefined) {
      const message = `&${name}; is an external entity, and those are never read`;
      throw failure('invalid-xml', at, { message, hint: 'take in another file with <import resource="…"/>' });
    }
    if (this.#open.has(name)) throw failure('invalid-xml', at, { message: `the entity &${name}; contains itself` });
    if (this.#open.size >= this.#limits.nesting) {
      throw limitExceeded('nesting', this.#limits, at, 'entities are nested too deeply');
    }
    this.#open.add(name);
    const expanded = this.expand(text, at);
    this.#open.delete(name);
    this.#expanded.set(name, expanded);
    return expanded;
  }
}

/** Replaces XML's own entities and character references. */
export function decodeReferences(text: string, at: Place): string {
  return text.replace(/&(?:#x([\da-fA-F]+);|#(\d+);|([^\s&;]*);?)/g, (all, hex?: string, decimal?: string) => {
    const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
    const decoded = isXmlCharacter(code) ? String.fromCodePoint(code) : PREDEFINED.get(all.slice(1, -1));
    if (decoded !== undefined && all.endsWith(';')) return decoded;
    throw badReference(all, at);
  });
}

export function badReference(written: string, at: Place): BeansError {
  if (!/^&[^\s&;]+;$/.test(written)) {
    return failure('invalid-xml', at, { message: 'a bare "&" is not allowed in XML', hint: 'write it as &amp;' });
  }
  if (written.startsWith('&#')) return failure('invalid-xml', at, { message: `${written} is not a character of XML` });
  return failure('invalid-xml', at, {
    message: `the entity ${written} is not declared`,
    hint: 'XML knows only &amp; &lt; &gt; &quot; and &apos;: write the character itself, or its number, as in &#160;',
  });
}

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

function unsupported(what: string, at: Place): BeansError {
  return failure('invalid-xml', at, { message: `${what} is not supported`, hint: 'write out what it stands for' });
}
