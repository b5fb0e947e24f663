import { expect } from 'chai';
import { join } from 'node:path';
import { Cacheable, CacheConfig, CacheEvict, CachePut, ConcurrentMapCache } from '../../lib/extensions/cache/index.js';
import { loadContext, validate } from '../../lib/index.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';
import { advising, CACHE_PREFIX, Catalog, IN_MEMORY, startCaching } from '../support/caching.js';
import { gate } from '../support/recording.js';

const catalogWith = async (...args) => (await startCaching(...args)).getBean('catalog');
const FIND = '<cache:cacheable method="find"/>';

describe('caching advice', () => {
  it('keeps a resolved value or a null, and never a rejection', async () => {
    const catalog = await catalogWith('<cache:cacheable method="load"/>');
    const outcomes = [() => Promise.reject(new Error('down')), () => null, () => 'late'];
    catalog.source = () => outcomes.shift()();
    expect(await catalog.load('a').catch(({ message }) => message)).to.equal('down');
    expect([await catalog.load('a'), await catalog.load('a'), outcomes.length]).to.eql([null, null, 1]);
  });

  it('puts and evicts by keys that expressions give, and under conditions', async () => {
    const catalog =
      await catalogWith(`<cache:cacheable method="f*" condition="#id != 'b'" unless="#result.startsWith('c')"/>
      <cache:cache-put method="save" key="#book.id"/>
      <cache:cache-evict method="remove" key="T(java.lang.String).valueOf(#p0)"/>`);
    const found = [];
    for (const id of 'aabbcc') found.push(await catalog.find(id));
    expect(found).to.eql(['a1', 'a1', 'b2', 'b3', 'c4', 'c5']);
    await catalog.save({ id: 'a', title: 'new' });
    expect(await catalog.find('a')).to.equal('new');
    await catalog.remove('a');
    expect(await catalog.find('a')).to.equal('a6');
  });

  it('evicts after a failure only if it is to evict first', async () => {
    for (const [isFirst, expected] of [
      [false, 'a1'],
      [true, 'a2'],
    ]) {
      const catalog = await catalogWith(
        `${FIND}<cache:cache-evict method="load" all-entries="true" before-invocation="${isFirst}"/>`,
      );
      catalog.source = () => Promise.reject(new Error('down'));
      await catalog.find('a');
      await catalog.load().catch(() => {});
      expect(await catalog.find('a')).to.equal(expected);
    }
  });

  it('answers a synchronous method at once, and one that gives a promise by a promise', async () => {
    const catalog = await catalogWith('<cache:cacheable method="count"/><cache:cacheable method="load"/>');
    catalog.source = async () => 'loaded';
    expect([catalog.count('x'), catalog.count('x'), await catalog.load('y')]).to.eql([1, 1, 'loaded']);
    expect(catalog.load('y')).to.be.instanceOf(Promise);
  });

  it('lets concurrent callers share one call and its failure, where it is told to', async () => {
    for (const [sync, calls] of [
      [true, 1],
      [false, 3],
    ]) {
      const catalog = await catalogWith(`<cache:cacheable method="load" sync="${sync}"/>`);
      const held = gate();
      let count = 0;
      catalog.source = () => (count++, held.promise);
      const all = Promise.allSettled([1, 2, 3].map(() => catalog.load('a')));
      held.fail(new Error('down'));
      expect([(await all).map(({ reason }) => reason.message), count]).to.eql([['down', 'down', 'down'], calls]);
      catalog.source = async () => 'up';
      expect(await catalog.load('a')).to.equal('up');
    }
  });

  it('does not store or share what was being loaded while its key was evicted', async () => {
    const catalog = await catalogWith(
      '<cache:cacheable method="load" sync="true"/><cache:cache-evict method="remove"/>',
    );
    const held = gate();
    catalog.source = () => held.promise;
    const early = catalog.load('a');
    await catalog.remove('a');
    catalog.source = async () => 'new';
    const late = catalog.load('a');
    await late;
    held.open('old');
    expect([await early, await late, await catalog.load('a')]).to.eql(['old', 'new', 'new']);
  });

  it('refuses a null key at its place', async () => {
    const catalog = await catalogWith('<cache:cacheable method="find" key="#id"/>');
    expect((await failureOf(catalog.find(null))).diagnostics[0]).to.include({ code: 'invalid-cache-key', line: 4 });
  });
});

