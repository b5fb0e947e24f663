import type { AsyncLocalStorage } from 'node:async_hooks';
import { failure } from '../../diagnostics/beans-error.js';

// It is global because an application may hold two copies of this library, and both must see the same proxy.
const STORAGE = Symbol.for('beanwire.currentProxy');

type Holder = { [STORAGE]?: AsyncLocalStorage<object> };

/** The proxy through which the running method was called, so that the method can make advised calls on itself. */
export function currentProxy<T = unknown>(): T {
  const proxy = (globalThis as Holder)[STORAGE]?.getStore();
  if (proxy) return proxy as T;
  throw failure('no-current-proxy', undefined, {
    message: 'currentProxy() was called outside a method of an exposed proxy',
    hint: 'set expose-proxy="true" on <aop:config>, or exposeProxy on the proxy factory',
  });
}

/** Made only when a proxy is exposed, since it slows every promise of the process. */
export function proxyStorage(): AsyncLocalStorage<object> {
  return ((globalThis as Holder)[STORAGE] ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)());
}
