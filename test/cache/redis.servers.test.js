import { expect } from 'chai';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { RedisCacheManager } from '../../lib/extensions/cache/index.js';
import { failureOf } from '../support/app.js';
import { startCaching } from '../support/caching.js';

const OPERATIONS = `<cache:cacheable method="find"/><cache:cacheable method="load" cache="books*"/>
  <cache:cacheable method="count"/><cache:cache-evict method="remove" all-entries="true" cache="books*"/>
  <cache:cache-evict method="save" key="#book.id"/>`;

describe('a cache in Redis', () => {
  const contexts = [];
  let prefix;
  beforeEach(() => (prefix = randomUUID()));
  afterEach(() => Promise.all(contexts.splice(0).map((context) => context.close())));

  async function replica({ url = process.env.REDIS_URL, properties = '', attributes } = {}) {
    class Lenient {
      handleCacheGetError() {}
      handleCachePutError() {}
    }
    const manager = `<bean id="cacheManager" class="RedisCacheManager" p:url="${url}" p:prefix="${prefix}" ${properties}/>
      <bean id="lenient" class="Lenient"/>`;
    const context = await startCaching(OPERATIONS, manager, { attributes, classes: { RedisCacheManager, Lenient } });
    contexts.push(context);
    return context.getBean('catalog');
  }

  it('is shared between replicas, and so is an eviction', async () => {
    const [first, second] = [await replica(), await replica()];
    second.calls = 10;
    expect([await first.find('a'), await second.find('a')]).to.eql(['a1', 'a1']);
    await first.save({ id: 'a' });
    expect([await second.find('a'), await first.find('a')]).to.eql(['a11', 'a11']);
  });

  it('gives back dates, maps and big integers, and clears one cache without the others', async () => {
    const catalog = await replica();
    const value = { at: new Date(5), count: 2n ** 70n, byName: new Map([['a', null]]) };
    catalog.source = async () => value;
    await Promise.all([catalog.load({ page: 1 }), catalog.find('a')]);
    catalog.source = async () => 'again';
    expect(await catalog.load({ page: 1 })).to.eql(value);
    await catalog.remove();
    expect([await catalog.load({ page: 1 }), await catalog.find('a')]).to.eql(['again', 'a1']);
  });

  it('forgets an entry after its time', async () => {
    const catalog = await replica({ properties: 'p:timeToLive="20"' });
    await catalog.find('a');
    await sleep(60);
    expect(await catalog.find('a')).to.equal('a2');
  });

  it('refuses a synchronous method, and a key that other replicas could not tell', async () => {
    const catalog = await replica();
    expect((await failureOf(() => catalog.count())).code).to.equal('invalid-cache');
    expect((await failureOf(catalog.find(new (class Hidden {})()))).code).to.equal('invalid-cache-key');
  });

  it('fails a call where the server does not answer, unless a handler passes that over', async () => {
    const silent = createServer((socket) => socket.resume())
      .listen(0, '127.0.0.1')
      .unref();
    await once(silent, 'listening');
    const settings = { url: `redis://127.0.0.1:${silent.address().port}`, properties: 'p:timeout="50"' };
    expect((await failureOf((await replica(settings)).find('a'))).code).to.equal('cache-failed');
    expect(await (await replica({ ...settings, attributes: 'error-handler="lenient"' })).find('a')).to.equal('a1');
  });
});
