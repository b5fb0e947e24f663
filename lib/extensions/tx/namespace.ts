import { registerAdvisor } from '../../core/aop/index.js';
import { locate, locateKey, type BeanSpec, type CheckedElement, type ElementDescription } from '../../extension.js';
import type { Namespace, NamespaceContext } from '../../extension.js';
import { CLASS_NAMES } from './class-names.js';
import { invalidAttribute, ISOLATIONS, PROPAGATIONS } from './definition.js';

const INTERNAL = 'org.springframework.transaction.config';
export const DECORATOR_ADVISOR = `${INTERNAL}.internalTransactionAdvisor`;
const DECORATOR_INTERCEPTOR = `${INTERNAL}.internalTransactionInterceptor`;
const LISTENER_ADVISOR = `${INTERNAL}.internalTransactionalEventListenerAdvisor`;
const LISTENER_ADVICE = `${INTERNAL}.internalTransactionalEventListenerFactory`;

const MANAGER = { kind: 'reference', default: 'transactionManager' } as const;

const METHOD: ElementDescription = {
  summary: 'The transaction of the methods whose names fit a pattern.',
  attributes: {
    name: { required: true },
    propagation: { choices: PROPAGATIONS, default: 'REQUIRED' },
    isolation: { choices: ISOLATIONS, default: 'DEFAULT' },
    timeout: { kind: 'number', default: '-1', summary: 'In seconds.' },
    'read-only': 'boolean',
    'rollback-for': 'text',
    'no-rollback-for': 'text',
  },
};

/** Spring's `tx:` namespace. */
export const TX_NAMESPACE: Namespace = {
  elements: {
    advice: {
      summary: 'Advice that runs methods in transactions. An advisor says which beans get it.',
      attributes: { id: 'id', 'transaction-manager': MANAGER },
      children: { attributes: { children: { method: METHOD } } },
      parse: advice,
    },
    'annotation-driven': {
      summary: 'Runs the methods that have @Transactional in transactions.',
      attributes: {
        'transaction-manager': MANAGER,
        order: 'number',
        mode: { choices: ['proxy', 'aspectj'] },
        'proxy-target-class': 'boolean',
      },
      topLevel: true,
      registers: [DECORATOR_ADVISOR, LISTENER_ADVICE],
      parse: annotationDriven,
    },
    'jta-transaction-manager': { registers: ['transactionManager'] },
  },
};

function advice(element: CheckedElement): BeanSpec {
  const [attributes, second] = element.children('attributes');
  if (second) throw invalidAttribute(second.at, 'advice has only one <attributes>');
  if (!attributes) return decoratorInterceptor(element);
  const texts: Record<string, string> = locate({}, attributes.at);
  for (const method of attributes.children('method')) {
    const name = method.required('name');
    Object.defineProperty(texts, name, { value: attributeText(method), enumerable: true, configurable: true });
    locateKey(texts, name, method.at, method.placeOf('name'));
  }
  return element.bean(CLASS_NAMES.interceptor, {
    transactionAttributes: [locate({ $props: texts }, attributes.at)],
    transactionManager: managerOf(element),
  });
}

function attributeText(method: CheckedElement): string {
  const rules = (sign: string, attribute: string): string[] =>
    (method.text(attribute)?.split(',') ?? []).flatMap((name) => (name.trim() ? sign + name.trim() : []));
  return [
    `PROPAGATION_${method.text('propagation')}`,
    `ISOLATION_${method.text('isolation')}`,
    `timeout_${method.text('timeout')}`,
    ...(method.flag('read-only') ? ['readOnly'] : []),
    ...rules('-', 'rollback-for'),
    ...rules('+', 'no-rollback-for'),
  ].join(',');
}

function annotationDriven(element: CheckedElement, context: NamespaceContext): void {
  const { registry } = context;
  if (element.text('mode') === 'aspectj') {
    const message = 'methods are advised through proxies, so a call from a bean to itself begins no transaction';
    context.report('ignored-setting', { severity: 'warning', attribute: 'mode', message });
  }
  // As in Spring, the first of these elements counts.
  if (registry.containsBeanDefinition(DECORATOR_ADVISOR)) return;
  const role = 'infrastructure';
  const listeners = element.bean(CLASS_NAMES.listeners, { transactionManager: managerOf(element) });
  context.register({ ...decoratorInterceptor(element), id: DECORATOR_INTERCEPTOR, role });
  context.register({ ...listeners, id: LISTENER_ADVICE, role });
  // A listener's own transaction must begin when it is called at last, so its advice stands outside all other.
  const listening = { id: LISTENER_ADVISOR, adviceBean: LISTENER_ADVICE, order: -(2 ** 31) };
  registerAdvisor(registry, { ...listening, decorator: 'TransactionalEventListener' }, element.at);
  const transacting = { id: DECORATOR_ADVISOR, adviceBean: DECORATOR_INTERCEPTOR, order: element.text('order') };
  registerAdvisor(registry, { ...transacting, decorator: 'Transactional' }, element.at);
}

function decoratorInterceptor(element: CheckedElement): BeanSpec {
  return element.bean(CLASS_NAMES.interceptor, {
    transactionAttributeSource: [{ $bean: locate({ class: CLASS_NAMES.decoratorSource }, element.at) }],
    transactionManager: managerOf(element),
  });
}

function managerOf(element: CheckedElement): [{ $ref: string }, string] {
  return [{ $ref: element.required('transaction-manager') }, 'transaction-manager'];
}
