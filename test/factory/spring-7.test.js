import { expect } from 'chai';
import { join } from 'node:path';
import { BeanFactoryUtils, createBeanFactory, readDefinitions, Service } from '../../lib/index.js';
import { beansXml, failureOf, folderWith, ref, startXml } from '../support/app.js';

class Engine {
  setBeanName(name) {
    this.name = name;
  }
}
class Diesel extends Engine {}
class Car {
  static beanTypes = { properties: { engine: Engine, seats: Number } };
  afterPropertiesSet() {
    this.engine?.start?.(this);
  }
}
class Plant {
  static beanTypes = { properties: { shares: Boolean } };
  shares = true;
  made = 0;
  getObject() {
    this.made++;
    return new Engine();
  }
  getObjectType() {
    return Engine;
  }
  isSingleton() {
    return this.shares;
  }
}

/** A class that keeps its arguments, with these parameters or overloads. */
function taking(args) {
  return class Holder {
    static beanTypes = { args };
    constructor(...given) {
      this.given = given;
    }
  };
}

function factoryWith(beans, options) {
  const factory = createBeanFactory(options);
  for (const [name, definition] of Object.entries(beans)) factory.registry.registerBeanDefinition(name, definition);
  return factory;
}

const engines = (settings) =>
  Object.fromEntries(Object.entries(settings).map(([name, own]) => [name, { class: Engine, ...own }]));
const codeOf = async (work) => (await failureOf(work)).code;
const priority = (number) => ({ meta: { 'jakarta.annotation.Priority': String(number) } });
const fallback = { fallback: true };
const hidden = { defaultCandidate: false };

describe('a tie between beans', () => {
  const outcome = (work) => {
    try {
      return work().name;
    } catch ({ code }) {
      return code;
    }
  };
  // What `getBean(Engine)` gives, and what a parameter named "b" gets.
  for (const [title, settings, byType, autowired] of [
    ['goes to the one that is no fallback', { a: {}, b: fallback, c: fallback }, 'a', 'a'],
    ['goes to a primary one, even a fallback', { a: {}, c: { ...fallback, primary: true } }, 'c', 'c'],
    ['among fallbacks alone goes by name', { a: fallback, b: fallback }, 'ambiguous-bean', 'b'],
    ['that fallbacks do not settle still includes them', { a: {}, b: fallback, c: {} }, 'ambiguous-bean', 'b'],
    ['goes by fallback before priority', { a: { ...fallback, ...priority(1) }, c: priority(2) }, 'c', 'c'],
    ['goes by name before priority', { a: priority(1), b: priority(2) }, 'a', 'b'],
    ['ignores a shared priority that is not the highest', { a: priority(2), c: priority(2), d: priority(1) }, 'd', 'd'],
    [
      'is an error for two of the highest priority',
      { a: priority(1), c: priority(1) },
      ...Array(2).fill('ambiguous-bean'),
    ],
    ['goes to the only default candidate', { a: {}, b: hidden }, 'a', 'a'],
    ['goes by fallback before that', { a: fallback, c: hidden }, 'c', 'a'],
  ]) {
    it(title, () => {
      const factory = factoryWith(engines(settings));
      expect([
        outcome(() => factory.getBean(Engine)),
        outcome(() => factory.resolveDependency({ type: Engine, name: 'b' })),
      ]).to.eql([byType, autowired]);
    });
  }

  it('builds only the winner, whose name resolveNamedBean tells', () => {
    const factory = factoryWith(engines({ a: fallback, b: {} }));
    const holder = factory.resolveNamedBean(Engine);
    expect([holder.getBeanName(), factory.getSingletonNames()]).to.eql(['b', ['b']]);
    expect(holder.getBeanInstance()).to.equal(factory.getBean('b'));
  });

  it('leaves fallbacks in a list, and what is no default candidate to a qualifier', () => {
    const factory = factoryWith(engines({ a: fallback, b: {}, c: hidden }));
    expect(factory.resolveDependency({ type: [Engine] }).map(({ name }) => name)).to.eql(['a', 'b']);
    expect(factory.resolveDependency({ type: Engine, qualifier: 'c' }).name).to.equal('c');
  });

  it('is settled by the attributes in XML', async () => {
    const context = await startXml(
      `<bean id="a" class="Engine" fallback="true"/><bean id="b" class="Engine"/>
       <bean id="c" class="Engine" default-candidate="false"/><bean id="car" class="Car" autowire="byType"/>`,
      { classes: { Engine, Car } },
    );
    expect(context.getBean('car').engine.name).to.equal('b');
  });
});

