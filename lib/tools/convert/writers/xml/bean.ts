import type {
  ArgumentSpec,
  ArgumentsSpec,
  BeanSpec,
  ForeignAttribute,
  ForeignElement,
  When,
} from '../../../../core/definitions/document.js';
import { placeOf } from '../../../../core/definitions/places.js';
import { isPlainObject } from '../../../../core/definitions/plain-data.js';
import { dedent } from '../../../../core/formats/dedent.js';
import { isList, kebabCase } from '../../../../core/formats/records.js';
import { givenKeys, isWritableScalar, onlyInCode } from '../../documents/unwritable.js';
import { BEAN_ATTRIBUTES } from '../../../../core/formats/xml/bean-attributes.js';
import { element, type AttributeValues, type PendingComments } from './elements.js';
import type { XmlElement } from './printer.js';

/** Beans hold values and values hold beans. So that imports go one way, the writers of values are passed in. */
export interface ValueWriters {
  readonly holderElement: (
    name: string,
    attributes: AttributeValues,
    value: unknown,
    pending: PendingComments,
  ) => XmlElement;
  readonly foreignElement: (foreign: ForeignElement, pending: PendingComments) => XmlElement;
}

const SHORT_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['bw:export', 'from'],
  ['bw:function', 'from'],
  ['bw:bean', 'bean'],
  ['bw:method', 'name'],
]);

export function beanElement(bean: BeanSpec, pending: PendingComments, values: ValueWriters): XmlElement {
  if (bean.supplier) throw onlyInCode(bean.supplier, placeOf(bean));
  const { attributes, ...written } = element('bean', settingsOf(bean), childrenOf(bean, pending, values));
  const foreign = (bean.extensions ?? [])
    .filter((extension): extension is ForeignAttribute => '$attribute' in extension)
    .map(({ $attribute: name, namespace, value }) => ({ name, namespace, value }));
  return { ...written, attributes: [...attributes, ...foreign], at: placeOf(bean) };
}

/** Among beans, an export, a function and a method have elements of their own, on which `name` means no alias. */
export function topLevelElement(bean: BeanSpec, pending: PendingComments, values: ValueWriters): XmlElement {
  const written = beanElement(bean, pending, values);
  const kinds = (['export', 'function', 'method'] as const).filter((key) => bean[key] !== undefined);
  if (kinds.length !== 1 || bean.aliases || bean.class !== undefined) return written;
  const attributes = written.attributes.map((attribute) => {
    const name = SHORT_ATTRIBUTES.get(attribute.name);
    return name === undefined ? attribute : { name, value: attribute.value };
  });
  const { name, namespace } = element(`bw:${kinds[0]}`);
  return { ...written, name, namespace, attributes };
}

/** Text of several lines is set on lines of its own, which the reader takes back. */
export function descriptionElements(description: string | undefined): XmlElement[] {
  if (description === undefined) return [];
  const block = `\n${description}\n`;
  return [
    element('description', {}, [description.includes('\n') && dedent(block) === description ? block : description]),
  ];
}

export function conditionElements(owner: { readonly when?: When }, pending: PendingComments): XmlElement[] {
  const elements = [owner.when ?? []].flat().map((conditions) => {
    const given = Object.entries(conditions).map(([key, value]) => [kebabCase(key), value] as const);
    return pending.sweep(element('bw:when', Object.fromEntries(given)), conditions);
  });
  return pending.section(elements, owner, 'when');
}

function settingsOf(bean: BeanSpec): AttributeValues {
  const settings = [...BEAN_ATTRIBUTES].map(([name, key]) => {
    const value = bean[key];
    if (isList(value)) return [name, fitsAttribute(value as string[]) ? (value as string[]).join(', ') : undefined];
    if (value === undefined || isWritableScalar(value)) return [name, value];
    throw onlyInCode(value, placeOf(bean, key));
  });
  return Object.fromEntries(settings) as AttributeValues;
}

/** Names with a space or a comma in them would fall apart in one attribute. */
function fitsAttribute(names: readonly string[]): boolean {
  return names.length > 0 && !names.some((name) => /[\s,;]/.test(name));
}

function childrenOf(bean: BeanSpec, pending: PendingComments, values: ValueWriters): XmlElement[] {
  const items = <T>(key: keyof BeanSpec, list: readonly T[] = [], write: (item: T) => XmlElement): XmlElement[] =>
    pending.section(
      list.map((item, index) => pending.on(write(item), list, index)),
      bean,
      key,
    );
  const members = <T>(
    key: keyof BeanSpec,
    record: Readonly<Record<string, T>> = {},
    write: (name: string, value: T) => XmlElement,
  ): XmlElement[] =>
    pending.section(
      givenKeys(record).map((name) => pending.on(write(name, record[name]!), record, name)),
      bean,
      key,
    );
  const names = (key: 'aliases' | 'dependsOn', kind: string): XmlElement[] =>
    fitsAttribute(bean[key] ?? []) ? [] : items(key, bean[key], (name) => element(kind, { name }));

  return [
    ...pending.section(descriptionElements(bean.description), bean, 'description'),
    ...conditionElements(bean, pending),
    ...names('aliases', 'bw:alias'),
    ...names('dependsOn', 'bw:depends-on'),
    ...members('meta', bean.meta, (key, value) => element('meta', { key, value })),
    ...items('qualifiers', bean.qualifiers, ({ type, value, attributes = {} }) =>
      element(
        'qualifier',
        { type, value },
        Object.entries(attributes).map(([key, value]) => element('attribute', { key, value })),
      ),
    ),
    ...pending.section(argumentElements('constructor-arg', bean.args, pending, values), bean, 'args'),
    ...members('properties', bean.properties, (name, value) =>
      values.holderElement('property', { name }, value, pending),
    ),
    ...members('lookupMethods', bean.lookupMethods, (name, target) =>
      element('lookup-method', { name, bean: target || undefined }),
    ),
    ...items('replacedMethods', bean.replacedMethods, ({ method: name, replacer, argTypes = [] }) =>
      element(
        'replaced-method',
        { name, replacer },
        argTypes.map((match) => element('arg-type', { match })),
      ),
    ),
    ...items('calls', bean.calls, ({ method, chain, args }) =>
      element('bw:call', { method, chain }, argumentElements('bw:arg', args, pending, values)),
    ),
    ...items(
      'extensions',
      bean.extensions?.filter((extension) => '$element' in extension),
      (each) => values.foreignElement(each, pending),
    ),
  ];
}

function argumentElements(
  name: string,
  args: ArgumentsSpec = [],
  pending: PendingComments,
  values: ValueWriters,
): XmlElement[] {
  const keys = isList(args) ? [...args.keys()] : givenKeys(args);
  return keys.map((key) => {
    const item = (args as Record<string | number, unknown>)[key];
    const isSpeltOut = isPlainObject(item) && '$value' in item;
    const { $index, $name, $type, $value } = (isSpeltOut ? item : { $value: item }) as Partial<ArgumentSpec>;
    const target = { index: $index, name: typeof key === 'string' ? key : $name, type: $type };
    return pending.on(values.holderElement(name, target, $value, pending), args, key);
  });
}
