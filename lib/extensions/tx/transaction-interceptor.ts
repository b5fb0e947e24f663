import type { AopDeclaration, DeclaredBean, Interceptor, Method } from '../../core/aop/index.js';
import { failure, type BeanFactory, type BeanTypes } from '../../extension.js';
import { IllegalTransactionStateException } from '../sql/index.js';
import { declaredSourceOf, NameMatchTransactionAttributeSource } from './attribute-sources.js';
import type { AttributeTexts, TransactionAttributeSource } from './attribute-sources.js';
import { describe } from './definition.js';
import { findManager, requireManager } from './managers.js';
import type { PlatformTransactionManager } from './transaction-manager.js';

export const INTERCEPTOR_PROPERTIES = {
  transactionManager: undefined,
  transactionManagerBeanName: String,
  transactionAttributes: { $record: String },
  transactionAttributeSource: undefined,
};

/** Advice that runs each method in the transaction that its attribute asks for. A method with none is left alone. */
export class TransactionInterceptor {
  static readonly beanTypes: BeanTypes = {
    args: { 'transactionManager?': undefined, 'attributes?': undefined },
    properties: INTERCEPTOR_PROPERTIES,
  };

  transactionManagerBeanName: string | undefined;
  transactionAttributeSource: TransactionAttributeSource | undefined;
  #factory: BeanFactory | undefined;

  constructor(
    public transactionManager?: PlatformTransactionManager,
    attributes?: AttributeTexts | TransactionAttributeSource,
  ) {
    if (attributes && 'getTransactionAttribute' in attributes) {
      this.transactionAttributeSource = attributes as TransactionAttributeSource;
    } else if (attributes) this.transactionAttributes = attributes;
  }

  static declareAop(bean: DeclaredBean): AopDeclaration {
    const source = declaredSourceOf(bean);
    const label = (method: Method): string | undefined => {
      try {
        const attribute = source?.getTransactionAttribute(method);
        return source && (attribute ? describe(attribute) : 'no transaction');
      } catch {
        // A rule reports a decorator's wrong option, at its place.
        return undefined;
      }
    };
    return { kind: 'advice', label };
  }

  set transactionAttributes(texts: AttributeTexts) {
    this.transactionAttributeSource = NameMatchTransactionAttributeSource.of(texts);
  }

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory;
  }

  afterPropertiesSet(): void {
    if (this.transactionAttributeSource) return;
    const hint = 'set its property transactionAttributes';
    throw failure('missing-property', undefined, { message: 'no method is given a transaction attribute', hint });
  }

  interceptorFor(method: Method): Interceptor {
    const attribute = this.transactionAttributeSource!.getTransactionAttribute(method);
    if (!attribute) return (call) => call.proceed();
    const definition = { ...attribute, name: `${method.candidate.class.name}.${method.name}()` };
    if (isAsyncGenerator(method.function)) {
      return () => {
        throw new IllegalTransactionStateException(`${definition.name} ${RUNS_LATER}`);
      };
    }
    let manager: PlatformTransactionManager | undefined;
    return (call) => {
      manager ??= this.#managerNamed(attribute.transactionManager);
      return manager.execute(definition, () => call.proceed());
    };
  }

  #managerNamed(name: string | undefined): PlatformTransactionManager {
    if (!name && this.transactionManager) return requireManager(this.transactionManager);
    return findManager(this.#factory, name || this.transactionManagerBeanName);
  }
}

export const RUNS_LATER = 'is an async generator, whose body would run after its transaction has ended';

export function isAsyncGenerator(method: unknown): boolean {
  return typeof method === 'function' && Reflect.get(method, Symbol.toStringTag) === 'AsyncGeneratorFunction';
}
