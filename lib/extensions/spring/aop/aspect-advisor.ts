import { adaptAdvice } from '../../../core/aop/index.js';
import type {
  AdviceKind,
  AopDeclaration,
  DeclaredBean,
  DeclaredBeans,
  JoinPoint,
  Method,
  Pointcut,
  PointcutAdvisor,
} from '../../../core/aop/index.js';
import { didYouMean, failure, memberNames, type BeansError, type Place } from '../../../extension.js';
import { argumentsFor } from './advice-arguments.js';
import { AdvisorBean } from './advisors.js';

type AspectCall = (...args: unknown[]) => unknown;

/** One method of an aspect, with the pointcut at which it runs. */
export interface AspectAdvice {
  readonly aspect: DeclaredBean;
  readonly method: string;
  readonly kind: AdviceKind;
  readonly pointcut: Pointcut | undefined;
  readonly order: number | undefined;
  /** Its rank among the advice of its aspect. */
  readonly declarationOrder: number;
  /** The parameter that takes the result or the error. */
  readonly outcomeName: string | undefined;
  readonly argNames: readonly string[] | undefined;
  readonly at?: Place | undefined;
}

/** What the advice in an `<aop:aspect>` makes. */
export class AspectJPointcutAdvisor extends AdvisorBean {
  static override readonly beanTypes = {
    properties: {
      aspectName: String,
      method: String,
      kind: String,
      declarationOrder: Number,
      outcomeName: String,
      argNames: [String],
    },
  };
  aspectName = '';
  method = '';
  kind: AdviceKind = 'around';
  declarationOrder = 0;
  outcomeName: string | undefined;
  argNames: readonly string[] | undefined;

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AopDeclaration {
    const advice: AspectAdvice = {
      aspect: beans.named(bean.property<string>('aspectName', String) ?? '', bean.placeOf('aspectName')),
      method: bean.property('method', String) ?? '',
      kind: bean.property('kind', String) ?? 'around',
      pointcut: bean.pointcut('pointcut'),
      order: bean.property('order', Number),
      declarationOrder: bean.property('declarationOrder', Number) ?? 0,
      outcomeName: bean.property('outcomeName', String),
      argNames: bean.property('argNames', [String]),
      at: bean.placeOf(),
    };
    const { aspect, method } = advice;
    const Class = aspect.class;
    if (Class && !(method in Class.prototype) && !beans.parametersOf(Class, method)) {
      throw noSuchMethod(aspect, method, Class.prototype, bean.placeOf('method'));
    }
    return { kind: 'advisor', advisor: aspectAdvisor(advice, beans) };
  }

  override afterSingletonsInstantiated(): void {
    const built = this.adviceBean!.getIfBuilt();
    if (built) methodOf(this.adviceBean!, this.method, built);
  }
}

export function aspectAdvisor(advice: AspectAdvice, beans: DeclaredBeans): PointcutAdvisor {
  const { aspect, method: name, kind, pointcut, order, declarationOrder, at } = advice;
  const interceptorFor = (method: Method): ReturnType<typeof adaptAdvice> => {
    const singleton = aspect.isSingleton() ? aspect.get() : undefined;
    const call: AspectCall = singleton
      ? methodOf(aspect, name, singleton).bind(singleton)
      : (...args) => {
          const fresh = aspect.get();
          return methodOf(aspect, name, fresh).apply(fresh, args);
        };
    return adaptAdvice(kind, withArguments(call, advice, method, beans), method);
  };
  const aspectMethod = { name, kind, declarationOrder };
  return { pointcut, advice: { interceptorFor }, adviceBean: aspect, aspectMethod, order, at };
}

function withArguments(
  call: AspectCall,
  { aspect, method: name, kind, pointcut, outcomeName, argNames }: AspectAdvice,
  method: Method,
  beans: DeclaredBeans,
): (point: JoinPoint, outcome?: unknown) => unknown {
  const names = { outcome: outcomeName, bound: pointcut?.boundNames?.() ?? [], stated: argNames };
  if (names.outcome === undefined && names.bound.length === 0) return call;
  const parameters = (aspect.class && beans.parametersOf(aspect.class, name)) ?? [];
  const hasOutcome = kind === 'afterReturning' || kind === 'afterThrowing';
  const argumentsAt = argumentsFor(names, hasOutcome, parameters, pointcut?.bindingsFor?.(method));
  return (point, outcome) => {
    const args = argumentsAt(point, outcome);
    if (args) return call(...args);
    return kind === 'around' ? point.proceed() : undefined;
  };
}

function methodOf(aspect: DeclaredBean, name: string, instance: object): AspectCall {
  const method: unknown = Reflect.get(instance, name);
  if (typeof method !== 'function' || name in Object.prototype) throw noSuchMethod(aspect, name, instance);
  return method as AspectCall;
}

function noSuchMethod(aspect: DeclaredBean, name: string, holder: unknown, at?: Place): BeansError {
  return failure('unknown-method', at, {
    message: `the aspect "${aspect.name}" has no method "${name}"`,
    subject: name,
    hint: didYouMean(name, memberNames(holder)),
  });
}
