import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { locate, locateKey } from '../../definitions/places.js';
import { diagnosticsOf, failure, type BeansError } from '../../diagnostics/beans-error.js';
import type { Details, Diagnostic } from '../../diagnostics/diagnostic.js';
import { checkElementCount, limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Place, Source } from '../../diagnostics/source.js';
import type { ParseOptions, ParseResult, WrittenComment } from '../reader.js';
import type { DataMap } from '../records.js';
import { addMember, toDocuments } from '../tree.js';

const FAULTS: Readonly<Record<string, Details>> = {
  InvalidNumberFormat: { message: 'this is not a number of JSON' },
  PropertyNameExpected: { message: 'a key in double quotes is missing here' },
  ValueExpected: { message: 'a value is missing here' },
  ColonExpected: { message: 'a colon is missing after the key' },
  CommaExpected: { message: 'a comma or a closing bracket is missing before this' },
  CloseBraceExpected: { message: 'a "}" is missing' },
  CloseBracketExpected: { message: 'a "]" is missing' },
  EndOfFileExpected: { message: 'there is more text after the end of the document' },
  UnexpectedEndOfComment: { message: 'this comment is never closed' },
  UnexpectedEndOfString: { message: 'this text has no closing quote on its line', hint: 'write a line break as \\n' },
  UnexpectedEndOfNumber: { message: 'this number is incomplete' },
  InvalidUnicode: { message: '\\u must be followed by four hex digits', hint: 'write a backslash as \\\\' },
  InvalidEscapeCharacter: { message: 'this text has an unknown escape', hint: 'write a backslash as \\\\' },
  InvalidCharacter: { message: 'this text holds a control character', hint: 'write a tab as \\t' },
};
const VALUE_MARK = /[,[{]/;
const CODE_FENCE: Details = { message: 'this is a code fence of Markdown', hint: 'remove the line' };
const NOT_JSON: Details = { message: 'this is not JSON', hint: 'keys and text go in straight double quotes' };

/** JSON as editors take it for configuration: with comments and trailing commas. */
export function parseJson(source: Source, { limits, comments: wantsComments }: ParseOptions): ParseResult {
  const jsonc = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
  const tree = new TreeBuilder(source, limits);
  const comments: WrittenComment[] = [];
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (offset) => tree.open({}, offset),
    onArrayBegin: (offset) => tree.open([], offset),
    onObjectEnd: () => tree.close(),
    onArrayEnd: () => tree.close(),
    onObjectProperty: (key, offset, length) => tree.key(key, source.place(offset, offset + length)),
    onLiteralValue: (value, offset, length) => tree.scalar(value, source.place(offset, offset + length)),
    onComment(offset, length) {
      if (wantsComments) comments.push(commentAt(source, offset, length));
    },
    onError(code, offset, length) {
      const fault = source.text.startsWith('```', offset) ? CODE_FENCE : FAULTS[jsonc.printParseErrorCode(code)];
      throw syntaxError(fault ?? NOT_JSON, source, offset, length);
    },
  };
  try {
    checkElementCount(source, VALUE_MARK, limits);
    jsonc.visit(source.text, visitor, { allowTrailingComma: true });
  } catch (thrown) {
    return { documents: [], diagnostics: diagnosticsOf(thrown) };
  }
  const { root, diagnostics } = tree;
  return { documents: toDocuments(root, source.place(source.text.search(/\S/)), diagnostics), diagnostics, comments };
}

interface Open {
  readonly node: DataMap | unknown[];
  readonly at: Place;
  key: string;
  keyAt: Place | undefined;
}

class TreeBuilder {
  readonly diagnostics: Diagnostic[] = [];
  root: unknown;
  readonly #source: Source;
  readonly #limits: Limits;
  readonly #open: Open[] = [];

  constructor(source: Source, limits: Limits) {
    this.#source = source;
    this.#limits = limits;
  }

  open(node: Open['node'], offset: number): void {
    const at = this.#open.at(-1)?.keyAt ?? this.#source.place(offset);
    this.#open.push({ node: locate(node, at), at, key: '', keyAt: undefined });
    if (this.#open.length > this.#limits.nesting) {
      throw limitExceeded('nesting', this.#limits, this.#source.place(offset), 'values are nested too deeply');
    }
  }

  key(key: string, keyAt: Place): void {
    const parent = this.#open.at(-1)!;
    parent.key = key;
    parent.keyAt = keyAt;
  }

  /** A number that would lose digits stays text, which a bigint target takes exactly. */
  scalar(value: unknown, at: Place): void {
    const isHuge = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
    const written = isHuge ? this.#source.text.slice(at.start, at.end) : '';
    const isLossy = isHuge && String(value) !== written && (!Number.isFinite(value) || /^-?\d+$/.test(written));
    this.#add(isLossy ? written : value, at);
  }

  close(): void {
    const { node, at } = this.#open.pop()!;
    this.#add(node, at);
  }

  #add(value: unknown, valueAt: Place): void {
    const parent = this.#open.at(-1);
    if (!parent) this.root = value;
    else if (Array.isArray(parent.node)) locateKey(parent.node, parent.node.push(value) - 1, valueAt);
    else addMember(parent.node, { key: parent.key, keyAt: parent.keyAt, value, valueAt }, this.diagnostics);
  }
}

function commentAt(source: Source, offset: number, length: number): WrittenComment {
  const written = source.text.slice(offset, offset + length);
  const text = written.startsWith('//') ? written.slice(2) : written.slice(2, -2).replace(/^[ \t]*\*/gm, '');
  return { text, at: source.place(offset, offset + length) };
}

function syntaxError(details: Details, source: Source, offset: number, length: number): BeansError {
  // At the end of the file there is nothing to point at but the last thing written.
  const start = Math.min(offset, Math.max(0, source.text.trimEnd().length - 1));
  return failure('invalid-json', source.place(start, start + Math.max(1, length)), details);
}
