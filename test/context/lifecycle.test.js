import { expect } from 'chai';
import { failureOf, start } from '../support/app.js';

function switches() {
  const log = [];
  class Switch {
    static beanTypes = { args: { label: String }, properties: { phase: Number, trouble: String } };
    phase = 0;
    trouble = '';
    constructor(label) {
      this.label = label;
    }
    async start() {
      if (this.trouble === 'fails') throw new Error('no port');
      this.isOn = log.push(`start ${this.label}`) > 0;
    }
    async stop() {
      log.push(`stopping ${this.label}`);
      await new Promise((resolve) => this.trouble !== 'hangs' && setImmediate(resolve));
      this.isOn = false;
      log.push(`stopped ${this.label}`);
    }
    isRunning() {
      return this.isOn === true;
    }
    onBeanDestroy() {
      log.push(`destroy ${this.label}`);
    }
  }
  return { log, bean: (label, properties = {}, more = {}) => ({ class: Switch, args: [label], properties, ...more }) };
}

describe('the life cycle', () => {
  it('stops the beans of a phase together, but each after its dependents', async () => {
    const { log, bean } = switches();
    const context = await start({ a: bean('a'), b: bean('b', {}, { dependsOn: ['c'] }), c: bean('c') });
    expect(log.splice(0)).to.deep.equal(['start a', 'start c', 'start b']);
    await context.stop();
    expect(log).to.deep.equal(['stopping a', 'stopping b', 'stopped a', 'stopped b', 'stopping c', 'stopped c']);
    expect(context.isRunning()).to.equal(false);
  });

  it('builds a lazy bean that starts with the context', async () => {
    const { log, bean } = switches();
    await start({ lazy: bean('lazy', {}, { lazyInit: true }) });
    expect(log).to.deep.equal(['start lazy']);
  });

  it('names the bean that hangs, and goes on to the rest', async () => {
    const { log, bean } = switches();
    const context = await start(
      { db: bean('db'), web: bean('web', { phase: 1, trouble: 'hangs' }) },
      { stopTimeout: 200 },
    );
    const { diagnostics } = await failureOf(context.close());
    expect(diagnostics[0]).to.include({ code: 'stop-timed-out', subject: 'web' });
    expect(log).to.include.members(['stopping db', 'destroy web', 'destroy db']);
  });

  it('stops what it started when a later start fails', async () => {
    const { log, bean } = switches();
    const error = await failureOf(start({ db: bean('db'), web: bean('web', { phase: 1, trouble: 'fails' }) }));
    expect(error.cause.message).to.equal('no port');
    expect(log).to.deep.equal(['start db', 'stopping db', 'stopped db', 'destroy web', 'destroy db']);
  });

  it('is run by the bean named lifecycleProcessor', async () => {
    const { log, bean } = switches();
    const methods = ['onRefresh', 'onClose', 'start', 'stop', 'isRunning'];
    const supplier = () => Object.fromEntries(methods.map((method) => [method, () => log.push(method)]));
    await (await start({ db: bean('db'), lifecycleProcessor: { supplier } })).close();
    expect(log).to.deep.equal(['onRefresh', 'onClose', 'destroy db']);
  });
});
