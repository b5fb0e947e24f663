// The short keys of YAML and JSON stand for elements of Spring's namespaces, and become those before loading.
import type { BeansDocument, BeanSpec, Entry, ForeignElement } from '../definitions/document.js';
import { copyPlaces, keyPlaceOf, locateKey, placeOf } from '../definitions/places.js';
import { isPlainObject } from '../definitions/plain-data.js';
import { isList, setOwn, type DataMap } from './records.js';
import { expandShortKey, SHORT_KEYS, type ShortKey } from './shorthands/expand.js';

/** Takes a checked document, and does not change it: what has no short keys is shared with the result. */
export function expandShorthands(document: BeansDocument): BeansDocument {
  const keys = Object.keys(document).filter((key) => (document as DataMap)[key] !== undefined);
  const shortKeys = keys.filter(isShortKey);
  const groups = document.groups && mapMembers(document.groups, expandShorthands);
  let beans = document.beans && mapMembers(document.beans, isList(document.beans) ? expandEntry : expandBean);
  if (shortKeys.length === 0 && beans === document.beans && groups === document.groups) return document;

  if (shortKeys.length > 0) {
    // A short key counts where it is written: before the beans, or after them.
    const isEarly = (key: string): boolean => keys.indexOf(key) < keys.indexOf('beans');
    const elements = (some: ShortKey[]): ForeignElement[] => some.map((key) => expandShortKey(document, key));
    const late = shortKeys.filter((key) => !isEarly(key));
    beans = [...elements(shortKeys.filter(isEarly)), ...entriesOf(beans), ...elements(late)];
  }
  const rest = Object.fromEntries(Object.entries(document).filter(([key]) => !isShortKey(key)));
  return copyPlaces(document, { ...rest, ...(beans && { beans }), ...(groups && { groups }) });
}

/** The beans of a document as a list, whichever way they were written. */
export function entriesOf(beans: BeansDocument['beans'] = []): readonly Entry[] {
  if (isList(beans)) return beans;
  return Object.entries(beans).map(([id, bean]) => {
    const at = keyPlaceOf(beans, id);
    if (!('$element' in bean)) {
      const entry = copyPlaces(bean, withId(bean, id));
      locateKey(entry, 'id', at);
      return entry;
    }
    const attributes = copyPlaces(bean.attributes ?? bean, withId(bean.attributes ?? {}, id));
    locateKey(attributes, 'id', at);
    return copyPlaces(bean, { ...bean, attributes });
  });
}

/** A bean's key outranks an `id` in it, as it does for the loader. The id comes first, where a writer wants it. */
function withId<T extends object>(node: T, id: string): T & { id: string } {
  return Object.assign({ id, ...node }, { id });
}

function isShortKey(key: string): key is ShortKey {
  return (SHORT_KEYS as readonly string[]).includes(key);
}

function expandEntry(entry: Entry): Entry {
  if ('group' in entry) return mapMembers(entry, expandShorthands);
  const key = SHORT_KEYS.find((each) => each in entry);
  return key ? expandShortKey(entry, key) : expandBean(entry);
}

function expandBean(entry: Entry): Entry {
  if (!isPlainObject(entry) || '$element' in entry) return entry;
  const bean: BeanSpec = mapMembers(entry, expandInnerBeans);
  if (bean.scopedProxy === undefined) return bean;
  const { scopedProxy, ...rest } = bean;
  if (!scopedProxy) return copyPlaces(bean, rest);
  const extensions = [...(bean.extensions ?? []), expandShortKey(bean, 'scopedProxy')];
  locateKey(extensions, extensions.length - 1, placeOf(bean, 'scopedProxy'));
  return copyPlaces(bean, { ...rest, extensions });
}

function expandInnerBeans(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isList(value)) return mapMembers(value, expandInnerBeans);
  if (!isPlainObject(value)) return value;
  // The keys inside $object are plain names, even `$bean`.
  if (isPlainObject(value.$object)) return mapMembers(value, (object: DataMap) => mapMembers(object, expandInnerBeans));
  return mapMembers(value, isPlainObject(value.$bean) ? expandBean : expandInnerBeans);
}

/** The list or object with each member changed, or the very same one if none did change. */
function mapMembers<T extends object>(node: T, change: (member: never) => unknown): T {
  let copy: DataMap | undefined;
  for (const key of isList(node) ? node.keys() : Object.keys(node)) {
    const member = (node as DataMap)[key];
    const result = change(member as never);
    if (Object.is(result, member)) continue;
    copy ??= copyPlaces(node, isList(node) ? [...node] : { ...node }) as DataMap;
    setOwn(copy, String(key), result);
  }
  return (copy as T | undefined) ?? node;
}
