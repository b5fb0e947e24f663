import { codeOf } from '../../classes/values.js';
import { failure } from '../../diagnostics/beans-error.js';
import { isAsync } from '../advice.js';
import { ownMethod } from '../methods.js';
import type { Introduction, Method, TargetSource } from '../model.js';
import type { Advised } from './advised.js';
import { linkChain, type ChainStep } from './chain.js';
import { proxyStorage } from './current-proxy.js';

type ProxyMethod = (...args: unknown[]) => unknown;

/** Makes the functions that stand for a proxy's methods. */
export class Dispatcher {
  readonly advised: Advised;
  readonly source: TargetSource;
  /** Set as soon as the proxy exists. */
  proxy: object = this;
  readonly #wrappers = new Map<string | symbol, ProxyMethod>();

  constructor(advised: Advised, source: TargetSource) {
    this.advised = advised;
    this.source = source;
  }

  /** For a method that the class or an introduction declares, or one that was met on a target before. */
  declared(key: string | symbol): ProxyMethod | undefined {
    const method = typeof key === 'string' ? this.advised.methods().get(key) : undefined;
    return this.#wrappers.get(key) ?? (method && this.wrap(key, method.function));
  }

  /** A method under a symbol is passed on to the target, but is no join point. */
  wrap(key: string | symbol, implementation: unknown): ProxyMethod {
    let wrapper = this.#wrappers.get(key);
    if (wrapper) return wrapper;
    const { length, name } = implementation as ProxyMethod;
    const call = this.source.isStatic?.()
      ? this.#onOneTarget(key, implementation)
      : this.#onEachTarget(key, implementation);
    wrapper = isAsync(implementation) ? this.#promising(call) : call;
    // Frameworks tell callbacks apart by their length, as Express does.
    this.#wrappers.set(key, Object.defineProperties(wrapper, { length: { value: length }, name: { value: name } }));
    return wrapper;
  }

  /** Lends a target for something other than a call. */
  withTarget<T>(action: (target: object) => T): T {
    const target = this.source.getTarget(false);
    try {
      return action(Object(target) as object);
    } finally {
      this.source.releaseTarget?.(target);
    }
  }

  /** The path that most calls take, so it does as little as it can. */
  #onOneTarget(key: string | symbol, implementation: unknown): ProxyMethod {
    const { advised } = this;
    const target = this.source.getTarget();
    let version = -1;
    let chain: ChainStep;
    return (...args) => {
      if (version !== advised.version) {
        chain = this.#link(key, implementation, Reflect.get(Object(target), key));
        version = advised.version;
      }
      const result = chain(target, args);
      return result === target && target !== undefined ? this.proxy : result;
    };
  }

  #onEachTarget(key: string | symbol, implementation: unknown): ProxyMethod {
    const { advised, source } = this;
    const canWait = isAsync(implementation);
    let version = -1;
    let chain: ChainStep;
    const run: ChainStep = (target, args) => {
      let isPending = false;
      try {
        const result = chain(target, args);
        if (!(result instanceof Promise) || !source.releaseTarget) return result === target ? this.proxy : result;
        isPending = true;
        return result.finally(() => source.releaseTarget!(target));
      } finally {
        if (!isPending) source.releaseTarget?.(target);
      }
    };
    return (...args) => {
      if (version !== advised.version) {
        chain = this.#link(key, implementation);
        version = advised.version;
      }
      const target = source.getTarget(canWait);
      return target instanceof Promise ? target.then((ready) => run(ready, args)) : run(target, args);
    };
  }

  /** Callers of an async method expect a rejection and never a throw, even from advice. */
  #promising(call: ProxyMethod): ProxyMethod {
    return (...args) => {
      try {
        return call(...args);
      } catch (error) {
        return Promise.reject(error as Error);
      }
    };
  }

  /** `fixed` is the function to call, where the target never changes. */
  #link(key: string | symbol, implementation: unknown, fixed?: unknown): ChainStep {
    const { advised, proxy } = this;
    const introduction = typeof key === 'string' ? advised.introductionOf(key) : undefined;
    const direct = introduction ? this.#toDelegate(introduction, key) : toTarget(key, fixed);
    const last = isAsync(implementation) && returnsThis(implementation) ? resolvingToProxy(direct, proxy) : direct;
    if (typeof key === 'symbol') return last;
    const method: Method = advised.methods().get(key) ?? ownMethod(advised.candidate(), key, implementation);
    const chain = linkChain(advised.pointcutAdvisors(), method, proxy, last);
    if (!advised.exposeProxy) return chain;
    const storage = proxyStorage();
    return (target, args) => storage.run(proxy, chain, target, args);
  }

  #toDelegate(introduction: Introduction, key: string | symbol): ChainStep {
    const call = toTarget(key);
    return (target, args) => {
      const delegate = this.advised.delegateOf(introduction, (target as object | undefined) ?? this.proxy);
      const result = call(delegate, args);
      return result === delegate ? this.proxy : result;
    };
  }
}

function toTarget(key: string | symbol, fixed?: unknown): ChainStep {
  if (typeof fixed === 'function') return calling(fixed as ProxyMethod);
  return (target, args): unknown => {
    const method = (target as Record<string | symbol, unknown> | undefined)?.[key];
    if (typeof method === 'function') return Reflect.apply(method, target, args);
    const lack = target === undefined ? 'the proxy has no target' : 'the target has no such method';
    throw failure('no-target', undefined, { message: `${String(key)}() went past its last advice, but ${lack}` });
  };
}

/** Spelling the usual counts out lets the engine inline the method, and do without the array. */
function calling(method: ProxyMethod): ChainStep {
  return (target, args) => {
    switch (args.length) {
      case 0:
        return method.call(target);
      case 1:
        return method.call(target, args[0]);
      case 2:
        return method.call(target, args[0], args[1]);
      case 3:
        return method.call(target, args[0], args[1], args[2]);
      default:
        return method.apply(target, args);
    }
  };
}

/** Looking at what a promise holds costs another promise, which a method that never says `return this` is spared. */
function returnsThis(implementation: unknown): boolean {
  // A minifier writes `a(); return this;` as `return a(),this`.
  return /\breturn\s*\(?this\b(?!\.[\w$#]+\.)|[,?:]this[;:}]/.test(codeOf(implementation));
}

function resolvingToProxy(step: ChainStep, proxy: object): ChainStep {
  return async (target, args) => {
    const result = await step(target, args);
    return result === target ? proxy : result;
  };
}
