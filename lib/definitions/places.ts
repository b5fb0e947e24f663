// Where each part of a document was written. Places ride on the document's own objects and arrays under a hidden
// key, so that the data stays plain and a part keeps its places when it moves into another definition.
import type { Place } from '../diagnostics/source.js';

const PLACES = Symbol.for('beanwire.places');

type Key = string | number;

interface Places {
  self: Place | undefined;
  keys: Map<Key, Place> | undefined;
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

/** Gives a changed copy of a node the places of the original. */
export function copyPlaces<T extends object>(original: object, copy: T): T {
  const places = (original as Located)[PLACES];
  if (places) Object.assign(placesOn(copy), { self: places.self, keys: places.keys && new Map(places.keys) });
  return copy;
}

function placesOn(node: Located): Places {
  let places = node[PLACES];
  if (!places) Object.defineProperty(node, PLACES, { value: (places = { self: undefined, keys: undefined }) });
  return places;
}