describe('autowired arguments', () => {
  const given = (args, beans = {}, own = {}) =>
    factoryWith({ ...beans, it: { class: taking(args), autowire: 'constructor', ...own } }).getBean('it').given;

  it('are empty collections where a sole signature finds no bean', () => {
    const args = { a: [Engine], b: { $set: Engine }, c: { $map: [String, Engine] }, d: { $record: Engine } };
    expect(given(args)).to.eql([[], new Set(), new Map(), {}]);
    expect(given({ a: [Engine] }, {}, { args: [{ $autowired: { qualifier: 'spare' } }] })).to.eql([[]]);
  });

  it('are so for a factory method, and new for each instance', () => {
    const Works = { make: (parts) => ({ parts }) };
    const type = Object.assign(class {}, Works, { beanTypes: { methods: { make: { args: { parts: [Engine] } } } } });
    const factory = factoryWith({
      it: { class: type, factoryMethod: 'make', autowire: 'constructor', scope: 'prototype' },
    });
    for (let count = 0; count < 300; count++) expect(factory.getBean('it').parts.push(1)).to.equal(1);
  });

  it('are left out where the parameter is optional, or another overload will do', () => {
    expect([given({ 'a?': [Engine] }), given([{}, { a: [Engine] }])]).to.eql([[], []]);
  });

  it('go to the overload whose beans are there, though some bean has an unknown type', () => {
    const beans = { engine: { class: Engine }, unknown: { supplier: () => ({}) } };
    expect(given([{ a: Engine }, { a: Engine, b: Car }], beans)).to.have.length(1);
  });

  it('are objects rather than numbers, between overloads of one length', () => {
    const beans = { engine: { class: Engine }, ratio: { supplier: () => 0.5, targetType: Number } };
    expect(given([{ a: 'int' }, { a: Engine }], beans)[0]).to.be.instanceOf(Engine);
  });

  it('take every text that is a bean', () => {
    const factory = factoryWith({ it: { class: taking({ a: [String] }), autowire: 'constructor' } });
    for (const text of ['x', 'y']) factory.registerSingleton(text, text);
    expect(factory.getBean('it').given).to.eql([['x', 'y']]);
  });
});

describe('stated arguments', () => {
  it('send a typed null past a parameter that cannot hold it', async () => {
    const context = await startXml(
      `<bean id="it" class="Holder"><constructor-arg type="java.lang.Integer"><null/></constructor-arg>
       <constructor-arg type="int" value="3"/></bean>`,
      { classes: { Holder: taking({ count: 'int', limit: 'java.lang.Integer' }) } },
    );
    expect(context.getBean('it').given).to.eql([3, null]);
  });

  it('are held against the nearest overload where none takes them', async () => {
    const factory = factoryWith({ it: { class: taking([{ a: String }, { a: String, b: String }]), args: [...'xyz'] } });
    expect((await failureOf(() => factory.getBean('it'))).message).to.include('new Holder(a, b)');
  });

  it('of a caller pass over a supplier that takes none, and reach one that does', () => {
    const own = { class: taking({ a: Number }), scope: 'prototype' };
    const factory = factoryWith({
      none: { ...own, supplier: () => new own.class('supplied') },
      some: { ...own, supplier: (...args) => new own.class('supplied', ...args) },
    });
    const beans = [factory.getBean('none'), factory.getBean('none', 4), factory.getBean('some', 4)];
    expect(beans.map(({ given }) => given)).to.eql([['supplied'], [4], ['supplied', 4]]);
  });
});

describe('autowiring an object that is no bean', () => {
  it('makes one in each mode, with no callback', () => {
    const factory = factoryWith(engines({ engine: {} }));
    const started = [];
    const engine = Object.assign(factory.getBean('engine'), { start: (car) => started.push(car) });
    for (const mode of ['byName', 'byType']) expect({ ...factory.autowire(Car, mode, true) }).to.eql({ engine });
    expect(factory.autowire(taking({ a: Engine }), 'constructor', true).given).to.eql([engine]);
    expect(factory.createBean(taking({ a: Engine }), 'constructor', true).given).to.eql([engine]);
    const car = factory.createBean(Car, 'byType', true);
    expect(started).to.have.members([car]);
    expect(factory.getBeanDefinitionCount()).to.equal(1);
  });

  it('fills an existing one, and checks its dependencies if asked to', async () => {
    const factory = factoryWith(engines({ motor: {} }));
    const car = new Car();
    factory.autowireBeanProperties(car, 'byName', false);
    expect(car.engine).to.equal(undefined);
    expect(await codeOf(() => factory.autowireBeanProperties(car, 'byName', true))).to.equal('unsatisfied-dependency');
    expect(await codeOf(() => factory.autowire(Car, 'byName', true))).to.equal('unsatisfied-dependency');
    factory.autowireBeanProperties(car, 'byType', true);
    expect(car.engine.name).to.equal('motor');
  });

  it('refuses a mode that cannot apply, and what is no class', async () => {
    const factory = factoryWith({});
    for (const work of [
      () => factory.autowireBeanProperties(new Car(), 'constructor'),
      () => factory.autowire(Car, 'bytype'),
      () => factory.autowire(null, 'byType'),
      () => factory.resolveNamedBean(null),
    ])
      expect(await codeOf(work)).to.equal('invalid-argument');
  });
});

