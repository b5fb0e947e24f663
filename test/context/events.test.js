import { expect } from 'chai';
import { ApplicationEvent, SimpleApplicationEventMulticaster } from '../../lib/index.js';
import { contextWith, failureOf, start } from '../support/app.js';
import { recording } from '../support/recording.js';

function listening() {
  const heard = [];
  class Listener {
    static beanTypes = { args: { label: String } };
    constructor(label) {
      this.label = label;
    }
    onApplicationEvent(event) {
      if ('payload' in event) heard.push(`${this.label} ${event.payload}`);
    }
  }
  return { heard, listener: (label, more) => ({ class: Listener, args: [label], ...more }) };
}

const throwing = {
  supplier: () => ({ onApplicationEvent: ({ payload }) => payload && Promise.reject(new Error('deaf')) }),
};

describe('events', () => {
  it('reach lazy, inner and prototype listeners, each once', async () => {
    const { heard, listener } = listening();
    const context = await start({
      lazy: listener('lazy', { lazyInit: true }),
      fresh: listener('prototype', { scope: 'prototype' }),
      holder: recording().step('holder', { properties: { peer: { $bean: listener('inner') } } }),
    });
    expect(context.publishEvent('news')).to.equal(undefined);
    expect(heard).to.have.members(['lazy news', 'prototype news', 'inner news']);
  });

  it('reach a listener for one class only, with a payload unwrapped', async () => {
    class Shipped extends ApplicationEvent {}
    class Order {}
    const heard = [];
    const context = await start({});
    context.addApplicationListener((event) => heard.push(event), Shipped);
    const remove = context.addApplicationListener((order) => heard.push(order), Order);
    const [shipped, order] = [new Shipped(null), new Order()];
    for (const event of [shipped, 'other', order]) context.publishEvent(event);
    remove();
    context.publishEvent(order);
    expect(heard).to.have.ordered.members([shipped, order]);
  });

  it("reach a listener only if they are of its parameter's type", async () => {
    class Shipped extends ApplicationEvent {}
    class Courier {
      static beanTypes = { methods: { onApplicationEvent: { args: { event: Shipped } } } };
      heard = [];
      onApplicationEvent(event) {
        this.heard.push(event.constructor);
      }
    }
    const context = await start({ courier: { class: Courier, lazyInit: true } });
    expect(context.beanFactory.containsSingleton('courier')).to.equal(false);
    context.publishEvent(new Shipped(null));
    context.publishEvent('other');
    expect(context.getBean('courier').heard).to.deep.equal([Shipped]);
  });

  it('stop at a listener that a post-processor has replaced with something deaf', async () => {
    class Replacer {
      postProcessAfterInitialization() {
        return {};
      }
    }
    const error = await failureOf(() => start({ replacer: { class: Replacer }, ear: listening().listener('a') }));
    expect(error.diagnostics[0]).to.include({ code: 'wrong-bean-type', subject: 'ear' });
  });

  it('are held until the listeners exist', async () => {
    const { heard, listener } = listening();
    const context = contextWith({ late: listener('late') });
    await context
      .addBeanFactoryPostProcessor({ postProcessBeanFactory: () => context.publishEvent('early') })
      .refresh();
    expect(heard).to.deep.equal(['late early']);
  });

  it('wait for one listener before the next hears', async () => {
    const heard = [];
    const context = await start({});
    context.addApplicationListener(() => new Promise(setImmediate).then(() => heard.push('slow')));
    context.addApplicationListener(() => heard.push('next'));
    await context.publishEvent('news');
    expect(heard).to.deep.equal(['slow', 'next']);
  });

  it("bring a listener's failure to the publisher", async () => {
    const context = await start({ throwing });
    expect((await failureOf(context.publishEvent('news'))).cause.message).to.equal('deaf');
  });

  it("bring it to the multicaster's error handler instead, and go on", async () => {
    const { heard, listener } = listening();
    const properties = { errorHandler: (error) => heard.push(error.message) };
    const applicationEventMulticaster = { class: SimpleApplicationEventMulticaster, properties };
    await (await start({ throwing, next: listener('next'), applicationEventMulticaster })).publishEvent('news');
    expect(heard).to.deep.equal(['deaf', 'next news']);
  });

  it("are heard when the multicaster's executor says", async () => {
    const { heard, listener } = listening();
    const tasks = [];
    const properties = { taskExecutor: (task) => tasks.push(task) };
    const context = await start({
      a: listener('a'),
      applicationEventMulticaster: { class: SimpleApplicationEventMulticaster, properties },
    });
    context.publishEvent('news');
    expect(heard).to.deep.equal([]);
    for (const task of tasks) task();
    expect(heard).to.deep.equal(['a news']);
  });
});
