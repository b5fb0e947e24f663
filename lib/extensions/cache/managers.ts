import type { Cache, CacheManager } from './cache.js';

/** Has the caches that it is given, and no others. */
export class SimpleCacheManager implements CacheManager {
  static readonly beanTypes = { properties: { caches: Array } };
  caches: Cache[] = [];

  getCache(name: string): Cache | null {
    return this.caches.find((cache) => cache.getName() === name) ?? null;
  }

  getCacheNames(): string[] {
    return this.caches.map((cache) => cache.getName());
  }
}

/** Makes each cache when it is first asked for. With `cacheNames`, it has only those. */
export abstract class CacheMaker<Made extends Cache> implements CacheManager {
  cacheNames: string[] | undefined;
  protected readonly caches = new Map<string, Made>();

  protected abstract createCache(name: string): Made;

  getCache(name: string): Made | null {
    if (this.cacheNames?.includes(name) === false) return null;
    if (!this.caches.has(name)) this.caches.set(name, this.createCache(name));
    return this.caches.get(name)!;
  }

  getCacheNames(): string[] {
    return this.cacheNames ?? [...this.caches.keys()];
  }
}

export class NoOpCacheManager extends CacheMaker<Cache> {
  protected createCache(name: string): Cache {
    return { getName: () => name, get: () => null, put() {}, evict() {}, clear() {} };
  }
}

/** The first manager that has a cache gives it. */
export class CompositeCacheManager implements CacheManager {
  static readonly beanTypes = { properties: { cacheManagers: Array, fallbackToNoOpCache: Boolean } };
  cacheManagers: CacheManager[] = [];
  fallbackToNoOpCache = false;
  readonly #fallback = new NoOpCacheManager();

  getCache(name: string): Cache | null {
    const found = this.cacheManagers.reduce<Cache | null | undefined>(
      (cache, each) => cache ?? each.getCache(name),
      null,
    );
    return found ?? (this.fallbackToNoOpCache ? this.#fallback.getCache(name) : null);
  }

  getCacheNames(): string[] {
    return [...new Set(this.cacheManagers.flatMap((each) => [...each.getCacheNames()]))];
  }
}
