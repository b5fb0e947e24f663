import { expect } from 'chai';
import { BeanFactoryUtils, createBeanFactory, createContext } from '../../lib/index.js';
import { contextWith, failureOf, ref, start } from '../support/app.js';

class Clock {}
class Report {
  static beanTypes = { properties: { clock: Clock, title: String } };
  afterPropertiesSet() {
    this.isInitialised = true;
  }
}

function factoryWith(beans, options) {
  const factory = createBeanFactory(options);
  for (const [name, definition] of Object.entries(beans)) factory.registry.registerBeanDefinition(name, definition);
  return factory;
}

describe("a context's accessors", () => {
  it('answer as its properties do', async () => {
    const context = createContext({ id: 'shop', displayName: 'The shop' });
    expect([context.getId(), context.getDisplayName(), context.getStartupDate()]).to.eql(['shop', 'The shop', 0]);
    expect((await failureOf(() => context.getAutowireCapableBeanFactory())).code).to.equal('context-not-refreshed');
    await context.refresh();
    expect(context.getStartupDate()).to.equal(context.startupDate.getTime());
    expect(context.getAutowireCapableBeanFactory()).to.equal(context.beanFactory);
  });

  it('include setParent, which brings beans, definitions, properties and events as the option does', async () => {
    class Slow {
      open = () => new Promise(setImmediate);
    }
    const beans = {
      slow: { class: Slow, initMethod: 'open', lazyInit: true },
      base: { class: Report, abstract: true },
    };
    const parent = await start({ ...beans, clock: { class: Clock } }, { properties: { title: 'Sales' } });
    const heard = [];
    parent.addApplicationListener(({ source }) => heard.push(source));
    const properties = { clock: ref('clock'), title: '${title}' };
    const child = contextWith({ report: { parent: 'base', dependsOn: ['slow'], properties } });
    child.setParent(parent);
    await child.refresh();
    expect(child.getBean('report')).to.include({ clock: parent.getBean('clock'), title: 'Sales' });
    expect([child.getParent(), child.getParentBeanFactory(), ...heard]).to.have.ordered.members([
      parent,
      parent,
      child,
    ]);
    expect(child.beanFactory.getParentBeanFactory()).to.equal(parent.beanFactory);
    expect((await failureOf(() => child.setParent(undefined))).code).to.equal('already-refreshed');
  });

  it('refuse a context as its own parent', async () => {
    const context = createContext();
    expect((await failureOf(() => context.setParent(context))).code).to.equal('invalid-argument');
  });
});

describe('a look-up by type', () => {
  it('leaves out what is no singleton, and builds nothing, where it is told to', () => {
    let made = 0;
    const factory = factoryWith({
      one: { class: Clock },
      each: { class: Clock, scope: 'prototype' },
      hidden: { supplier: () => [++made, new Clock()].pop() },
    });
    expect([factory.getBeanNamesForType(Clock, true, false), made]).to.eql([['one', 'each'], 0]);
    expect([...factory.getBeansOfType(Clock, false).keys()]).to.eql(['one', 'hidden']);
  });

  it('goes through the ancestors with BeanFactoryUtils, where a bean hides those of its name', async () => {
    const parent = factoryWith({ outer: { class: Clock }, hidden: { class: Clock } });
    const child = factoryWith({ inner: { class: Clock }, hidden: { class: Report } }, { parent });
    expect(BeanFactoryUtils.beanNamesIncludingAncestors(child)).to.eql(['inner', 'hidden', 'outer']);
    expect(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(child, Clock)).to.eql(['inner', 'outer']);
    expect(BeanFactoryUtils.beansOfTypeIncludingAncestors(child, Clock).get('outer')).to.equal(parent.getBean('outer'));
    expect(BeanFactoryUtils.beanOfType(child, Clock)).to.equal(child.getBean('inner'));
    const { code } = await failureOf(() => BeanFactoryUtils.beanOfTypeIncludingAncestors(child, Clock));
    expect(code).to.equal('ambiguous-bean');
  });

  it('finds a bean by the type that a post-processor predicts, before it is built', async () => {
    class Replacer {
      predictBeanType = (type, name) => (name === 'it' && type === Report ? Clock : null);
      postProcessAfterInitialization(bean, name) {
        return name === 'it' ? new Clock() : bean;
      }
    }
    const context = await start({ replacer: { class: Replacer }, it: { class: Report, lazyInit: true } });
    expect([context.getBeanNamesForType(Clock), context.getBeanNamesForType(Report)]).to.eql([['it'], []]);
    expect(context.getBean(Clock)).to.be.instanceOf(Clock);
  });
});

