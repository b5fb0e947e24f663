import { InfrastructureBean, requireAdvice } from '../../core/aop/index.js';
import type { Advisor, AopDeclaration, DeclaredBean, DeclaredBeans, Pointcut } from '../../core/aop/index.js';
import { classOfValue, failure, hasMethod, type BeanTypes, type Class } from '../../extension.js';
import { declaredSourceOf, type AttributeTexts, type TransactionAttributeSource } from './attribute-sources.js';
import { INTERCEPTOR_PROPERTIES, TransactionInterceptor } from './transaction-interceptor.js';
import type { PlatformTransactionManager } from './transaction-manager.js';

/** A proxy of one target, with a TransactionInterceptor between its other interceptors. */
export class TransactionProxyFactoryBean extends InfrastructureBean {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: {
      ...INTERCEPTOR_PROPERTIES,
      target: undefined,
      pointcut: undefined,
      preInterceptors: [undefined],
      postInterceptors: [undefined],
      exposeProxy: Boolean,
      proxyTargetClass: Boolean,
      optimize: Boolean,
      proxyInterfaces: [String],
    },
  };

  target: object | undefined;
  transactionManager: PlatformTransactionManager | undefined;
  transactionManagerBeanName: string | undefined;
  transactionAttributes: AttributeTexts | undefined;
  transactionAttributeSource: TransactionAttributeSource | undefined;
  pointcut: Pointcut | undefined;
  preInterceptors: readonly object[] = [];
  postInterceptors: readonly object[] = [];
  exposeProxy = false;
  /** These three change nothing. */
  proxyTargetClass = false;
  optimize = false;
  proxyInterfaces: readonly string[] = [];

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AopDeclaration {
    const source = declaredSourceOf(bean);
    const others = (property: string): Advisor[] =>
      [bean.property<DeclaredBean[]>(property) ?? []].flat().flatMap((each) => beans.advisorOf(each) ?? []);
    const own: Advisor = {
      pointcut: bean.pointcut('pointcut') ?? {
        matchesMethod: (method) => !source || !!source.getTransactionAttribute(method),
      },
      advice: undefined,
      adviceBean: bean,
      label: (TransactionInterceptor.declareAop(bean) as AopDeclaration & { kind: 'advice' }).label,
      isOptional: true,
      at: bean.placeOf('transactionAttributes'),
    };
    const advisors = [...others('preInterceptors'), own, ...others('postInterceptors')];
    return { kind: 'proxy', targetClass: bean.reference('target')?.class, advisors };
  }

  getObjectType(): Class | undefined {
    return this.target && classOfValue(this.target);
  }

  /** Null, which the factory reports as a cycle, if its own target asks for it. */
  getObject(): unknown {
    if (!this.aopDeclaration) return null;
    if (typeof this.target !== 'object') {
      const hint = 'set its property target to a bean, and not to the name of one';
      throw failure('missing-property', undefined, { message: 'a TransactionProxyFactoryBean needs a target', hint });
    }
    const attributes = this.transactionAttributeSource ?? this.transactionAttributes;
    const advice = new TransactionInterceptor(this.transactionManager, attributes);
    advice.transactionManagerBeanName = this.transactionManagerBeanName;
    advice.setBeanFactory(this.factory);
    advice.afterPropertiesSet();
    const own = { pointcut: this.pointcut, advice };
    const proxies = this.proxyFactory(this.target, { exposeProxy: this.exposeProxy });
    for (const each of [...this.preInterceptors.map(toAdvisor), own, ...this.postInterceptors.map(toAdvisor)]) {
      proxies.addAdvisor(each);
    }
    return proxies.getProxy();
  }
}

function toAdvisor(bean: object): Advisor {
  if (!hasMethod(bean, 'getPointcut') || !hasMethod(bean, 'getAdvice')) {
    return { advice: requireAdvice(bean, 'an interceptor') };
  }
  return { pointcut: bean.getPointcut() as Pointcut, advice: requireAdvice(bean.getAdvice(), 'an advisor') };
}
