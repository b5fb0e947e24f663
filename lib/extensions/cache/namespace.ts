import { registerAdvisor } from '../../core/aop/index.js';
import {
  failure,
  locate,
  locateKey,
  type BeanSpec,
  type CheckedElement,
  type ElementDescription,
  type Namespace,
  type ValueSpec,
} from '../../extension.js';
import { OPERATION_MARK } from './decorators.js';

export const INTERCEPTOR = 'org.springframework.cache.interceptor.CacheInterceptor';
export const OPERATION = 'org.springframework.cache.interceptor.CacheOperation';
export const DECORATOR_ADVISOR = 'org.springframework.cache.config.internalCacheAdvisor';
const DECORATOR_INTERCEPTOR = 'org.springframework.cache.config.internalCacheInterceptor';

const KINDS: Readonly<Record<string, string>> = { cacheable: 'cacheable', 'cache-put': 'put', 'cache-evict': 'evict' };

const SHARED = {
  cache: { property: 'cacheNames', summary: 'The names of the caches, with commas between them.' },
  method: { property: 'method', summary: "A method's name, in which * stands for any text." },
  key: { property: 'key', summary: 'An expression, such as #isbn. By default the key is made of all arguments.' },
  condition: { property: 'condition', summary: 'An expression. Where it does not hold, the operation is left out.' },
  'key-generator': { kind: 'reference' },
  'cache-manager': { kind: 'reference' },
} as const;
const UNLESS = { property: 'unless', summary: 'An expression on #result. Where it holds, nothing is stored.' };

const caching: ElementDescription = {
  summary: 'Operations, and what they take unless they say otherwise.',
  attributes: SHARED,
  children: {
    cacheable: {
      summary: "Gives the stored result if there is one, and else stores the method's.",
      attributes: { ...SHARED, unless: UNLESS, sync: { kind: 'boolean', property: 'sync' } },
    },
    'cache-put': {
      summary: 'Always runs the method, and stores its result.',
      attributes: { ...SHARED, unless: UNLESS },
    },
    'cache-evict': {
      summary: 'Removes a key, or all of them.',
      attributes: {
        ...SHARED,
        'all-entries': { kind: 'boolean', property: 'allEntries' },
        'before-invocation': { kind: 'boolean', property: 'beforeInvocation' },
      },
    },
  },
};

const INTERCEPTOR_ATTRIBUTES = {
  'cache-manager': { kind: 'reference', default: 'cacheManager', property: 'cacheManager' },
  'key-generator': { kind: 'reference', property: 'keyGenerator' },
  'error-handler': { kind: 'reference', property: 'errorHandler' },
} as const;

export const CACHE_NAMESPACE: Namespace = {
  elements: {
    advice: {
      summary: 'Caching advice, for an aop:advisor to apply. With no children it goes by decorators.',
      attributes: { id: 'id', ...INTERCEPTOR_ATTRIBUTES },
      children: { caching },
      parse(element) {
        const operations = element
          .children()
          .flatMap((group) => group.children().map((each) => ({ $bean: operationOf(each, group) })));
        return {
          ...element.bean(INTERCEPTOR, { operations: [operations.length > 0 ? operations : undefined] }),
          role: 'infrastructure',
        };
      },
    },
    'annotation-driven': {
      summary: 'Turns on @Cacheable, @CachePut and @CacheEvict.',
      topLevel: true,
      registers: [DECORATOR_INTERCEPTOR, DECORATOR_ADVISOR],
      attributes: {
        ...INTERCEPTOR_ATTRIBUTES,
        'cache-resolver': 'reference',
        mode: { choices: ['proxy', 'aspectj'] },
        'proxy-target-class': 'boolean',
        order: 'number',
      },
      parse(element, context) {
        const { registry } = context;
        if (element.text('mode') === 'aspectj') {
          const message = 'methods are advised through proxies, so the mode "aspectj" cannot be honoured';
          context.report('unhandled-element', { attribute: 'mode', message, hint: 'remove the attribute' });
        }
        const resolver = element.text('cache-resolver');
        if (resolver) {
          const [message, hint] = ['a cache resolver is not supported', 'name a cache-manager instead'];
          context.report('unhandled-element', { attribute: 'cache-resolver', message, hint });
        }
        // A resolver takes the manager's place, so it is the one that must exist.
        const interceptor = element.bean(INTERCEPTOR, {
          cacheManager: [resolver && { $ref: resolver }, 'cache-resolver'],
        });
        if (registry.containsBeanDefinition(DECORATOR_ADVISOR)) return;
        registry.registerBeanDefinition(
          DECORATOR_INTERCEPTOR,
          locate({ ...interceptor, role: 'infrastructure' }, element.at),
        );
        const advisor = { id: DECORATOR_ADVISOR, adviceBean: DECORATOR_INTERCEPTOR, order: element.text('order') };
        registerAdvisor(registry, { ...advisor, decorator: OPERATION_MARK }, element.at);
      },
    },
  },
};

function operationOf(element: CheckedElement, group: CheckedElement): BeanSpec {
  const properties: Record<string, ValueSpec> = { kind: KINDS[element.name]! };
  for (const each of [group, element]) {
    const names = (attribute: string): [ValueSpec | undefined, string] => [
      each.text(attribute) && { $idref: each.text(attribute)! },
      attribute,
    ];
    const stated = each.bean(OPERATION, {
      keyGenerator: names('key-generator'),
      cacheManager: names('cache-manager'),
    }).properties;
    for (const [property, value] of Object.entries(stated as Record<string, ValueSpec>)) {
      properties[property] = value;
      locateKey(properties, property, each.placeOf(property === 'cacheNames' ? 'cache' : property));
    }
  }
  if (properties.method) return locate({ class: OPERATION, properties }, element.at);
  throw failure('invalid-cache', element.at, {
    message: `<cache:${element.name}> names no method`,
    hint: 'add method="…" to it, or to its <cache:caching>',
  });
}
