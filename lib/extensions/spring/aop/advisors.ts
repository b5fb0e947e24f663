import {
  findDecorator,
  InfrastructureBean,
  NameMatchMethodPointcut,
  RegexpMethodPointcut,
  requireAdvice,
} from '../../../core/aop/index.js';
import type {
  Advice,
  AopDeclaration,
  DeclaredBean,
  DeclaredBeans,
  Pointcut,
  PointcutAdvisor,
} from '../../../core/aop/index.js';
import { required } from '../required.js';
import { expressionOf } from './pointcut-bean.js';

const ADVICE = { advice: undefined };
const ADVICE_METHODS = ['invoke', 'interceptorFor', 'around', 'before', 'after', 'afterReturning', 'afterThrowing'];

/** An advisor as a bean. Once started, it has the members of the advisor that its class declared. */
export abstract class AdvisorBean extends InfrastructureBean {
  static readonly beanTypes: object = { args: {}, properties: { pointcut: undefined, order: Number } };
  pointcut: Pointcut | string | undefined;
  order: number | undefined;
  adviceBean: DeclaredBean | undefined;

  getAdvice(): Advice | undefined {
    return (this as Partial<PointcutAdvisor>).advice;
  }

  getPointcut(): Pointcut {
    return (this.pointcut as Pointcut | undefined) ?? {};
  }

  override afterPropertiesSet(): void {
    super.afterPropertiesSet();
    if (this.aopDeclaration?.kind !== 'advisor') return;
    const members = Object.entries(this.aopDeclaration.advisor).filter(([, value]) => value !== undefined);
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(Object.fromEntries(members)));
  }

  afterSingletonsInstantiated(): void {
    this.adviceBean?.getIfBuilt();
  }
}

function advisorFrom(bean: DeclaredBean, members: Partial<PointcutAdvisor>): AopDeclaration {
  const order = bean.property<number>('order', Number);
  return { kind: 'advisor', advisor: { advice: undefined, order, at: bean.placeOf(), ...members } };
}

export class DefaultPointcutAdvisor extends AdvisorBean implements PointcutAdvisor {
  static override readonly beanTypes: object = {
    args: [{}, ADVICE, { pointcut: undefined, advice: undefined }],
    properties: ADVICE,
  };
  advice: Advice | undefined;

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AopDeclaration {
    return advisorFrom(bean, { pointcut: this.pointcutOf(bean, beans), adviceBean: bean.reference('advice') });
  }

  protected static pointcutOf(bean: DeclaredBean, beans: DeclaredBeans): Pointcut | undefined;
  protected static pointcutOf(bean: DeclaredBean): Pointcut | undefined {
    return bean.pointcut('pointcut');
  }

  constructor(...args: [] | [Advice] | [Pointcut | string | undefined, Advice]) {
    super();
    [this.advice, this.pointcut] = [args.at(-1) as Advice | undefined, args.at(-2) as Pointcut | undefined];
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
  mappedName: string | undefined;
  mappedNames: readonly string[] | undefined;

  protected static override pointcutOf(bean: DeclaredBean): Pointcut {
    return new NameMatchMethodPointcut(oneOrMany(bean, 'mappedName'));
  }
}

export class RegexpMethodPointcutAdvisor extends DefaultPointcutAdvisor {
  static override readonly beanTypes = {
    args: [{}, ADVICE, { patterns: [String], advice: undefined }],
    properties: { pattern: String, patterns: [String] },
  };
  pattern: string | undefined;
  patterns: readonly string[] | undefined;

  protected static override pointcutOf(bean: DeclaredBean): Pointcut {
    return new RegexpMethodPointcut(oneOrMany(bean, 'pattern'));
  }

  constructor(...args: [] | [Advice] | [readonly string[], Advice]) {
    super(undefined, args.at(-1) as Advice);
    if (args.length === 2) this.patterns = args[0];
  }
}

export class AspectJExpressionPointcutAdvisor extends DefaultPointcutAdvisor {
  static override readonly beanTypes = { args: {}, properties: { expression: String } };
  expression: string | undefined;

  protected static override pointcutOf(bean: DeclaredBean, beans: DeclaredBeans): Pointcut {
    return expressionOf(bean, beans);
  }
}

/** What `<aop:advisor>` and `registerAdvisor` make. It knows its advice by name, and gets it at the first advised call. */
export class DefaultBeanFactoryPointcutAdvisor extends AdvisorBean implements PointcutAdvisor {
  static override readonly beanTypes = { properties: { adviceBeanName: String, decorator: String } };
  adviceBeanName: string | undefined;
  /** In place of a pointcut: the methods that have the decorator of this name. */
  decorator: string | undefined;

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AopDeclaration {
    const name = required(bean.property<string>('adviceBeanName', String), 'adviceBeanName');
    const decorator = bean.property<string>('decorator', String);
    const pointcut = decorator === undefined ? bean.pointcut('pointcut') : decoratedWith(decorator);
    const adviceBean = beans.named(name, bean.placeOf('adviceBeanName'));
    const Class = adviceBean.class;
    const isNoAdvice =
      Class && !beans.advisorOf(adviceBean) && ADVICE_METHODS.every((each) => !beans.parametersOf(Class, each));
    if (isNoAdvice) requireAdvice(undefined, `the bean "${adviceBean.name}"`);
    return advisorFrom(bean, { pointcut, adviceBean, isOptional: decorator !== undefined });
  }

  get advice(): Advice {
    return requireAdvice(this.adviceBean!.get(), `the bean "${this.adviceBeanName}"`);
  }

  override afterSingletonsInstantiated(): void {
    if (this.adviceBean!.getIfBuilt()) this.getAdvice();
  }
}

function decoratedWith(decorator: string): Pointcut {
  const matchesMethod: Pointcut['matchesMethod'] = (method) => findDecorator(method, decorator) !== undefined;
  return Object.assign({ toString: () => `methods with @${decorator}` }, { matchesMethod });
}

function oneOrMany(bean: DeclaredBean, property: string): string[] {
  const one = bean.property<string>(property, String);
  const many = bean.property<string[]>(`${property}s`, [String]);
  return required(one === undefined ? many : [one], `${property}s`);
}
