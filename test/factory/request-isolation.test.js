import { expect } from 'chai';
import fc from 'fast-check';
import { EventEmitter, once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import { connect } from 'node:net';
import { setImmediate as turn } from 'node:timers/promises';
import { contextWith, failureOf, ref, start } from '../support/app.js';
import { gate } from '../support/recording.js';

const HOT = 20;

class Owner {
  static beanTypes = { args: { id: String } };
  constructor(id) {
    this.id = id;
  }
}
class Visit extends Owner {}
class Account extends Owner {}

const PROXY = 'org.springframework.aop.scope.ScopedProxyFactoryBean';

/** For each scope, a bean that knows whose it is, and another behind a scoped proxy. */
const marks = {
  requestMark: { class: Visit, scope: 'request', args: ['#{who}'] },
  sessionMark: { class: Account, scope: 'session', args: ['#{sessionId}'] },
  'scopedTarget.requestProxy': { class: Owner, scope: 'request', args: ['#{who}'] },
  'scopedTarget.sessionProxy': { class: Owner, scope: 'session', args: ['#{sessionId}'] },
  requestProxy: { class: PROXY, properties: { targetBeanName: 'scopedTarget.requestProxy' } },
  sessionProxy: { class: PROXY, properties: { targetBeanName: 'scopedTarget.sessionProxy' } },
};
const markOf = (scope) => `${scope}Mark`;

/** Notes whose beans it finds while it is built, and can be asked again later. */
function probeClass(lookUp) {
  return class Probe {
    static beanTypes = { args: { way: String, of: String, given: undefined }, properties: { next: undefined } };
    found = [];
    constructor(way, of, given) {
      Object.assign(this, { way, of, given, next: null });
      if (way === 'constructor') this.note();
    }
    setTouch() {
      this.note();
    }
    async setSlowTouch() {
      await this.openSlowly();
    }
    open() {
      this.note();
    }
    async openSlowly() {
      await turn();
      this.note();
    }
    note() {
      this.found.push([this.of, lookUp(markOf(this.of)).id]);
    }
    mark() {}
    /** What it and the probes that it holds have found, and find now. */
    report() {
      const { way, given } = this;
      const mark = way === 'provider' ? given.getObject() : way === 'lookup' ? this.mark() : given;
      return [...this.found, ...(mark ? [[this.of, mark.id]] : []), ...(this.next?.report() ?? [])];
    }
  };
}

function wiringOf({ way, of }, Probe) {
  const args = (given = null) => ({ class: Probe, args: [way, of, given] });
  const type = marks[markOf(of)].class;
  const autowired = (given, $autowired) => ({
    ...args({ $autowired }),
    class: class extends Probe {
      static beanTypes = { args: { way: String, of: String, given } };
    },
  });
  const supplied = (supplier) => ({ supplier, args: [] });
  const noting = () => {
    const probe = new Probe(way, of, null);
    probe.note();
    return probe;
  };
  return {
    constructor: args(),
    setter: { ...args(), properties: { touch: true } },
    slowSetter: { ...args(), properties: { slowTouch: true } },
    init: { ...args(), initMethod: 'open' },
    slowInit: { ...args(), initMethod: 'openSlowly' },
    supplier: supplied(noting),
    slowSupplier: supplied(() => turn().then(noting)),
    ref: args(ref(markOf(of))),
    proxy: args(ref(`${of}Proxy`)),
    provider: autowired({ $provider: type }, {}),
    lazy: autowired(type, { lazy: true }),
    lookup: { ...args(), lookupMethods: { mark: markOf(of) } },
  }[way];
}

const WAYS = ['constructor', 'setter', 'init', 'slowInit', 'supplier', 'slowSupplier', 'ref', 'proxy', 'lookup'];
const probe = fc.record({
  way: fc.constantFrom(...WAYS, 'slowSetter', 'provider', 'lazy'),
  of: fc.constantFrom('request', 'session'),
  scope: fc.constantFrom('prototype', 'prototype', 'request'),
});

/** Scopes that are entered one within another: by `run`, or by a look-up through an open scope. */
const entry = fc.record({
  scope: fc.constantFrom('request', 'session'),
  by: fc.constantFrom('run', 'open', 'open'),
  from: fc.constantFrom('supplier', 'constructor'),
});
const caller = fc.record({ entries: fc.array(entry, { maxLength: 4 }), isPatient: fc.boolean() });

async function stage(probes) {
  const Probe = probeClass((name) => context.getBean(name));
  const definitions = probes.map((each, index) => {
    const wiring = wiringOf(each, Probe);
    const next = index + 1 < probes.length ? { next: ref(`p${index + 1}`) } : {};
    return [`p${index}`, { ...wiring, scope: each.scope, properties: { ...wiring.properties, ...next } }];
  });
  // These run a caller's next step from inside a look-up.
  const steps = [];
  class Stepping {
    result = steps.pop()();
  }
  const context = contextWith({
    ...marks,
    ...Object.fromEntries(definitions),
    ...Object.fromEntries(
      [1, 2, 3].map((depth) => [`bySupplier${depth}`, { scope: 'prototype', supplier: () => steps.pop()() }]),
    ),
    byConstructor: { scope: 'prototype', class: Stepping },
  });
  await context.refresh();
  let scopes = 0;

  /** `expected` is the oracle: the scopes entered last, known from the test's own steps alone. */
  async function visit([first, ...rest], isPatient, expected, beans = context) {
    if (!first) {
      let bean;
      try {
        if (!isPatient) bean = beans.getBean('p0');
      } catch (thrown) {
        if (thrown.code !== 'must-wait') throw thrown;
      }
      return { bean: bean ?? (await beans.getBeanAsync('p0')), expected };
    }
    const id = `${first.scope} ${++scopes}`;
    const inner = { ...expected, [first.scope]: id };
    const reported = async (pending) => {
      const outcome = await pending;
      return { ...outcome, found: outcome.found ?? outcome.bean.report() };
    };
    if (first.by === 'run') {
      const work = () => reported(visit(rest, isPatient, inner));
      return first.scope === 'request'
        ? context.requestScope.run(work, { who: id })
        : context.sessionScope.run(id, work);
    }
    const scope = context.openScope(first.scope, { who: id, sessionId: id });
    try {
      if (rest.length === 0) return await reported(visit(rest, isPatient, inner, scope));
      // What a constructor leaves running is no longer part of its look-up, so there the last step must not wait.
      const isSync = first.from === 'constructor' && rest.length === 1 && (isPatient || !probes.some(isSlow));
      steps.push(() => visit(rest, isPatient, inner));
      return await (isSync && rest[0].by === 'open'
        ? scope.getBean('byConstructor').result
        : scope.getBeanAsync(`bySupplier${rest.length}`));
    } finally {
      await scope.close();
    }
  }
  const outermost = ['session', 'request'].map((scope) => ({ scope, by: 'run' }));
  return { context, call: ({ entries, isPatient }) => visit([...outermost, ...entries], isPatient, {}) };
}

const isSlow = ({ way }) => way.startsWith('slow');

describe('a bean of another request', () => {
  it('is never found, in nested and concurrent scopes of both kinds, before or after a shortcut is made', async () => {
    let shortcuts = 0;
    const probes = fc.array(probe, { minLength: 1, maxLength: 3 });
    const callers = fc.array(caller, { minLength: 3, maxLength: 5 });
    const property = fc.asyncProperty(probes, callers, async (probes, callers) => {
      const { context, call } = await stage(probes);
      for (let calls = 0; calls < 2 * HOT; calls += callers.length) {
        for (const { found, expected } of await Promise.all(callers.map(call))) {
          expect(found).to.deep.equal(probes.map(({ of }) => [of, expected[of]]));
        }
      }
      shortcuts += Number(context.beanFactory.state.shortcuts.ready.has('p0'));
      await context.close();
    });
    await fc.assert(property, { seed: 14, numRuns: 150, unbiased: true });
    expect(shortcuts).to.be.above(40);
  });

  for (const way of ['provider', 'lazy', 'lookup', 'proxy']) {
    for (const scope of ['singleton', 'session']) {
      it(`is not found through a ${way} that was built for a ${scope} in an open request`, async () => {
        const Probe = probeClass();
        const context = await start({
          ...marks,
          part: { ...wiringOf({ way, of: 'request' }, Probe), scope: 'prototype' },
          keeper: { class: Probe, args: ['', '', null], properties: { next: ref('part') }, scope, lazyInit: true },
        });
        for (let round = 0; round < HOT; round++) {
          await context.sessionScope.run(`session ${round}`, async () => {
            const keeper = context.openScope('request', { who: 'first' }).getBean('keeper');
            const found = await context.requestScope.run(() => keeper.report(), { who: 'second' });
            expect(found).to.deep.equal([['request', 'second']]);
          });
        }
      });
    }

    it(`is not found through a ${way} whose open scope has closed`, async () => {
      const context = await start({
        ...marks,
        part: { ...wiringOf({ way, of: 'request' }, probeClass()), scope: 'request' },
      });
      const scope = context.openScope('request', { who: 'first' });
      const part = scope.getBean('part');
      await scope.close();
      const error = await failureOf(context.requestScope.run(() => part.report(), { who: 'second' }));
      expect(error.code).to.equal('scope-not-active');
    });
  }

  it('is not kept by a LazyInitTargetSource', async () => {
    const source = {
      class: 'org.springframework.aop.target.LazyInitTargetSource',
      properties: { targetBeanName: 'requestMark' },
    };
    const error = await failureOf(start({ ...marks, source }));
    expect(error.diagnostics[0]).to.include({ code: 'captured-scope', subject: 'requestMark' });
  });

  it('is not found through a scoped proxy that is an inner bean, or whose target has any name', async () => {
    const proxy = { class: PROXY, properties: { targetBeanName: 'requestMark' } };
    const user = { scope: 'request', supplier: (...held) => ({ held }), args: [{ $bean: proxy }, ref('proxy')] };
    const context = await start({ ...marks, proxy, user });
    for (let call = 0; call < HOT; call++) {
      const { held } = context.openScope('request', { who: `open ${call}` }).getBean('user');
      const found = await context.requestScope.run(() => held.map(({ id }) => id), { who: 'other' });
      expect(found).to.deep.equal([`open ${call}`, `open ${call}`]);
    }
  });

  it('is not kept by the inner scoped proxy of a session bean', async () => {
    const proxy = { class: PROXY, properties: { targetBeanName: 'requestMark' } };
    const cart = { scope: 'session', supplier: (visit) => ({ visit }), args: [{ $bean: proxy }] };
    const context = await start({ ...marks, cart });
    for (let call = 0; call < HOT; call++) {
      const cartOfFirst = () => context.openScope('request', { who: 'first' }).getBean('cart');
      const { visit } = await context.sessionScope.run(`${call}`, cartOfFirst);
      expect(await context.requestScope.run(() => visit.id, { who: 'second' })).to.equal('second');
    }
  });

  it("is not found by a response that had to wait behind another session's", async () => {
    const context = await start(marks);
    const [found, second] = [[], gate()];
    const answer = async (request, response) => {
      response.on('finish', () => found.push(context.sessionScope.current() && context.getBean('sessionMark').id));
      if (request.url === '/first') await second.promise;
      response.end();
      second.open();
    };
    const server = createServer((request, response) =>
      context.requestScope.middleware(request, response, () =>
        context.sessionScope.run(request.url, () => answer(request, response)),
      ),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const client = connect(server.address().port, '127.0.0.1').resume();
    client.write('GET /first HTTP/1.1\r\nHost: a\r\n\r\nGET /second HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n');
    await once(client, 'close');
    server.close();
    await context.close();
    expect(found).to.deep.equal(['/first', undefined]);
  });

  for (const source of ['LazyInitTargetSource', 'CommonsPoolTargetSource']) {
    it(`is not found by a target that a ${source} made in an open request`, async () => {
      const context = await start({
        ...marks,
        part: { ...wiringOf({ way: 'lookup', of: 'request' }, probeClass()), scope: 'prototype' },
        source: { class: `org.springframework.aop.target.${source}`, properties: { targetBeanName: 'part' } },
        shared: {
          class: 'org.springframework.aop.framework.ProxyFactoryBean',
          properties: { targetSource: ref('source') },
        },
        user: { scope: 'prototype', supplier: (shared) => shared.report(), args: [ref('shared')] },
      });
      for (const who of ['first', 'second'])
        expect(context.openScope('request', { who }).getBean('user')).to.deep.equal([['request', who]]);
    });
  }

  it('is refused to a lazy singleton and to a session bean, which would keep it', async () => {
    const holding = (scope, held) => ({ scope, lazyInit: true, supplier: (given) => ({ given }), args: [held] });
    const context = await start({
      ...marks,
      part: holding('prototype', ref('requestMark')),
      direct: holding('singleton', ref('sessionMark')),
      indirect: holding('singleton', ref('part')),
      reading: holding('singleton', '#{requestMark.id}'),
      basket: holding('session', { $list: [ref('requestMark')] }),
      named: holding('session', '#{requestMark}'),
      landing: holding('session', '#{requestMark.id}'),
    });
    const get = (name) =>
      context.sessionScope.run('s', () => context.requestScope.run(() => context.getBean(name), { who: 'first' }));
    for (const name of ['direct', 'indirect', 'reading', 'basket', 'named'])
      expect((await failureOf(get(name))).code, name).to.equal('captured-scope');
    expect(await get('landing')).to.deep.equal({ given: 'first' });
  });

  it('is not found from the events of a singleton that was built during that request', async () => {
    class Connection extends EventEmitter {
      builtFor = context.getBean('requestMark').id;
      timer = setInterval(() => this.emit('data'), 1);
    }
    const context = await start({ ...marks, connection: { class: Connection, lazyInit: true } });
    const first = async () => {
      const connection = context.getBean('connection');
      const hear = () =>
        new Promise((resolve) =>
          connection.once('data', () => resolve(failureOf(() => context.getBean('requestMark')))),
        );
      const error = await context.requestScope
        .run(hear, { who: 'second' })
        .finally(() => clearInterval(connection.timer));
      return [connection.builtFor, error.code, context.getBean('requestMark').id];
    };
    expect(await context.requestScope.run(first, { who: 'first' })).to.deep.equal([
      'first',
      'scope-not-active',
      'first',
    ]);
  });

  it("is not found by a parent's bean that is asked for through a child's open scope", async () => {
    const Probe = probeClass((name) => parent.getBean(name));
    const parent = await start({
      ...marks,
      part: { ...wiringOf({ way: 'constructor', of: 'request' }, Probe), scope: 'prototype' },
    });
    const child = await start(
      { whole: { class: Probe, args: ['', '', null], properties: { next: ref('part') }, scope: 'prototype' } },
      { parent },
    );
    const work = () => {
      for (let round = 0; round < 2 * HOT; round++) {
        const who = `customer ${round}`;
        expect(child.openScope('request', { who }).getBean('whole').report()).to.deep.equal([['request', who]]);
      }
    };
    await parent.requestScope.run(work, { who: 'administrator' });
  });

  it('is not found by the next request on a connection that is kept alive', async () => {
    const context = await start({ visit: { class: Visit, scope: 'request', args: ['#{request.url}'] }, ...marks });
    const inherited = [];
    const server = createServer((request, response) => {
      inherited.push(context.requestScope.current() ?? context.sessionScope.current());
      const answer = () => response.end(`${context.getBean('visit').id} ${context.getBean('sessionMark').id}`);
      context.requestScope.middleware(request, response, () =>
        context.sessionScope.run(request.url, () => turn().then(answer)),
      );
    });
    let connections = 0;
    server.on('connection', () => connections++);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const agent = new Agent({ keepAlive: true, maxSockets: 2 });
    const paths = Array.from({ length: 2 * HOT }, (_, index) => `/${index}`);
    const fetched = async (path) => {
      const [response] = await once(get({ host: '127.0.0.1', port: server.address().port, path, agent }), 'response');
      return (await response.toArray()).join('');
    };
    const answers = await Promise.all(paths.map(fetched)).finally(() => (agent.destroy(), server.close()));
    expect(answers).to.deep.equal(paths.map((path) => `${path} ${path}`));
    expect([connections, inherited.filter(Boolean).length]).to.deep.equal([2, 0]);
  });
});