describe('the keys of a cache', () => {
  it('are equal where they are equal data, and else differ', () => {
    class Hidden {}
    const make = () => [
      1,
      '1',
      1n,
      null,
      'null',
      true,
      'true',
      'a,b',
      ['a', 'b'],
      [['a', 'b']],
      '[a,b]',
      { a: 'b' },
      { a: 'c' },
      new Map([['a', 'b']]),
      new Set(['a']),
      new Date(0),
      new Date(1),
    ];
    const cache = new ConcurrentMapCache('any');
    const hidden = new Hidden();
    [...make(), hidden].forEach((key, index) => cache.put(key, index));
    expect([...make(), hidden].map((key) => cache.get(key).get())).to.eql([...make(), hidden].map((_, index) => index));
    expect(cache.get(new Hidden())).to.equal(null);
  });

  it('go, the least recently used first, past the maximum size', async () => {
    const manager = `<bean id="cacheManager" class="org.springframework.cache.caffeine.CaffeineCacheManager" p:cacheSpecification="maximumSize=2, expireAfterWrite=1h"/>`;
    const catalog = await catalogWith(FIND, manager);
    const found = [];
    for (const id of 'abacab') found.push(await catalog.find(id));
    expect(found).to.eql(['a1', 'b2', 'a1', 'c3', 'a1', 'b4']);
  });
});

describe('the caching decorators', () => {
  class Decorated extends Catalog {
    async find(id) {
      return super.find(id);
    }
    async save(book) {
      return super.save(book);
    }
    async remove() {}
  }
  const decorate = (decorator, method) => decorator(Decorated.prototype, method, {});
  CacheConfig('books')(Decorated);
  decorate(Cacheable(), 'find');
  decorate(CachePut({ key: '#book.id' }), 'save');
  decorate(CacheEvict({ allEntries: true }), 'remove');
  const fileWith = (body) =>
    join(
      folderWith({ 'beans.xml': beansXml(`${IN_MEMORY}<bean id="it" class="Decorated"/>${body}`, CACHE_PREFIX) }),
      'beans.xml',
    );

  it('work once annotation-driven turns them on', async () => {
    const catalog = (await loadContext(fileWith('<cache:annotation-driven/>'), { classes: { Decorated } })).getBean(
      'it',
    );
    expect([await catalog.find('a'), await catalog.find('a'), await catalog.save({ id: 'b', title: 'put' })]).to.eql([
      'a1',
      'a1',
      'put',
    ]);
    expect(await catalog.find('b')).to.equal('put');
    await catalog.remove();
    expect(await catalog.find('a')).to.equal('a2');
  });

  it('are warned of where nothing does', async () => {
    const codesFor = async (body) =>
      (await validate(fileWith(body), { classes: { Decorated } })).map(({ code }) => code);
    expect([await codesFor(''), await codesFor('<cache:annotation-driven/>')]).to.eql([['ignored-decorator'], []]);
  });
});

describe('validate, on caching,', () => {
  const LISTED = IN_MEMORY.replace('/>', ' p:cacheNames="books,shelves"/>');
  const faults = {
    '<cache:cacheable method="fnd"/>': ['unmatched-pointcut', /"find"/],
    '<cache:cacheable method="find" key="#idd"/>': ['invalid-cache', /"id"/],
    '<cache:cacheable method="find" condition="#result == 1"/>': ['invalid-cache', /#p0/],
    '<cache:cacheable method="find" key="#id +"/>': ['invalid-expression', /./],
    '<cache:cacheable method="find" cache="boks"/>': ['missing-cache', /"books"/],
  };
  for (const [operation, [code, hint]] of Object.entries(faults)) {
    it(`finds ${code} in ${operation}`, async () => {
      const findings = await validate(advising(operation, LISTED), { classes: { Catalog } });
      expect(findings.map((each) => [each.code, each.line])).to.eql([[code, 4]]);
      expect(findings[0].hint ?? findings[0].message).to.match(hint);
    });
  }

  it('finds nothing in what is right', async () => {
    expect(await validate(advising(FIND, LISTED), { classes: { Catalog } })).to.eql([]);
  });
});
