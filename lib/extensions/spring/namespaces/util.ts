import { resolve } from 'node:path';
import {
  childElements,
  locate,
  type BeanSpec,
  type CheckedElement,
  type ElementDescription,
  type Namespace,
  type NamespaceContext,
  type ValueSpec,
} from '../../../extension.js';
import { CONFIG_PACKAGE } from '../config-package.js';
import { splitPath } from '../factory-beans/property-path.js';
import { LOADING_ATTRIBUTES, locationsOf } from './property-locations.js';

/** Spring's `util:` namespace. */
export const UTIL_NAMESPACE: Namespace = {
  elements: {
    constant: { attributes: { id: 'id', 'static-field': { required: true } }, parse: constant },
    'property-path': { attributes: { id: 'id', path: { required: true } }, parse: propertyPath },
    list: collection('List', ['value-type']),
    set: collection('Set', ['value-type']),
    map: collection('Map', ['key-type', 'value-type']),
    properties: {
      attributes: { id: 'id', scope: 'text', ...LOADING_ATTRIBUTES, 'value-type': 'class' },
      content: 'any',
      parse: properties,
    },
  },
};

function constant(element: CheckedElement, context: NamespaceContext): BeanSpec {
  const { file, isNested } = context;
  const field = element.required('static-field');
  // An inner bean is not told which file declares it.
  const staticField = isNested && file && /^\.\.?\//.test(field) ? resolve(file, '..', field) : field;
  return {
    ...element.bean(`${CONFIG_PACKAGE}.FieldRetrievingFactoryBean`, { staticField: [staticField, 'static-field'] }),
    ...settingsOf(element, context, field),
  };
}

function propertyPath(element: CheckedElement, context: NamespaceContext): BeanSpec {
  const path = element.required('path');
  const [beanName, rest] = splitPath(path);
  return {
    ...element.bean(`${CONFIG_PACKAGE}.PropertyPathFactoryBean`, {
      targetBeanName: [{ $idref: beanName }, 'path'],
      propertyPath: [rest, 'path'],
    }),
    ...settingsOf(element, context, path),
  };
}

function collection(kind: 'List' | 'Set' | 'Map', typeAttributes: readonly string[]): ElementDescription {
  const name = kind.toLowerCase();
  return {
    attributes: {
      id: 'id',
      scope: 'text',
      [`${name}-class`]: { kind: 'class', property: `target${kind}Class` },
      ...Object.fromEntries(typeAttributes.map((each) => [each, 'class'])),
    },
    content: 'any',
    parse: (element, context) => ({
      ...element.bean(`${CONFIG_PACKAGE}.${kind}FactoryBean`, {
        [`source${kind}`]: [contentAs(name, element, typeAttributes, context)],
      }),
      ...settingsOf(element, context),
    }),
  };
}

function properties(element: CheckedElement, context: NamespaceContext): BeanSpec {
  return {
    ...element.bean(`${CONFIG_PACKAGE}.PropertiesFactoryBean`, {
      locations: locationsOf(element, context),
      properties: [contentAs('props', element, [], context)],
    }),
    ...settingsOf(element, context),
  };
}

function settingsOf(element: CheckedElement, { isNested, defaults }: NamespaceContext, defaultId?: string): BeanSpec {
  return {
    ...(!isNested && { id: element.text('id') ?? defaultId ?? element.required('id'), scope: element.text('scope') }),
    ...(defaults.lazyInit && { lazyInit: true }),
  };
}

/** The content of `<util:list>` is that of a `<list>`, and likewise for the others. */
function contentAs(
  name: string,
  { written, at }: CheckedElement,
  kept: readonly string[],
  context: NamespaceContext,
): ValueSpec {
  const attributes = Object.fromEntries(Object.entries(written.attributes ?? {}).filter(([key]) => kept.includes(key)));
  const texts = written.children?.filter((child) => typeof child === 'string') ?? [];
  return context.valueOf(locate({ $element: name, attributes, children: [...childElements(written), ...texts] }, at));
}
