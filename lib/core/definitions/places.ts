// Where each part of a document was written, and with what comments. Both ride on the document's own objects and arrays
// in private fields, so that the data stays plain and a part keeps them when it moves into another definition.
import type { Place } from '../diagnostics/source.js';

/** Up to this many keys, walking the chain is quicker than hashing. */
const FEW = 12;

type Key = string | number;

export interface Comment {
  /** Without the marks that open and close it. It may have several lines. */
  readonly text: string;
  /** Where it stands to the part that it belongs to: on the lines above, on the same line, or on the lines below. */
  readonly side: 'before' | 'beside' | 'after';
}

/** A link in a chain, the latest first. A Map on every node would cost a reader more than the document itself. */
interface KeyPlace {
  readonly key: Key;
  readonly at: Place;
  readonly keyAt: Place | undefined;
  readonly earlier: KeyPlace | undefined;
}

interface Places {
  self: Place | undefined;
  latest: KeyPlace | undefined;
  /** Made when a long chain is first searched. */
  index: Map<Key, KeyPlace> | undefined;
  /** Those of the node itself are under no key. */
  comments: Map<Key | undefined, readonly Comment[]> | undefined;
}

/** What its constructor returns takes the place of `this`, and so gets the fields of a subclass. */
class ReturnsArgument {
  constructor(node: object) {
    return node;
  }
}

/** A private field is as hidden as a property that is not enumerable, and many times quicker to add. */
class WithPlaces extends ReturnsArgument {
  readonly #places: Places = { self: undefined, latest: undefined, index: undefined, comments: undefined };

  static readonly placesOf = (node: unknown): Places | undefined =>
    typeof node === 'object' && node !== null && #places in node ? node.#places : undefined;

  static readonly placesOn = (node: object): Places => (#places in node ? node : new WithPlaces(node)).#places;
}

// A CommonJS project under tsx holds two copies of this library, which must see each other's places.
const { placesOf, placesOn } = ((globalThis as Record<symbol, typeof WithPlaces>)[Symbol.for('beanwire.places')] ??=
  WithPlaces);

/** Records where an object or array was written. */
export function locate<T extends object>(node: T, place: Place | undefined): T {
  if (place) placesOn(node).self = place;
  return node;
}

/** Records where the value of one key, or one item, was written, and where the key itself was if that is elsewhere. */
export function locateKey(node: object, key: Key, place: Place | undefined, keyPlace?: Place): void {
  const at = place ?? keyPlace;
  if (!at) return;
  const places = placesOn(node);
  places.latest = { key, at, keyAt: keyPlace, earlier: places.latest };
  places.index?.set(key, places.latest);
}

/** The place of a node's key or, failing that, of the node. */
export function placeOf(node: object, key?: Key): Place | undefined {
  const places = placesOf(node);
  return places && ((key === undefined ? undefined : memberOf(places, key)?.at) ?? places.self);
}

/** Where a key itself was written, for a fault in the name and not in the value. */
export function keyPlaceOf(node: object, key: string): Place | undefined {
  const places = placesOf(node);
  const member = places && memberOf(places, key);
  return member?.keyAt ?? member?.at ?? places?.self;
}

/** Gives a changed copy of a node the places and comments of the original. */
export function copyPlaces<T extends object>(original: object, copy: T): T {
  const places = placesOf(original);
  if (!places) return copy;
  const { self, latest, comments } = places;
  Object.assign(placesOn(copy), { self, latest, index: undefined, comments: comments && new Map(comments) });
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
  return placesOf(node)?.comments?.get(key) ?? [];
}

/** The comments of a node and of all its keys, even of those that it no longer has. */
export function allCommentsOf(node: object): Comment[] {
  return [...(placesOf(node)?.comments?.values() ?? [])].flat();
}

function memberOf(places: Places, key: Key): KeyPlace | undefined {
  if (places.index) return places.index.get(key);
  let member = places.latest;
  for (let steps = 0; member && member.key !== key; member = member.earlier) {
    if (++steps > FEW) return (places.index = indexOf(places)).get(key);
  }
  return member;
}

function indexOf({ latest }: Places): Map<Key, KeyPlace> {
  const index = new Map<Key, KeyPlace>();
  for (let member = latest; member; member = member.earlier) if (!index.has(member.key)) index.set(member.key, member);
  return index;
}
