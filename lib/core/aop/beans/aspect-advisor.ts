import type { Reflector } from '../../classes/reflector.js';
import { memberNames } from '../../classes/values.js';
import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import type { Place } from '../../diagnostics/source.js';
import { adapt, type Callback } from '../advice.js';
import type { AdviceKind, Interceptor, Method, Pointcut, PointcutAdvisor } from '../model.js';
import type { Bindings } from '../pointcut/method-matcher.js';
import type { Declaration } from '../precedence.js';
import { argumentsFor, type ArgumentNames } from './advice-arguments.js';
import { AdvisorBean } from './advisor-bean.js';
import { NamedBean, type Surroundings } from './named-bean.js';

type Callable = (...args: unknown[]) => unknown;

/** A pointcut that hands values to the advice. */
type Binding = Pointcut & { boundNames?(): string[]; bindingsFor?(method: Method): Bindings };

/** One method of an aspect, with the pointcut at which it runs. Set its properties, then call `prepare`. */
export class AspectAdvisor extends AdvisorBean implements PointcutAdvisor, Declaration {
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

  /** The aspect's bean. */
  aspectName = '';
  method = '';
  kind: AdviceKind = 'around';
  /** Its rank among the advice of its aspect. */
  declarationOrder = 0;
  /** The parameter that takes the result or the error. */
  outcomeName: string | undefined;
  argNames: readonly string[] | undefined;
  readonly advice = undefined;
  #reflector: Reflector | undefined;

  getAdvice(): undefined {
    return undefined;
  }

  override prepare(surroundings: Surroundings): void {
    super.prepare(surroundings);
    const reflector = (this.#reflector = surroundings.linker.reflector);
    const Class = (this.adviceBean = new NamedBean(this.aspectName, surroundings)).class;
    if (Class && reflector.hasMethod({ kind: 'class', class: Class }, this.method) === 'no') {
      throw this.#noSuchMethod(Class.prototype, this.placeOf('method', surroundings.linker));
    }
  }

  override afterSingletonsInstantiated(): void {
    const aspect = this.adviceBean!.getIfBuilt();
    if (aspect) this.#methodOf(aspect);
  }

  interceptorFor(method: Method): Interceptor {
    const bean = this.adviceBean!;
    const aspect = bean.isSingleton() ? bean.get() : undefined;
    const call = aspect
      ? this.#methodOf(aspect).bind(aspect)
      : (...args: unknown[]): unknown => {
          const fresh = bean.get();
          return this.#methodOf(fresh).apply(fresh, args);
        };
    return adapt(this.kind, this.#withArguments(call, method), method);
  }

  #withArguments(call: Callable, method: Method): Callback {
    const pointcut: Binding = this.getPointcut();
    const names: ArgumentNames = {
      outcome: this.outcomeName,
      bound: pointcut.boundNames?.() ?? [],
      stated: this.argNames,
    };
    if (names.outcome === undefined && names.bound.length === 0) return call;

    const reflector = this.#reflector!;
    const Class = this.adviceBean!.class;
    const parameters =
      (Class && reflector.methods({ kind: 'class', class: Class }, this.method)?.[0]?.parameters) ?? [];
    const hasOutcome = this.kind === 'afterReturning' || this.kind === 'afterThrowing';
    const bindings = pointcut.bindingsFor?.(method) ?? (new Map() as Bindings);
    const declared = parameters.filter(({ isRest }) => !isRest);
    const argumentsAt = argumentsFor(names, hasOutcome, declared, bindings, reflector);
    return (point, outcome) => {
      const args = argumentsAt(point, outcome);
      if (args) return call(...args);
      return this.kind === 'around' ? point.proceed() : undefined;
    };
  }

  #methodOf(aspect: object): Callable {
    const method: unknown = Reflect.get(aspect, this.method);
    if (typeof method !== 'function' || this.method in Object.prototype) throw this.#noSuchMethod(aspect);
    return method as Callable;
  }

  #noSuchMethod(holder: unknown, at?: Place): BeansError {
    return failure('unknown-method', at, {
      message: `the aspect "${this.aspectName}" has no method "${this.method}"`,
      subject: this.method,
      hint: didYouMean(this.method, memberNames(holder)),
    });
  }
}
