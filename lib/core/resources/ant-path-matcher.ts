import { failure, messageOf, type BeansError } from '../diagnostics/beans-error.js';

type PathVariables = Map<string, string>;

/** `{name}` or `{name:regex}`. The expression may hold one level of braces, or escaped ones. */
const VARIABLE = /\{((?:\\.|\{[^{}]*\}|[^{}\\])+)\}/g;

/** Matches text against Ant's patterns: `?` is a character, `*` a part of a name, `**` any names, `{id}` a variable. */
export class AntPathMatcher {
  static readonly beanTypes = { args: { 'pathSeparator?': String } };
  static readonly DEFAULT_PATH_SEPARATOR = '/';

  #separator = AntPathMatcher.DEFAULT_PATH_SEPARATOR;
  #isCaseSensitive = true;
  #trimsNames = false;

  constructor(pathSeparator?: string) {
    this.setPathSeparator(pathSeparator);
  }

  setPathSeparator(pathSeparator: string | null | undefined): void {
    this.#separator = pathSeparator || AntPathMatcher.DEFAULT_PATH_SEPARATOR;
  }

  setCaseSensitive(caseSensitive: boolean): void {
    this.#isCaseSensitive = caseSensitive;
  }

  /** Whether white space around each name is ignored. */
  setTrimTokens(trimTokens: boolean): void {
    this.#trimsNames = trimTokens;
  }

