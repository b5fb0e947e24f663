import { expect } from 'chai';
import { BeanStore, createBeanFactory } from '../../lib/index.js';
import { failureOf, ref } from '../support/app.js';
import { recording } from '../support/recording.js';

class Engine {}
class Diesel extends Engine {}

class Car {
  static beanTypes = { properties: { engine: Engine, colour: String } };
  engine = null;
  colour = null;
  setBeanName(name) {
    this.name = name;
  }
}

class EngineFactory {
  static beanTypes = { properties: { shared: Boolean, eager: Boolean, empty: Boolean } };
  shared = true;
  eager = false;
  empty = false;
  made = 0;
  getObject() {
    this.made++;
    return this.empty ? null : new Diesel();
  }
  getObjectType() {
    return Diesel;
  }
  isSingleton() {
    return this.shared;
  }
  isEagerInit() {
    return this.eager;
  }
}

function factoryWith(beans, options) {
  const factory = createBeanFactory(options);
  for (const [name, definition] of Object.entries(beans)) factory.registry.registerBeanDefinition(name, definition);
  return factory;
}

const codeOf = async (work) => (await failureOf(work)).code;

describe('a factory with no context', () => {
  it('has a code for each way that a look-up fails', async () => {
    const factory = factoryWith({
      a: { class: Engine },
      b: { class: Engine },
      template: { class: Engine, abstract: true },
      self: { class: Array, args: [ref('self')] },
    });
    expect(await codeOf(() => factory.getBean('ghost'))).to.equal('missing-bean');
    expect(await codeOf(() => factory.getBean(Car))).to.equal('missing-bean');
    expect(await codeOf(() => factory.getBean(Engine))).to.equal('ambiguous-bean');
    expect(await codeOf(() => factory.getBean('a', Diesel))).to.equal('wrong-bean-type');
    expect(await codeOf(() => factory.getBean('&a'))).to.equal('not-a-factory');
    expect(await codeOf(() => factory.getBean('template'))).to.equal('abstract-bean');
    expect(await codeOf(() => factory.getBean('self'))).to.equal('circular-reference');
    expect(await codeOf(() => factory.getBean(undefined))).to.equal('invalid-argument');
  });

  it("passes a caller's arguments to a prototype, a callback among them", () => {
    const { Step } = recording();
    const factory = factoryWith({ step: { class: Step, scope: 'prototype' } });
    const callback = function () {};
    expect(factory.getBean('step', 'given', 2)).to.include({ label: 'given', given: 2 });
    expect(factory.getBean('step', callback).label).to.equal(callback);
  });

  it('tells of a bean without building it', () => {
    const factory = factoryWith({ a: { class: Diesel, aliases: ['b'] }, many: { class: Car, scope: 'prototype' } });
    expect([factory.getType('b'), factory.isTypeMatch('b', Engine), factory.isTypeMatch('b', Car)]).to.deep.equal([
      Diesel,
      true,
      false,
    ]);
    expect([factory.isSingleton('a'), factory.isPrototype('a'), factory.isPrototype('many')]).to.deep.equal([
      true,
      false,
      true,
    ]);
    expect(factory.getAliases('b')).to.deep.equal(['a']);
    expect(factory.getBeanDefinitionNames()).to.deep.equal(['a', 'many']);
    expect(factory.getSingletonCount()).to.equal(0);
  });

  it('tells a factory bean from its product', async () => {
    const factory = factoryWith({
      lazy: { class: EngineFactory },
      eager: { class: EngineFactory, properties: { eager: true } },
      fresh: { class: EngineFactory, properties: { shared: false } },
      nothing: { class: EngineFactory, properties: { empty: true } },
    });
    await factory.preInstantiateSingletons();
    expect([factory.getBean('&lazy').made, factory.getBean('&eager').made]).to.deep.equal([0, 1]);
    expect([factory.getType('lazy'), factory.getType('&lazy'), factory.isFactoryBean('lazy')]).to.deep.equal([
      Diesel,
      EngineFactory,
      true,
    ]);
    expect([factory.isSingleton('fresh'), factory.isPrototype('fresh'), factory.isSingleton('&fresh')]).to.deep.equal([
      false,
      true,
      true,
    ]);
    expect([factory.getBean('nothing'), factory.getBean('nothing'), factory.getBean('&nothing').made]).to.deep.equal([
      null,
      null,
      1,
    ]);
  });

  it('gives a provider that looks beans up when asked', () => {
    const factory = factoryWith({});
    const provider = factory.getBeanProvider(Engine);
    expect(provider.getIfAvailable()).to.equal(undefined);
    factory.registry.registerBean(Engine, { order: 2 });
    expect(provider.getObject()).to.equal(factory.getBean('engine'));
    factory.registry.registerBean(Diesel, { order: 1 });
    expect(provider.getIfUnique()).to.equal(undefined);
    expect([...provider]).to.have.ordered.members([factory.getBean('diesel'), factory.getBean('engine')]);
    expect([...factory.getBeansOfType(Engine).keys()]).to.deep.equal(['engine', 'diesel']);
  });

  it('injects a registered singleton, and knows who depends on it', async () => {
    const factory = factoryWith({ car: { class: Car, autowire: 'byType' } });
    const engine = new Diesel();
    factory.registerSingleton('engine', engine);
    expect(factory.getBean('car').engine).to.equal(engine);
    expect(factory.getSingletonNames()).to.deep.equal(['engine', 'car']);
    expect([factory.getDependentBeans('engine'), factory.getDependenciesForBean('car')]).to.deep.equal([
      ['car'],
      ['engine'],
    ]);
    expect(await codeOf(() => factory.registerSingleton('engine', {}))).to.equal('duplicate-name');
  });

  it('serves objects that it does not keep', () => {
    const factory = factoryWith({
      engine: { class: Engine },
      red: { class: Car, abstract: true, properties: { colour: 'red' } },
    });
    const [wired, configured, initialized] = [new Car(), new Car(), new Car()];
    factory.autowireBean(wired);
    factory.configureBean(configured, 'red');
    factory.initializeBean(initialized, 'mine');
    expect(wired.engine).to.equal(factory.getBean('engine'));
    expect(configured).to.include({ colour: 'red', name: 'red' });
    expect(initialized.name).to.equal('mine');
    expect(factory.createBean(Car, 'byType')).to.include({ engine: wired.engine, name: 'Car' });
    expect(factory.getSingletonNames()).to.deep.equal(['engine']);
  });

  it('destroys a prototype when asked to', () => {
    const { log, step } = recording();
    const factory = factoryWith({ many: step('many', { scope: 'prototype' }) });
    factory.destroyBean(factory.getBean('many'), 'many');
    expect(log.at(-1)).to.equal('close many');
  });

  it('destroys a singleton with its dependents when its definition is replaced', () => {
    const { log, step } = recording();
    const factory = factoryWith({ db: step('db'), user: step('user', { properties: { peer: ref('db') } }) });
    factory.getBean('user');
    factory.registry.registerBeanDefinition('db', step('new db'));
    expect(log.slice(-2)).to.deep.equal(['close user', 'close db']);
    expect(factory.getBean('user').peer.label).to.equal('new db');
  });

  it('takes new definitions once it is frozen, but no change', async () => {
    const factory = factoryWith({});
    factory.freezeConfiguration();
    factory.registry.registerBean(Engine);
    expect(factory.getBean(Engine)).to.be.instanceOf(Engine);
    expect(await codeOf(() => factory.registry.registerBean(Engine))).to.equal('frozen-configuration');
  });

  it('keeps the beans of a custom scope in the store that the scope names', async () => {
    const { log, step } = recording();
    const stores = { ann: new BeanStore(), bob: new BeanStore() };
    let tenant = 'ann';
    const factory = factoryWith({ cart: step('cart', { scope: 'tenant' }) });
    factory.registerScope('tenant', { current: () => stores[tenant] });
    const anns = factory.getBean('cart');
    expect(factory.getBean('cart')).to.equal(anns);
    tenant = 'bob';
    expect(factory.getBean('cart')).not.to.equal(anns);
    await stores.ann.close();
    expect(log.filter((line) => line === 'close cart')).to.have.length(1);
    tenant = 'nobody';
    expect(await codeOf(() => factory.getBean('cart'))).to.equal('scope-not-active');
  });
});
