import { CacheInterceptor } from './interceptor.js';
import { CompositeCacheManager, NoOpCacheManager, SimpleCacheManager } from './managers.js';
import {
  CaffeineCacheManager,
  ConcurrentMapCache,
  ConcurrentMapCacheFactoryBean,
  ConcurrentMapCacheManager,
} from './memory-cache.js';
import { INTERCEPTOR, OPERATION } from './namespace.js';
import { CacheOperationBean } from './operations.js';

const PACKAGE = 'org.springframework.cache';

export const CACHE_TWINS = {
  [INTERCEPTOR]: CacheInterceptor,
  [OPERATION]: CacheOperationBean,
  [`${PACKAGE}.caffeine.CaffeineCacheManager`]: CaffeineCacheManager,
  [`${PACKAGE}.concurrent.ConcurrentMapCache`]: ConcurrentMapCache,
  [`${PACKAGE}.concurrent.ConcurrentMapCacheFactoryBean`]: ConcurrentMapCacheFactoryBean,
  [`${PACKAGE}.concurrent.ConcurrentMapCacheManager`]: ConcurrentMapCacheManager,
  [`${PACKAGE}.support.CompositeCacheManager`]: CompositeCacheManager,
  [`${PACKAGE}.support.NoOpCacheManager`]: NoOpCacheManager,
  [`${PACKAGE}.support.SimpleCacheManager`]: SimpleCacheManager,
};