  isPattern(path: string | null | undefined): boolean {
    return /[*?]|\{[^{]*\}/.test(path ?? '');
  }

  match(pattern: string, path: string | null | undefined): boolean {
    return typeof path === 'string' && this.#match(pattern, path, new Map());
  }

  /** Whether the path fits as far as it goes, so that a longer one might match. */
  matchStart(pattern: string, path: string): boolean {
    if (pattern.startsWith(this.#separator) !== path.startsWith(this.#separator)) return false;
    const [wanted, names] = [this.#split(pattern), this.#split(path)];
    for (const [index, name] of names.entries()) {
      if (wanted[index] === '**') return true;
      if (index >= wanted.length || !this.#fits(wanted[index]!, name, new Map())) return false;
    }
    return names.length < wanted.length || this.#endAlike(pattern, path);
  }

  /** The part of the path from the first name that has a wildcard in the pattern. */
  extractPathWithinPattern(pattern: string, path: string): string {
    const first = this.#split(pattern).findIndex((name) => /[*?]/.test(name));
    const rest = first < 0 ? '' : this.#split(path).slice(first).join(this.#separator);
    return rest && first === 0 && !pattern.startsWith(this.#separator) ? this.#separator + rest : rest;
  }

  extractUriTemplateVariables(pattern: string, path: string): Map<string, string> {
    const variables: PathVariables = new Map();
    if (!this.#match(pattern, path, variables)) throw invalid(`"${path}" does not match "${pattern}"`);
    return variables;
  }

  /** The pattern for `second` within `first`. */
  combine(first: string | null | undefined, second: string | null | undefined): string {
    if (!first?.trim()) return second?.trim() ? second : '';
    if (!second?.trim()) return first;
    const separator = this.#separator;
    const hasVariable = first.includes('{');
    if (first !== second && !hasVariable && this.match(first, second)) return second;
    if (first.endsWith(`${separator}*`)) return this.#join(first.slice(0, -1), second);
    if (hasVariable || separator === '.' || !first.includes('*.') || first.endsWith(`${separator}**`)) {
      return this.#join(first, second);
    }
    const [stem = ''] = second.split('.');
    const [outer, inner] = [first.slice(first.indexOf('*.') + 1), second.slice(stem.length)];
    if (outer === '.*') return second;
    if (inner === '.*' || inner === '') return stem + outer;
    throw invalid(`"${first}" and "${second}" cannot be combined, since each names an extension`);
  }

  /** For `sort`: of the patterns that match the path, the most specific comes first. */
  getPatternComparator(path: string): (a: string | null, b: string | null) => number {
    const below = `${this.#separator}**`;
    return (a, b) => {
      if (a === null || b === null || a === below || b === below) {
        return Number(a === null || a === below) - Number(b === null || b === below);
      }
      if (a === path || b === path) return Number(b === path) - Number(a === path);
      const [x, y] = [measure(a), measure(b)];
      if (a.endsWith(below) && b.endsWith(below)) return y.length - x.length;
      if (a.endsWith(below) && y.doubleStars === 0) return 1;
      if (b.endsWith(below) && x.doubleStars === 0) return -1;
      return x.vagueness - y.vagueness || y.length - x.length || Math.sign(x.stars - y.stars);
    };
  }

  #match(pattern: string, path: string, variables: PathVariables): boolean {
    if (pattern.startsWith(this.#separator) !== path.startsWith(this.#separator)) return false;
    const [wanted, names] = [this.#split(pattern), this.#split(path)];
    const last = wanted.at(-1);
    // A final star also takes the empty name after a final separator.
    const takesEmpty = last === '*' && !wanted.includes('**') && names.length === wanted.length - 1;
    if (takesEmpty && path.endsWith(this.#separator)) names.push('');
    else if (last !== '**' && !this.#endAlike(pattern, path)) return false;
    return matchesWithGaps(wanted, names, '**', (each, name) => this.#fits(each, name, variables));
  }

  #fits(pattern: string, name: string, variables: PathVariables): boolean {
    const parts = pattern.split(VARIABLE);
    if (parts.length === 1) {
      const characters = (text: string): string[] => [...(this.#isCaseSensitive ? text : text.toLowerCase())];
      return matchesWithGaps(characters(pattern), characters(name), '*', (a, b) => a === '?' || a === b);
    }
    const names = parts.filter((_, index) => index % 2 === 1).map((variable) => variable.split(':')[0]!);
    const match = toRegExp(pattern, parts, this.#isCaseSensitive).exec(name);
    if (!match) return false;
    if (match.length - 1 !== names.length) {
      throw invalid(`a variable in "${pattern}" has a capturing group`, 'write (?:…) in the place of (…)');
    }
    for (const [index, each] of names.entries()) variables.set(each, match[index + 1]!);
    return true;
  }

  #split(path: string): string[] {
    const names = path.split(this.#separator);
    return (this.#trimsNames ? names.map((name) => name.trim()) : names).filter(Boolean);
  }

  #endAlike(pattern: string, path: string): boolean {
    return pattern.endsWith(this.#separator) === path.endsWith(this.#separator);
  }

  #join(first: string, second: string): string {
    const separator = this.#separator;
    const head = first.endsWith(separator) ? first : first + separator;
    return head + (second.startsWith(separator) ? second.slice(separator.length) : second);
  }
}

/** `gap` stands for any run of items. Only the latest gap is ever widened, so the cost is at most quadratic. */
function matchesWithGaps(
  pattern: readonly string[],
  items: readonly string[],
  gap: string,
  fits: (wanted: string, item: string) => boolean,
): boolean {
  let [position, afterGap, gapEnd] = [0, -1, 0];
  for (let index = 0; index < items.length;) {
    const wanted = pattern[position];
    if (wanted === gap) [afterGap, gapEnd] = [++position, index];
    else if (wanted !== undefined && fits(wanted, items[index]!)) [position, index] = [position + 1, index + 1];
    else if (afterGap >= 0) [position, index] = [afterGap, ++gapEnd];
    else return false;
  }
  return pattern.slice(position).every((wanted) => wanted === gap);
}

/** `parts` are text and variables by turns. */
function toRegExp(pattern: string, parts: readonly string[], isCaseSensitive: boolean): RegExp {
  const sources = parts.map((part, index) => {
    if (index % 2 === 1) return `(${part.includes(':') ? part.slice(part.indexOf(':') + 1) : '.*'})`;
    const escaped = part.replace(/[\\^$.|+()[\]{}]/g, '\\$&');
    return escaped.replaceAll('?', '.').replace(/\*+/g, '.*');
  });
  // The Unicode mode refuses escapes that Java allows, such as `\-`, so it is on only where it is needed.
  const flags = `s${isCaseSensitive ? '' : 'i'}${/\\p\{/i.test(pattern) ? 'u' : ''}`;
  try {
    return new RegExp(`^${sources.join('')}$`, flags);
  } catch (thrown) {
    throw invalid(`"${pattern}" is not a pattern: ${messageOf(thrown)}`);
  }
}

function measure(pattern: string): Record<'length' | 'stars' | 'doubleStars' | 'vagueness', number> {
  const count = (sought: RegExp): number => pattern.match(sought)?.length ?? 0;
  const doubleStars = count(/\*\*/g);
  // A star for the extension or at the very start does not make a pattern less specific.
  const stars = count(/(?<!^|\*)\*(?!\*)/g) - Number(pattern.endsWith('.*'));
  const vagueness = count(/\{/g) + stars + 2 * doubleStars;
  return { length: pattern.replace(VARIABLE, '#').length, stars, doubleStars, vagueness };
}

function invalid(message: string, hint?: string): BeansError {
  return failure('invalid-argument', undefined, { message, hint });
}
