import type { ForeignElement, Scalar } from '../../definitions/document.js';
import { keyPlaceOf, locate, locateKey, placeOf } from '../../definitions/places.js';
import { isPlainObject } from '../../definitions/plain-data.js';
import type { Place } from '../../diagnostics/source.js';
import { conventionalNamespace, prefixOf } from '../namespaces.js';
import { isList, kebabCase, type DataMap } from '../records.js';

/** The short keys of a document, which may also stand alone as items in a list of beans. */
export const SHORT_KEYS = [
  'propertyFiles',
  'scan',
  'aop',
  'transactions',
  'transactionAdvice',
  'server',
  'web',
  'caching',
  'cacheAdvice',
  'tasks',
  'scheduledTasks',
] as const;
export type ShortKey = (typeof SHORT_KEYS)[number];

export const ADVICE_KINDS = ['before', 'after', 'afterReturning', 'afterThrowing', 'around'];

/** The element that each short key stands for, and the option that may be given alone in place of a map. */
export const SHORT_FORMS: Readonly<Record<ShortKey | 'scopedProxy', { element: string; main?: string }>> = {
  propertyFiles: { element: 'context:property-placeholder', main: 'location' },
  scan: { element: 'context:component-scan', main: 'basePackage' },
  aop: { element: 'aop:config' },
  transactions: { element: 'tx:annotation-driven', main: 'transactionManager' },
  transactionAdvice: { element: 'tx:advice' },
  server: { element: 'web:server' },
  web: { element: 'web:routes' },
  caching: { element: 'cache:annotation-driven', main: 'cacheManager' },
  cacheAdvice: { element: 'cache:advice' },
  tasks: { element: 'task:annotation-driven' },
  scheduledTasks: { element: 'task:scheduled-tasks', main: 'scheduled' },
  scopedProxy: { element: 'aop:scoped-proxy' },
};

/** The options that are lists of child elements, in the order of Spring's schemas. All others are attributes. */
export const CHILD_LISTS: ReadonlyMap<string, string> = new Map([
  ['include', 'context:include-filter'],
  ['exclude', 'context:exclude-filter'],
  ['advisors', 'aop:advisor'],
  ['aspects', 'aop:aspect'],
  ['declareParents', 'aop:declare-parents'],
  ['plugins', 'web:plugin'],
  ['routes', 'web:route'],
  ['params', 'web:param'],
  ['errors', 'web:error'],
  ['caches', 'cache:caching'],
  ['cacheable', 'cache:cacheable'],
  ['cachePut', 'cache:cache-put'],
  ['cacheEvict', 'cache:cache-evict'],
  ['scheduled', 'task:scheduled'],
]);

export function expandShortKey(owner: object, key: ShortKey | 'scopedProxy'): ForeignElement {
  const { element, main } = SHORT_FORMS[key];
  const value = (owner as DataMap)[key];
  const options = isPlainObject(value)
    ? value
    : locate(main === undefined ? {} : { [main]: value }, placeOf(owner, key));
  return elementOf(element, options, keyPlaceOf(owner, key));
}

function elementOf(name: string, options: DataMap, at: Place | undefined): ForeignElement {
  const attributes: Record<string, string> = locate({}, at);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || ['pointcuts', 'advice', 'methods'].includes(key) || CHILD_LISTS.has(key)) continue;
    const attribute = ADVICE_KINDS.includes(key) ? 'method' : kebabCase(key);
    attributes[attribute] = ([value].flat() as Scalar[]).join(',');
    locateKey(attributes, attribute, placeOf(options, key));
  }
  const children = childrenOf(options);
  const element = {
    $element: name,
    namespace: conventionalNamespace(prefixOf(name)),
    ...(Object.keys(attributes).length > 0 && { attributes }),
    ...(children.length > 0 && { children }),
  };
  return locate(element, at);
}

function childrenOf(options: DataMap): ForeignElement[] {
  const pointcuts = (options.pointcuts ?? {}) as DataMap;
  const listed = (key: string, nameOf: (item: DataMap) => string): ForeignElement[] => {
    const items = options[key];
    return isList(items) ? (items as DataMap[]).map((item) => elementOf(nameOf(item), item, placeOf(item))) : [];
  };
  const methods = listed('methods', () => 'tx:method');
  const attributes = { $element: 'tx:attributes', namespace: conventionalNamespace('tx'), children: methods };
  return [
    ...(methods.length > 0 ? [locate(attributes, keyPlaceOf(options, 'methods'))] : []),
    ...Object.entries(pointcuts).map(([id, expression]) =>
      elementOf('aop:pointcut', locate({ id, expression }, placeOf(pointcuts, id)), keyPlaceOf(pointcuts, id)),
    ),
    ...[...CHILD_LISTS].flatMap(([key, name]) => listed(key, () => name)),
    ...listed('advice', (advice) => `aop:${kebabCase(ADVICE_KINDS.find((kind) => advice[kind] !== undefined)!)}`),
  ];
}
