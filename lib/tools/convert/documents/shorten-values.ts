import type { BeanSpec, ForeignElement } from '../../../core/definitions/document.js';
import { addComments, allCommentsOf, commentsOf, copyPlaces } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { namespaceOf } from '../../../core/formats/foreign.js';
import { isIndexLike, isList, setOwn, type DataMap } from '../../../core/formats/records.js';
import { collapseScopedProxy } from './collapse-shorthands.js';
import { commentsWithin } from './comments.js';

export function shortenBean(bean: BeanSpec): DataMap {
  const short = mapRecord(bean as DataMap, (value, key) => {
    if (key === 'args') return shortenArguments(value);
    if (key === 'calls') return mapList(value as DataMap[], shortenBean);
    if (key === 'properties') return mapRecord(value as DataMap, shortenValue);
    return key === 'extensions' ? shortenValue(value) : value;
  });
  // The last extension only, since that is where the short key puts it back.
  const last = bean.extensions?.at(-1);
  const scopedProxy = last && '$element' in last ? collapseScopedProxy(last) : undefined;
  if (scopedProxy === undefined) return short;
  const others = (short.extensions as unknown[]).slice(0, -1);
  const result: DataMap = copyPlaces(short, {
    ...short,
    extensions: others.length > 0 ? others : undefined,
    scopedProxy,
  });
  addComments(result, 'scopedProxy', [
    ...(others.length > 0 ? [] : commentsOf(bean, 'extensions')),
    ...commentsWithin(last),
  ]);
  return result;
}

/** Leaves out each namespace that its prefix or its parent implies. */
export function shortenElement(element: ForeignElement, parent?: ForeignElement): DataMap {
  const namespace = namespaceOf(element, parent);
  const isImplied = namespace === namespaceOf({ $element: element.$element }, parent);
  const resolved = { $element: element.$element, namespace };
  const children =
    element.children &&
    mapList(element.children, (child) => (typeof child === 'string' ? child : shortenElement(child, resolved)));
  return copyPlaces(element, { ...element, namespace: isImplied ? undefined : namespace, children });
}

function shortenValue(value: unknown): unknown {
  if (isList(value)) return mapList(value, shortenValue);
  if (!isPlainObject(value)) return value;
  if ('$element' in value) return shortenElement(value as unknown as ForeignElement);
  return mapRecord(value, (member, key) => {
    if (key === '$bean') return shortenBean(member as BeanSpec);
    if (key === '$map' && isList(member)) return byKey(member, pairOf) ?? shortenValue(member);
    return (key === '$object' || key === '$map' || key === '$props') && isPlainObject(member)
      ? mapRecord(member, shortenValue)
      : shortenValue(member);
  });
}

function shortenArguments(args: unknown): unknown {
  if (!isList(args)) return mapRecord(args as DataMap, shortenValue);
  return (args.length > 0 && byKey(args, namedArgumentOf)) || shortenValue(args);
}

function pairOf(pair: unknown): readonly unknown[] {
  return pair as unknown[];
}

function namedArgumentOf(item: unknown): readonly unknown[] {
  if (!isPlainObject(item) || item.$index !== undefined) return [];
  const { $name, $type, $value } = item;
  if (typeof $name !== 'string' || $name.startsWith('$')) return [];
  // Directly under a name, a `$type` is the argument's own, so a typed value stays wrapped.
  const isWrapped = $type !== undefined || (isPlainObject($value) && '$value' in $value);
  return [$name, isWrapped ? { $value, $type } : $value];
}

/** The items as a map, if each has a text key of its own that an object keeps in its place. */
function byKey(items: readonly unknown[], split: (item: unknown) => readonly unknown[]): DataMap | undefined {
  const pairs = items.map(split);
  const keys = pairs.map(([key]) => key);
  if (!keys.every((key) => typeof key === 'string' && !isIndexLike(key)) || new Set(keys).size < keys.length) {
    return undefined;
  }
  const map: DataMap = {};
  pairs.forEach(([key, value], index) => {
    setOwn(map, key as string, shortenValue(value));
    addComments(map, key as string, allCommentsOf(items[index] as object));
  });
  return map;
}

function mapList<T>(list: readonly T[], change: (item: T) => unknown): unknown[] {
  const changed = list.map((item) => change(item));
  return copyPlaces(list, changed);
}

function mapRecord(record: DataMap, change: (value: unknown, key: string) => unknown): DataMap {
  const given = Object.entries(record).filter(([, value]) => value !== undefined);
  return copyPlaces(record, Object.fromEntries(given.map(([key, value]) => [key, change(value, key)])));
}