describe('a provider', () => {
  const factory = factoryWith({
    late: { class: Report, order: 2, properties: { title: 'late' } },
    early: { class: Report, order: 1, properties: { title: 'early' }, scope: 'prototype' },
  });
  const [reports, clocks] = [Report, Clock].map((type) => factory.getBeanProvider(type));
  const titles = (beans) => beans.map(({ title }) => title);

  it('supplies a default, and calls back only with a bean', () => {
    const seen = [];
    for (const provider of [reports, clocks]) provider.ifUnique((bean) => seen.push(bean));
    clocks.ifAvailable((bean) => seen.push(bean));
    factoryWith({ clock: { class: Clock } })
      .getBeanProvider(Clock)
      .ifAvailable((bean) => seen.push(bean.constructor));
    expect([seen, clocks.getIfAvailable(() => 1), reports.getIfUnique(() => 2)]).to.eql([[Clock], 1, 2]);
  });

  it('lists its beans as defined or by order, and filters them by class and scope', () => {
    expect([titles(reports.stream()), titles(reports.orderedStream())]).to.eql([
      ['late', 'early'],
      ['early', 'late'],
    ]);
    expect([reports.stream((type) => type !== Report), titles(reports.stream(undefined, false))]).to.eql([
      [],
      ['late'],
    ]);
  });
});

describe('the single steps of a factory', () => {
  const beans = {
    clock: { class: Clock },
    report: { class: Report, autowire: 'byType', scope: 'prototype', properties: { title: 'Sales' } },
  };

  it("set a definition's own properties and nothing else", () => {
    const report = new Report();
    factoryWith(beans).applyBeanPropertyValues(report, 'report');
    expect({ ...report }).to.eql({ title: 'Sales' });
  });

  it('pass an object through the post-processors of one stage', () => {
    const factory = factoryWith({});
    factory.addBeanPostProcessor({
      postProcessBeforeInitialization: (bean, name) => ({ before: name }),
      postProcessAfterInitialization: (bean, name) => ({ after: name }),
    });
    expect(factory.applyBeanPostProcessorsBeforeInitialization({}, 'a')).to.eql({ before: 'a' });
    expect(factory.applyBeanPostProcessorsAfterInitialization({}, 'b')).to.eql({ after: 'b' });
  });

  it('resolve a dependency as autowiring would', async () => {
    const factory = factoryWith({ a: { class: Clock }, b: { class: Clock } });
    expect(factory.resolveDependency({ type: Clock, name: 'b' })).to.equal(factory.getBean('b'));
    expect(factory.resolveDependency(Clock, 'b')).to.equal(factory.getBean('a'));
    expect(factory.resolveDependency({ type: [Clock] })).to.have.length(2);
    expect(factory.resolveDependency({ type: Report, required: false })).to.equal(undefined);
    expect((await failureOf(() => factory.resolveDependency(Report))).code).to.equal('unsatisfied-dependency');
  });

  for (const [method, type] of [
    ['ignoreDependencyType', Clock],
    ['ignoreDependencyInterface', Report],
  ]) {
    it(`keep a property from autowiring with ${method}`, () => {
      const factory = factoryWith(beans);
      expect(factory.getBean('report').clock).to.be.instanceOf(Clock);
      factory[method](type);
      expect(factory.getBean('report')).to.not.have.property('clock');
    });
  }
});

describe("Spring's remaining hooks", () => {
  it('give a bean a resolver of placeholders and expressions', async () => {
    class Greeter {
      setEmbeddedValueResolver(resolver) {
        this.texts = [resolver('${who}'), resolver.resolveStringValue('${who} is #{6 * 7}')];
      }
    }
    const context = await start({ greeter: { class: Greeter } }, { properties: { who: 'Ann' } });
    expect(context.getBean('greeter').texts).to.eql(['Ann', 'Ann is 42']);
  });

  it('say that no constructor can be chosen', async () => {
    const codes = [];
    class Chooser {
      determineCandidateConstructors() {}
    }
    await start({ chooser: { class: Chooser } }, { onWarning: ({ code }) => codes.push(code) });
    expect(codes).to.eql(['unsupported-hook']);
  });
});
