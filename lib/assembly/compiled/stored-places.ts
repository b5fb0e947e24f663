// The places of documents as one list of numbers: for each object or array its own, and then for each member that of
// its value, that of its key (in an object), and those within it. 0 is none. Any other is the step from the
// offset before it, plus 1 unless it is negative.
import { keyPlaceOf, locate, locateKey, placeOf } from '../../core/definitions/places.js';
import type { Place, Source } from '../../core/diagnostics/source.js';

type Node = Readonly<Record<string | number, unknown>>;

export function storePlaces(documents: readonly object[], offsetOf: (place: Place) => number): number[] {
  const numbers: number[] = [];
  let offset = 0;
  const add = (place: Place | undefined): void => {
    if (!place) {
      numbers.push(0);
      return;
    }
    const step = offsetOf(place) - offset;
    offset += step;
    numbers.push(step < 0 ? step : step + 1);
  };
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const own = placeOf(node);
    add(own);
    for (const key of Array.isArray(node) ? node.keys() : Object.keys(node)) {
      const member = (node as Node)[key];
      if (member === undefined && typeof key === 'string') continue;
      const at = placeOf(node, key);
      const keyAt = typeof key === 'string' ? keyPlaceOf(node, key) : at;
      add(at === own && keyAt === at ? undefined : at);
      if (typeof key === 'string') add(keyAt === at ? undefined : keyAt);
      visit(member);
    }
  };
  documents.forEach(visit);
  return numbers;
}

export function restorePlaces(documents: readonly object[], numbers: readonly number[], source: Source): void {
  let index = 0;
  let last = source.place(0);
  const next = (): Place | undefined => {
    const number = numbers[index++]!;
    if (number === 0) return undefined;
    if (number !== 1) last = source.place(last.start + (number < 0 ? number : number - 1));
    return last;
  };
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    locate(node, next());
    if (Array.isArray(node)) {
      for (let position = 0; position < node.length; position++) {
        locateKey(node, position, next());
        visit(node[position]);
      }
      return;
    }
    for (const key in node) {
      locateKey(node, key, next(), next());
      visit((node as Node)[key]);
    }
  };
  documents.forEach(visit);
}
