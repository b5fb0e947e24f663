import { types } from 'node:util';
import type { Cache, CacheErrorHandler, ValueWrapper } from './cache.js';
import { byIdentity, keyText } from './keys.js';
import type { Steps } from './steps.js';

/** A call that will store its result under a key. */
export interface CacheLoad {
  /** The key was put or evicted since the call began, so its result may be older than that. */
  isStale: boolean;
  /** Where callers share it. */
  result?: unknown;
  end(): void;
}

/** A cache as the interceptors use it: with the handling of its failures, and the loads that are under way. */
export class GuardedCache {
  readonly cache: Cache;
  readonly isAsync: boolean;
  /** Whether a method that gave a promise has stored in it. */
  hasPromisedValues = false;
  readonly #loads = new Map<string, Set<CacheLoad>>();
  readonly #identify = byIdentity();

  constructor(cache: Cache) {
    this.cache = cache;
    this.isAsync = types.isAsyncFunction(Reflect.get(cache, 'get'));
  }

  beginLoad(key: unknown): CacheLoad {
    const text = keyText(key, this.#identify);
    const loads = this.#loads.get(text) ?? new Set();
    const end = (): unknown => loads.delete(load) && loads.size === 0 && this.#loads.delete(text);
    const load: CacheLoad = { isStale: false, end };
    this.#loads.set(text, loads.add(load));
    return load;
  }

  sharedLoad(key: unknown): CacheLoad | undefined {
    return this.#loadsOf(key).find((load) => load.result !== undefined && !load.isStale);
  }

  *get(key: unknown, handler?: CacheErrorHandler): Steps<ValueWrapper | undefined> {
    return ((yield* this.#attempt(() => this.cache.get(key), handler, 'handleCacheGetError', key)) ?? undefined) as
      ValueWrapper | undefined;
  }

  store(key: unknown, value: unknown, handler?: CacheErrorHandler): Steps {
    return this.#attempt(() => this.cache.put(key, value), handler, 'handleCachePutError', key, value);
  }

  put(key: unknown, value: unknown, handler?: CacheErrorHandler): Steps {
    for (const load of this.#loadsOf(key)) load.isStale = true;
    return this.store(key, value, handler);
  }

  evict(key: unknown, handler?: CacheErrorHandler): Steps {
    for (const load of this.#loadsOf(key)) load.isStale = true;
    return this.#attempt(() => this.cache.evict(key), handler, 'handleCacheEvictError', key);
  }

  clear(handler?: CacheErrorHandler): Steps {
    for (const loads of this.#loads.values()) for (const load of loads) load.isStale = true;
    return this.#attempt(() => this.cache.clear(), handler, 'handleCacheClearError');
  }

  #loadsOf(key: unknown): CacheLoad[] {
    return this.#loads.size === 0 ? [] : [...(this.#loads.get(keyText(key, this.#identify)) ?? [])];
  }

  *#attempt(
    operation: () => unknown,
    handler: CacheErrorHandler | undefined,
    method: keyof CacheErrorHandler,
    ...[key, value]: unknown[]
  ): Steps {
    try {
      return yield operation();
    } catch (error) {
      if (!handler?.[method]) throw error;
      yield handler[method](error, this.cache, key, value);
      return undefined;
    }
  }
}
