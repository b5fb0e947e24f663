import type { BeansDocument, Entry } from '../../../core/definitions/document.js';
import { addComments, commentsOf, copyPlaces, keyPlaceOf, locate, placeOf } from '../../../core/definitions/places.js';
import { isList } from '../../../core/formats/records.js';
import { entriesOf, expandShorthands } from '../../../core/formats/shorthands.js';

/** A document whose imports, beans, aliases and groups are one list, in the order in which they are read. */
export interface FlatDocument extends Pick<
  BeansDocument,
  '$schema' | 'description' | 'profile' | 'when' | 'defaults' | 'classes'
> {
  readonly beans: readonly Entry[];
}

/** Brings a checked document's many spellings to the one that writers start from. Places and comments come along. */
export function flatten(written: BeansDocument): FlatDocument {
  const document = expandShorthands(written);
  const { $schema, description, profile, when, defaults, classes, beans = [] } = document;
  const { imports = [], aliases = {}, groups = [] } = document;
  const commented = (entry: Entry, holder: object, key: string | number): Entry => {
    addComments(entry, undefined, commentsOf(holder, key));
    return entry;
  };
  const names = isList(beans) ? undefined : Object.keys(beans);
  const entries = [
    ...imports.map((location, index) =>
      commented(locate({ import: location }, placeOf(imports, index)), imports, index),
    ),
    ...entriesOf(beans).map((entry, index) => (names ? commented(entry, beans, names[index]!) : entry)),
    ...Object.entries(aliases).map(([alias, name]) =>
      commented(locate({ alias, name }, keyPlaceOf(aliases, alias)), aliases, alias),
    ),
    ...groups.map((group) => locate({ group }, placeOf(group))),
  ].map((entry) => ('group' in entry ? copyPlaces(entry, { group: flatten(entry.group) }) : entry));

  const settings = Object.entries({ $schema, description, profile, when, defaults, classes });
  const given = Object.fromEntries(settings.filter(([, value]) => value !== undefined));
  return copyPlaces(document, { ...given, beans: entries });
}

/** Several documents as one, for a format that has only one in a file. */
export function asOneDocument(documents: readonly BeansDocument[]): BeansDocument {
  return documents.length === 1 ? documents[0]! : { groups: documents };
}