describe('questions about beans that are not built', () => {
  const answers = (factory, name, type) => [
    factory.isSingleton(name),
    factory.isPrototype(name),
    factory.isTypeMatch(name, type),
    factory.getType(name),
  ];

  for (const scope of ['singleton', 'prototype']) {
    it(`see the product of a ${scope} factory bean without having it made`, () => {
      const factory = factoryWith({
        plant: { class: Plant, scope, properties: { shares: false }, aliases: ['works'] },
      });
      expect(factory.getBeanNamesForType(Engine, true, false)).to.eql([]);
      expect([factory.getType('works'), factory.containsSingleton('plant')]).to.eql([Engine, false]);
      expect(answers(factory, 'plant', Engine)).to.eql([false, true, true, Engine]);
      expect(answers(factory, '&works', Plant)).to.eql([scope === 'singleton', scope === 'prototype', true, Plant]);
      expect([factory.isTypeMatch('&plant', Engine), factory.isTypeMatch('&plant', Object)]).to.eql([false, true]);
      expect(factory.getBean('&plant').made).to.equal(0);
    });

    it(`deny everything of "&" before a plain ${scope}`, () => {
      const factory = factoryWith(engines({ engine: { scope } }));
      expect(answers(factory, '&engine', Object)).to.eql([false, false, false, undefined]);
    });
  }

  it('build a factory bean that needs its properties to tell its type, unless that is forbidden', () => {
    class Stated extends Plant {
      type;
      getObjectType() {
        return this.type;
      }
    }
    const factory = factoryWith({ plant: { class: Stated, properties: { type: Engine } } });
    expect([factory.getType('plant', false), factory.getType('plant')]).to.eql([undefined, Engine]);
  });

  it("heed a factory bean's isPrototype", () => {
    const factory = factoryWith({});
    factory.registerSingleton('plant', Object.assign(new Plant(), { isPrototype: () => true }));
    expect([factory.isSingleton('plant'), factory.isPrototype('plant')]).to.eql([true, true]);
  });

  it('know the class of an abstract definition, and of text', () => {
    const factory = factoryWith({ base: { class: Engine, abstract: true }, plant: { class: Plant, abstract: true } });
    factory.registerSingleton('title', 'Sales');
    expect(['base', 'plant', 'title'].map((name) => factory.getType(name))).to.eql([Engine, undefined, String]);
  });

  it('count every bean as an Object, registered singletons too', () => {
    const parent = factoryWith({ ...engines({ a: {}, base: { abstract: true } }), b: { supplier: () => 1 } });
    const factory = factoryWith({ a: { class: Plant } }, { parent });
    factory.registerSingleton('c', new Car());
    expect([...factory.getBeanNamesIterator()]).to.eql(['a', 'c']);
    expect([...factory.getBeansOfType(null, false, true).keys()]).to.eql(['a', 'c']);
    expect(parent.getBeanNamesForType(Object)).to.eql(['a', 'b']);
    expect(BeanFactoryUtils.beanNamesIncludingAncestors(factory)).to.eql(['a', 'c', 'b']);
  });

  it('find decorators across factories', () => {
    class Billing {}
    Service('bills')(Billing);
    const factory = factoryWith({}, { parent: factoryWith({ up: { class: Billing }, car: { class: Car } }) });
    factory.registerSingleton('here', new Billing());
    expect(BeanFactoryUtils.beanNamesForAnnotationIncludingAncestors(factory, Service)).to.eql(['here', 'up']);
    expect(factory.findAnnotationOnBean('here', Service).args).to.eql(['bills']);
  });
});

