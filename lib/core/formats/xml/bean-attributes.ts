import type { BeanSpec, ForeignAttribute } from '../../definitions/document.js';
import { locate, locateKey } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { BEANS_NAMESPACE, BEANWIRE_NAMESPACE, C_NAMESPACE, P_NAMESPACE } from '../namespaces.js';
import { choiceOf, flagOf, isForXmlItself, namesIn, noteLegacy, numberOf } from './attributes.js';
import { reportUnknownAttribute } from './attributes.js';
import { reportInvalid, type Attribute, type StartTag, type ReadLog } from './frame.js';

export const AUTOWIRE_MODES = ['no', 'byName', 'byType', 'constructor', 'autodetect'] as const;
export const DEPENDENCY_CHECKS = ['none', 'simple', 'objects', 'all'] as const;
const ROLES = ['application', 'support', 'infrastructure'] as const;

/** Each attribute of `<bean>` and the key of a definition that it fills, in the order in which they are written. */
export const BEAN_ATTRIBUTES: ReadonlyMap<string, keyof BeanSpec> = new Map([
  ['id', 'id'],
  ['name', 'aliases'],
  ['class', 'class'],
  ['parent', 'parent'],
  ['abstract', 'abstract'],
  ['factory-bean', 'factoryBean'],
  ['factory-method', 'factoryMethod'],
  ['bw:export', 'export'],
  ['bw:function', 'function'],
  ['bw:bean', 'bean'],
  ['bw:method', 'method'],
  ['scope', 'scope'],
  ['lazy-init', 'lazyInit'],
  ['primary', 'primary'],
  ['fallback', 'fallback'],
  ['autowire', 'autowire'],
  ['autowire-candidate', 'autowireCandidate'],
  ['default-candidate', 'defaultCandidate'],
  ['dependency-check', 'dependencyCheck'],
  ['depends-on', 'dependsOn'],
  ['init-method', 'initMethod'],
  ['destroy-method', 'destroyMethod'],
  ['bw:default-init-method', 'defaultInitMethod'],
  ['bw:default-destroy-method', 'defaultDestroyMethod'],
  ['bw:aware', 'aware'],
  ['bw:order', 'order'],
  ['bw:role', 'role'],
  ['bw:bind', 'bind'],
]);

/** Fills a definition from the attributes of `<bean>`. Gives those of `p:` and `c:`, which count after the children. */
export function readBeanAttributes(tag: StartTag, bean: Writable<BeanSpec>, log: ReadLog): Attribute[] | undefined {
  let inline: Attribute[] | undefined;
  for (const attribute of tag.attributes) {
    const { name, namespace, value, at } = attribute;
    if (namespace === '' || namespace === BEANWIRE_NAMESPACE || namespace === BEANS_NAMESPACE) {
      readSetting(attribute, tag, bean, log);
    } else if (namespace === P_NAMESPACE || namespace === C_NAMESPACE) {
      (inline ??= []).push(attribute);
    } else if (!isForXmlItself(attribute)) {
      ((bean.extensions ??= []) as ForeignAttribute[]).push(locate({ $attribute: name, namespace, value }, at));
    }
  }
  if (bean.id === undefined && bean.aliases) promoteFirstAlias(bean, tag);
  return inline;
}

function readSetting(attribute: Attribute, tag: StartTag, bean: Writable<BeanSpec>, log: ReadLog): void {
  const name = attribute.namespace === BEANWIRE_NAMESPACE ? `bw:${attribute.local}` : attribute.name;
  if (name === 'singleton') return readSingleton(attribute, tag, bean, log);
  const key =
    BEAN_ATTRIBUTES.get(name) ??
    BEAN_ATTRIBUTES.get(reportUnknownAttribute(attribute, tag, [...BEAN_ATTRIBUTES.keys()], log) ?? '');
  const setting = key && settingOf(key, attribute, log);
  if (key === undefined || setting === undefined) return;
  (bean as Record<string, unknown>)[key] = setting;
  locateKey(bean, key, attribute.at);
}

function settingOf(key: keyof BeanSpec, attribute: Attribute, log: ReadLog): unknown {
  const { value } = attribute;
  switch (key) {
    case 'id':
    case 'scope':
      return value.trim() === '' ? undefined : value;
    case 'class':
      return value.trim();
    case 'aliases':
    case 'dependsOn': {
      const names = namesIn(value);
      return names.length > 0 ? locate(names, attribute.at) : undefined;
    }
    case 'abstract':
    case 'lazyInit':
    case 'primary':
    case 'fallback':
    case 'autowireCandidate':
    case 'defaultCandidate':
    case 'aware':
      return flagOf(attribute, log);
    case 'autowire':
      if (value === 'autodetect') noteLegacy(attribute, 'autowire="constructor" or autowire="byType"', log);
      return choiceOf(attribute, AUTOWIRE_MODES, log);
    case 'dependencyCheck':
      return choiceOf(attribute, DEPENDENCY_CHECKS, log);
    case 'role':
      return choiceOf(attribute, ROLES, log);
    case 'order':
      return numberOf(value, attribute, log);
    default:
      return value;
  }
}

function readSingleton(attribute: Attribute, tag: StartTag, bean: Writable<BeanSpec>, log: ReadLog): void {
  const scope = flagOf(attribute, log) === false ? 'prototype' : 'singleton';
  if (tag.attributes.some(({ name, value }) => name === 'scope' && value !== scope)) {
    const hint = 'remove "singleton", which is the older spelling';
    return reportInvalid(log, attribute.at, { message: '"singleton" and "scope" disagree', hint });
  }
  noteLegacy(attribute, `scope="${scope}"`, log);
  bean.scope = scope;
  locateKey(bean, 'scope', attribute.at);
}

/** With no id, the first of the names is the bean's own. */
function promoteFirstAlias(bean: Writable<BeanSpec>, tag: StartTag): void {
  const at = tag.attributes.find(({ name }) => name === 'name')?.at;
  const [id, ...aliases] = bean.aliases ?? [];
  bean.id = id;
  locateKey(bean, 'id', at);
  if (aliases.length > 0) bean.aliases = locate(aliases, at);
  else delete bean.aliases;
}
