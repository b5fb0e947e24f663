import { expect } from 'chai';
import { contextWith, failureOf, ref, start } from '../support/app.js';

class Engine {}
class Wheel {}

const CALL = 'org.springframework.beans.factory.config.MethodInvokingFactoryBean';
const lazyCall = (make) => ({
  maker: { supplier: () => ({ make }) },
  made: { class: CALL, lazyInit: true, properties: { targetObject: ref('maker'), targetMethod: 'make' } },
});

describe('a look-up by type', () => {
  it('builds a lazy factory bean that cannot tell its type otherwise', async () => {
    const context = await start(lazyCall(() => new Engine()));
    expect(context.beanFactory.containsSingleton('made')).to.equal(false);
    expect(context.getBeanNamesForType(Engine)).to.deep.equal(['made']);
  });

  it('only warns where such a bean fails', async () => {
    const warnings = [];
    const beans = lazyCall(() => {
      throw new Error('no fuel');
    });
    const context = await start({ ...beans, wheel: { class: Wheel } }, { onWarning: (each) => warnings.push(each) });
    expect(context.getBean(Wheel)).to.be.instanceOf(Wheel);
    expect(warnings.map(({ message }) => message).join()).to.include('no fuel');
  });

  it('waits for such a bean if it may', async () => {
    const context = await start(lazyCall(async () => new Engine()));
    expect((await failureOf(() => context.getBean(Engine))).code).to.equal('must-wait');
    expect(await context.getBeanAsync(Engine)).to.be.instanceOf(Engine);
  });

  it('builds none that always names one class, and forgets that class with the definition', async () => {
    class EngineFactory {
      getObject() {
        return Reflect.construct(Engine, []);
      }
      getObjectType() {
        return Engine;
      }
    }
    const context = await start({ made: { class: EngineFactory, lazyInit: true } });
    expect(context.getBeanNamesForType(Engine)).to.deep.equal(['made']);
    expect(context.beanFactory.containsSingleton('made')).to.equal(false);
    context.beanFactory.registry.registerBeanDefinition('made', { class: Wheel });
    expect(context.getBeanNamesForType(Engine)).to.deep.equal([]);
  });

  it('refuses what a post-processor has replaced by another type, however often it is asked', async () => {
    class Replacer {
      postProcessAfterInitialization(bean) {
        return bean instanceof Engine ? new Wheel() : bean;
      }
    }
    const beans = { replacer: { class: Replacer }, engine: { class: Engine, scope: 'prototype' } };
    const context = await contextWith(beans).refresh();
    for (let count = 0; count < 40; count++) {
      expect((await failureOf(() => context.getBean(Engine))).code).to.equal('wrong-bean-type');
    }
    expect(context.getBean('engine')).to.be.instanceOf(Wheel);
  });
});
