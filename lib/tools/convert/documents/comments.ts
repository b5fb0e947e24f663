// Comments are tied to a document by position alone, so one pass serves every format.
import {
  addComments,
  allCommentsOf,
  commentsOf,
  keyPlaceOf,
  placeOf,
  type Comment,
} from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import type { Place, Source } from '../../../core/diagnostics/source.js';
import { dedent } from '../../../core/formats/dedent.js';
import type { WrittenComment } from '../../../core/formats/reader.js';
import { isList } from '../../../core/formats/records.js';

interface TextPosition {
  readonly start: number;
  readonly line: number;
  /** That of its line. */
  readonly indent: number;
  readonly startsLine: boolean;
}

/** A part of a document that a comment can belong to. */
interface Anchor extends TextPosition {
  readonly node: object;
  readonly key: string | number | undefined;
}

/** Gives each comment of a file to the part of its documents that it most likely speaks of. */
export function attachComments(documents: readonly object[], comments: readonly WrittenComment[]): void {
  if (comments.length === 0) return;
  const anchors = anchorsIn(documents);
  /** The first anchor of each line that the comment in hand may be nested in, the outermost first. */
  const open: Anchor[] = [];
  const owned = new Map<Anchor, Comment[]>();
  let next = 0;
  for (const written of [...comments].sort((a, b) => a.at.start - b.at.start)) {
    for (; next < anchors.length && anchors[next]!.start < written.at.start; next++) enter(open, anchors[next]!);
    const text = dedent(written.text);
    const [owner, side] = ownerOf(written.at, open, anchors[next]);
    if (text === '' || !owner) continue;
    if (!owned.has(owner)) owned.set(owner, []);
    owned.get(owner)!.push({ text, side: side === 'beside' && text.includes('\n') ? 'before' : side });
  }
  for (const [{ node, key }, each] of owned) addComments(node, key, each);
}

/** The comments of a member, whether they ride on its holder or on the member itself. */
export function commentsAt(holder: object, key: string | number): readonly Comment[] {
  const member = (holder as Record<string | number, unknown>)[key];
  const own = typeof member === 'object' && member !== null ? commentsOf(member) : [];
  return own.length === 0 ? commentsOf(holder, key) : [...commentsOf(holder, key), ...own];
}

/** All comments on and within a value, for when its parts are not written one by one. */
export function commentsWithin(value: unknown): Comment[] {
  if (!isList(value) && !isPlainObject(value)) return [];
  return [...allCommentsOf(value), ...Object.values(value).flatMap(commentsWithin)];
}

export function onSide(comments: readonly Comment[], side: Comment['side']): string[] {
  return comments.filter((comment) => comment.side === side).map(({ text }) => text);
}

function enter(open: Anchor[], anchor: Anchor): void {
  if (open.at(-1)?.line === anchor.line) return;
  while (open.length > 0 && open.at(-1)!.indent >= anchor.indent) open.pop();
  open.push(anchor);
}

function ownerOf(at: Place, open: readonly Anchor[], next: Anchor | undefined): [Anchor | undefined, Comment['side']] {
  const { line, indent, startsLine } = textPositionAt(at.source, at.start);
  const last = open.at(-1);
  if (!last || next?.line === line) return [next, 'before'];
  if (last.line === line) return [last, 'beside'];
  if (next && startsLine && next.indent >= indent) return [next, 'before'];
  // It is indented further than what follows, so it ends the part above it.
  return [open.findLast((anchor) => anchor.indent <= indent) ?? open[0], 'after'];
}

function anchorsIn(documents: readonly object[]): Anchor[] {
  const anchors: Anchor[] = [];
  const add = (node: object, key: Anchor['key'], at: Place | undefined): void => {
    if (at) anchors.push({ node, key, ...textPositionAt(at.source, at.start) });
  };
  const seen = new Set<object>();
  const visit = (node: object): void => {
    seen.add(node);
    for (const [name, member] of Object.entries(node)) {
      const key = isList(node) ? Number(name) : name;
      const isNode = (isList(member) || isPlainObject(member)) && !seen.has(member);
      // An item carries its own comments, so that they stay with it when the list is rearranged.
      if (isNode && isList(node)) add(member, undefined, placeOf(member));
      else {
        const places = new Set([keyPlaceOf(node, name), placeOf(node, key)]);
        for (const at of places) if (at !== placeOf(node)) add(node, key, at);
      }
      if (isNode) visit(member);
    }
  };
  for (const document of documents) {
    add(document, undefined, placeOf(document));
    visit(document);
  }
  return anchors.sort((a, b) => a.start - b.start);
}

function textPositionAt(source: Source, start: number): TextPosition {
  const { line, column } = source.positionAt(start);
  let indent = 0;
  let position = start - column + 1;
  for (; source.text[position] === ' ' || source.text[position] === '\t'; position++) {
    indent += source.text[position] === '\t' ? 4 : 1;
  }
  return { start, line, indent, startsLine: position >= start };
}
