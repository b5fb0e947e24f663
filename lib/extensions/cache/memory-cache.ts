import { LRUCache } from 'lru-cache';
import { failure } from '../../extension.js';
import type { Cache, ValueWrapper } from './cache.js';
import { byIdentity, keyText } from './keys.js';
import { CacheMaker } from './managers.js';

/** Spring's has no bound, which lets whoever chooses the keys fill the heap. */
const DEFAULT_MAXIMUM_SIZE = 10_000;
const SETTING_TYPES = { maximumSize: Number, timeToLive: Number, allowNullValues: Boolean };

interface MemorySettings {
  /** Past this many entries, the one that was used longest ago goes. */
  readonly maximumSize?: number | undefined;
  /** Milliseconds. */
  readonly timeToLive?: number | undefined;
  /** Whether reading an entry starts its time anew. */
  readonly renewsOnRead?: boolean | undefined;
  readonly allowNullValues?: boolean | undefined;
}

/** A cache in this process's memory. */
export class ConcurrentMapCache implements Cache {
  static readonly beanTypes = { args: { name: String, 'settings?': undefined } };
  readonly #name: string;
  readonly #entries: LRUCache<string, ValueWrapper>;
  readonly #allowsNull: boolean;
  readonly #identify = byIdentity();

  /** As in Spring, the second argument may be `allowNullValues` alone. */
  constructor(name: string, settings: MemorySettings | boolean | 'true' | 'false' = {}) {
    const given = typeof settings === 'object' ? settings : { allowNullValues: String(settings) === 'true' };
    const {
      maximumSize = DEFAULT_MAXIMUM_SIZE,
      timeToLive,
      renewsOnRead,
      allowNullValues = true,
    }: MemorySettings = given;
    this.#name = name;
    this.#allowsNull = allowNullValues;
    // With `max` it would set aside room for every entry at once.
    const size = { maxSize: maximumSize, sizeCalculation: () => 1 };
    this.#entries = new LRUCache({ ...size, ttl: timeToLive, updateAgeOnGet: renewsOnRead });
  }

  getName(): string {
    return this.#name;
  }

  get(key: unknown): ValueWrapper | null {
    return this.#entries.get(keyText(key, this.#identify)) ?? null;
  }

  put(key: unknown, value: unknown): void {
    if (!this.#allowsNull && (value === null || value === undefined)) {
      const message = `the cache "${this.#name}" does not allow null values, but was given one`;
      throw failure('invalid-cache', undefined, { message, hint: 'add unless="#result == null"' });
    }
    this.#entries.set(keyText(key, this.#identify), { get: () => value });
  }

  evict(key: unknown): void {
    this.#entries.delete(keyText(key, this.#identify));
  }

  clear(): void {
    this.#entries.clear();
  }
}

export class ConcurrentMapCacheFactoryBean implements MemorySettings {
  static readonly beanTypes = { properties: { name: String, ...SETTING_TYPES } };
  name = '';
  maximumSize?: number;
  timeToLive?: number;
  allowNullValues?: boolean;
  #cache: ConcurrentMapCache | undefined;

  setBeanName(name: string): void {
    this.name ||= name;
  }

  getObject(): ConcurrentMapCache {
    return (this.#cache ??= new ConcurrentMapCache(this.name, this));
  }

  getObjectType(): typeof ConcurrentMapCache {
    return ConcurrentMapCache;
  }
}

export class ConcurrentMapCacheManager extends CacheMaker<ConcurrentMapCache> implements MemorySettings {
  static readonly beanTypes: object = {
    args: { '...cacheNames': String },
    properties: { cacheNames: [String], ...SETTING_TYPES },
  };
  maximumSize?: number;
  timeToLive?: number;
  renewsOnRead?: boolean;
  allowNullValues?: boolean;

  constructor(...cacheNames: string[]) {
    super();
    if (cacheNames.length > 0) this.cacheNames = cacheNames;
  }

  protected createCache(name: string): ConcurrentMapCache {
    return new ConcurrentMapCache(name, this);
  }
}

const MILLISECONDS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

export class CaffeineCacheManager extends ConcurrentMapCacheManager {
  static override readonly beanTypes = { properties: { cacheSpecification: String } };

  setCacheSpecification(specification: string): void {
    for (const setting of specification.replace(/\s/g, '').split(',').filter(Boolean)) {
      const [, size] = /^maximumSize=(\d+)$/.exec(setting) ?? [];
      const [, since, amount, unit = ''] = /^expireAfter(Write|Access)=(\d+)([smhd])$/.exec(setting) ?? [];
      if (size) this.maximumSize = Number(size);
      else if (since) [this.timeToLive, this.renewsOnRead] = [Number(amount) * MILLISECONDS[unit]!, since === 'Access'];
      else if (!/^(initialCapacity=\d+|recordStats)$/.test(setting)) {
        const hint = 'the settings are maximumSize, expireAfterWrite and expireAfterAccess';
        throw failure('invalid-cache', undefined, { message: `Caffeine's "${setting}" has no counterpart`, hint });
      }
    }
  }
}
