import { expect } from 'chai';
import { contextWith, failureOf, ref, start, startXml } from '../support/app.js';

class Engine {}

class Car {
  static beanTypes = { properties: { engine: Engine, seats: Number, sizes: [Number] } };
  engine = null;
  seats = 4;
  sizes = [];
}

class Garage {
  static beanTypes = { args: { engine: Engine, size: Number } };
  constructor(engine, size) {
    Object.assign(this, { engine, size });
  }
}

const classes = { Car, Engine, Garage };

describe('as in Spring,', () => {
  it('a definition that an alias hides is not built', async () => {
    let count = 0;
    const context = contextWith({ a: { class: Engine }, b: { supplier: () => ++count } });
    context.beanFactory.registry.registerAlias('a', 'b');
    await context.refresh();
    expect(count).to.equal(0);
  });

  it('a property may be written with a capital', async () => {
    const context = await start({ car: { class: Car, properties: { Seats: '2' } } });
    expect(context.getBean('car').seats).to.equal(2);
  });

  it('a list of numbers may hold a null', async () => {
    const context = await start({ car: { class: Car, properties: { sizes: [null, '1'] } } });
    expect(context.getBean('car').sizes).to.deep.equal([null, 1]);
  });

  it('a bean passes an expression to reach the only parameter that it fits', async () => {
    const context = await start({ e: { class: Engine }, it: { class: Garage, args: ['#{1 + 1}', ref('e')] } });
    expect(context.getBean('it')).to.deep.equal(new Garage(new Engine(), 2));
  });

  it("an argument's type must be its parameter's", async () => {
    const args =
      '<constructor-arg><null/></constructor-arg><constructor-arg index="1" type="java.lang.String" value="2"/>';
    const { diagnostics } = await failureOf(startXml(`<bean class="Garage">${args}</bean>`, { classes }));
    expect(diagnostics[0].message).to.equal(
      'argument "size" takes number, but is given with the type "java.lang.String"',
    );
  });

  it('a misspelt type of an argument is refused', async () => {
    const args = '<constructor-arg><null/></constructor-arg><constructor-arg type="java.lang.Intger" value="2"/>';
    expect((await failureOf(startXml(`<bean class="Garage">${args}</bean>`, { classes }))).code).to.equal(
      'unknown-class',
    );
  });

  it('a factory method may be a getter, or a method of a string or a list', async () => {
    const context = await start({
      car: { class: Car, properties: { sizes: [1, 2] } },
      sizes: { factoryBean: 'car', factoryMethod: 'getSizes' },
      count: { factoryBean: 'sizes', factoryMethod: 'size' },
      text: { supplier: () => 'quiet' },
      loud: { factoryBean: 'text', factoryMethod: 'toUpperCase' },
    });
    expect(['sizes', 'count', 'loud'].map((name) => context.getBean(name))).to.deep.equal([[1, 2], 2, 'QUIET']);
  });

  it('the missing bean of a lookup method fails only the call', async () => {
    class Dispenser {
      next() {}
    }
    const warnings = [];
    const context = await startXml('<bean id="d" class="Dispenser"><lookup-method name="next" bean="ghost"/></bean>', {
      classes: { Dispenser },
      onWarning: ({ code }) => warnings.push(code),
    });
    expect(warnings).to.deep.equal(['failing-override']);
    expect((await failureOf(() => context.getBean('d').next())).code).to.equal('missing-bean');
  });

  it('no destroy method is inferred for a bean that has the callback', async () => {
    const calls = [];
    const supplier = () => ({ onBeanDestroy: () => calls.push('callback'), close: () => calls.push('close') });
    await (await start({ it: { supplier, destroyMethod: '(inferred)' } })).close();
    expect(calls).to.deep.equal(['callback']);
  });

  it('the largest int orders a listener among those with no order', async () => {
    const heard = [];
    const listener = (name, order) => ({ supplier: () => ({ order, onApplicationEvent: () => heard.push(name) }) });
    await start({ a: listener('a'), b: listener('b', 2 ** 31 - 1), c: listener('c', 1) });
    expect(heard).to.deep.equal(['c', 'a', 'b']);
  });

  it('a bean that a post-processor has turned into another type is no candidate', async () => {
    class Hider {
      postProcessAfterInitialization(bean, name) {
        return name === 'hidden' ? { bean } : bean;
      }
    }
    const beans = { hider: { class: Hider }, hidden: { class: Engine }, plain: { class: Engine } };
    const context = await start({ ...beans, car: { class: Car, autowire: 'byType' } }, { onWarning() {} });
    expect(context.getBean('car').engine).to.equal(context.getBean('plain'));
  });
});

describe('an expression in place of a class', () => {
  it('gives a name or a class, also to an inner bean', async () => {
    const context = await start(
      { car: { class: "#{environment['kind']}", properties: { engine: { $bean: { class: '#{T(Engine)}' } } } } },
      { classes, properties: { kind: 'Car' } },
    );
    expect(context.getBean(Car).engine).to.be.instanceOf(Engine);
  });

  it('is refused at its line if it needs an ordinary bean, or gives no class', async () => {
    const body = '<bean id="e" class="Engine"/>\n<bean class="#{e.kind}"/>\n<bean class="#{1}"/>';
    const { diagnostics } = await failureOf(startXml(body, { classes }));
    expect(diagnostics.map(({ code, line }) => `${code}:${line}`)).to.deep.equal([
      'expression-failed:3',
      'expression-failed:4',
    ]);
  });
});

describe('the near name of an unknown class', () => {
  it('is not made of a package that is nothing like the one written', async () => {
    const hintFor = async (name) =>
      (await failureOf(start({ it: { class: name } }, { classes: { shop: { Car } } }))).diagnostics[0].hint;
    expect(await hintFor('shpo.Car')).to.contain('"shop.Car"');
    expect(await hintFor('org.springframework.beans.factory.config.Unheard')).not.to.contain('shop');
  });
});
