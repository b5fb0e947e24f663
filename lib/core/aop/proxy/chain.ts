// The advice of one method, composed once into nested functions.
import { failure } from '../../diagnostics/beans-error.js';
import { interceptorsOf, requireAdvice } from '../advice.js';
import { verdictOf } from '../matching.js';
import type { Interceptor, JoinPoint, Method, Pointcut, PointcutAdvisor } from '../model.js';

/** The rest of a call, from some point in the chain. */
export type ChainStep = (target: unknown, args: unknown[]) => unknown;

/** Each advice gets its own, which knows only the next step. So `proceed` may be called late, or again. */
class ChainedCall implements JoinPoint {
  readonly method: string;
  args: unknown[];
  readonly target: unknown;
  readonly proxy: unknown;
  readonly #next: ChainStep;

  constructor(method: string, args: unknown[], target: unknown, proxy: unknown, next: ChainStep) {
    this.method = method;
    this.args = args;
    this.target = target;
    this.proxy = proxy;
    this.#next = next;
  }

  proceed(args?: unknown[]): unknown {
    // As a default of the parameter, this would keep the engine from doing without the array and the join point.
    if (args === undefined) return this.#next(this.target, this.args);
    if (Array.isArray(args)) return this.#next(this.target, args);
    throw failure('invalid-argument', undefined, { message: 'proceed() takes the new arguments as one array' });
  }
}

/** The first advisor is outermost. `last` calls the method itself. */
export function linkChain(
  advisors: readonly (readonly [PointcutAdvisor, Pointcut])[],
  method: Method,
  proxy: object,
  last: ChainStep,
): ChainStep {
  const { name } = method;
  const interceptors = advisors.flatMap(([advisor, pointcut]) => interceptorsFor(advisor, pointcut, method));
  return interceptors.reduceRight<ChainStep>(
    (next, interceptor) => (target, args) => interceptor(new ChainedCall(name, args, target, proxy, next)),
    last,
  );
}

function interceptorsFor(advisor: PointcutAdvisor, pointcut: Pointcut, method: Method): Interceptor[] {
  const verdict = verdictOf(pointcut, method);
  if (verdict === false) return [];
  const { adviceBean } = advisor;
  const what = adviceBean?.name === undefined ? 'what an advisor holds' : `the bean "${adviceBean.name}"`;
  const interceptors = interceptorsOf(requireAdvice(advisor.advice ?? adviceBean?.get(), what), method);
  if (verdict === true) return interceptors;
  return interceptors.map((interceptor) => (call) => (verdict(call) ? interceptor(call) : call.proceed()));
}
