import { createRequire } from 'node:module';
import { deserialize, serialize } from 'node:v8';
import type * as KeyvRedis from '@keyv/redis';
import { failure, messageOf } from '../../extension.js';
import type { Cache, ValueWrapper } from './cache.js';
import { keyText, unusableKey } from './keys.js';
import { CacheMaker } from './managers.js';

const DEFAULT_TIMEOUT = 2000;
const SETTING_TYPES = { timeToLive: Number, timeout: Number };

/** What is used of a Keyv, so that these types need no import of it. */
export interface KeyvLike {
  get(key: string): Promise<unknown>;
  set(key: string, value: string, ttl?: number): Promise<unknown>;
  delete(key: string): Promise<unknown>;
  clear(): Promise<unknown>;
  on(event: 'error', listener: (error: unknown) => void): unknown;
}

/** A cache that replicas share, in any store of Keyv's. Its Keyv needs a namespace of its own, which `clear` empties. */
export class KeyvCache implements Cache {
  static readonly beanTypes = { args: { name: String, keyv: undefined }, properties: SETTING_TYPES };
  /** Milliseconds. */
  timeToLive: number | undefined;
  /** Milliseconds after which an operation fails. A client that has lost its server would wait for it for ever. */
  timeout = DEFAULT_TIMEOUT;
  readonly #name: string;
  readonly #keyv: KeyvLike;
  readonly #underWay = new Set<(error: unknown) => void>();

  constructor(name: string, keyv: KeyvLike) {
    this.#name = name;
    this.#keyv = keyv;
    // Keyv tells of most failures by this event alone, and an eviction that failed in silence would leave a stale value.
    keyv.on('error', (error) => this.#underWay.forEach((fail) => fail(error)));
  }

  getName(): string {
    return this.#name;
  }

  async get(key: unknown): Promise<ValueWrapper | null> {
    const stored = await this.#await(this.#keyv.get(textOf(key)));
    try {
      const value: unknown = deserialize(Buffer.from(stored as string, 'base64'));
      return { get: () => value };
    } catch {
      // There is none, or a replica on a later Node has written it.
      return null;
    }
  }

  /** JSON would turn a Date into text, and refuse a bigint. */
  async put(key: unknown, value: unknown): Promise<void> {
    await this.#await(this.#keyv.set(textOf(key), serialize(value).toString('base64'), this.timeToLive));
  }

  async evict(key: unknown): Promise<void> {
    await this.#await(this.#keyv.delete(textOf(key)));
  }

  async clear(): Promise<void> {
    await this.#await(this.#keyv.clear());
  }

  #await(operation: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const end = (): unknown => (clearTimeout(timer), this.#underWay.delete(fail));
      const fail = (cause: unknown): void => {
        const message = `the cache "${this.#name}" failed: ${messageOf(cause)}`;
        if (end()) reject(failure('cache-failed', undefined, { message, subject: this.#name }, { cause }));
      };
      const timer = setTimeout(fail, this.timeout, `its store gave no answer within ${this.timeout} ms`);
      this.#underWay.add(fail);
      operation.then((result) => end() && resolve(result), fail);
    });
  }
}

function textOf(key: unknown): string {
  return keyText(key, ({ constructor }) => {
    throw unusableKey(`a ${constructor.name} has no toJSON(), so other replicas could not tell an equal one`);
  });
}

/** Makes a KeyvCache in Redis for each name, with a connection of its own. */
export class RedisCacheManager extends CacheMaker<KeyvCache> {
  static readonly beanTypes = { properties: { url: String, prefix: String, cacheNames: [String], ...SETTING_TYPES } };
  url = 'redis://localhost:6379';
  /** Before each cache's name, to keep applications on one server apart. */
  prefix = '';
  timeToLive: number | undefined;
  timeout = DEFAULT_TIMEOUT;
  readonly #driver = loadDriver();
  readonly #stores: KeyvRedis.default<unknown>[] = [];

  protected createCache(name: string): KeyvCache {
    // To clear a cache matches its namespace as a pattern, which must fit no other's keys.
    const namespace = (this.prefix + name).replace(
      /[%*?[\]\\]|:(?=:|$)/g,
      (sign) => `%${sign.charCodeAt(0).toString(16)}`,
    );
    const keyv = this.#driver.createKeyv(this.url, { namespace });
    this.#stores.push(keyv.store as KeyvRedis.default<unknown>);
    return Object.assign(new KeyvCache(name, keyv), { timeToLive: this.timeToLive, timeout: this.timeout });
  }

  /** By force, since the beans that used it are gone, and a lost server would never answer a polite close. */
  async onBeanDestroy(): Promise<void> {
    await Promise.all(this.#stores.map((store) => store.disconnect(true)));
  }
}

function loadDriver(): typeof KeyvRedis {
  try {
    return createRequire(import.meta.url)('@keyv/redis') as typeof KeyvRedis;
  } catch (cause) {
    if ((cause as { code?: string }).code !== 'MODULE_NOT_FOUND') throw cause;
    const details = { message: 'a cache in Redis needs the package @keyv/redis', hint: 'npm install @keyv/redis@5' };
    throw failure('invalid-cache', undefined, details, { cause });
  }
}
