import { classOf, hasMembers } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { failure } from '../../diagnostics/beans-error.js';
import type { TargetSource } from '../model.js';
import { SingletonTargetSource } from '../target-sources.js';
import { Advised } from './advised.js';
import { brandOf } from './brand.js';
import { Dispatcher } from './dispatcher.js';
import { createDynamicProxy } from './dynamic-proxy.js';
import { createStaticProxy } from './static-proxy.js';

export interface ProxyOptions<T> {
  readonly targetSource?: TargetSource<T> | undefined;
  /** For a proxy with no target, or one whose source does not know the class. */
  readonly targetClass?: Class<T> | undefined;
  readonly exposeProxy?: boolean | undefined;
  /** Hides the advisors and the target from `advisedOf`. */
  readonly opaque?: boolean | undefined;
  /** No auto-proxy creator advises it, since its targets are advised. */
  readonly infrastructure?: boolean | undefined;
}

const NO_TARGET: TargetSource<never> = { isStatic: () => true, getTarget: () => undefined as never };

/** Makes proxies in code. All that one factory makes share its advice. */
export class ProxyFactory<T = unknown> extends Advised {
  readonly #source: TargetSource<T>;
  readonly #options: ProxyOptions<T>;

  /** With no target and no target source, the advice must answer every call itself. */
  constructor(target?: T, options: ProxyOptions<T> = {}) {
    super();
    if (target !== undefined && (!hasMembers(target) || options.targetSource)) {
      const message = options.targetSource
        ? 'a proxy has a target or a target source, not both'
        : 'only an object can be proxied';
      throw failure('invalid-argument', undefined, { message });
    }
    this.#source = options.targetSource ?? (target === undefined ? NO_TARGET : new SingletonTargetSource(target));
    this.#options = options;
    this.exposeProxy = options.exposeProxy ?? false;
  }

  getTargetSource(): TargetSource<T> {
    return this.#source;
  }

  getTargetClass(): Class | undefined {
    const source = this.#source;
    const target = source.isStatic?.() ? source.getTarget() : undefined;
    return source.getTargetClass?.() ?? (hasMembers(target) ? classOf(target) : undefined) ?? this.#options.targetClass;
  }

  getProxy(): T {
    const source = this.#source;
    const target = source.isStatic?.() ? source.getTarget() : undefined;
    const isOrdinary = typeof target === 'object' && target !== null && !Array.isArray(target);
    const isDynamic = !isOrdinary || brandOf(target)?.isDynamic === true;
    const root = brandOf(target)?.root ?? (hasMembers(target) ? target : undefined);
    const brand = {
      root,
      advised: this.#options.opaque ? undefined : this,
      isDynamic,
      isInfrastructure: this.#options.infrastructure === true || brandOf(target)?.isInfrastructure === true,
    };
    const dispatcher = new Dispatcher(this, source);
    if (isDynamic) return createDynamicProxy(dispatcher, brand, source !== NO_TARGET) as T;
    return createStaticProxy(dispatcher, target, brand) as T;
  }
}
