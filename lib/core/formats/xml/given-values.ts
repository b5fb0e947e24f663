// <bw:export>, <bw:function> and <bw:method>, which give something that exists already: as a value, or as a bean.
import type { ValueSpec } from '../../definitions/document.js';
import { locate, locateKey } from '../../definitions/places.js';
import { BEANWIRE_NAMESPACE } from '../namespaces.js';
import { attributesOf, isGiven } from './attributes.js';
import { reportInvalid, type Attribute, type ReadLog, type StartTag } from './frame.js';

export const GIVEN_KINDS = ['bw:export', 'bw:function', 'bw:method'];

/** Each attribute's usual name comes first. */
const MODULE = ['from', 'module', 'class'];
const EXPORT = ['name', 'export', 'function'];
const BEAN = ['bean', 'ref'];
const METHOD = ['name', 'method'];

type GivenSettings = Partial<Record<'export' | 'function' | 'bean' | 'method', Attribute>>;

export function readGivenValue(tag: StartTag, kind: string, log: ReadLog): ValueSpec | undefined {
  // As on <ref>, "parent" names a bean of the parent context.
  const parent = kind === 'bw:method' ? ['parent'] : [];
  attributesOf(tag, [...namesOf(kind), ...parent], log);
  const settings = Object.entries(settingsOf(tag, kind, log, [...BEAN, ...parent]));
  if (settings.length === 0) return undefined;
  const value: Record<string, string | boolean> = locate({}, settings[0]![1].at);
  for (const [name, attribute] of settings) {
    const key = name === 'bean' ? '$ref' : `$${name}`;
    value[key] = attribute.value;
    if (attribute.name === 'parent') value.$parent = true;
    locateKey(value, key, attribute.at);
  }
  return value;
}

/** Among beans, each is short for a `<bean>` with attributes such as `bw:export`. */
export function asBeanTag(
  tag: StartTag,
  kind: string,
  beanAttributes: Iterable<string>,
  log: ReadLog,
): StartTag | undefined {
  const own = namesOf(kind);
  const plain = tag.attributes.filter(({ namespace }) => namespace === '');
  const known = [...own, ...beanAttributes];
  attributesOf({ ...tag, attributes: plain }, known, log);
  const settings = Object.entries(settingsOf(tag, kind, log)).map(([local, attribute]) => ({
    ...attribute,
    local,
    namespace: BEANWIRE_NAMESPACE,
  }));
  const others = tag.attributes.filter(
    ({ name, namespace }) => namespace !== '' || (known.includes(name) && !own.includes(name)),
  );
  return settings.length > 0 ? { ...tag, attributes: [...settings, ...others] } : undefined;
}

function namesOf(kind: string): string[] {
  return kind === 'bw:method' ? [...BEAN, ...METHOD] : [...MODULE, ...EXPORT];
}

/** Empty after a fault. */
function settingsOf(tag: StartTag, kind: string, log: ReadLog, beanSpellings = BEAN): GivenSettings {
  if (kind === 'bw:method') {
    const [bean, method] = [oneOf(beanSpellings, tag, log), oneOf(METHOD, tag, log)];
    return isGiven(bean, 'bean', tag, log) && isGiven(method, 'name', tag, log) ? { bean, method } : {};
  }
  const [from, name] = [oneOf(MODULE, tag, log), oneOf(EXPORT, tag, log)];
  // The name alone may be all of it: one that is registered, or a module with its export.
  const first = from ?? name;
  if (!isGiven(first, 'from', tag, log) || (name && !isGiven(name, 'name', tag, log))) return {};
  const parts = from && name ? [from, name] : [first];
  if (parts.length > 1 && first.value.lastIndexOf('#') > 0) {
    const message = `"${first.name}" names an export after "#", and "${name!.name}" names one too`;
    reportInvalid(log, name!.at, { message, hint: 'remove one of them' });
    return {};
  }
  const value = parts.map((part) => part.value.trim()).join('#');
  return { [kind === 'bw:export' ? 'export' : 'function']: { ...first, value } };
}

function oneOf(spellings: readonly string[], tag: StartTag, log: ReadLog): Attribute | undefined {
  const [first, second] = tag.attributes.filter(({ name }) => spellings.includes(name));
  if (first && second) {
    const message = `"${first.name}" and "${second.name}" mean the same on <${tag.name}>`;
    reportInvalid(log, second.at, { message, hint: 'remove one of them' });
  }
  return first;
}
