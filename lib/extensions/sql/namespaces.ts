import { locate, type BeanSpec, type CheckedElement, type ElementDescription } from '../../extension.js';
import type { Namespace, NamespaceContext, ValueSpec } from '../../extension.js';
import { CLASS_NAMES } from './class-names.js';
import { EMBEDDED_TYPES } from './factory-beans.js';

const SCRIPT: ElementDescription = {
  summary: 'An SQL script, or a pattern for several.',
  attributes: {
    location: { required: true },
    encoding: { property: 'sqlScriptEncoding' },
    separator: 'text',
    execution: { choices: ['INIT', 'DESTROY'], default: 'INIT' },
  },
};

/** Spring's `jdbc:` namespace. */
export const JDBC_NAMESPACE: Namespace = {
  elements: {
    'initialize-database': {
      summary: 'Runs SQL scripts on a data source, at the start or at the close.',
      attributes: {
        id: 'id',
        'data-source': { kind: 'reference', default: 'dataSource' },
        enabled: { property: 'enabled' },
        'ignore-failures': { choices: ['NONE', 'DROPS', 'ALL'], default: 'NONE' },
        separator: 'text',
      },
      children: { script: SCRIPT },
      parse: (element) =>
        element.bean(CLASS_NAMES.initializer, {
          dataSource: [{ $ref: element.required('data-source') }, 'data-source'],
          ...populators(element, element.required('ignore-failures')),
        }),
    },
    'embedded-database': {
      summary: 'A data source for a database in memory.',
      attributes: {
        id: 'id',
        type: { choices: EMBEDDED_TYPES, property: 'databaseType' },
        enabled: { property: 'enabled', summary: 'Whether its scripts run.' },
        'database-name': 'text',
        'generate-name': 'text',
        separator: 'text',
      },
      children: { script: SCRIPT },
      parse: (element) => element.bean(CLASS_NAMES.embedded, populators(element, 'NONE')),
    },
  },
};

function populators(element: CheckedElement, ignoredFailures: string): Record<string, [ValueSpec | undefined]> {
  const populatorOf = (script: CheckedElement): BeanSpec =>
    script.bean(CLASS_NAMES.populator, {
      scripts: [script.required('location'), 'location'],
      separator: [script.raw('separator') || element.raw('separator') || undefined],
      ignoreFailedDrops: [ignoredFailures === 'DROPS' || undefined],
      continueOnError: [ignoredFailures === 'ALL' || undefined],
    });
  const composite = (execution: string): ValueSpec | undefined => {
    const scripts = element.children('script').filter((script) => script.text('execution') === execution);
    const properties = { populators: scripts.map((script) => ({ $bean: populatorOf(script) })) };
    return scripts.length > 0 ? { $bean: locate({ class: CLASS_NAMES.composite, properties }, element.at) } : undefined;
  };
  return { databasePopulator: [composite('INIT')], databaseCleaner: [composite('DESTROY')] };
}

/** An enterprise bean cannot run. */
const ENTERPRISE_BEAN: ElementDescription = {
  attributes: {
    id: 'id',
    'environment-ref': 'reference',
    ...texts('jndi-name resource-ref expose-access-context lazy-init business-interface home-interface'),
    ...texts('lookup-home-on-startup cache-home refresh-home-on-connect-failure cache-session-bean'),
  },
  content: 'any',
};

/** Spring's `jee:` namespace. */
export const JEE_NAMESPACE: Namespace = {
  elements: {
    'jndi-lookup': {
      summary: 'A bean or a property of that name. A JDBC URL gives a data source.',
      attributes: {
        id: 'id',
        'jndi-name': { required: true, property: 'jndiName' },
        'expected-type': { property: 'expectedType' },
        'proxy-interface': { property: 'proxyInterface' },
        'default-value': 'text',
        'default-ref': 'reference',
        'environment-ref': 'reference',
        'lazy-init': { choices: ['default', 'true', 'false'], default: 'default' },
        ...texts('resource-ref cache lookup-on-startup expose-access-context'),
      },
      children: { environment: { content: 'text' } },
      parse: lookUp,
    },
    'local-slsb': ENTERPRISE_BEAN,
    'remote-slsb': ENTERPRISE_BEAN,
  },
};

function lookUp(element: CheckedElement, { defaults }: NamespaceContext): BeanSpec {
  const reference = element.text('default-ref');
  const lazy = element.text('lazy-init');
  const isLazy = lazy === 'default' ? defaults.lazyInit : lazy === 'true';
  return {
    ...element.bean(CLASS_NAMES.lookUp, {
      defaultObject: reference ? [{ $ref: reference }, 'default-ref'] : [element.raw('default-value'), 'default-value'],
    }),
    ...((isLazy || element.text('lookup-on-startup') === 'false') && { lazyInit: true }),
  };
}

function texts(names: string): Record<string, 'text'> {
  return Object.fromEntries(names.split(' ').map((name) => [name, 'text']));
}
