import { expect } from 'chai';
import { failureOf, ref, start } from '../support/app.js';
import { gate, recording } from '../support/recording.js';

describe('waiting', () => {
  it('finishes a bean before any that depends on it is built, and closes it after', async () => {
    const { log, step } = recording();
    const context = await start({
      user: step('user', { args: ['user', ref('db')], destroyMethod: 'closeSlowly' }),
      db: step('db', { initMethod: 'openSlowly' }),
    });
    await context.close();
    expect(log).to.deep.equal(['new db', 'open db', 'new user', 'open user', 'close user', 'close db']);
  });

  it('points from getBean to getBeanAsync, which then shares the creation', async () => {
    const { log, step } = recording();
    const context = await start({ db: step('db', { initMethod: 'openSlowly', lazyInit: true }) });
    const error = await failureOf(() => context.getBean('db'));
    expect(error.code).to.equal('must-wait');
    expect(error.message).to.contain('openSlowly').and.contain('getBeanAsync');
    const [first, second] = await Promise.all([context.getBeanAsync('db'), context.getBeanAsync('db')]);
    expect(first).to.equal(second).and.equal(context.getBean('db'));
    expect(log).to.deep.equal(['new db', 'open db']);
  });

  it('injects a bean that has a then method untouched, and refuses to put it in a promise', async () => {
    const { step } = recording();
    class Thenable {
      then() {
        throw new Error('then was called');
      }
    }
    const context = await start({
      app: { supplier: () => new Thenable() },
      user: step('user', { args: ['user', ref('app')] }),
    });
    expect(context.getBean('user').given).to.be.instanceOf(Thenable);
    expect((await failureOf(context.getBeanAsync('app'))).code).to.equal('thenable-bean');
  });

  it('lets two callers enter a waiting cycle from opposite ends', async () => {
    const { step } = recording();
    const slow = { supplier: () => new Promise((resolve) => setImmediate(resolve, {})), scope: 'prototype' };
    const context = await start({
      slow,
      a: step('a', { lazyInit: true, args: ['a', [ref('slow'), ref('slow'), ref('b')]] }),
      b: step('b', { lazyInit: true, properties: { given: ref('slow'), peer: ref('a') } }),
    });
    const [a, b] = await Promise.all([context.getBeanAsync('a'), context.getBeanAsync('b')]);
    expect(a.given[2]).to.equal(b);
    expect(b.peer).to.equal(a);
  });

  it('lets an init method ask, after an await, for a bean that needs its own', async () => {
    const { step } = recording();
    class Asker {
      setApplicationContext(context) {
        this.context = context;
      }
      async afterPropertiesSet() {
        await new Promise(setImmediate);
        this.helper = await this.context.getBeanAsync('helper');
      }
    }
    const context = await start({
      asker: { class: Asker },
      helper: step('helper', { properties: { peer: ref('asker') } }),
    });
    expect(context.getBean('asker').helper.peer).to.equal(context.getBean('asker'));
  });

  it('gives an outside caller nothing of a bean whose init method still waits', async () => {
    const connected = gate();
    class Pool {
      afterPropertiesSet() {
        return connected.promise.then(() => (this.isReady = true));
      }
    }
    const context = await start({ pool: { class: Pool, lazyInit: true } });
    const first = context.getBeanAsync('pool');
    const second = context.getBeanAsync('pool').then(({ isReady }) => isReady);
    await new Promise(setImmediate);
    connected.open();
    await first;
    expect(await second).to.equal(true);
  });

  it('starts independent beans at the same time when asked to', async () => {
    let waiting = 0;
    let most = 0;
    const supplier = async () => {
      most = Math.max(most, ++waiting);
      await new Promise(setImmediate);
      return { left: --waiting };
    };
    const beans = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`bean${index}`, { supplier }]));
    await start(beans);
    expect(most).to.equal(1);
    await start(beans, { parallel: true });
    expect(most).to.equal(20);
  });

  it('waits for the beans under way when a parallel start fails, and destroys them', async () => {
    const { log, step } = recording();
    const beans = { slow: step('slow', { initMethod: 'openSlowly' }), bad: step('bad', { initMethod: 'boom' }) };
    const error = await failureOf(start(beans, { parallel: true }));
    expect(error.cause.message).to.equal('boom bad');
    expect(log).to.deep.equal(['new slow', 'new bad', 'open slow', 'close slow']);
  });
});
