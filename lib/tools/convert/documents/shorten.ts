// The shortest spelling of a document that means the same and keeps the order: what a person writes in YAML or JSON.
import type {
  AliasEntry,
  BeansDocument,
  Entry,
  ForeignElement,
  ImportEntry,
} from '../../../core/definitions/document.js';
import { addComments, commentsOf, copyPlaces, type Comment } from '../../../core/definitions/places.js';
import { isIndexLike, setOwn, type DataMap } from '../../../core/formats/records.js';
import { collapseElement } from './collapse-shorthands.js';
import { SHORT_KEYS } from '../../../core/formats/shorthands/expand.js';
import { commentsAt, commentsWithin } from './comments.js';
import { flatten, type FlatDocument } from './flatten.js';
import { shortenBean, shortenElement } from './shorten-values.js';

const SECTIONS = ['imports', ...SHORT_KEYS, 'beans', 'aliases', 'groups'];

export function shorten(document: BeansDocument): DataMap {
  return shortenFlat(flatten(document));
}

function shortenFlat(flat: FlatDocument): DataMap {
  const { beans, ...settings } = flat;
  const document: DataMap = copyPlaces(flat, settings);
  const entries = beans.map(shortenEntry);
  const taken = new Set<string>();
  // A map holds each key once, so a repeated one stays in the list.
  const claim = (name: string | undefined): boolean => {
    if (name === undefined || taken.has(name)) return false;
    taken.add(name);
    return true;
  };
  const isAlias = (entry: DataMap): boolean => 'alias' in entry && claim(`alias ${entry.alias as string}`);
  const isShort = (entry: DataMap): boolean => claim(shortKeyOf(entry));

  const imports = takeFirst(entries, (entry) => 'import' in entry);
  const early = takeFirst(entries, isShort);
  const groups = takeLast(entries, (entry) => 'group' in entry);
  const aliases = takeLast(entries, (entry) => isAlias(entry) && !isIndexLike(entry.alias as string));
  const late = takeLast(entries, isShort);

  if (imports.length > 0) document.imports = importList(imports as unknown as ImportEntry[]);
  early.forEach((entry) => hoist(entry, document));
  if (entries.length > 0) document.beans = byName(entries) ?? entries;
  late.forEach((entry) => hoist(entry, document));
  if (aliases.length > 0) document.aliases = aliasMap(aliases as unknown as AliasEntry[]);
  if (groups.length > 0) document.groups = groups.map(unwrapGroup);

  // A section that is gone leaves its comments to the document.
  const orphans = SECTIONS.filter((key) => !(key in document)).flatMap((key) => commentsOf(flat, key));
  addComments(document, undefined, orphans);
  return document;
}

function shortenEntry(entry: Entry): DataMap {
  if ('group' in entry) return copyPlaces(entry, { group: shortenFlat(entry.group as FlatDocument) });
  if ('import' in entry || 'alias' in entry) return entry as unknown as DataMap;
  return '$element' in entry ? (collapseElement(entry) ?? shortenElement(entry)) : shortenBean(entry);
}

function shortKeyOf(entry: DataMap): string | undefined {
  return SHORT_KEYS.find((key) => key in entry);
}

function takeFirst(entries: DataMap[], fits: (entry: DataMap) => boolean): DataMap[] {
  const end = entries.findIndex((entry) => !fits(entry));
  return entries.splice(0, end < 0 ? entries.length : end);
}

function takeLast(entries: DataMap[], fits: (entry: DataMap) => boolean): DataMap[] {
  return entries.splice(entries.findLastIndex((entry) => !fits(entry)) + 1);
}

function hoist(entry: DataMap, document: DataMap): void {
  const key = shortKeyOf(entry)!;
  document[key] = entry[key];
  addComments(document, key, [...commentsOf(entry), ...commentsOf(entry, key)]);
}

function importList(entries: readonly ImportEntry[]): string[] {
  const locations = entries.map((entry) => entry.import);
  entries.forEach((entry, index) => addComments(locations, index, commentsWithin(entry)));
  return locations;
}

function aliasMap(entries: readonly AliasEntry[]): DataMap {
  const aliases: DataMap = {};
  for (const entry of entries) {
    setOwn(aliases, entry.alias, entry.name);
    addComments(aliases, entry.alias, commentsWithin(entry));
  }
  return aliases;
}

function unwrapGroup(entry: DataMap): DataMap {
  const group = entry.group as DataMap;
  addComments(group, undefined, [...commentsOf(entry), ...commentsOf(entry, 'group')]);
  return group;
}

/** The entries as a map, if each has a name of its own that an object keeps in its place. */
function byName(entries: readonly DataMap[]): DataMap | undefined {
  const map: DataMap = {};
  for (const entry of entries) {
    const [id, rest, comments] = '$element' in entry ? withoutIdAttribute(entry) : withoutId(entry);
    if (typeof id !== 'string' || id === '' || isIndexLike(id) || Object.hasOwn(map, id)) return undefined;
    setOwn(map, id, rest);
    addComments(map, id, comments);
  }
  return map;
}

function withoutId(node: DataMap): [unknown, DataMap, readonly Comment[]] {
  const { id, ...rest } = node;
  return [id, copyPlaces(node, rest), commentsAt(node, 'id')];
}

function withoutIdAttribute(element: DataMap): [unknown, DataMap, readonly Comment[]] {
  const { attributes = {}, ...bare } = element as unknown as ForeignElement;
  const [id, others, comments] = withoutId(attributes);
  if (Object.keys(others).length > 0) return [id, copyPlaces(element, { ...element, attributes: others }), comments];
  return [id, copyPlaces(element, bare), [...comments, ...commentsAt(element, 'attributes')]];
}
