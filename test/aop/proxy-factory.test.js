import { expect } from 'chai';
import { EventEmitter, once } from 'node:events';
import { setImmediate as later } from 'node:timers/promises';
import { inspect } from 'node:util';
import * as aop from '../../lib/aop.js';
import { Account, recorder, rejectionOf } from '../support/account.js';
import { failureOf } from '../support/app.js';

const { advisedOf, currentProxy, isProxy, ProxyFactory } = aop;

const KINDS = {
  'of one object': (target) => new ProxyFactory(target),
  'over a target source': (target) =>
    new ProxyFactory(undefined, { targetSource: new aop.HotSwappableTargetSource(target) }),
  'of a proxy': (target) => new ProxyFactory(new ProxyFactory(target).getProxy()),
};

for (const [kind, factoryFor] of Object.entries(KINDS)) {
  describe(`a proxy ${kind}`, () => {
    let calls;
    const proxyOf = (target) =>
      factoryFor(target)
        .addAdvice(recorder((calls = [])))
        .getProxy();

    it('advises methods, and passes on private state, fields, accessors and symbols unadvised', () => {
      const target = new Account();
      const proxy = proxyOf(target);
      proxy.balance = 1;
      proxy.owner = 'Bo';
      proxy.added = true;
      target.late = 'seen';
      expect([proxy.deposit(2), proxy.balance, [...proxy], proxy.onChange(), proxy.late]).to.deep.equal([
        3,
        3,
        [3],
        'a field',
        'seen',
      ]);
      expect(target).to.include({ owner: 'Bo', added: true });
      expect(calls).to.deep.equal(['deposit']);
    });

    it('looks like its target', () => {
      const proxy = proxyOf(new Account());
      expect(proxy).to.be.instanceOf(Account);
      expect(proxy.constructor).to.equal(Account);
      expect(JSON.stringify(proxy)).to.equal('{"owner":"Ann"}');
      expect(['deposit' in proxy, 'balance' in proxy, 'nothing' in proxy]).to.deep.equal([true, true, false]);
      expect(proxy.deposit).to.equal(proxy.deposit).and.include({ name: 'deposit', length: 1 });
      expect(inspect(proxy)).to.contain('Account');
    });

    it('returns itself where a method returns this', async () => {
      const proxy = proxyOf(new Account());
      expect(proxy.itself()).to.equal(proxy);
      expect(await proxy.open()).to.equal(proxy);
    });

    it('works on frozen objects, Maps, arrays and event emitters', async () => {
      const frozen = proxyOf(
        Object.freeze({
          n: 1,
          read() {
            return this.n;
          },
        }),
      );
      expect([frozen.read(), Object.keys(frozen), calls]).to.deep.equal([1, ['n', 'read'], ['read']]);
      expect(() => (frozen.n = 2)).to.throw(TypeError);

      const map = proxyOf(new (class extends Map {})());
      expect([map.set('a', 1) === map, map.size, [...map], calls]).to.deep.equal([true, 1, [['a', 1]], ['set']]);

      const list = proxyOf([1]);
      expect([list.push(2), Array.isArray(list), JSON.stringify(list)]).to.deep.equal([2, true, '[1,2]']);

      const emitter = proxyOf(new (class extends EventEmitter {})());
      const heard = once(emitter, 'ping');
      emitter.emit('ping', 7);
      expect(await heard).to.deep.equal([7]);
    });

    it('advises the methods of a function, and calls it', () => {
      const proxy = proxyOf(Object.assign((n) => n + 1, { describe: () => 'adds' }));
      expect([proxy(1), proxy.describe(), calls]).to.deep.equal([2, 'adds', ['describe']]);
    });
  });
}

