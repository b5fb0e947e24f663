import { expect } from 'chai';
import { ref, start } from '../support/app.js';
import { recording } from '../support/recording.js';

describe("a factory's singletons", () => {
  async function started() {
    const { log, step } = recording();
    const beans = { pool: step('pool'), dao: step('dao', { properties: { peer: ref('pool') } }), clock: step('clock') };
    const context = await start(beans);
    log.length = 0;
    return { log, context, factory: context.getBeanFactory() };
  }

  it('can be destroyed one at a time, with those that depend on it, and are then built anew', async () => {
    const { log, context, factory } = await started();
    const old = context.getBean('pool');
    await factory.destroySingleton('pool');
    expect(log).to.deep.equal(['close dao', 'close pool']);
    expect(context.getBean('dao').peer).to.equal(context.getBean('pool')).and.not.to.equal(old);
  });

  it('can be destroyed all at once, and the factory goes on serving', async () => {
    const { log, factory } = await started();
    await factory.destroySingletons();
    factory.getBean('clock');
    expect(log).to.deep.equal(['close clock', 'close dao', 'close pool', 'new clock', 'open clock']);
  });

  it('are destroyed in the order of a dependency that code declares', async () => {
    const { log, context, factory } = await started();
    factory.registerDependentBean('clock', 'pool');
    await context.close();
    expect(log).to.deep.equal(['close dao', 'close pool', 'close clock']);
  });
});
