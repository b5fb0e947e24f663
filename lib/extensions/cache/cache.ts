// Spring's interfaces. A cache in memory answers at once, and a shared one by promises.
import type { Awaitable } from '../../extension.js';

/** Tells a stored null from no entry. */
export interface ValueWrapper {
  get(): unknown;
}

export interface Cache {
  getName(): string;
  get(key: unknown): Awaitable<ValueWrapper | null | undefined>;
  put(key: unknown, value: unknown): unknown;
  evict(key: unknown): unknown;
  clear(): unknown;
}

export interface CacheManager {
  getCache(name: string): Cache | null | undefined;
  getCacheNames(): Iterable<string>;
}

export interface KeyGenerator {
  generate(target: unknown, method: string, ...args: unknown[]): unknown;
}

/** An error that one of these does not throw again is passed over, and a failed get counts as a miss. */
export interface CacheErrorHandler {
  handleCacheGetError?(error: unknown, cache: Cache, key: unknown): unknown;
  handleCachePutError?(error: unknown, cache: Cache, key: unknown, value: unknown): unknown;
  handleCacheEvictError?(error: unknown, cache: Cache, key: unknown): unknown;
  handleCacheClearError?(error: unknown, cache: Cache): unknown;
}
