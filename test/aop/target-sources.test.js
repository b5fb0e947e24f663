import { expect } from 'chai';
import * as aop from '../../lib/aop.js';
import { Account, rejectionOf } from '../support/account.js';

describe('a target source', () => {
  const over = (targetSource) => new aop.ProxyFactory(undefined, { targetSource, targetClass: Account }).getProxy();

  it('may be swapped while the proxy is held', () => {
    const source = new aop.HotSwappableTargetSource(new Account());
    const proxy = over(source);
    proxy.deposit(5);
    expect([source.swap(new Account()).balance, proxy.deposit(1)]).to.deep.equal([5, 1]);
  });

  it('may give a new target to each call, or one at the first', async () => {
    let made = 0;
    const make = () => (made++, new Account());
    const [fresh, lazy] = await Promise.all([
      over(new aop.PrototypeTargetSource(make)),
      over(new aop.LazyTargetSource(make)),
    ]);
    expect([typeof lazy.deposit, made]).to.deep.equal(['function', 0]);
    expect([fresh.deposit(1), fresh.deposit(1), lazy.deposit(1), lazy.deposit(1), made]).to.deep.equal([1, 1, 1, 2, 3]);
  });

  it('may be waited for by an async method alone, and is tried again after a failure', async () => {
    const outcomes = [() => Promise.reject(new Error('not yet')), async () => new Account()];
    const proxy = over(new aop.LazyTargetSource(() => outcomes.shift()()));
    expect((await rejectionOf(proxy.fetch())).message).to.equal('not yet');
    expect(() => proxy.deposit(1)).to.throw('cannot wait');
    expect([await proxy.fetch(), proxy.deposit(1)]).to.deep.equal([0, 1]);
  });

  describe('that is a pool', () => {
    it('lends a target until the promise settles, and has further calls wait', async () => {
      let made = 0;
      const pool = new aop.PooledTargetSource(() => (made++, new Account()), { maxSize: 2 });
      const proxy = over(pool);
      const calls = [proxy.fetch(), proxy.fetch(new Error('no')), proxy.fetch(), proxy.fetch()];
      expect(() => proxy.deposit(1)).to.throw('all 2 targets of the pool are in use');
      const outcomes = (await Promise.allSettled(calls)).map(({ status }) => status);
      expect(outcomes).to.deep.equal(['fulfilled', 'rejected', 'fulfilled', 'fulfilled']);
      expect([made, pool.getActiveCount(), pool.getIdleCount()]).to.deep.equal([2, 0, 2]);
    });

    it('destroys what it may not keep idle, and what has lain too long', () => {
      const destroyed = [];
      let made = 0;
      const pool = new aop.PooledTargetSource(() => ++made, { maxIdle: 2, destroy: (each) => destroyed.push(each) });
      for (const target of [pool.getTarget(), pool.getTarget(), pool.getTarget()]) pool.releaseTarget(target);
      pool.evict(60_000);
      expect(destroyed).to.deep.equal([1]);
      pool.evict(0, 1);
      expect(destroyed).to.deep.equal([1, 2]);
    });

    it('gives up waiting, and destroys its targets when it closes', async () => {
      const destroyed = [];
      const pool = new aop.PooledTargetSource(() => new Account(), {
        maxSize: 1,
        maxWait: 1,
        destroy: (each) => destroyed.push(each),
      });
      const held = pool.getTarget();
      expect((await rejectionOf(over(pool).fetch())).message).to.contain('came free in 1 ms');
      const waiting = rejectionOf(over(pool).fetch());
      await pool.close();
      pool.releaseTarget(held);
      expect((await waiting).message).to.contain('closed');
      expect(destroyed).to.deep.equal([held]);
    });
  });
});
