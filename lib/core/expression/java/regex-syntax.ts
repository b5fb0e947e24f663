// Translates a Java regular expression into JavaScript's dialect. Groups are all named g1, g2 …, since possessive
// quantifiers and atomic groups need hidden groups of their own.
import { Fault } from '../fault.js';

export interface Translation {
  readonly source: string;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

const LINE_END = String.raw`\n\r\u0085\u2028\u2029`;
const SPACE = String.raw` \t\n\v\f\r`;
const AT_END = String.raw`(?=(?:\r\n|[${LINE_END}])?$)`;
const DEEPEST = 200;

// prettier-ignore
const POSIX: Readonly<Record<string, string>> = {
  Lower: 'a-z', Upper: 'A-Z', Alpha: 'a-zA-Z', Digit: '0-9', Alnum: 'a-zA-Z0-9', XDigit: '0-9a-fA-F', Space: SPACE,
  Blank: ' \\t', Punct: '!-/:-@\\[-`{-~', Graph: '!-~', Print: ' -~', Cntrl: '\\0-\\x1f\\x7f', ASCII: '\\0-\\x7f',
  javaLowerCase: '\\p{Ll}', javaUpperCase: '\\p{Lu}', javaWhitespace: '\\s', Letter: '\\p{L}',
};
// prettier-ignore
const SETS: Readonly<Record<string, string>> = {
  d: '0-9', w: '\\w', s: SPACE, h: '\\t\\u180e\\p{Zs}', v: `\\v\\f${LINE_END}`,
};
// prettier-ignore
const ANCHORS: Readonly<Record<string, string>> = {
  b: '\\b', B: '\\B', A: '^', z: '$', Z: AT_END, R: `(?:\\r\\n|[\\v\\f${LINE_END}])`,
};
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1b' };

export function translateRegex(pattern: string): Translation {
  const quoted = (_: string, text?: string): string => text?.replace(/[^a-z\d]/giu, '\\$&') ?? _;
  return new Translator(pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, quoted)).translate();
}

class Translator {
  readonly #groupNames = new Map<string, number>();
  #rest: string;
  #flags = '';
  #groupCount = 0;
  #hiddenCount = 0;
  #depth = 0;

  constructor(pattern: string) {
    this.#rest = pattern;
  }

