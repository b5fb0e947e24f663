// js-yaml cannot write comments, and in a legacy file they are the documentation, so YAML is printed here.
import type { BeansDocument } from '../../../core/definitions/document.js';
import { commentsOf, placeOf } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { isList } from '../../../core/formats/records.js';
import { commentsAt, onSide } from '../documents/comments.js';
import { shorten } from '../documents/shorten.js';
import { givenKeys, isWritableScalar, onlyInCode } from '../documents/unwritable.js';
import { commentLines, inlineText, literalBlock } from './yaml-scalar-styles.js';

type YamlCollection = Record<string, unknown> | readonly unknown[];
type MemberKey = string | number;

const WIDTH = 100;
/** A map that has one of these keys reads best on one line. */
const SHORT_FORMS = ['$ref', '$idref', '$export', '$function', '$value', '$autowired', '$set', '$list'];
/** So does a map that stands under one of these. */
const SHORT_SETTINGS = ['attributes', '$autowired'];

export function writeYaml(documents: readonly BeansDocument[]): string {
  return documents.map((document) => new Printer().document(shorten(document))).join('---\n');
}

class Printer {
  readonly #lines: string[] = [];
  /** The dashes of the list items that begin on the next line that is not a comment. */
  #dashes = '';
  #beside: string[] = [];

  document(document: Record<string, unknown>): string {
    const comments = commentsOf(document);
    this.#comments([...onSide(comments, 'before'), ...onSide(comments, 'beside')], 0);
    if (this.#lines.length > 0) this.#lines.push('');
    if (givenKeys(document).length === 0) this.#lines.push('beans: {}');
    else this.#members(document, 0, true);
    this.#comments(onSide(comments, 'after'), 0);
    return `${this.#lines.join('\n')}\n`;
  }

  /** With `isAiry`, a blank line sets off each member that takes several lines. */
  #members(holder: YamlCollection, indent: number, isAiry: boolean): void {
    let previousLength = 0;
    for (const key of keysOf(holder)) {
      const start = this.#lines.length;
      this.#member(holder, key, indent);
      const length = this.#lines.length - start;
      if (isAiry && previousLength > 0 && Math.max(length, previousLength) > 1) this.#lines.splice(start, 0, '');
      previousLength = length;
    }
  }

  #member(holder: YamlCollection, key: MemberKey, indent: number): void {
    const value = memberOf(holder, key);
    const comments = commentsAt(holder, key);
    this.#comments(onSide(comments, 'before'), indent - this.#dashes.length);
    this.#beside.push(...onSide(comments, 'beside'));

    const label = typeof key === 'number' ? '-' : `${inlineText(key, false)}:`;
    const block = typeof value === 'string' && typeof key === 'string' ? literalBlock(value) : undefined;
    const inline = block?.[0] ?? inlineOf(holder, key, false, WIDTH - indent - label.length - 1);
    if (inline !== undefined) {
      this.#line(`${label} ${inline}`, indent);
      for (const line of block?.slice(1) ?? []) this.#lines.push(line && ' '.repeat(indent + 2) + line);
    } else {
      if (typeof key === 'number') this.#dashes += '- ';
      else this.#line(label, indent);
      this.#members(value as YamlCollection, indent + 2, key === 'beans' || key === 'groups');
    }
    this.#comments(onSide(comments, 'after'), indent);
  }

  #line(text: string, indent: number): void {
    const beside = this.#beside.flatMap(commentLines).map((comment) => ` ${comment}`);
    this.#lines.push(' '.repeat(indent - this.#dashes.length) + this.#dashes + text + beside.join(''));
    this.#dashes = '';
    this.#beside = [];
  }

  #comments(texts: readonly string[], indent: number): void {
    for (const line of texts.flatMap(commentLines)) this.#lines.push(' '.repeat(indent) + line);
  }
}

/** A member on one line, unless it is a collection that reads better as a block or has comments in it. */
function inlineOf(holder: YamlCollection, key: MemberKey, inFlow: boolean, room: number): string | undefined {
  const value = memberOf(holder, key);
  if (typeof value === 'string') return inlineText(value, inFlow);
  if (isWritableScalar(value)) return String(value);
  if (!isList(value) && !isPlainObject(value)) throw onlyInCode(value, placeOf(holder, key));

  const keys = keysOf(value);
  if (keys.length === 0) return isList(value) ? '[]' : '{}';
  if (keys.some((each) => commentsAt(value, each).length > 0)) return undefined;
  if (isPlainObject(value) && keys.length === 1 && typeof value.$ref === 'string') {
    return `!ref ${inlineText(value.$ref, inFlow)}`;
  }
  if (isPlainObject(value) && !SHORT_SETTINGS.includes(String(key)) && !SHORT_FORMS.some((form) => form in value)) {
    return undefined;
  }
  return key === '$map' ? undefined : flowOf(value, keys, room);
}

function flowOf(value: YamlCollection, keys: readonly MemberKey[], room: number): string | undefined {
  const parts: string[] = [];
  let left = room - '{  }'.length;
  for (const key of keys) {
    const member = memberOf(value, key);
    const isBlockText = typeof member === 'string' && typeof key === 'string' && literalBlock(member) !== undefined;
    const text = isBlockText ? undefined : inlineOf(value, key, true, left);
    if (text === undefined) return undefined;
    parts.push(typeof key === 'number' ? text : `${inlineText(key, true)}: ${text}`);
    left -= parts.at(-1)!.length + ', '.length;
    if (left < 0) return undefined;
  }
  return isList(value) ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
}

function keysOf(value: YamlCollection): MemberKey[] {
  return isList(value) ? [...value.keys()] : givenKeys(value);
}

function memberOf(holder: YamlCollection, key: MemberKey): unknown {
  return (holder as Record<MemberKey, unknown>)[key];
}
