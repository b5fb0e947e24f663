// beanwire/cache: the decorators, and the caches for use from code. A bean file needs no import of it.
export type { Cache, CacheErrorHandler, CacheManager, KeyGenerator, ValueWrapper } from './cache.js';
export { Cacheable, CacheConfig, CacheEvict, CachePut } from './decorators.js';
export type { CacheableOptions, CacheEvictOptions, CacheOptions, CachePutOptions } from './decorators.js';
export { KeyvCache, RedisCacheManager, type KeyvLike } from './keyv-cache.js';
export { SimpleCacheManager } from './managers.js';
export { ConcurrentMapCache, ConcurrentMapCacheManager } from './memory-cache.js';