  translate(): Translation {
    const source = this.#sequence();
    if (this.#rest !== '') throw new Fault('a ")" closes no group');
    return { source, groupCount: this.#groupCount, groupNames: this.#groupNames };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.#rest);
    if (match) this.#rest = this.#rest.slice(match[0].length);
    return match;
  }

  #sequence(): string {
    let source = '';
    while (this.#rest !== '' && !this.#rest.startsWith(')')) {
      if (this.#flags.includes('x') && this.#take(/^(\s|#.*)/)) continue;
      source += this.#take(/^\|/) ? '|' : this.#quantified(this.#atom());
    }
    return source;
  }

  #quantified(atom: string): string {
    const [, count, mode] = this.#take(/^([*+?]|\{\d+(?:,\d*)?\})([?+]?)/) ?? [];
    if (!count) return atom;
    return mode === '+' ? this.#atomic(`(?:${atom})${count}`) : `(?:${atom})${count}${mode}`;
  }

  #atomic(source: string): string {
    const name = `h${++this.#hiddenCount}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  #atom(): string {
    const isMultiline = this.#flags.includes('m');
    if (this.#take(/^\(/)) return this.#deeper(() => this.#group());
    if (this.#take(/^\[/)) return this.#deeper(() => this.#characterClass());
    if (this.#take(/^\./)) return this.#flags.includes('s') ? '[^]' : `[^${LINE_END}]`;
    if (this.#take(/^\^/)) return isMultiline ? `(?<![^${LINE_END}])(?!$)` : '^';
    if (this.#take(/^\$/)) return isMultiline ? `(?![^${LINE_END}])` : AT_END;
    if (/^[*+?{]/.test(this.#rest)) throw new Fault(`"${this.#rest[0]}" has nothing to repeat`);
    const anchor = this.#take(/^\\([bBAzZR])/)?.[1];
    if (anchor) return ANCHORS[anchor]!;
    const [, number, name] = this.#take(/^\\(?:([1-9])|k<(\w+)>)/) ?? [];
    if (number ?? name) return `\\k<g${number ?? this.#groupNames.get(name!)}>`;
    return this.#namedSet() ?? `[${this.#range(this.#character())}]`;
  }

  #deeper(parse: () => string): string {
    if (++this.#depth > DEEPEST) throw new Fault('it is nested too deeply');
    const source = parse();
    this.#depth--;
    return source;
  }

  #group(): string {
    const outerFlags = this.#flags;
    const [, on, off = '', end] = this.#take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/) ?? [];
    if (end) this.#flags = [...new Set(outerFlags + on)].filter((flag) => !off.includes(flag)).join('');
    if (end === ')') return '';
    const opening = end ? '?:' : (this.#take(/^\?(<?[=!]|>)/)?.[0] ?? this.#capture());
    const source = this.#sequence();
    if (!this.#take(/^\)/)) throw new Fault('a group is not closed');
    this.#flags = outerFlags;
    return opening === '?>' ? this.#atomic(source) : `(${opening}${source})`;
  }

  #capture(): string {
    const name = this.#take(/^\?<([a-z][a-z\d]*)>/i)?.[1];
    this.#groupCount++;
    if (name) this.#groupNames.set(name, this.#groupCount);
    return `?<g${this.#groupCount}>`;
  }

  /** Unions and intersections of classes become alternatives and look-aheads. */
  #characterClass(): string {
    const isNegated = this.#take(/^\^/) !== null;
    const operands = [this.#union(true)];
    while (this.#take(/^&&/)) operands.push(this.#union(false));
    if (!this.#take(/^\]/)) throw new Fault('a character class is not closed');
    const source = operands.reduce((both, operand) => `(?=${operand})${both}`);
    return isNegated ? `(?!${source})[^]` : source;
  }

  #union(isFirst: boolean): string {
    const sets: string[] = [];
    let ranges = '';
    for (let mayClose = !isFirst; this.#rest !== '' && !(mayClose && /^(\]|&&)/.test(this.#rest)); mayClose = true) {
      const set = this.#take(/^\[/) ? this.#deeper(() => this.#characterClass()) : this.#namedSet();
      if (set) sets.push(set);
      else ranges += this.#range(this.#character(), this.#take(/^-(?=[^[\]])/) ? this.#character() : undefined);
    }
    // Overlapping alternatives would be tried again and again when a match fails.
    return sets.length === 0 ? `[${ranges}]` : `(?=${[...sets, `[${ranges}]`].join('|')})[^]`;
  }

  #namedSet(): string | undefined {
    const [, letter, p, braced, short] = this.#take(/^\\(?:([dwshv])|(p)(?:\{([\w=]+)\}|([a-z])))/i) ?? [];
    const sign = letter ?? p;
    if (!sign) return undefined;
    const members = letter ? SETS[letter.toLowerCase()]! : unicodeProperty((braced ?? short)!);
    return `[${sign === sign.toLowerCase() ? '' : '^'}${members}]`;
  }

  #character(): string {
    const [, hex, wide, braced, octal, control] =
      this.#take(/^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{([\da-fA-F]{1,5})\}|0([0-3]?[0-7]{1,2})|c(.))/) ?? [];
    if (hex ?? wide ?? braced) return String.fromCodePoint(Number.parseInt((hex ?? wide ?? braced)!, 16));
    if (octal ?? control) return String.fromCharCode(octal ? Number.parseInt(octal, 8) : control!.charCodeAt(0) ^ 64);
    const [, backslash, character] = this.#take(/^(\\?)([^]?)/u)!;
    if (!backslash || /[^a-z\d]/i.test(character!)) return character!;
    if (CONTROLS[character!]) return CONTROLS[character!]!;
    throw new Fault(`"\\${character}" is not an escape that is supported`);
  }

  /** The inside of a class for a character or a range, in both cases if case is ignored. */
  #range(from: string, to = from): string {
    const code = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;
    const span = (low: string, high: string): string => (low === high ? code(low) : `${code(low)}-${code(high)}`);
    if (!this.#flags.includes('i')) return span(from, to);
    const letters = [...'abcdefghijklmnopqrstuvwxyz', ...(/u/i.test(this.#flags) ? [from, to] : [])];
    const cases = letters.map((letter) => [letter.toLowerCase(), letter.toUpperCase()]);
    const others = cases.filter((both) => both.some((letter) => letter >= from && letter <= to));
    return span(from, to) + others.flat().map(code).join('');
  }
}

function unicodeProperty(name: string): string {
  const bare = name.replace(/^Is/, '');
  if (Object.hasOwn(POSIX, bare)) return POSIX[bare]!;
  const isScript =
    bare !== name && bare.length > 2 && !/^(Alphabetic|Lowercase|Uppercase|Punctuation|White_)/.test(bare);
  return `\\p{${isScript ? `Script=${bare}` : bare}}`;
}
