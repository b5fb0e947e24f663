import { expect } from 'chai';
import { setImmediate as turn } from 'node:timers/promises';
import { failureOf, ref, start } from '../support/app.js';

const HOT = 20;

/** A context whose channels log their opening and closing. `slow` ones wait only once `state.isSlow` is set. */
async function stage(beansOf, options) {
  const state = { isSlow: false, log: [] };
  const later = (work) => (state.isSlow ? turn().then(work) : work());
  class Channel {
    static beanTypes = { args: { label: String, held: undefined } };
    constructor(label, held) {
      Object.assign(this, { label, held });
      state.log.push(`open ${label}`);
    }
    connect() {
      return later(() => undefined);
    }
    disconnect() {
      state.log.push(`close ${this.label}`);
    }
  }
  const channel = (label, held = null, more) => ({
    class: Channel,
    scope: 'prototype',
    args: [label, held],
    destroyMethod: 'disconnect',
    ...more,
  });
  const slow = (label, held, more) => channel(label, held, { initMethod: 'connect', ...more });
  const context = await start(
    beansOf({ Channel, channel, slow, later, get: (name) => context.getBean(name) }),
    options,
  );
  /** Gives all that happens from a look-up that must wait to the close of the context. */
  async function refused(lookUp, warmUps = 0) {
    for (let round = 0; round < warmUps; round++) await context.requestScope.run(() => lookUp(context));
    Object.assign(state, { isSlow: true, log: [] });
    expect((await failureOf(context.requestScope.run(() => lookUp(context)))).code).to.equal('must-wait');
    await context.close();
    return state.log;
  }
  return { context, state, refused, Channel };
}

const CASES = {
  'a prototype, its inner bean and its dependency, holders first': [
    ({ channel, slow }) => ({ a: slow('a', { $bean: channel('inner', ref('b')) }), b: channel('b') }),
    ['open b', 'open inner', 'open a', 'close a', 'close inner', 'close b'],
  ],
  'what is built after the wait': [
    ({ channel, slow }) => ({ a: channel('a', [ref('b'), ref('c')]), b: slow('b'), c: channel('c') }),
    ['open b', 'open c', 'open a', 'close a', 'close c', 'close b'],
  ],
  "a supplier's result": [
    ({ Channel, later }) => ({
      a: { scope: 'prototype', supplier: () => later(() => new Channel('a')), destroyMethod: 'disconnect' },
    }),
    ['open a', 'close a'],
  ],
  'a scoped bean whose request ends meanwhile': [
    ({ Channel, channel, later }) => ({
      a: channel('a', ref('b')),
      b: { scope: 'request', supplier: () => later(() => new Channel('b')), destroyMethod: 'disconnect' },
    }),
    ['open b', 'close b'],
  ],
  'what was made for a bean that then fails': [
    ({ channel, later }) => {
      let failures = 0;
      const supplier = () => later(() => null)?.then(() => Promise.reject(new Error(`failure ${++failures}`))) ?? {};
      return { a: { scope: 'prototype', supplier, args: [ref('b')] }, b: channel('b') };
    },
    ['open b', 'close b'],
  ],
  'what was made for a constructor whose own look-up must wait': [
    ({ channel, slow, get }) => {
      class Asking {
        constructor(held) {
          this.held = [held, get('c')];
        }
      }
      return { a: { scope: 'prototype', class: Asking, args: [ref('b')] }, b: channel('b'), c: slow('c') };
    },
    ['open b', 'open c', 'close b', 'close c'],
  ],
  "a factory bean's fresh product": [
    ({ Channel, later }) => {
      class Product extends Channel {
        onBeanDestroy = () => this.disconnect();
      }
      class Factory {
        getObject() {
          return later(() => new Product('product'));
        }
        getObjectType() {
          return Product;
        }
        isSingleton() {
          return false;
        }
      }
      return { a: { scope: 'prototype', supplier: (held) => ({ held }), args: [ref('b')] }, b: { class: Factory } };
    },
    ['open product', 'close product'],
  ],
};

describe('a look-up that throws must-wait', () => {
  for (const [what, [beansOf, expected]] of Object.entries(CASES)) {
    for (const [path, warmUps] of [
      ['the ordinary path', 0],
      ['a shortcut', HOT],
    ]) {
      it(`destroys ${what}, on ${path}`, async () => {
        const { refused } = await stage(beansOf);
        expect(await refused((context) => context.getBean('a'), warmUps)).to.deep.equal(expected);
      });
    }
  }

  it('destroys a prototype before the singletons that it uses, though the context closes at once', async () => {
    const { context, state } = await stage(({ channel, slow }) => ({
      a: slow('a', ref('pool')),
      pool: channel('pool', null, { scope: 'singleton' }),
    }));
    state.isSlow = true;
    expect(() => context.getBean('a')).to.throw('getBeanAsync');
    await context.close();
    expect(state.log).to.deep.equal(['open pool', 'open a', 'close a', 'close pool']);
  });

  it('destroys all that a provider or getBeansOfType had gathered', async () => {
    for (const lookUp of [
      (context, type) => [...context.getBeanProvider(type)],
      (context, type) => context.getBeansOfType(type),
    ]) {
      const { refused, Channel } = await stage(({ channel, slow }) => ({ a: channel('a'), b: slow('b') }));
      expect(await refused((context) => lookUp(context, Channel))).to.deep.equal([
        'open a',
        'open b',
        'close b',
        'close a',
      ]);
    }
  });

  for (const warmUps of [0, HOT]) {
    it(`leaves a scoped bean and its prototypes for the next caller, after ${warmUps} look-ups`, async () => {
      const { context, state } = await stage(({ channel, slow }) => ({
        a: channel('a', ref('b'), { scope: 'request' }),
        b: slow('b'),
      }));
      for (let round = 0; round < warmUps; round++) context.openScope().getBean('a');
      Object.assign(state, { isSlow: true, log: [] });
      const scope = context.openScope();
      expect((await failureOf(() => scope.getBean('a'))).code).to.equal('must-wait');
      expect((await scope.getBeanAsync('a')).held.label).to.equal('b');
      await scope.close();
      expect(state.log).to.deep.equal(['open b', 'open a', 'close a']);
    });
  }

  it('spares a singleton that a supplier gave as its prototype', async () => {
    const { refused } = await stage(({ channel, later, get }) => ({
      a: { scope: 'prototype', supplier: () => later(() => get('pool')), destroyMethod: 'disconnect' },
      pool: channel('pool', null, { scope: 'singleton' }),
    }));
    expect(await refused((context) => context.getBean('a'))).to.deep.equal(['close pool']);
  });

  it('warns of a destroy method that fails, and goes on', async () => {
    const warnings = [];
    const broken = () => ({ disconnect: () => Promise.reject(new Error('stuck')) });
    const { refused } = await stage(
      ({ slow }) => ({
        a: { scope: 'prototype', supplier: broken, args: [ref('b')], destroyMethod: 'disconnect' },
        b: slow('b'),
      }),
      { onWarning: ({ message }) => warnings.push(message) },
    );
    expect(await refused((context) => context.getBean('a'))).to.deep.equal(['open b', 'close b']);
    expect(warnings).to.deep.equal(['destroy method disconnect() of "a" failed: stuck']);
  });
});
