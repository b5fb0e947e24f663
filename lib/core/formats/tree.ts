// What the YAML and JSON readers share: maps with places, and the step from a tree of data to a document.
import type { BeansDocument } from '../definitions/document.js';
import { keyPlaceOf, locate, locateKey, placeOf } from '../definitions/places.js';
import { isPlainObject } from '../definitions/plain-data.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';
import { isIndexLike, isList, setOwn, type DataMap } from './records.js';
import { entriesOf } from './shorthands.js';

export interface MapMember {
  readonly key: string;
  readonly keyAt: Place | undefined;
  readonly value: unknown;
  readonly valueAt: Place | undefined;
}

/** Adds a key to a map, unless it is there already. */
export function addMember(map: DataMap, { key, keyAt, value, valueAt }: MapMember, diagnostics: Diagnostic[]): void {
  if (Object.hasOwn(map, key)) {
    const related = [{ message: 'it is first given here', at: keyPlaceOf(map, key) }];
    const message = `the key "${key}" is given twice`;
    diagnostics.push(error('duplicate-key', keyAt, { message, subject: key, related }));
    return;
  }
  setOwn(map, key, key === '$map' && isPlainObject(value) && isReordered(value) ? pairsOf(value) : value);
  locateKey(map, key, valueAt, keyAt);
}

/** The top of a file as a document, for the schema check to judge. Anything but a map is reported here. */
export function toDocuments(root: unknown, at: Place, diagnostics: Diagnostic[]): BeansDocument[] {
  if (isPlainObject(root)) return [keepBeansInOrder(root)];
  const hint = isList(root) ? 'put this list under the key "beans"' : undefined;
  const message = 'a configuration must be a map, with keys such as "beans"';
  diagnostics.push(error('invalid-definition', at, { message, hint }));
  return [];
}

function keepBeansInOrder(document: DataMap): DataMap {
  const { beans, groups } = document;
  if (isPlainObject(beans) && isReordered(beans) && Object.values(beans).every(isPlainObject)) {
    const starts = Object.keys(beans).map((key) => startOf(keyPlaceOf(beans, key)));
    document.beans = entriesOf(beans as BeansDocument['beans'])
      .map((entry, index) => ({ entry, start: starts[index]! }))
      .sort((a, b) => a.start - b.start)
      .map(({ entry }) => entry);
  }
  const listed = isList(beans) ? beans.map((entry) => isPlainObject(entry) && entry.group) : [];
  [...listed, ...(isList(groups) ? groups : [])].filter(isPlainObject).forEach(keepBeansInOrder);
  return document;
}

/** JavaScript moves keys such as "10" to the front of an object, which would change the order that was written. */
function isReordered(map: DataMap): boolean {
  for (const first in map) return isIndexLike(first);
  return false;
}

function pairsOf(map: DataMap): unknown[] {
  const keys = Object.keys(map).sort((a, b) => startOf(keyPlaceOf(map, a)) - startOf(keyPlaceOf(map, b)));
  const pairs = keys.map((key) => {
    const pair = locate([key, map[key]], keyPlaceOf(map, key));
    locateKey(pair, 1, placeOf(map, key));
    return pair;
  });
  return locate(pairs, placeOf(map));
}

function startOf(at: Place | undefined): number {
  return at?.start ?? 0;
}
