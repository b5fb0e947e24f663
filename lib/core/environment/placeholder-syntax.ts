export interface PlaceholderSyntax {
  readonly prefix: string;
  readonly suffix: string;
  /** What stands between a key and its default. `null` allows no defaults. */
  readonly separator: string | null;
}

export const DEFAULT_SYNTAX: PlaceholderSyntax = { prefix: '${', suffix: '}', separator: ':' };

/** Plain text, or what stands between a placeholder's prefix and suffix, which may hold further placeholders. */
export type Part = string | { readonly body: string };

const OPENERS: ReadonlyMap<string, string> = new Map([
  ['}', '{'],
  [']', '['],
  [')', '('],
]);

/** Splits a text at its outermost placeholders. From a placeholder that is never closed on, all is plain text. */
export function parsePlaceholders(text: string, syntax: PlaceholderSyntax): Part[] {
  const { prefix, suffix } = syntax;
  const parts: Part[] = [];
  let position = 0;
  for (let start = text.indexOf(prefix); start >= 0; start = text.indexOf(prefix, position)) {
    const end = closingSuffix(text, start + prefix.length, syntax);
    if (end < 0) break;
    if (start > position) parts.push(text.slice(position, start));
    parts.push({ body: text.slice(start + prefix.length, end) });
    position = end + suffix.length;
  }
  if (position < text.length) parts.push(text.slice(position));
  return parts;
}

/** Where the key ends and the default starts, or -1. A backslash makes a separator a part of the key. */
export function separatorIndex(text: string, { separator }: PlaceholderSyntax): number {
  if (separator === null) return -1;
  let index = text.indexOf(separator);
  while (text[index - 1] === '\\') index = text.indexOf(separator, index + 1);
  return index;
}

/** The key as it is written, if the body has a default that holds placeholders. */
export function keyBeforeNestedDefault(body: string, syntax: PlaceholderSyntax): string | undefined {
  if (!body.includes(syntax.prefix)) return undefined;
  let key = '';
  for (const part of parsePlaceholders(body, syntax)) {
    const split = typeof part === 'string' ? separatorIndex(part, syntax) : -1;
    if (split >= 0) {
      const end = key.length + split;
      return body.includes(syntax.prefix, end) ? body.slice(0, end) : undefined;
    }
    key += typeof part === 'string' ? part : syntax.prefix + part.body + syntax.suffix;
  }
  return undefined;
}

/** Bare brackets nest too, so that a default may hold JSON or an expression. */
function closingSuffix(text: string, from: number, { prefix, suffix }: PlaceholderSyntax): number {
  const bracket = OPENERS.get(suffix);
  const opener = bracket !== undefined && prefix.endsWith(bracket) ? bracket : prefix;
  let depth = 0;
  for (let index = from; index < text.length;) {
    if (text.startsWith(suffix, index)) {
      if (depth-- === 0) return index;
      index += suffix.length;
    } else if (text.startsWith(opener, index)) {
      depth++;
      index += opener.length;
    } else {
      index++;
    }
  }
  return -1;
}
