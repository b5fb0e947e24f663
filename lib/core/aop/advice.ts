// Turns every kind of advice into an interceptor.
import { hasMembers } from '../classes/values.js';
import { failure } from '../diagnostics/beans-error.js';
import { warning } from '../diagnostics/diagnostic.js';
import type { Advice, AdviceKind, AdviceMethods, Interceptor, JoinPoint, Method, MethodInterceptor } from './model.js';

/** Gets the join point and, after the call, its result or error. */
export type AdviceCallback = (point: JoinPoint, outcome?: unknown) => unknown;

const ADVICE_KINDS: readonly AdviceKind[] = ['around', 'before', 'after', 'afterReturning', 'afterThrowing'];
const ADVICE_METHODS = ['invoke', 'interceptorFor', ...ADVICE_KINDS];

export function isAdvice(value: unknown): value is Advice {
  if (typeof value === 'function') return true;
  return hasMembers(value) && ADVICE_METHODS.some((name) => typeof Reflect.get(value, name) === 'function');
}

/** `what` names it in the error. */
export function requireAdvice(value: unknown, what: string): Advice {
  if (isAdvice(value)) return value;
  throw failure('invalid-advice', undefined, {
    message: `${what} is not advice`,
    hint: `advice has a method invoke(call), or any of ${ADVICE_KINDS.join(', ')}`,
  });
}

/** The outermost first. */
export function interceptorsOf(advice: Advice, method: Method): Interceptor[] {
  if (typeof advice === 'function') return [advice];
  const methods: AdviceMethods & Partial<MethodInterceptor> = advice;
  if (typeof methods.interceptorFor === 'function') return [methods.interceptorFor(method)];
  if (typeof methods.invoke === 'function') return [methods.invoke.bind(advice)];
  return ADVICE_KINDS.flatMap((kind) => (methods[kind] ? adaptAdvice(kind, methods[kind].bind(advice), method) : []));
}

/** Makes an interceptor of one kind of advice. */
export function adaptAdvice(kind: AdviceKind, callback: AdviceCallback, method: Method): Interceptor {
  switch (kind) {
    case 'around':
      return callback;
    case 'before':
      return before(callback, method);
    case 'afterReturning':
      return afterwards(callback, undefined);
    case 'afterThrowing':
      return afterwards(undefined, callback);
    case 'after':
      return afterwards(
        (point) => callback(point),
        (point) => callback(point),
      );
  }
}

export function isAsync(method: unknown): boolean {
  return Object.prototype.toString.call(method) === '[object AsyncFunction]';
}

/** Only a method that is declared `async` can wait for its advice, since a synchronous one must stay so. */
function before(callback: AdviceCallback, method: Method): Interceptor {
  const canWait = isAsync(method.function);
  let hasWarned = false;
  return (call) => {
    const pending = callback(call);
    if (!(pending instanceof Promise)) return call.proceed();
    if (canWait) return pending.then(() => call.proceed());
    if (!hasWarned) {
      hasWarned = true;
      const name = `${method.declaringClass.name}.${method.name}()`;
      const message = `${name} does not wait for its before-advice, because it is not declared async`;
      const { warn } = method.candidate.types;
      if (warn) warn(warning('unawaited-advice', undefined, { message }), method.candidate.beanNames[0]);
      else process.emitWarning(message, 'Beanwire');
    }
    return call.proceed();
  };
}

function afterwards(returned: AdviceCallback | undefined, threw: AdviceCallback | undefined): Interceptor {
  return (call) => {
    let result: unknown;
    try {
      result = call.proceed();
    } catch (error) {
      threw?.(call, error);
      throw error;
    }
    if (result instanceof Promise) return whenSettled(result, call, returned, threw);
    returned?.(call, result);
    return result;
  };
}

async function whenSettled(
  promise: Promise<unknown>,
  call: JoinPoint,
  returned: AdviceCallback | undefined,
  threw: AdviceCallback | undefined,
): Promise<unknown> {
  let value: unknown;
  try {
    value = await promise;
  } catch (error) {
    await threw?.(call, error);
    throw error;
  }
  const pending = returned?.(call, value);
  if (pending instanceof Promise) await pending;
  return value;
}
