import { registerAdvisor } from '../../core/aop/index.js';
import {
  failure,
  locate,
  type BeanSpec,
  type CheckedElement,
  type Namespace,
  type NamespaceContext,
  type ValueSpec,
} from '../../extension.js';
import { CLASSES, NAMES } from './names.js';

const LOCKING = {
  'data-source': { kind: 'reference', summary: 'The database that holds the locks of the tasks that have one.' },
  'lock-lease': {
    kind: 'number',
    property: 'lockLease',
    summary: 'Milliseconds for which a dead replica keeps a lock.',
  },
} as const;

export const TASK_NAMESPACE: Namespace = {
  elements: {
    executor: {
      summary: 'Limits how many tasks run at once, and how many wait.',
      attributes: {
        id: 'id',
        'pool-size': { summary: 'A number, or a range such as 5-25, whose top counts once the queue is full.' },
        'queue-capacity': { kind: 'number', property: 'queueCapacity' },
        'keep-alive': 'number',
        'rejection-policy': {
          choices: ['ABORT', 'CALLER_RUNS', 'DISCARD', 'DISCARD_OLDEST'],
          property: 'rejectionPolicy',
        },
      },
      parse: (element) => element.bean(CLASSES.executor, { poolSize: [element.text('pool-size'), 'pool-size'] }),
    },
    scheduler: {
      summary: 'Runs scheduled tasks, as many at once as its pool size.',
      attributes: { id: 'id', 'pool-size': { kind: 'number', property: 'poolSize' } },
      parse: (element, context) => (registerClock(element, context), element.bean(CLASSES.scheduler)),
    },
    'scheduled-tasks': {
      summary: 'Calls methods of beans on a schedule.',
      topLevel: true,
      attributes: { scheduler: 'reference', ...LOCKING },
      children: {
        scheduled: {
          attributes: {
            ref: { kind: 'reference', required: true, property: 'target' },
            method: { required: true, property: 'method' },
            cron: {
              property: 'cron',
              summary: 'Six fields, from the second to the day of the week, or a macro such as @daily.',
            },
            zone: { property: 'zone' },
            'fixed-delay': { property: 'fixedDelay', summary: 'The time from the end of one run to the next.' },
            'fixed-rate': { property: 'fixedRate', summary: 'The time from the start of one run to the next.' },
            'initial-delay': { property: 'initialDelay' },
            trigger: { kind: 'reference', property: 'trigger' },
            lock: { property: 'lock', summary: 'The name of a lock, with which only one replica runs each firing.' },
          },
        },
      },
      parse(element, context) {
        const shared = element.bean(CLASSES.task, groupProperties(element, context)).properties;
        for (const child of element.children()) {
          const task = child.bean(CLASSES.task);
          Object.assign(task.properties!, shared);
          const stem = `${child.required('ref')}.${child.required('method')}.schedule`;
          let id = stem;
          for (let count = 2; context.registry.containsBeanDefinition(id); count++) id = `${stem}${count}`;
          register(id, task, child, context);
        }
      },
    },
    'annotation-driven': {
      summary: 'Turns on @Scheduled and @Async.',
      topLevel: true,
      registers: [NAMES.scheduledProcessor, NAMES.asyncInterceptor, NAMES.asyncAdvisor],
      attributes: {
        executor: 'reference',
        scheduler: 'reference',
        'exception-handler': 'reference',
        mode: { choices: ['proxy', 'aspectj'] },
        'proxy-target-class': 'boolean',
        ...LOCKING,
      },
      parse(element, context) {
        if (element.text('mode') === 'aspectj') {
          const message = 'methods are advised through proxies, so the mode "aspectj" cannot be honoured';
          context.report('unhandled-element', { attribute: 'mode', message, hint: 'remove the attribute' });
        }
        if (context.registry.containsBeanDefinition(NAMES.scheduledProcessor))
          throw failure('invalid-schedule', element.at, {
            message: 'a context may have only one <task:annotation-driven>',
          });
        register(
          NAMES.scheduledProcessor,
          element.bean(CLASSES.scheduledProcessor, groupProperties(element, context)),
          element,
          context,
        );
        register(NAMES.executor, { class: CLASSES.executor, properties: { queueCapacity: 0 } }, element, context);
        const [executor, exceptionHandler] = [
          referenceIn(element, 'executor'),
          referenceIn(element, 'exception-handler'),
        ];
        const interceptor = element.bean(CLASSES.asyncInterceptor, {
          executor,
          exceptionHandler,
          fallback: [{ $ref: NAMES.executor }],
        });
        delete (interceptor.properties as Record<string, unknown>).lockLease;
        register(NAMES.asyncInterceptor, interceptor, element, context);
        // Outermost, so that a transaction begins in the later run.
        const advisor = { id: NAMES.asyncAdvisor, adviceBean: NAMES.asyncInterceptor, order: -(2 ** 31) };
        registerAdvisor(context.registry, { ...advisor, decorator: 'Async' }, element.at);
      },
    },
  },
};

type Given = [value: ValueSpec | undefined, attribute?: string];

function referenceIn(element: CheckedElement, attribute: string): Given {
  const name = element.text(attribute);
  return [name && { $ref: name }, attribute];
}

function groupProperties(element: CheckedElement, context: NamespaceContext): Record<string, Given> {
  const [[scheduler], [dataSource]] = [referenceIn(element, 'scheduler'), referenceIn(element, 'data-source')];
  registerClock(element, context);
  if (!scheduler) register(NAMES.scheduler, { class: CLASSES.scheduler }, element, context);
  const template =
    dataSource && locate({ class: CLASSES.jdbcTemplate, properties: { dataSource } }, element.placeOf('data-source'));
  return {
    scheduler: [scheduler ?? { $ref: NAMES.scheduler }, 'scheduler'],
    lockStatements: [template ? { $bean: template } : undefined, 'data-source'],
  };
}

/** A bean, so that a test can put another in its place. */
function registerClock(element: CheckedElement, context: NamespaceContext): void {
  register(NAMES.clock, { class: CLASSES.clock }, element, context);
}

function register(name: string, bean: BeanSpec, { at }: CheckedElement, { registry }: NamespaceContext): void {
  if (!registry.containsBeanDefinition(name))
    registry.registerBeanDefinition(
      name,
      locate(Object.assign(bean, { role: 'infrastructure' as const, autowireCandidate: false }), at),
    );
}
