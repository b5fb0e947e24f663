import { expect } from 'chai';
import fc from 'fast-check';
import { contextWith, failureOf, ref, start } from '../support/app.js';
import { recording } from '../support/recording.js';

const SIZE = 5;
const HOT = 20;
const hasShortcut = (context, key) => context.beanFactory.state.shortcuts.ready.has(key);

function heat(context, key) {
  for (let round = 0; round < HOT; round++) context.openScope().getBean(key);
}

/** `pick` chooses among the later beans, so there is no cycle. */
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('text', '"); throw 1; //', -0, null, '#{1 + 1}'),
    fc.record({ pick: fc.nat(9) }),
    fc.record({ pick: fc.nat(9) }),
    fc.record({ $list: fc.array(tie('value'), { maxLength: 2 }) }),
    fc.record({ $set: fc.array(tie('value'), { maxLength: 2 }) }),
    fc.record({ $map: fc.record({ key: tie('value') }) }),
    fc.record({ option: tie('value') }),
    fc.record({ inner: tie('value') }),
  ),
}));
const bean = fc.record(
  {
    kind: fc.constantFrom('Plain', 'Plain', 'Aware', 'Disposable', 'Factory', 'supplied'),
    scope: fc.constantFrom('prototype', 'prototype', 'request'),
    given: value,
    field: value,
    setter: value,
    'options[key]': value,
    when: fc.constant('2020-01-01'),
    call: value,
    initMethod: fc.constant('open'),
  },
  { requiredKeys: ['kind', 'scope', 'given'] },
);

/** A context whose beans log all that happens to them. The event at `failAt` throws. */
async function stage(beans, isProcessed) {
  const run = { log: [], failAt: -1 };
  const happen = (event) => {
    if (run.log.push(event) - 1 === run.failAt) throw new Error(event);
  };
  class Plain {
    static beanTypes = {
      args: { label: String, given: undefined },
      properties: { field: undefined, options: Object, setter: undefined, when: Date },
    };
    constructor(label, given) {
      happen(`new ${label}`);
      Object.assign(this, { label, given, field: null, options: {}, when: null });
    }
    setSetter(given) {
      happen(`set ${this.label}`);
      this.set = given;
    }
    add(given) {
      happen(`add ${this.label}`);
      this.added = given;
    }
    open() {
      happen(`open ${this.label}`);
    }
  }
  const classes = {
    Plain,
    Aware: class extends Plain {
      static beanTypes = {};
      setBeanName = (name) => happen(`name ${name}`);
    },
    Disposable: class extends Plain {
      static beanTypes = {};
      onBeanDestroy = () => run.log.push(`destroy ${this.label}`);
    },
    Factory: class extends Plain {
      static beanTypes = {};
      getObject = () => (happen(`product ${this.label}`), { of: this.label });
      getObjectType = () => Object;
    },
  };
  const definitionOf = ({ kind, scope, given, call, initMethod, ...properties }, index) => {
    const spec = (each) => {
      if (typeof each !== 'object' || each === null) return each;
      if ('pick' in each) return ref(index + 1 + (each.pick % 3) < SIZE ? `b${index + 1 + (each.pick % 3)}` : 'shared');
      if ('inner' in each) return { $bean: { class: classes.Disposable, args: [`inner ${index}`, spec(each.inner)] } };
      return Array.isArray(each)
        ? each.map(spec)
        : Object.fromEntries(Object.entries(each).map(([key, item]) => [key, spec(item)]));
    };
    const args = [`b${index}`, spec(given)];
    if (kind === 'supplied') return { scope, args, supplier: (label, made) => new Plain(label, made) };
    const calls = call === undefined ? [] : [{ method: 'add', args: [spec(call)] }];
    return { class: classes[kind], scope, args, calls, initMethod, properties: spec(properties) };
  };
  const definitions = Object.fromEntries(beans.map((each, index) => [`b${index}`, definitionOf(each, index)]));
  const context = contextWith({ ...definitions, shared: { class: Plain, args: ['shared', null] } });
  if (isProcessed)
    context.addBeanPostProcessor({ postProcessAfterInitialization: (_, name) => happen(`after ${name}`) });
  return { context: await context.refresh(), run };
}

/** The shape of a graph of objects, with which of them are the same object. */
function shapeOf(value, seen = []) {
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? 'function' : value;
  if (seen.includes(value)) return `#${seen.indexOf(value)}`;
  seen.push(value);
  if (value instanceof Date) return value.toISOString();
  const items = Symbol.iterator in value ? [...value] : Object.entries(value);
  return [value.constructor.name, ...items.map((item) => shapeOf(item, seen))];
}

async function outcomeOf({ context, run }, failAt) {
  Object.assign(run, { log: [], failAt });
  const scope = context.openScope();
  let result;
  try {
    result = shapeOf([scope.getBean('b0'), scope.getBean('b0'), context.getBean('shared')]);
  } catch ({ diagnostics, cause }) {
    result = { diagnostics, cause: cause.message };
  }
  await scope.close();
  return { result, log: [...run.log] };
}

describe('a shortcut', () => {
  it('does just what the ordinary path does, also when a step fails', async () => {
    let shortcuts = 0;
    const graphs = fc.array(bean, { minLength: SIZE, maxLength: SIZE });
    const property = fc.asyncProperty(graphs, fc.boolean(), fc.nat(25), async (beans, isProcessed, failAt) => {
      const staged = await stage(beans, isProcessed);
      const ordinary = [await outcomeOf(staged, -1), await outcomeOf(staged, failAt)];
      staged.run.failAt = -1;
      heat(staged.context, 'b0');
      shortcuts += Number(hasShortcut(staged.context, 'b0'));
      expect([await outcomeOf(staged, -1), await outcomeOf(staged, failAt)]).to.deep.equal(ordinary);
    });
    await fc.assert(property, { seed: 10, numRuns: 250, unbiased: true });
    expect(shortcuts).to.be.above(100);
  });

  it('is dropped when a definition, an alias or a post-processor changes what it would give', async () => {
    const { Step, step } = recording();
    const context = await start({
      db: step('old'),
      user: step('user', { scope: 'prototype', properties: { peer: ref('db') } }),
    });
    const after = (change) => {
      heat(context, 'user');
      expect(hasShortcut(context, 'user')).to.equal(true);
      change();
      return context.getBean('user');
    };
    expect(after(() => context.registry.registerBeanDefinition('db', step('new'))).peer.label).to.equal('new');
    const postProcessAfterInitialization = (bean) => new Step('wrapper', bean);
    expect(after(() => context.addBeanPostProcessor({ postProcessAfterInitialization })).label).to.equal('wrapper');
    expect(after(() => context.registry.registerAlias('db', 'user')).label).to.equal('new');
  });

  it('refuses to wait, as the ordinary path does', async () => {
    let isSlow = false;
    const context = await start({
      job: { scope: 'prototype', supplier: () => (isSlow ? Promise.reject(new Error('late')) : {}) },
    });
    heat(context, 'job');
    isSlow = true;
    expect((await failureOf(() => context.getBean('job'))).code).to.equal('must-wait');
  });
});
