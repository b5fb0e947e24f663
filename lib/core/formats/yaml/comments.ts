import type { Event } from 'js-yaml';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import type { WrittenComment } from '../reader.js';
import type { YamlLibrary } from './events.js';

interface Hash {
  readonly start: number;
  readonly end: number;
  readonly isAlone: boolean;
  /** Whether a value was left empty just before it. */
  readonly followsNothing: boolean;
}

/** js-yaml has no events for comments. They are the `#` that stand between its scalars, up to the end of the line. */
export function findHashes(yaml: YamlLibrary, text: string, events: readonly Event[]): Hash[] {
  const hashes: Hash[] = [];
  const restOfLine = /[^\r\n]*/y;
  let next = text.indexOf('#');
  let followsNothing = false;
  const takeUpTo = (limit: number): void => {
    while (next >= 0 && next < limit) {
      restOfLine.lastIndex = next;
      const isComment = next === 0 || /\s/.test(text[next - 1]!);
      const end = next + (isComment ? restOfLine.exec(text)![0].length : 1);
      if (isComment) hashes.push({ start: next, end, isAlone: startsLine(text, next), followsNothing });
      followsNothing &&= !isComment;
      next = text.indexOf('#', end);
    }
  };
  for (const event of events) {
    if (next < 0) break;
    if (event.type !== yaml.EVENT_ID.SCALAR) continue;
    takeUpTo(event.valueStart);
    followsNothing = event.valueStart < 0;
    if (next >= 0 && next < event.valueEnd) next = text.indexOf('#', event.valueEnd);
  }
  takeUpTo(text.length);
  return hashes;
}

/** An unquoted `#{…}` or `#fff` is a comment to YAML, which would leave the value empty or cut short. */
export function swallowedValues(source: Source, hashes: readonly Hash[]): Diagnostic[] {
  return hashes.flatMap(({ start, end, isAlone, followsNothing }) => {
    const text = source.text.slice(start, end);
    const isExpression = text.startsWith('#{') && (!isAlone || followsNothing);
    const isValue = followsNothing && !isAlone && /^#[^\s#]/.test(text) && /[:-]\s+$/.test(leadOf(source.text, start));
    if (!isExpression && !isValue) return [];
    const written = isExpression ? '#{…}' : '#…';
    return error('invalid-yaml', source.place(start, end), {
      message: `YAML takes an unquoted ${written} as the start of a comment, so the value is lost`,
      hint: `put the whole value in quotes, as in '${written}'; for a comment, put a space after "#"`,
    });
  });
}

/** Lines of comment that follow each other at one column are one comment. */
export function commentsIn(source: Source, hashes: readonly Hash[]): WrittenComment[] {
  const runs: { lines: string[]; first: Hash; end: number; line: number; column: number }[] = [];
  for (const hash of hashes) {
    const { line, column } = source.positionAt(hash.start);
    const text = source.text.slice(hash.start + 1, hash.end);
    const run = runs.at(-1);
    if (run?.first.isAlone && hash.isAlone && run.column === column && run.line + run.lines.length === line) {
      run.lines.push(text);
      run.end = hash.end;
    } else {
      runs.push({ lines: [text], first: hash, end: hash.end, line, column });
    }
  }
  return runs.map(({ lines, first, end }) => ({ text: `\n${lines.join('\n')}`, at: source.place(first.start, end) }));
}

export function startsLine(text: string, offset: number): boolean {
  return /^[\r\n]?[ \t]*$/.test(leadOf(text, offset));
}

/** The blanks before an offset, with the one character before them. */
function leadOf(text: string, offset: number): string {
  let start = offset - 1;
  while (text[start] === ' ' || text[start] === '\t') start--;
  return text.slice(Math.max(0, start), offset);
}
