import {
  HotSwappableTargetSource,
  NameMatchMethodPointcut,
  RegexpMethodPointcut,
  SingletonTargetSource,
} from '../../../core/aop/index.js';
import { AspectJPointcutAdvisor } from './aspect-advisor.js';
import { AdvisorAutoProxyCreator, BeanNameAutoProxyCreator } from './auto-proxy-creators.js';
import { DeclareParentsAdvisor } from './introductions.js';
import { AspectJExpressionPointcut } from './pointcut-bean.js';
import { ProxyFactoryBean } from './proxy-factory-bean.js';
import { DebugInterceptor, SimpleTraceInterceptor } from './trace-interceptors.js';
import * as advisors from './advisors.js';
import * as sources from './target-sources.js';

export function aopTwins(): Record<string, unknown> {
  const twins = {
    'aspectj.AspectJExpressionPointcut': AspectJExpressionPointcut,
    'aspectj.AspectJExpressionPointcutAdvisor': advisors.AspectJExpressionPointcutAdvisor,
    'aspectj.AspectJPointcutAdvisor': AspectJPointcutAdvisor,
    'aspectj.DeclareParentsAdvisor': DeclareParentsAdvisor,
    'aspectj.autoproxy.AspectJAwareAdvisorAutoProxyCreator': AdvisorAutoProxyCreator,
    'framework.ProxyFactoryBean': ProxyFactoryBean,
    'framework.autoproxy.BeanNameAutoProxyCreator': BeanNameAutoProxyCreator,
    'framework.autoproxy.DefaultAdvisorAutoProxyCreator': AdvisorAutoProxyCreator,
    'interceptor.DebugInterceptor': DebugInterceptor,
    'interceptor.SimpleTraceInterceptor': SimpleTraceInterceptor,
    'scope.ScopedProxyFactoryBean': sources.ScopedProxyFactoryBean,
    'support.DefaultBeanFactoryPointcutAdvisor': advisors.DefaultBeanFactoryPointcutAdvisor,
    'support.DefaultPointcutAdvisor': advisors.DefaultPointcutAdvisor,
    'support.JdkRegexpMethodPointcut': RegexpMethodPointcut,
    'support.NameMatchMethodPointcut': NameMatchMethodPointcut,
    'support.NameMatchMethodPointcutAdvisor': advisors.NameMatchMethodPointcutAdvisor,
    'support.RegexpMethodPointcutAdvisor': advisors.RegexpMethodPointcutAdvisor,
    'target.CommonsPoolTargetSource': sources.CommonsPoolTargetSource,
    'target.CommonsPool2TargetSource': sources.CommonsPoolTargetSource,
    'target.HotSwappableTargetSource': HotSwappableTargetSource,
    'target.LazyInitTargetSource': sources.LazyInitTargetSource,
    'target.PrototypeTargetSource': sources.PrototypeBeanTargetSource,
    'target.SimpleBeanTargetSource': sources.SimpleBeanTargetSource,
    'target.SingletonTargetSource': SingletonTargetSource,
    'target.ThreadLocalTargetSource': sources.LazyInitTargetSource,
  };
  return Object.fromEntries(Object.entries(twins).map(([name, twin]) => [`org.springframework.aop.${name}`, twin]));
}
