// Where each part of a document was written, and with what comments. Both ride on the document's own objects and arrays
// under a hidden key, so that the data stays plain and a part keeps them when it moves into another definition.
import type { Place } from '../diagnostics/source.js';

const PLACES = Symbol.for('beanwire.places');

type Key = string | number;

export interface Comment {
  /** Without the marks that open and close it. It may have several lines. */
  readonly text: string;
  /** Where it stands to the part that it belongs to: on the lines above, on the same line, or on the lines below. */
  readonly side: 'before' | 'beside' | 'after';
}

interface Places {
  self: Place | undefined;
  keys: Map<Key, Place> | undefined;
  /** Those of the node itself are under no key. */
  comments?: Map<Key | undefined, readonly Comment[]> | undefined;
}

interface Located {
  [PLACES]?: Places;
}

/** Records where an object or array was written. */
export function locate<T extends object>(node: T, place: Place | undefined): T {
  if (place) placesOn(node).self = place;
  return node;
}

/** Records where one key of an object, or one item of an array, was written. */
export function locateKey(node: object, key: Key, place: Place | undefined): void {
  if (place) (placesOn(node).keys ??= new Map()).set(key, place);
}

/** The place of a node's key or, failing that, of the node. */
export function placeOf(node: object, key?: Key): Place | undefined {
  const places = (node as Located)[PLACES];
  return (key === undefined ? undefined : places?.keys?.get(key)) ?? places?.self;
}

/** Where a key itself was written, for a fault in the name and not in the value. */
export function keyPlaceOf(node: object, key: string): Place | undefined {
  return (node as Located)[PLACES]?.keys?.get(`name:${key}`) ?? placeOf(node, key);
}

/** Gives a changed copy of a node the places and comments of the original. */
export function copyPlaces<T extends object>(original: object, copy: T): T {
  const places = (original as Located)[PLACES];
  if (!places) return copy;
  const { self, keys, comments } = places;
  Object.assign(placesOn(copy), { self, keys: keys && new Map(keys), comments: comments && new Map(comments) });
  return copy;
}

/** Adds comments to one key or item of a node or, with no key, to the node itself. */
export function addComments(node: object, key: Key | undefined, comments: readonly Comment[]): void {
  if (comments.length === 0) return;
  const all = (placesOn(node).comments ??= new Map<Key | undefined, readonly Comment[]>());
  all.set(key, all.get(key)?.concat(comments) ?? comments);
}

/** The comments of one key or item of a node or, with no key, of the node itself. */
export function commentsOf(node: object, key?: Key): readonly Comment[] {
  return (node as Located)[PLACES]?.comments?.get(key) ?? [];
}

/** The comments of a node and of all its keys, even of those that it no longer has. */
export function allCommentsOf(node: object): Comment[] {
  return [...((node as Located)[PLACES]?.comments?.values() ?? [])].flat();
}

function placesOn(node: Located): Places {
  let places = node[PLACES];
  if (!places) Object.defineProperty(node, PLACES, { value: (places = { self: undefined, keys: undefined }) });
  return places;
}
