import { expect } from 'chai';
import { Server } from 'node:http';
import { contextWith, failureOf, ref, start } from '../support/app.js';
import { recording } from '../support/recording.js';

describe('callbacks', () => {
  it('run every kind of post-processor in its turn', async () => {
    const { log, step } = recording();
    const hooks = [
      'postProcessBeforeInstantiation',
      'postProcessMergedBeanDefinition',
      'postProcessAfterInstantiation',
      'postProcessProperties',
      'postProcessBeforeInitialization',
      'postProcessAfterInitialization',
      'postProcessBeforeDestruction',
    ];
    const processor = Object.fromEntries(hooks.map((hook) => [hook, () => void log.push(hook)]));
    const context = await contextWith({ a: step('a') })
      .addBeanPostProcessor(processor)
      .refresh();
    await context.close();
    expect(log).to.deep.equal([hooks[0], 'new a', ...hooks.slice(1, 5), 'open a', ...hooks.slice(5), 'close a']);
  });

  it('let a post-processor supply the bean, keep its properties unset, or change them', async () => {
    const { step } = recording();
    const context = contextWith(
      Object.fromEntries(['a', 'b', 'c'].map((name) => [name, step(name, { properties: { peer: 'written' } })])),
    );
    context.addBeanPostProcessor({
      postProcessBeforeInstantiation: (type, name) =>
        name === 'a' ? { peer: `in place of a ${type.name}` } : undefined,
      postProcessAfterInstantiation: (bean, name) => name !== 'b',
      postProcessProperties: (values) => ({ peer: values.peer.toUpperCase() }),
    });
    await context.refresh();
    expect(['a', 'b', 'c'].map((name) => context.getBean(name).peer)).to.deep.equal([
      'in place of a Step',
      null,
      'WRITTEN',
    ]);
  });

  it('give a cycle the early reference, which then is the bean', async () => {
    const { step } = recording();
    const context = contextWith({
      a: step('a', { properties: { peer: ref('b') } }),
      b: step('b', { properties: { peer: ref('a') } }),
    });
    await context.addBeanPostProcessor({ getEarlyBeanReference: (bean) => ({ wraps: bean }) }).refresh();
    expect(context.getBean('b').peer).to.equal(context.getBean('a')).and.have.property('wraps');
  });

  it('apply an ordered post-processor to what an unordered one needs', async () => {
    const { log, step } = recording();
    class Unordered {
      postProcessAfterInitialization() {}
    }
    class Ordered {
      order = 1;
      postProcessAfterInitialization(bean, name) {
        log.push(`saw ${name}`);
      }
    }
    await start({ late: { class: Unordered, dependsOn: ['a'] }, early: { class: Ordered }, a: step('a') });
    expect(log).to.deep.equal(['new a', 'open a', 'saw a', 'saw late']);
  });

  it('make calls after the properties and before the init method', async () => {
    const log = [];
    class Router {
      static beanTypes = { methods: { route: { args: { path: String, limit: Number } } } };
      setName(name) {
        log.push(name);
      }
      route(...args) {
        log.push(args);
      }
      afterPropertiesSet() {
        log.push('init');
      }
    }
    await start({
      router: { class: Router, calls: [{ method: 'route', args: ['/a', '5'] }], properties: { name: 'main' } },
    });
    expect(log).to.deep.equal(['main', ['/a', 5], 'init']);
  });

  it('leave an Aware method alone where the definition sets that property, or opts out', async () => {
    class Deployment {
      setEnvironment(environment) {
        this.target = environment;
      }
    }
    const context = await start({
      set: { class: Deployment, properties: { environment: 'eu' } },
      out: { class: Deployment, aware: false },
    });
    expect([context.getBean('set').target, context.getBean('out').target]).to.deep.equal(['eu', undefined]);
  });

  it("use a bean's dispose symbol where it has no destroy method, and only warn if that fails", async () => {
    const warnings = [];
    const context = await start(
      { idle: { supplier: () => new Server() } },
      { onWarning: (each) => warnings.push(each) },
    );
    await context.close();
    expect(warnings.map(({ severity, message }) => [severity, /not running/.test(message)])).to.deep.equal([
      ['warning', true],
    ]);
  });

  it('go on past failed destroy methods, and report them all', async () => {
    const { log, step } = recording();
    const context = await start({
      a: step('a'),
      b: step('b', { destroyMethod: 'boom' }),
      c: step('c', { destroyMethod: 'boom' }),
    });
    const error = await failureOf(context.close());
    expect(error.diagnostics.map(({ subject }) => subject)).to.deep.equal(['c', 'b']);
    expect(error.cause.message).to.equal('boom c');
    expect(log.at(-1)).to.equal('close a');
  });

  it('destroy what was given a bean that then failed', async () => {
    const { log, step } = recording();
    const context = await start({
      a: step('a', { lazyInit: true, initMethod: 'boom', properties: { peer: ref('b') } }),
      b: step('b', { lazyInit: true, properties: { peer: ref('a') } }),
    });
    await failureOf(() => context.getBean('a'));
    expect(log.at(-1)).to.equal('close b');
    expect((await failureOf(() => context.getBean('b'))).cause.message).to.equal('boom a');
  });
});
