import { debuglog } from 'node:util';
import { InfrastructureBean, type JoinPoint, type MethodInterceptor } from '../../../core/aop/index.js';

/** Logs each call where NODE_DEBUG names `beanwire`, as Spring's does at the trace level. */
export class SimpleTraceInterceptor extends InfrastructureBean implements MethodInterceptor {
  static readonly beanTypes = { args: {} };
  readonly #log = debuglog('beanwire');

  invoke(call: JoinPoint): unknown {
    this.#log('entering %s.%s()', (call.target as object | undefined)?.constructor?.name, call.method);
    return call.proceed();
  }
}

export class DebugInterceptor extends SimpleTraceInterceptor {
  count = 0;

  override invoke(call: JoinPoint): unknown {
    this.count++;
    return super.invoke(call);
  }

  resetCount(): void {
    this.count = 0;
  }
}
