// What beanwire/aop exports: proxies made in code, and advisors that extensions declare.
import { nameBuiltIn } from '../classes/values.js';
import { ExpressionPointcut } from './pointcut/expression-pointcut.js';
import { PooledTargetSource } from './pooled-target-source.js';
import { ProxyFactory } from './proxy/proxy-factory.js';
import { NameMatchMethodPointcut, RegexpMethodPointcut } from './simple-pointcuts.js';
import {
  HotSwappableTargetSource,
  LazyTargetSource,
  PrototypeTargetSource,
  SingletonTargetSource,
} from './target-sources.js';

export { adaptAdvice, requireAdvice } from './advice.js';
export { AutoProxyCreator } from './beans/auto-proxy-creator.js';
export { declaredBeansOf, InfrastructureBean } from './beans/infrastructure-bean.js';
export type {
  Advice,
  AdviceKind,
  AdviceMethods,
  Advisor,
  Candidate,
  DeclaredBean,
  Interceptor,
  Introduction,
  IntroductionAdvisor,
  JoinPoint,
  Method,
  MethodInterceptor,
  Pointcut,
  PointcutAdvisor,
  TargetSource,
  Verdict,
} from './model.js';
export type { AopDeclaration, AppliedAdvice, DeclaredBeans } from './plan/declarations.js';
export { enableAutoProxying, registerAdvisor, type AdvisorSpec } from './plan/register.js';
export { findDecorator, type BeanAnnotations } from './pointcut/annotations.js';
export { checkPointcutSyntax } from './pointcut/parser.js';
export type { PointcutNames } from './pointcut/references.js';
export { ExpressionPointcut } from './pointcut/expression-pointcut.js';
export { PooledTargetSource, type PoolOptions } from './pooled-target-source.js';
export type { Advised } from './proxy/advised.js';
export { advisedOf, isProxy } from './proxy/brand.js';
export { currentProxy } from './proxy/current-proxy.js';
export { ProxyFactory, type ProxyOptions } from './proxy/proxy-factory.js';
export { NameMatchMethodPointcut, RegexpMethodPointcut } from './simple-pointcuts.js';
export {
  HotSwappableTargetSource,
  LazyTargetSource,
  PrototypeTargetSource,
  SingletonTargetSource,
  type TargetSupplier,
} from './target-sources.js';

nameBuiltIn({
  ExpressionPointcut,
  HotSwappableTargetSource,
  LazyTargetSource,
  NameMatchMethodPointcut,
  PooledTargetSource,
  PrototypeTargetSource,
  ProxyFactory,
  RegexpMethodPointcut,
  SingletonTargetSource,
});
