import { AutoProxyCreator } from '../../../core/aop/index.js';
import type { AopDeclaration, DeclaredBean, DeclaredBeans } from '../../../core/aop/index.js';

/** Spring's settings that a JavaScript proxy has no use for, since it always stands for the whole class. */
export const ACCEPTED_SETTINGS = { proxyTargetClass: Boolean, optimize: Boolean };

export type AutoProxying = Extract<AopDeclaration, { kind: 'auto-proxy' }>;

abstract class AbstractAutoProxyCreator extends AutoProxyCreator {
  static readonly beanTypes: object = {
    args: {},
    properties: {
      ...ACCEPTED_SETTINGS,
      order: Number,
      exposeProxy: Boolean,
      frozen: Boolean,
      opaque: Boolean,
      interceptorNames: [String],
      applyCommonInterceptorsFirst: Boolean,
    },
  };
  /** Spring's lowest precedence. */
  order = 2 ** 31 - 1;
  proxyTargetClass = false;
  optimize = false;
  interceptorNames: readonly string[] = [];
  applyCommonInterceptorsFirst = true;

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AutoProxying {
    const interceptorNames = namesIn(bean, 'interceptorNames');
    for (const name of interceptorNames) beans.named(name, bean.placeOf('interceptorNames'));
    const applyCommonInterceptorsFirst = bean.property<boolean>('applyCommonInterceptorsFirst', Boolean) ?? true;
    return { kind: 'auto-proxy', interceptorNames, applyCommonInterceptorsFirst };
  }
}

/** Applies every advisor among the beans, those of parent contexts too, wherever its pointcut matches. */
export class AdvisorAutoProxyCreator extends AbstractAutoProxyCreator {
  static override readonly beanTypes: object = { properties: { usePrefix: Boolean, advisorBeanNamePrefix: String } };
  /** Takes only the advisors whose names start with the prefix, which by default is this bean's name and a dot. */
  usePrefix = false;
  advisorBeanNamePrefix: string | undefined;

  static override declareAop(bean: DeclaredBean, beans: DeclaredBeans): AutoProxying {
    const prefix = bean.property<string>('advisorBeanNamePrefix', String) ?? `${bean.name}.`;
    return { ...super.declareAop(bean, beans), advisorPrefix: bean.property('usePrefix', Boolean) ? prefix : '' };
  }
}

/** Gives its interceptors to the beans whose name or alias fits a pattern. */
export class BeanNameAutoProxyCreator extends AbstractAutoProxyCreator {
  static override readonly beanTypes = { properties: { beanNames: [String] } };
  beanNames: readonly string[] = [];

  static override declareAop(bean: DeclaredBean, beans: DeclaredBeans): AutoProxying {
    return { ...super.declareAop(bean, beans), beanNames: namesIn(bean, 'beanNames') };
  }
}

export function namesIn(bean: DeclaredBean, property: string): string[] {
  return (bean.property<string[]>(property, [String]) ?? []).map((name) => name.trim());
}
