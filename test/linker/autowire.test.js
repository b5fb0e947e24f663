import { expect } from 'chai';
import { ApplicationContext, BeanFactory, Environment } from '../../lib/index.js';
import { contextWith, failureOf, ref, start } from '../support/app.js';

class Engine {}
class Diesel extends Engine {}

class Car {
  static beanTypes = { properties: { engine: Engine, colour: String } };
  engine = null;
  colour = null;
}

class Garage {
  static beanTypes = { args: { engine: Engine } };
  constructor(engine) {
    this.engine = engine;
  }
}

class Fleet {
  static beanTypes = { properties: { engines: [Engine] } };
  engines = [];
}

describe('autowiring', () => {
  it('names every rival where a type is ambiguous', async () => {
    const beans = { a: { class: Engine }, b: { class: Diesel }, car: { class: Car, autowire: 'byType' } };
    const { code, message } = await failureOf(start(beans));
    expect(code).to.equal('ambiguous-bean');
    expect(message).to.contain('"a", "b"');
  });

  it('refuses two primaries', async () => {
    const engines = { a: { class: Engine, primary: true }, engine: { class: Engine, primary: true } };
    const error = await failureOf(start({ ...engines, garage: { class: Garage, autowire: 'constructor' } }));
    expect(error.message).to.contain('2 primary ones');
  });

  it('narrows by a qualifier, or by a name in its place', async () => {
    const context = await start({
      a: { class: Engine, qualifiers: [{ value: 'fast' }] },
      b: { class: Engine },
      first: { class: Garage, args: [{ $autowired: { qualifier: 'fast' } }] },
      second: { class: Garage, args: [{ $autowired: { qualifier: 'b' } }] },
    });
    expect(context.getBean('first').engine).to.equal(context.getBean('a'));
    expect(context.getBean('second').engine).to.equal(context.getBean('b'));
  });

  it('sorts a list by order, with the unordered last', async () => {
    class Early extends Engine {
      order = 1;
    }
    const context = await start({
      plain: { class: Engine },
      late: { class: Diesel, order: 2 },
      early: { class: Early },
      fleet: { class: Fleet, autowire: 'byType' },
    });
    expect(context.getBean('fleet').engines.map(({ constructor }) => constructor)).to.deep.equal([
      Early,
      Diesel,
      Engine,
    ]);
  });

  it('fails a constructor that nothing satisfies, but leaves such a property alone', async () => {
    const error = await failureOf(start({ garage: { class: Garage, autowire: 'constructor' } }));
    expect(error.code).to.equal('unsatisfied-dependency');
    expect((await start({ car: { class: Car, autowire: 'byType' } })).getBean('car').engine).to.equal(null);
  });

  it('finds a bean of undeclared type that is defined later', async () => {
    const context = await start({
      garage: { class: Garage, autowire: 'constructor' },
      made: { supplier: () => new Diesel() },
    });
    expect(context.getBean('garage').engine).to.be.instanceOf(Diesel);
  });

  it('does not build a bean of undeclared type early if that needs the one being wired', async () => {
    const context = await start({
      garage: { class: Garage, autowire: 'constructor' },
      engine: { class: Engine },
      owner: { supplier: (garage) => ({ garage }), args: [ref('garage')] },
    });
    expect(context.getBean('owner').garage).to.equal(context.getBean('garage'));
  });

  it('takes the constructor for autodetect, unless that needs nothing', async () => {
    const context = await start({
      engine: { class: Engine },
      garage: { class: Garage, autowire: 'autodetect' },
      car: { class: Car, autowire: 'autodetect' },
    });
    expect(context.getBean('garage').engine).to.be.instanceOf(Engine);
    expect(context.getBean('car').engine).to.be.instanceOf(Engine);
  });

  for (const [dependencyCheck, unset] of Object.entries({
    simple: ['colour'],
    objects: ['engine'],
    all: ['colour', 'engine'],
  })) {
    it(`reports ${unset.join(' and ')} under dependency-check="${dependencyCheck}"`, async () => {
      const { diagnostics } = await failureOf(start({ car: { class: Car, dependencyCheck } }));
      expect(diagnostics.map(({ subject }) => subject)).to.deep.equal(unset);
    });
  }

  it('offers the context, the factory, the environment and what is registered as resolvable', async () => {
    class Needy {
      static beanTypes = {
        args: { context: ApplicationContext, factory: BeanFactory, environment: Environment, engine: Engine },
      };
      constructor(...args) {
        this.args = args;
      }
    }
    const engine = new Engine();
    const context = contextWith({ needy: { class: Needy, autowire: 'constructor' } });
    context.beanFactory.registerResolvableDependency(Engine, engine);
    await context.refresh();
    expect(context.getBean('needy').args).to.have.ordered.members([
      context,
      context.beanFactory,
      context.environment,
      engine,
    ]);
  });
});
