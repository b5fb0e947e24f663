import { resolve } from 'node:path';
import type { BeanSpec, ForeignElement, ValueSpec } from '../../../core/definitions/document.js';
import { locate, placeOf } from '../../../core/definitions/places.js';
import { childElements, localName } from '../../../core/formats/foreign.js';
import { BEANS_NAMESPACE } from '../../../core/formats/namespaces.js';
import type { NamespaceContext, NamespaceHandler } from '../../../core/loader/namespace-handler.js';
import { ElementReader, unknownElement } from '../element-reader.js';
import { splitPath } from '../factory-beans/property-path.js';
import { CONFIG_PACKAGE, loadingProperties, twinSpec } from '../twin-spec.js';

type Parser = (element: ForeignElement, context: NamespaceContext) => BeanSpec;

const PARSERS: ReadonlyMap<string, Parser> = new Map([
  ['constant', constant],
  ['property-path', propertyPath],
  ['list', collection('List', ['value-type'])],
  ['set', collection('Set', ['value-type'])],
  ['map', collection('Map', ['key-type', 'value-type'])],
  ['properties', properties],
]);

/** Spring's `util:` namespace. */
export const utilHandler: NamespaceHandler = {
  parse(element, context) {
    const parser = PARSERS.get(localName(element));
    if (!parser) throw unknownElement(element, [...PARSERS.keys()]);
    return { ...parser(element, context), ...(context.defaults.lazyInit && { lazyInit: true }) };
  },
};

function constant(element: ForeignElement, { file, isNested }: NamespaceContext): BeanSpec {
  const reader = new ElementReader(element, ['id', 'static-field']);
  reader.requireEmpty();
  const field = reader.required('static-field');
  // An inner bean is not told which file declares it.
  const staticField = isNested && file && /^\.\.?\//.test(field) ? resolve(file, '..', field) : field;
  return {
    ...twinSpec(`${CONFIG_PACKAGE}.FieldRetrievingFactoryBean`, reader, { staticField: [staticField, 'static-field'] }),
    ...(!isNested && { id: reader.optional('id') ?? field }),
  };
}

function propertyPath(element: ForeignElement, { isNested }: NamespaceContext): BeanSpec {
  const reader = new ElementReader(element, ['id', 'path']);
  reader.requireEmpty();
  const path = reader.required('path');
  const [beanName, rest] = splitPath(path);
  return {
    ...twinSpec(`${CONFIG_PACKAGE}.PropertyPathFactoryBean`, reader, {
      targetBeanName: [{ $idref: beanName }, 'path'],
      propertyPath: [rest, 'path'],
    }),
    ...(!isNested && { id: reader.optional('id') ?? path }),
  };
}

function collection(kind: 'List' | 'Set' | 'Map', typeAttributes: readonly string[]): Parser {
  const name = kind.toLowerCase();
  return (element, context) => {
    const reader = new ElementReader(element, ['id', 'scope', `${name}-class`, ...typeAttributes]);
    const spec = twinSpec(`${CONFIG_PACKAGE}.${kind}FactoryBean`, reader, {
      [`source${kind}`]: [contentAs(name, element, typeAttributes, context)],
      [`target${kind}Class`]: [reader.optional(`${name}-class`), `${name}-class`],
    });
    return { ...spec, ...identity(reader, context) };
  };
}

function properties(element: ForeignElement, context: NamespaceContext): BeanSpec {
  const attributes = ['id', 'scope', 'location', 'ignore-resource-not-found', 'local-override', 'value-type'];
  const reader = new ElementReader(element, attributes);
  const spec = twinSpec(`${CONFIG_PACKAGE}.PropertiesFactoryBean`, reader, {
    ...loadingProperties(reader, context),
    properties: [contentAs('props', element, [], context)],
  });
  return { ...spec, ...identity(reader, context) };
}

function identity(reader: ElementReader, { isNested }: NamespaceContext): BeanSpec {
  return isNested ? {} : { id: reader.required('id'), scope: reader.optional('scope') };
}

/** The content of `<util:list>` is that of a `<list>`, and likewise for the others. */
function contentAs(
  name: string,
  element: ForeignElement,
  kept: readonly string[],
  context: NamespaceContext,
): ValueSpec {
  const attributes = Object.fromEntries(Object.entries(element.attributes ?? {}).filter(([key]) => kept.includes(key)));
  const texts = element.children?.filter((child) => typeof child === 'string') ?? [];
  const children = [...childElements(element), ...texts];
  return context.valueOf(
    locate({ $element: name, namespace: BEANS_NAMESPACE, attributes, children }, placeOf(element)),
  );
}
