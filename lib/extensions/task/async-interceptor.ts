import {
  findDecorator,
  InfrastructureBean,
  type AopDeclaration,
  type Interceptor,
  type Method,
} from '../../core/aop/index.js';
import type { ApplicationContext } from '../../extension.js';
import type { ThreadPoolTaskExecutor } from './executor.js';
import { reportFailure } from './report.js';

type Executor = Pick<ThreadPoolTaskExecutor, 'submit'>;

/** Spring's own default takes a bean of this name, where there is one. */
const USUAL_EXECUTOR = 'taskExecutor';

/** The advice behind `@Async`. */
export class AsyncExecutionInterceptor extends InfrastructureBean {
  static readonly beanTypes = { properties: { executor: undefined, fallback: undefined, exceptionHandler: undefined } };
  executor: Executor | undefined;
  fallback!: Executor;
  exceptionHandler:
    { handleUncaughtException(error: unknown, method: string, ...args: unknown[]): unknown } | undefined;

  #context: ApplicationContext | undefined;

  static declareAop(): AopDeclaration {
    return {
      kind: 'advice',
      label: (method) => `runs later${executorNameOf(method) ? `, on ${executorNameOf(method)}` : ''}`,
    };
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  interceptorFor(method: Method): Interceptor {
    const { factory, exceptionHandler } = this;
    const name =
      executorNameOf(method) ?? (!this.executor && factory.containsBean(USUAL_EXECUTOR) ? USUAL_EXECUTOR : undefined);
    const executor = name ? factory.getBean<Executor>(name) : (this.executor ?? this.fallback);
    const report = (thrown: unknown): void => {
      const owner = {
        name: method.candidate.beanNames[0] ?? method.declaringClass.name,
        at: this.beans.placeOf(method.declaringClass, method.name),
      };
      reportFailure(this.#context, `async method ${method.name}()`, owner, thrown);
    };
    return (call) => {
      const result = executor.submit(() => call.proceed());
      // Most callers do not wait for the promise, and its rejection would end the process.
      result
        .catch((thrown: unknown) =>
          exceptionHandler
            ? exceptionHandler.handleUncaughtException(thrown, method.name, ...call.args)
            : report(thrown),
        )
        .catch(report);
      return result;
    };
  }
}

function executorNameOf(method: Method): string | undefined {
  const given = findDecorator(method, 'Async');
  return typeof given === 'string' && given !== '' ? given : undefined;
}
