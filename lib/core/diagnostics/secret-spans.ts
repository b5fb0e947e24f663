// Where a file has the values of secret keys. It takes no parser, since a file that none accepts is quoted too.
import { isBean, isIndirect, looksSecret, TRACE_OF_A_SECRET } from './secrets.js';

/** From one offset of a text up to another. */
export type Span = readonly [start: number, end: number];

/** A quote ends a value only where the tag goes on as it should, since a password may have one in it. */
const ATTRIBUTE = /([\w:.-]{1,200})\s{0,20}=\s{0,20}(["'])((?:(?!\2(?:\s*\/?>|\s+[\w:.-]+\s*=))[^]){0,10000})\2?/dy;
const IN_ELEMENT = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<\/?(?:value|list|set|array|null)\b[^<>]*>/g;
const OTHER_CONTENT = /^\s*<(?!value\b|list\b|set\b|array\b|description\b|!)/;
const LONGEST_CONTENT = 20_000;

const PAIR = /^(\s*(?:- +)?)(?:export +)?["']?([\w.[\]-]+)["']?(\s*[=:]\s*|\s+|$)/;
const HAS_KEY = /^\s*(?:- +)?(?:export +)?["']?[$\w.[\]-]+["']?\s*(?:=|:(?:\s|$))/;
const INNER_PAIR = /[{,]\s{0,20}["']?([\w.-]{1,200})["']?\s{0,20}:\s{0,20}(?=["'])/g;
const WHOLE_STRING = /^("(?:\\.|[^"\\])*"|'(?:''|[^'])*')\s*([,}\]]|$)/;
const NO_VALUE = /^\s*(?:[#!](?:\s|$)|#?---|[\]},\s]*$)/;

export function secretSpans(file: string, text: string): Span[] {
  if (!TRACE_OF_A_SECRET.test(text) || /\.([cm]?[jt]sx?|java)$/.test(file)) return [];
  return [...(/^\s*</.test(text) ? inMarkup(text) : inLines(text, /\.properties$/i.test(file)))];
}

function* inMarkup(text: string): Iterable<Span> {
  const opening = /<([\w:.-]+)\s+/g;
  const attribute = new RegExp(ATTRIBUTE);
  for (let tag = opening.exec(text); tag; tag = opening.exec(text)) {
    const attributes = [...attributesAt(attribute, text, opening.lastIndex)];
    const isSecret = attributes.some(({ name, value }) => /^(name|key)$/.test(name) && looksSecret(value));
    for (const { name, value, span } of attributes) {
      if ((name === 'value' ? isSecret : looksSecret(name)) && !isIndirect(value)) yield span;
      opening.lastIndex = span[1] + 1;
    }
    const rest = isSecret ? text.slice(opening.lastIndex, opening.lastIndex + LONGEST_CONTENT) : '';
    const [end] = /^\s*>/.exec(rest) ?? [];
    if (end === undefined || tag[1] === 'bean' || OTHER_CONTENT.test(rest.slice(end.length))) continue;
    const content = rest.slice(end.length).split(`</${tag[1]}>`, 1)[0]!;
    yield* inContent(content, opening.lastIndex + end.length);
    opening.lastIndex += content.length;
  }
}

function* attributesAt(
  attribute: RegExp,
  text: string,
  start: number,
): Iterable<{ name: string; value: string; span: Span }> {
  attribute.lastIndex = start;
  for (let found = attribute.exec(text); found; found = attribute.exec(text)) {
    yield { name: found[1]!, value: found[3]!, span: found.indices![3]! };
    while (/\s/.test(text.charAt(attribute.lastIndex))) attribute.lastIndex++;
  }
}

/** All but the tags that hold values, and comments. */
function* inContent(content: string, offset: number): Iterable<Span> {
  const between = (start: number, end: number): Span[] => {
    const text = content.slice(start, end);
    const holdsNoText = isIndirect(text.trim()) || /^\s*<(ref|bean|idref)\b/.test(text);
    return holdsNoText ? [] : [[offset + end - text.trimStart().length, offset + start + text.trimEnd().length]];
  };
  let position = 0;
  for (const { 0: markup, 1: data, index } of content.matchAll(IN_ELEMENT)) {
    yield* between(position, index);
    if (data !== undefined) yield* between(index + '<![CDATA['.length, index + '<![CDATA['.length + data.length);
    position = index + markup.length;
  }
  yield* between(position, content.length);
}

/** A value of a secret key that may go on in the next line. */
interface Unfinished {
  readonly indent: number;
  /** False while the key may yet turn out to hold a map, as the name of a bean does. */
  readonly hasBegun: boolean;
  openQuote: string | undefined;
  isContinued: boolean;
}

/** YAML, JSON, .env and .properties. Only in the last does a space part a key from its value. */
function* inLines(text: string, isProperties: boolean): Iterable<Span> {
  let value: Unfinished | undefined;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const indent = line.search(/\S/);
    if (indent < 0) continue;
    if (value && goesOn(value, line, indent)) {
      if (!isIndirect(line.replace(/^\s*(- +)?/, ''))) yield [index + indent, index + line.length];
      if (value.openQuote && endsQuote(line, value.openQuote)) value.openQuote = undefined;
      value.isContinued = line.endsWith('\\');
      continue;
    }
    const [pair = '', lead = '', key = '', separator = ''] = PAIR.exec(line) ?? [];
    value = undefined;
    if (!looksSecret(key) || !(isProperties || /[=:]/.test(separator))) {
      const start = brokenValueIn(line);
      if (start === undefined) continue;
      value = { indent, hasBegun: true, openQuote: undefined, isContinued: false };
      yield [index + start, index + line.length];
      continue;
    }
    const rest = line.slice(pair.length).trimEnd();
    if (
      isBean(rest) ||
      isIndirect(rest.replace(/^(["'])(.*)\1,?$/, '$2')) ||
      (separator.includes(':') && /^[{[]$/.test(rest))
    )
      continue;
    const quote = isProperties ? undefined : /^["'`]/.exec(rest)?.[0];
    const openQuote = quote && !endsQuote(rest.slice(1), quote) ? quote : undefined;
    const hasBegun = !/^(#.*)?$/.test(rest) && !rest.startsWith('{');
    value = { indent: lead.length, hasBegun, openQuote, isContinued: line.endsWith('\\') };
    const closing = quote && !openQuote ? /.,?$/.exec(rest)![0].length : 0;
    yield [index + pair.length + (quote?.length ?? 0), index + pair.length + rest.length - closing];
  }
}

/** Where a secret starts, in a map on one line, whose quotes do not end as they should. */
function brokenValueIn(line: string): number | undefined {
  for (const { 0: pair, 1: key, index } of line.matchAll(INNER_PAIR)) {
    const start = index + pair.length;
    if (looksSecret(key!) && !WHOLE_STRING.test(line.slice(start, start + LONGEST_CONTENT))) return start + 1;
  }
  return undefined;
}

/** A line with no key is taken as the rest of a value that has a line break in it by mistake. */
function goesOn({ indent, hasBegun, openQuote, isContinued }: Unfinished, line: string, ownIndent: number): boolean {
  if (openQuote || isContinued || (hasBegun && ownIndent > indent)) return true;
  if (HAS_KEY.test(line) || NO_VALUE.test(line) || /^\s*(- +)?[{[]/.test(line)) return false;
  return hasBegun || ownIndent > indent || line.startsWith('- ', indent);
}

function endsQuote(line: string, quote: string): boolean {
  return new RegExp(`(?<!\\\\)${quote}(,?\\s*|\\s+#.*)$`).test(line);
}