describe('a provider in a child factory', () => {
  it("lists its ancestors' beans with its own, and takes one of its own", () => {
    const parent = factoryWith({ first: { class: Diesel, order: 1 }, own: { class: Engine } });
    const factory = factoryWith(engines({ own: {} }), { parent });
    const provider = factory.getBeanProvider(Engine);
    const seen = [];
    provider.forEach((each) => seen.push(each));
    const names = [provider.stream(), provider.orderedStream(), seen].map((all) => all.map(({ name }) => name).join());
    expect(names).to.eql(['own,first', 'first,own', 'first,own']);
    expect(provider.getIfUnique()).to.equal(factory.getBean('own'));
    expect([factory.getOrder('first'), factory.getOrder('own')]).to.eql([1, 2 ** 31 - 1]);
  });
});

describe("a factory's switches", () => {
  class Peer {
    peer;
  }
  const cycle = {
    a: { class: Peer, properties: { peer: ref('b') } },
    b: { class: Peer, properties: { peer: ref('a') } },
  };

  it('let a definition replace an alias only while overriding is allowed', async () => {
    const factory = factoryWith(engines({ engine: { aliases: ['x', 'y'] } }));
    factory.registry.registerBeanDefinition('x', { class: Car });
    expect(factory.getBean('x')).to.be.instanceOf(Car);
    factory.setAllowBeanDefinitionOverriding(false);
    for (const name of ['y', 'engine'])
      expect(await codeOf(() => factory.registry.registerBeanDefinition(name, {}))).to.equal('duplicate-name');
  });

  it('include editors, which read stated text and text that is a bean', () => {
    const factory = factoryWith({
      a: { class: Car, properties: { seats: '1,5' } },
      b: { class: Car, properties: { seats: ref('text') } },
    });
    factory.registerSingleton('text', '2,5');
    let value;
    const editor = { setAsText: (text) => (value = Number(text.replace(',', '.'))), getValue: () => value };
    factory.addPropertyEditorRegistrar((registry) => registry.registerCustomEditor(Number, editor));
    expect([factory.getBean('a').seats, factory.getBean('b').seats]).to.eql([1.5, 2.5]);
  });

  it('forbid cycles', async () => {
    const factory = factoryWith(cycle);
    factory.setAllowCircularReferences(false);
    expect(await codeOf(() => factory.getBean('a'))).to.equal('circular-reference');
  });

  it('let a cycle keep the original of a wrapped bean', async () => {
    const factory = factoryWith(cycle);
    factory.addBeanPostProcessor({ postProcessAfterInitialization: (inner) => ({ inner }) });
    expect(await codeOf(() => factory.getBean('a'))).to.equal('replaced-in-cycle');
    factory.setAllowRawInjectionDespiteWrapping(true);
    const { inner } = factory.getBean('a');
    expect(inner.peer.inner.peer).to.equal(inner);
  });
});

describe('a bean of a file', () => {
  it("has Java's classes loaded by getBeanAsync, in a factory that was never started", async () => {
    const xml = beansXml('<bean id="title" class="java.lang.String"><constructor-arg value="Sales"/></bean>');
    const registry = await readDefinitions(join(folderWith({ 'beans.xml': xml }), 'beans.xml'));
    expect(await createBeanFactory({ registry }).getBeanAsync('title')).to.equal('Sales');
  });

  it('cannot be null and have properties', async () => {
    const classes = { Works: Object.assign(class {}, { none: () => null }) };
    const { message } = await failureOf(
      startXml('<bean class="Works" factory-method="none" p:seats="2"/>', { classes }),
    );
    expect(message).to.include('property "seats" cannot be set');
  });

  it('has a method replaced only for the types of argument that it names', async () => {
    class Printer {
      print() {
        return 'own';
      }
    }
    const replacer = (text) =>
      class {
        reimplement = () => text;
      };
    const replaced = (by, type) =>
      `<replaced-method name="print" replacer="${by}">${type ? `<arg-type match="${type}"/>` : ''}</replaced-method>`;
    const context = await startXml(
      `<bean id="one" class="Printer">${replaced('a', 'String')}</bean>
       <bean id="many" class="Printer">${replaced('a', 'cars.Car')}${replaced('b', 'Engine')}${replaced('c')}</bean>
       <bean id="a" class="A"/><bean id="b" class="B"/><bean id="c" class="C"/>`,
      { classes: { Printer, A: replacer('a'), B: replacer('b'), C: replacer('c') } },
    );
    const [one, many] = [context.getBean('one'), context.getBean('many')];
    expect([one.print('x'), one.print(1), one.print()]).to.eql(['a', 'own', 'own']);
    expect([many.print(new Car()), many.print(new Diesel()), many.print()]).to.eql(['a', 'b', 'c']);
  });
});