describe('advice', () => {
  const advised = (...advice) =>
    advice.reduce((all, each) => all.addAdvice(each), new ProxyFactory(new Account())).getProxy();

  it('may change the arguments, and proceed again or not at all', () => {
    expect(advised((call) => call.proceed([call.args[0] * 2])).deposit(2)).to.equal(4);
    const calls = [];
    expect(advised((call) => (call.proceed(), call.proceed()), recorder(calls)).deposit(1)).to.equal(2);
    expect(calls).to.have.length(2);
    expect(advised({ invoke: () => 'cached' }).deposit(1)).to.equal('cached');
  });

  it('runs after a promise settles, with its value or error, while a synchronous method stays so', async () => {
    const seen = [];
    const proxy = advised({
      after: ({ method }) => seen.push(method),
      afterReturning: (_, value) => seen.push(value),
      afterThrowing: (_, error) => seen.push(error),
    });
    expect(proxy.deposit(5)).to.equal(5);
    const pending = proxy.fetch();
    expect(seen.splice(0)).to.deep.equal([5, 'deposit']);
    expect(await pending).to.equal(5);
    const error = new Error('no');
    expect(await rejectionOf(proxy.fetch(error))).to.equal(error);
    expect(seen).to.deep.equal([5, 'fetch', error, 'fetch']);
  });

  it('is waited for by an async method, which rejects where the advice throws', async () => {
    const refusal = new Error('not allowed');
    const refuse = () => {
      throw refusal;
    };
    expect(await rejectionOf(advised({ before: refuse }).fetch())).to.equal(refusal);
    expect(await rejectionOf(advised({ before: () => later().then(refuse) }).fetch())).to.equal(refusal);
    expect(await rejectionOf(advised({ afterReturning: () => later().then(refuse) }).fetch())).to.equal(refusal);
  });

  it('warns where a method that is not async cannot wait for it', async () => {
    const listeners = process.rawListeners('warning');
    const warned = once(process.removeAllListeners('warning'), 'warning');
    expect(advised({ before: async () => undefined }).deposit(1)).to.equal(1);
    const [{ message }] = await warned;
    for (const listener of listeners) process.on('warning', listener);
    expect(message).to.contain('Account.deposit() does not wait');
  });

  it('is refused if it is none', async () => {
    expect((await failureOf(() => advised({ intercept() {} }))).code).to.equal('invalid-advice');
  });
});

describe('a proxy factory', () => {
  it('changes the advice of proxies that exist, until it is frozen', async () => {
    const calls = [];
    const advice = recorder(calls);
    const proxy = new ProxyFactory(new Account()).getProxy();
    proxy.deposit(1);
    advisedOf(proxy).addAdvice(advice);
    proxy.deposit(1);
    expect(advisedOf(proxy).removeAdvice(advice)).to.equal(true);
    proxy.deposit(1);
    expect(calls).to.deep.equal(['deposit']);
    expect((await failureOf(() => advisedOf(proxy).freeze().addAdvice(advice))).code).to.equal('frozen-configuration');
  });

  it('asks a pointcut once for a method, and its test at each call', () => {
    const calls = [];
    let asked = 0;
    const pointcut = { matchesMethod: ({ name }) => (asked++, name === 'deposit' && (({ args }) => args[0] > 10)) };
    const proxy = new ProxyFactory(new Account()).addAdvisor({ pointcut, advice: recorder(calls) }).getProxy();
    for (const amount of [1, 20, 30]) proxy.deposit(amount);
    expect([asked, calls.length]).to.deep.equal([1, 2]);
  });

  it('shows the advisors and the target behind a proxy, unless it is opaque', () => {
    const target = new Account();
    const advisor = { pointcut: 'execution(* dep*(..))', advice: recorder([]) };
    const advised = advisedOf(new ProxyFactory(target).addAdvisor(advisor).getProxy());
    expect(advised.getAdvisors()).to.deep.equal([advisor]);
    expect(advised.getTargetSource().getTarget()).to.equal(target);
    const opaque = new ProxyFactory(target, { opaque: true }).getProxy();
    expect([isProxy(opaque), advisedOf(opaque), isProxy(target)]).to.deep.equal([true, undefined, false]);
  });

  it('makes a proxy with no target, whose advice answers', async () => {
    const stub = new ProxyFactory().addAdvice(({ method, args }) => `${method}(${args})`).getProxy();
    expect((await stub).anything(1)).to.equal('anything(1)');
    const typed = new ProxyFactory(undefined, { targetClass: Account }).getProxy();
    expect(typed).to.be.instanceOf(Account);
    expect((await failureOf(() => typed.deposit(1))).code).to.equal('no-target');
  });

  it('exposes each proxy to its own calls, across awaits', async () => {
    const make = () =>
      new ProxyFactory({ find: async () => (await later(), [currentProxy()]) }, { exposeProxy: true }).getProxy();
    const [a, b] = [make(), make()];
    const [[inA], [inB]] = await Promise.all([a.find(), b.find()]);
    expect([inA === a, inB === b]).to.deep.equal([true, true]);
    expect((await failureOf(currentProxy)).code).to.equal('no-current-proxy');
  });

  it('introduces methods, which can be advised too', () => {
    class Lock {
      #isLocked = false;
      toggle() {
        return (this.#isLocked = !this.#isLocked);
      }
    }
    const calls = [];
    const factory = new ProxyFactory(new Account()).addAdvice(recorder(calls));
    const proxy = factory.getProxy();
    factory.addAdvisor({ introduction: { class: Lock, getDelegate: () => new Lock() } });
    expect([proxy.toggle(), proxy.toggle(), calls]).to.deep.equal([true, false, ['toggle', 'toggle']]);
  });
});

describe('advice with a field named invoke', () => {
  it('is called by the methods that it has', () => {
    const advice = { invoke: 'a setting', around: (call) => call.proceed() + 1 };
    expect(new ProxyFactory({ one: () => 1 }).addAdvice(advice).getProxy().one()).to.equal(2);
  });
});
