import { types } from 'node:util';
import type { JoinPoint, Method } from '../../core/aop/index.js';
import { failure, type BeanFactory, type ParsedExpression } from '../../extension.js';
import type { CacheErrorHandler, KeyGenerator } from './cache.js';
import type { GuardedCache, CacheLoad } from './guarded-cache.js';
import type { CacheOperation } from './operations.js';
import { runSteps, type Steps } from './steps.js';

export interface BoundOperation extends CacheOperation {
  readonly caches: readonly GuardedCache[];
  readonly generator: KeyGenerator | undefined;
}

interface CachedMethodParts {
  readonly method: Method;
  readonly operations: readonly BoundOperation[];
  readonly parameters: readonly (string | undefined)[];
  readonly factory: BeanFactory;
  readonly errorHandler: CacheErrorHandler | undefined;
}

/** A key that was looked for and not found. */
interface Miss {
  readonly operation: BoundOperation;
  readonly cache: GuardedCache;
  readonly key: unknown;
  readonly load: CacheLoad;
}

/** Runs the operations of one method around its calls, in Spring's order. */
export class CachedMethod {
  readonly #parts: CachedMethodParts;
  /** Undefined for a method that is not declared async, until its first call has shown what it gives. */
  #givesPromise: boolean | undefined;

  constructor(parts: CachedMethodParts) {
    this.#parts = parts;
    if (types.isAsyncFunction(parts.method.function)) this.#givesPromise = true;
  }

  invoke(call: JoinPoint): unknown {
    if (this.#givesPromise === false) this.#refuseAsyncCaches();
    const run = (): unknown => runSteps(this.#steps(call));
    return this.#givesPromise ? new Promise((resolve) => resolve(run())) : run();
  }

  *#steps(call: JoinPoint): Steps {
    const { operations, errorHandler } = this.#parts;
    const early = operations.filter(({ kind, beforeInvocation }) => kind === 'evict' && beforeInvocation);
    // Until it is known, a hit could give a value to a caller who expects a promise, or the other way round.
    const mayWait = ({ isAsync, hasPromisedValues }: GuardedCache): boolean => isAsync || hasPromisedValues;
    const isProbe = this.#givesPromise === undefined && operations.some(({ caches }) => caches.some(mayWait));
    if (!isProbe || early.length > 0) yield* this.#evict(early, call);

    const wanted = operations
      .filter((operation) => operation.kind === 'cacheable' && this.#holds(operation.condition, operation, call))
      .flatMap((operation) => {
        const key = this.#key(operation, call);
        return operation.caches.map((cache) => ({ operation, cache, key }));
      });
    let hit;
    for (const { cache, key } of isProbe ? [] : wanted) hit ??= yield* cache.get(key, errorHandler);
    const alwaysRuns = operations.some((operation) => operation.kind === 'put' && this.#mayHold(operation, call));
    if (hit && !alwaysRuns) return yield* this.#after(call, hit.get(), []);

    const [first] = wanted;
    const shared = first?.operation.sync ? first.cache.sharedLoad(first.key) : undefined;
    if (shared) return yield shared.result;
    const misses = hit ? [] : wanted.map((each) => ({ ...each, load: each.cache.beginLoad(each.key) }));
    const result = runSteps(this.#load(call, misses));
    if (misses[0] && first?.operation.sync && result instanceof Promise) misses[0].load.result = result;
    return yield result;
  }

  *#load(call: JoinPoint, misses: readonly Miss[]): Steps {
    try {
      const given = call.proceed();
      // A query builder has `then` too, and must not be stored in the place of its rows.
      const isPromise = typeof (given as PromiseLike<unknown> | undefined)?.then === 'function';
      this.#givesPromise ||= isPromise;
      if (!this.#givesPromise) this.#refuseAsyncCaches();
      return yield* this.#after(call, isPromise ? yield Promise.resolve(given) : given, misses);
    } finally {
      for (const { load } of misses) load.end();
    }
  }

  *#after(call: JoinPoint, result: unknown, misses: readonly Miss[]): Steps {
    const { operations, errorHandler } = this.#parts;
    const isKept = (operation: BoundOperation): boolean =>
      !operation.unless || !this.#holds(operation.unless, operation, call, result);
    for (const { operation, cache, key, load } of misses) {
      cache.hasPromisedValues ||= this.#givesPromise === true;
      if (!load.isStale && isKept(operation)) yield* cache.store(key, result, errorHandler);
    }
    for (const operation of operations.filter(({ kind }) => kind === 'put')) {
      if (!this.#holds(operation.condition, operation, call, result) || !isKept(operation)) continue;
      for (const cache of operation.caches) {
        cache.hasPromisedValues ||= this.#givesPromise === true;
        yield* cache.put(this.#key(operation, call, result), result, errorHandler);
      }
    }
    yield* this.#evict(
      operations.filter(({ kind, beforeInvocation }) => kind === 'evict' && !beforeInvocation),
      call,
      result,
    );
    return result;
  }

  *#evict(operations: readonly BoundOperation[], call: JoinPoint, result?: unknown): Steps<void> {
    const { errorHandler } = this.#parts;
    for (const operation of operations.filter((each) => this.#holds(each.condition, each, call, result))) {
      for (const cache of operation.caches)
        yield* operation.allEntries
          ? cache.clear(errorHandler)
          : cache.evict(this.#key(operation, call, result), errorHandler);
    }
  }

  /** Before the call, when there is no result for a condition to read. */
  #mayHold(operation: BoundOperation, call: JoinPoint): boolean {
    return operation.condition?.variables.includes('result') || this.#holds(operation.condition, operation, call);
  }

  #holds(
    condition: ParsedExpression | undefined,
    operation: BoundOperation,
    call: JoinPoint,
    result?: unknown,
  ): boolean {
    return !condition || this.#evaluate(condition, operation, call, result) === true;
  }

  #key(operation: BoundOperation, call: JoinPoint, result?: unknown): unknown {
    const { key, generator } = operation;
    const { target, method, args } = call;
    const value = key ? this.#evaluate(key, operation, call, result) : generator?.generate(target, method, ...args);
    if (!key && !generator) return args.length === 1 ? args[0] : [...args];
    if (value !== null && value !== undefined) return value;
    const message = `the cache key of ${method}() is null`;
    throw failure('invalid-cache-key', operation.placeOf?.('key'), {
      message,
      hint: 'leave such calls out with a condition',
    });
  }

  #evaluate(
    expression: ParsedExpression,
    { caches }: BoundOperation,
    { target, args }: JoinPoint,
    result: unknown,
  ): unknown {
    const { method, parameters, factory } = this.#parts;
    const argument = (name: string): unknown =>
      args[parameters.includes(name) ? parameters.indexOf(name) : Number(name.slice(1))];
    const variables = expression.variables.map(
      (name) => [name, name === 'result' && result !== undefined ? result : argument(name)] as const,
    );
    const root = {
      methodName: method.name,
      method: { name: method.name },
      target,
      targetClass: method.candidate.class,
      args,
    };
    return expression.evaluate(factory, Object.fromEntries(variables), {
      ...root,
      caches: caches.map(({ cache }) => cache),
    });
  }

  #refuseAsyncCaches(): void {
    const { method, operations } = this.#parts;
    const operation = operations.find(({ caches }) => caches.some(({ isAsync }) => isAsync));
    if (!operation) return;
    const message = `${method.name}() gives no promise, so it cannot wait for its cache`;
    throw failure('invalid-cache', operation.placeOf?.(), {
      message,
      subject: method.name,
      hint: 'declare it async, or keep its cache in memory',
    });
  }
}
