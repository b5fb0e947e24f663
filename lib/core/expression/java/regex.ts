import { messageOf } from '../../diagnostics/beans-error.js';
import { Fault } from '../fault.js';
import { translateRegex, type Translation } from './regex-syntax.js';
import { describe } from './text.js';

const PATIENCE_MS = 1000;
const LONGEST_UNWATCHED_TEXT = 200;

/** A regular expression with Java's syntax, and Java's ways of matching, splitting and replacing. */
export class JavaRegex {
  readonly #pattern: string;
  readonly #translation: Translation;
  readonly #anywhere: RegExp;
  readonly #mayRunAway: boolean;
  #whole: RegExp | undefined;

  constructor(pattern: string) {
    this.#pattern = pattern;
    this.#mayRunAway = /\)[*+{]/.test(pattern) || pattern.replace(/[^*+?{|]/g, '').length > 3;
    try {
      this.#translation = translateRegex(pattern);
      this.#anywhere = new RegExp(this.#translation.source, 'gu');
    } catch (thrown) {
      const reason = thrown instanceof Fault ? thrown.message : messageOf(thrown).split(': ').at(-1)!.toLowerCase();
      throw new Fault(`${describe(pattern)} is not a regular expression: ${reason}`);
    }
  }

  toRegExp(): RegExp {
    return new RegExp(this.#translation.source, 'u');
  }

  /** Whether the whole text matches. */
  matches(text: string): boolean {
    const whole = (this.#whole ??= new RegExp(`^(?:${this.#translation.source})$`, 'u'));
    return this.#watched(text, () => whole.test(text));
  }

  /** With no limit, empty pieces at the end are dropped. A negative limit keeps them. */
  split(text: string, limit = 0): string[] {
    const matches = this.#findAll(text).filter((match) => match.index > 0 || match[0] !== '');
    if (matches.length === 0) return [text];
    const pieces: string[] = [];
    let from = 0;
    for (const match of limit > 0 ? matches.slice(0, limit - 1) : matches) {
      pieces.push(text.slice(from, match.index));
      from = match.index + match[0].length;
    }
    pieces.push(text.slice(from));
    while (limit === 0 && pieces.at(-1) === '') pieces.pop();
    return pieces;
  }

  /** In the replacement, `$1` and `${name}` are groups, and a backslash quotes the next character. */
  replace(text: string, replacement: string, most = Infinity): string {
    let result = '';
    let from = 0;
    for (const match of this.#findAll(text).slice(0, most)) {
      result += text.slice(from, match.index) + this.#expand(replacement, match);
      from = match.index + match[0].length;
    }
    return result + text.slice(from);
  }

  #expand(replacement: string, match: RegExpExecArray): string {
    const { groupCount, groupNames } = this.#translation;
    const group = (number: number): string => (number === 0 ? match[0] : (match.groups![`g${number}`] ?? ''));
    return replacement.replace(/\\([^])|\$(\d+)|\$\{(\w+)\}|[\\$]/g, (all, ...parts: (string | undefined)[]) => {
      const [quoted, digits = '', name = ''] = parts;
      if (quoted !== undefined) return quoted;
      if (groupNames.has(name)) return group(groupNames.get(name)!);
      // Digits belong to the reference only as long as there is such a group.
      let length = 0;
      while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
      if (length > 0) return group(Number(digits.slice(0, length))) + digits.slice(length);
      throw new Fault(`"${all}" in the replacement names no group`, {
        hint: 'write \\$ and \\\\ for those characters',
      });
    });
  }

  #findAll(text: string): RegExpExecArray[] {
    return this.#watched(text, () => [...text.matchAll(this.#anywhere)]);
  }

  /**
   * Backtracking can take for ever, and only a vm time-out can interrupt it. The script is fixed: it calls `search`.
   */
  #watched<T>(text: string, search: () => T): T {
    if (!this.#mayRunAway && text.length <= LONGEST_UNWATCHED_TEXT) return search();
    try {
      const vm = process.getBuiltinModule('node:vm');
      return vm.runInNewContext('search()', { search }, { timeout: PATIENCE_MS }) as T;
    } catch (thrown) {
      throw new Fault(`the regular expression ${describe(this.#pattern)} backtracks too much: ${messageOf(thrown)}`);
    }
  }
}
