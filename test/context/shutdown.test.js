import { expect } from 'chai';
import { setTimeout as sleep } from 'node:timers/promises';
import { BeanStore } from '../../lib/index.js';
import { contextWith, failureOf, ref, start } from '../support/app.js';
import { boot } from '../support/boot.js';
import { gate, recording } from '../support/recording.js';

class Stuck {
  never = () => new Promise(() => {});
}
const STUCK = { class: Stuck, destroyMethod: 'never' };
const messagesOf = ({ diagnostics }) => diagnostics.map(({ code, message }) => `${code}: ${message}`);
const late = (call) => `shutdown-timed-out: ${call} had not finished at the shutdown's deadline of 30 ms`;

describe('the deadline of a close', () => {
  // The deadline does not keep a process alive, and a test runner that has nothing else to do would leave.
  let timer;
  beforeEach(() => (timer = setInterval(() => {}, 1000)));
  afterEach(() => clearInterval(timer));

  it('names each bean that holds the close up, and still waits for the others', async () => {
    const { log, step } = recording();
    const slow = { destroyMethod: 'closeSlowly' };
    const beans = { a: step('a', slow), first: STUCK, b: step('b', slow), second: STUCK };
    const context = await start(beans, { shutdownTimeout: 30 });
    expect(messagesOf(await failureOf(context.close()))).to.deep.equal([
      late('destroy method never() of "second"'),
      late('destroy method never() of "first"'),
    ]);
    expect(log.slice(-2)).to.deep.equal(['close b', 'close a']);
  });

  it('holds for a stop(), a listener and the bean of an open request too', async () => {
    const { never } = new Stuck();
    const beans = {
      engine: { supplier: () => ({ start() {}, stop: never, isRunning: () => true }) },
      visit: { ...STUCK, scope: 'request' },
    };
    const context = await start(beans, { shutdownTimeout: 30 });
    context.openScope().getBean('visit');
    context.addApplicationListener(never);
    const messages = messagesOf(await failureOf(context.close()));
    expect(messages).to.have.length(3);
    expect(messages.slice(1)).to.deep.equal([late('stop() of "engine"'), late('destroy method never() of "visit"')]);
  });

  it('ends a start that a close is waiting for', async () => {
    const { log, step } = recording();
    const context = contextWith({ a: step('a'), it: { class: Stuck, initMethod: 'never' } }, { shutdownTimeout: 30 });
    const failure = failureOf(context.refresh());
    while (!log.includes('open a')) await sleep(1);
    await context.close();
    expect([messagesOf(await failure), log.at(-1)]).to.deep.equal([[late('init method never() of "it"')], 'close a']);
  });

  it('is set by a property', async () => {
    const context = await boot({ beans: { it: STUCK } }, { args: ['--beanwire.shutdown-timeout=0.03s'] });
    expect(messagesOf(await failureOf(context.close()))).to.deep.equal([late('destroy method never() of "it"')]);
  });

  it('is refused where it is no time', async () => {
    expect((await failureOf(boot({}, { args: ['--beanwire.shutdown-timeout=5MB'] }))).code).to.equal('type-mismatch');
    expect((await failureOf(() => start({}, { shutdownTimeout: '5s' }))).code).to.equal('invalid-option');
  });
});

describe('what is still open at the close', () => {
  it('is destroyed before the singletons, in every scope, and requests before their sessions', async () => {
    const { log, step } = recording();
    const scoped = (scope, peer) =>
      step(scope, { scope, destroyMethod: 'closeSlowly', properties: { peer: ref(peer) } });
    const context = contextWith({
      pool: step('pool'),
      cart: scoped('session', 'pool'),
      visit: scoped('request', 'cart'),
      job: scoped('batch', 'pool'),
    });
    const store = new BeanStore();
    context.beanFactory.registerScope('batch', { current: () => store });
    await context.refresh();
    const request = context.openScope();
    await context.sessionScope.run('ann', () => request.getBean('visit'));
    context.getBean('job');
    log.length = 0;
    await context.close();
    await request.close();
    expect(log).to.deep.equal(['close request', 'close batch', 'close session', 'close pool']);
  });

  it('includes a bean that is still being built', async () => {
    const { log, step, Step } = recording();
    const held = gate();
    Step.prototype.hold = () => held.promise;
    const context = await start({ pool: step('pool'), visit: step('visit', { scope: 'request', initMethod: 'hold' }) });
    const asked = failureOf(context.openScope().getBeanAsync('visit'));
    const closing = context.close();
    held.open();
    await Promise.all([asked, closing]);
    expect(log.slice(-2)).to.deep.equal(['close visit', 'close pool']);
  });
});
