import type { BeanSpec } from '../../../core/definitions/document.js';
import { withComment } from './document-edits.js';

export const STAND_IN_PATH = 'src/stand-in.ts';
/** It is mapped to the module above. */
export const STAND_IN_PACKAGE = 'migration';
export const STAND_IN_CLASS = `${STAND_IN_PACKAGE}.StandIn`;

export const CONTEXT_CLASS = `${STAND_IN_PACKAGE}.CurrentContext`;

export const LAZY_CLASS = `${STAND_IN_PACKAGE}.LazyBean`;

export const STAND_IN_MODULE = `/** The container, await and JSON ask any bean for these. That is no use of it. */
const PROBES = new RegExp(
  '^(then|toJSON|order|getOrder|isRunning|getObjectType|onApplication.*|onBeanDestroy|postProcess.*|' +
    'afterPropertiesSet|afterSingletonsInstantiated|setBean(Name|Factory)|setApplication(Context|EventPublisher)|' +
    'setEnvironment|setResourceLoader|setMessageSource|getApplicationExitCode|' +
    'check(Health|Liveness|Readiness))$',
);

/** It seems to have every method, so that it fits every type. */
function proxyOf(methodOf: (key: string | symbol) => unknown): object {
  const isProbe = (key: string | symbol): boolean => typeof key === 'symbol' || key in {} || PROBES.test(key);
  return new Proxy({}, {
    get: (target, key) => (isProbe(key) ? Reflect.get(target, key) : methodOf(key)),
    getOwnPropertyDescriptor: (_, key) => (isProbe(key) ? undefined : { value: methodOf(key), configurable: true }),
  });
}

/** Takes the place of a bean that could not be migrated. It throws when it is used. */
export class StandIn {
  private name = '';

  /** @param origin What the bean was in the old application. */
  constructor(readonly origin: string) {}

  setBeanName(name: string): void {
    this.name = name;
  }

  getObject(): unknown {
    const refuse = (): never => {
      throw new Error(\`The bean "\${this.name}" is a stand-in for \${this.origin}. See MIGRATION.md.\`);
    };
    return proxyOf(() => refuse);
  }

  getObjectType(): undefined {
    return undefined;
  }
}

/** Gives the context to a bean that had it injected. */
export class CurrentContext {
  private context: unknown;

  setApplicationContext(context: unknown): void {
    this.context = context;
  }

  getObject(): unknown {
    return this.context;
  }

  getObjectType(): undefined {
    return undefined;
  }
}

/** For an injection with \`@Lazy\`. It looks its bean up when that is used. */
export class LazyBean {
  private context!: { getBean(name: string): Record<string | symbol, unknown> };

  constructor(readonly name: string) {}

  setApplicationContext(context: unknown): void {
    this.context = context as never;
  }

  getObject(): unknown {
    const forward = (key: string | symbol) => (...args: unknown[]): unknown => {
      const bean = this.context.getBean(this.name);
      return Reflect.apply(bean[key] as () => unknown, bean, args);
    };
    return proxyOf(forward);
  }

  getObjectType(): undefined {
    return undefined;
  }
}
`;

/** `origin` completes "a stand-in for …". */
export function standIn(id: string | undefined, origin: string): BeanSpec {
  // Placeholders and expressions in the text would be evaluated.
  const spec = { ...(id !== undefined && { id }), class: STAND_IN_CLASS, args: [origin.replace(/[$#]\{/g, '{')] };
  return withComment(spec, 'TODO: a stand-in, which throws when it is used');
}
