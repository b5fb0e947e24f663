// The methods that the container calls on its own, written so that the application starts.
import type { JavaLineage } from '../../java/java-sources.js';
import type { Draft, DraftMethod } from './draft.js';
import { NOTHING, plain } from './ts-type.js';

interface SpringCallback {
  readonly when: string;
  /** Each as `name: type`. */
  readonly parameters?: readonly string[];
  readonly returns?: string;
  readonly code?: string;
}

const AT_START = 'when the application starts';
const PASS_ON = { parameters: ['bean: unknown', 'name: string'], returns: 'unknown', code: 'return bean;' };

const CALLBACKS = {
  onBeanDestroy: { when: 'when the bean is destroyed' },
  postProcessBeforeInitialization: { when: 'for every bean, before its init method', ...PASS_ON },
  postProcessAfterInitialization: { when: 'for every bean, after its init method', ...PASS_ON },
  postProcessBeforeInstantiation: { when: 'for every bean', parameters: ['type: unknown', 'name: string'] },
  postProcessAfterInstantiation: { when: 'for every bean', ...PASS_ON, returns: 'boolean', code: 'return true;' },
  postProcessProperties: { when: 'for every bean' },
  getEarlyBeanReference: { when: 'for a bean in a cycle', ...PASS_ON },
  isSingleton: { when: AT_START, returns: 'boolean', code: 'return true;' },
  getObjectType: { when: AT_START, returns: 'unknown', code: 'return undefined;' },
  invoke: {
    when: 'around each method that is advised',
    parameters: ['call: { proceed(): unknown }'],
    returns: 'unknown',
    code: 'return call.proceed();',
  },
  getMessage: { when: 'for each message', parameters: ['code: string'], returns: 'string', code: 'return code;' },
  current: { when: 'for the beans of the scope that is open', returns: 'undefined' },
  convert: { when: 'to convert a value', parameters: ['value: unknown'], returns: 'unknown', code: 'return value;' },
  registerCustomEditors: { when: AT_START, parameters: ['registry: unknown'] },
  setAsText: { when: 'with the text to convert', parameters: ['text: string'] },
  getValue: { when: 'for what the text was converted to', returns: 'unknown' },
} satisfies Record<string, SpringCallback>;

/** Java's own signature serves for these. */
const AS_IN_JAVA = [
  /^after(PropertiesSet|SingletonsInstantiated)$|^postProcess|^requiresDestruction$/,
  /^(onApplicationEvent|supports(Event|Source)Type|getOrder|getPhase|isAutoStartup)$/,
];
const ALWAYS_OURS =
  /^(postProcess(Before|After)In(itialization|stantiation)|postProcessProperties|getEarlyBeanReference)$/;

export function addCallback(draft: Draft, name: keyof typeof CALLBACKS, as: string = name): DraftMethod {
  const { when, parameters = [], returns = 'void', code }: SpringCallback = CALLBACKS[name];
  const signature = {
    parameters: parameters.map((each) => {
      const [parameter = '', type = ''] = each.split(/: (.*)/);
      return { name: parameter, isNamed: true, declared: plain(type), given: NOTHING };
    }),
    returns: plain(returns),
  };
  const method = { name: as, doc: draft.methods.get(as)?.doc, signatures: [signature], calledWhen: when, code };
  draft.methods.set(as, method);
  return method;
}

/** For a class that was read from Java. Its setters of Spring's `Aware` interfaces are fields by now. */
export function addCallbacks(draft: Draft, { classes, unknownInterfaces }: JavaLineage): void {
  const { methods, fields } = draft;
  const has = (name: string): boolean => classes.some((each) => each.methods.some((method) => method.name === name));
  const isA = (pattern: RegExp): boolean => unknownInterfaces.some((name) => pattern.test(name.split('.').at(-1)!));
  for (const method of [...methods.values()]) {
    const { name } = method;
    if (ALWAYS_OURS.test(name)) addCallback(draft, name as keyof typeof CALLBACKS);
    else if (AS_IN_JAVA.some((pattern) => pattern.test(name))) method.calledWhen = 'by the container';
    else if (/^(start|stop|isRunning)$/.test(name) && has('isRunning'))
      method.calledWhen = 'with the life cycle of the context';
    else if (/^(isSingleton|getObjectType)$/.test(name) && has('getObject')) addCallback(draft, name as 'isSingleton');
  }
  if (methods.has('destroy') && isA(/^DisposableBean$/)) {
    addCallback(draft, 'onBeanDestroy').doc = "Java's DisposableBean.destroy().";
    methods.delete('destroy');
  }
  for (const property of [
    'beanName',
    'beanFactory',
    'environment',
    'resourceLoader',
    'applicationEventPublisher',
    'messageSource',
    'applicationContext',
  ]) {
    const field = fields.get(property);
    const name = `set${property[0]!.toUpperCase()}${property.slice(1)}`;
    if (!field || !isA(new RegExp(`^${name.slice('set'.length)}Aware$`))) continue;
    const parameters = [{ name: property, isNamed: true, declared: field.declared, given: NOTHING }];
    methods.set(name, {
      name,
      signatures: [{ parameters, returns: plain('void') }],
      code: `this.${property} = ${property};`,
    });
  }
}
