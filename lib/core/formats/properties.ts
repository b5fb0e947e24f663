// Java's .properties format, as java.util.Properties reads it.
import { failure } from '../diagnostics/beans-error.js';
import type { Place, Source } from '../diagnostics/source.js';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

export interface PropertyEntry {
  readonly key: string;
  readonly value: string;
  readonly at?: Place | undefined;
}

/** A later key replaces an earlier one. */
export function parseProperties(source: Source): Map<string, string> {
  return new Map(propertyEntries(source).map(({ key, value }) => [key, value]));
}

export function propertyEntries(source: Source): PropertyEntry[] {
  const entries: PropertyEntry[] = [];
  for (const { text, start } of logicalLines(source.text)) {
    const unescape = (part: string): string =>
      part.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) => {
        if (escape.length > 1) return String.fromCharCode(Number.parseInt(escape.slice(1), 16));
        if (escape !== 'u') return ESCAPES[escape] ?? escape;
        throw failure('invalid-syntax', source.place(start, start + text.length), {
          message: '\\u must be followed by four hexadecimal digits',
          hint: 'write a backslash, as in a Windows path, twice: \\\\',
        });
      });
    const keyEnd = endOfKey(text);
    const value = text.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '');
    const at = source.place(start, start + text.length);
    entries.push({ key: unescape(text.slice(0, keyEnd)), value: unescape(value), at });
  }
  return entries;
}

/** The lines that are neither blank nor comments, each joined with those that continue it. */
function* logicalLines(whole: string): Iterable<{ text: string; start: number }> {
  let text = '';
  let start = 0;
  for (const match of whole.matchAll(/([ \t\f]*)([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const line = match[2]!;
    if (text === '') {
      if (line.startsWith('#') || line.startsWith('!')) continue;
      start = match.index + match[1]!.length;
    }
    const isContinued = endsInEscape(line);
    text += isContinued ? line.slice(0, -1) : line;
    if (isContinued || text === '') continue;
    yield { text, start };
    text = '';
  }
}

function endsInEscape(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}

function endOfKey(line: string): number {
  let index = 0;
  while (index < line.length && !'=: \t\f'.includes(line[index]!)) index += line[index] === '\\' ? 2 : 1;
  return index;
}
