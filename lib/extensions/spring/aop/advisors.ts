import { requireAdvice } from '../../../core/aop/advice.js';
import { AdvisorBean } from '../../../core/aop/beans/advisor-bean.js';
import { NamedBean, type Surroundings } from '../../../core/aop/beans/named-bean.js';
import type { Advice, Pointcut, PointcutAdvisor } from '../../../core/aop/model.js';
import { NameMatchMethodPointcut, RegexpMethodPointcut } from '../../../core/aop/simple-pointcuts.js';
import { orderOf } from '../../../core/factory/order.js';
import { required } from '../required.js';
import { pointcutAmongBeans } from './pointcut-bean.js';

const ADVICE = { advice: undefined };

export class DefaultPointcutAdvisor extends AdvisorBean implements PointcutAdvisor {
  static override readonly beanTypes: object = {
    args: [{}, ADVICE, { pointcut: undefined, advice: undefined }],
    properties: ADVICE,
  };
  advice: Advice | undefined;

  constructor(...args: [] | [Advice] | [Pointcut | string | undefined, Advice]) {
    super();
    [this.advice, this.pointcut] = [args.at(-1) as Advice | undefined, args.at(-2) as Pointcut | undefined];
  }

  getAdvice(): Advice | undefined {
    return this.advice;
  }

  override getOrder(): number | undefined {
    return super.getOrder() ?? orderOf(this.advice);
  }

  override afterPropertiesSet(): void {
    requireAdvice(required(this.advice, 'advice'), 'the property "advice"');
    super.afterPropertiesSet();
  }
}

export class NameMatchMethodPointcutAdvisor extends DefaultPointcutAdvisor {
  static override readonly beanTypes = {
    args: [{}, ADVICE],
    properties: { mappedName: String, mappedNames: [String] },
  };

  setMappedName(name: string): void {
    this.setMappedNames([name]);
  }

  setMappedNames(names: readonly string[]): void {
    this.pointcut = new NameMatchMethodPointcut(names);
  }

  override prepare(): void {
    required(this.pointcut, 'mappedNames');
  }
}

export class RegexpMethodPointcutAdvisor extends DefaultPointcutAdvisor {
  static override readonly beanTypes = {
    args: [{}, ADVICE, { patterns: [String], advice: undefined }],
    properties: { pattern: String, patterns: [String] },
  };

  constructor(...args: [] | [Advice] | [readonly string[], Advice]) {
    super(undefined, args.at(-1) as Advice);
    if (args.length === 2) this.setPatterns(args[0]);
  }

  setPattern(pattern: string): void {
    this.setPatterns([pattern]);
  }

  setPatterns(patterns: readonly string[]): void {
    this.pointcut = new RegexpMethodPointcut(patterns);
  }

  override prepare(): void {
    required(this.pointcut, 'patterns');
  }
}

export class AspectJExpressionPointcutAdvisor extends DefaultPointcutAdvisor {
  static override readonly beanTypes = { args: {}, properties: { expression: String } };
  expression: string | undefined;

  override prepare({ linker }: Surroundings): void {
    this.pointcut = pointcutAmongBeans(required(this.expression, 'expression'), linker);
  }
}

/** What `<aop:advisor>` makes. It knows its advice by name, and gets it at the first advised call. */
export class DefaultBeanFactoryPointcutAdvisor extends AdvisorBean implements PointcutAdvisor {
  static override readonly beanTypes = { properties: { adviceBeanName: String } };
  adviceBeanName: string | undefined;

  get advice(): Advice {
    return this.getAdvice();
  }

  getAdvice(): Advice {
    return requireAdvice(this.adviceBean!.get(), `the bean "${this.adviceBeanName}"`);
  }

  override prepare(surroundings: Surroundings): void {
    super.prepare(surroundings);
    this.adviceBean = new NamedBean(required(this.adviceBeanName, 'adviceBeanName'), surroundings);
    this.adviceBean.requireAdviceClass();
  }

  override afterSingletonsInstantiated(): void {
    if (this.adviceBean!.getIfBuilt()) this.getAdvice();
  }
}
