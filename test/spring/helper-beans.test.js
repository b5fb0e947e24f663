import { expect } from 'chai';
import { setTimeout as sleep } from 'node:timers/promises';
import { Pair } from '../../fixtures/kit.mjs';
import { onlyFaultOf } from '../support/definition-files.js';
import { CONFIG, startBeside } from '../support/twins.js';

const start = (body, classes) => startBeside({ 'a.properties': 'a=1' }, body, { classes });

describe('a properties factory bean', () => {
  it('refuses a location that is null, and text that is no properties, at their line', async () => {
    const faultOf = (body) => onlyFaultOf(() => start(body));
    const unset = `<util:properties id="p" location="#{systemProperties['unset']}"/>`;
    expect(await faultOf(unset)).to.include({ code: 'missing-resource', line: 2 });
    const garbled = `<bean class="${CONFIG}.PropertiesFactoryBean" p:properties="a=\\u00"/>`;
    expect(await faultOf(garbled)).to.include({ code: 'type-mismatch', line: 2 });
  });
});

describe('a method-invoking factory bean', () => {
  const invoking = (attributes, ...args) => `<bean id="made" class="${CONFIG}.MethodInvokingFactoryBean" ${attributes}>
    <property name="arguments"><list>${args.join('')}</list></property></bean>`;
  const pairArguments = ['<value>x</value>', '<value>3</value>'];

  it('converts the arguments, and has the type of its result', async () => {
    const context = await start(invoking('p:staticMethod="kit.Pair.of"', ...pairArguments));
    expect(context.getBean(Pair)).to.deep.equal(new Pair('of x', 3));
  });

  it('calls again at each request if it is no singleton', async () => {
    const context = await start(
      invoking('p:targetClass="kit.Pair" p:targetMethod="of" p:singleton="false"', ...pairArguments),
    );
    expect(context.getBean(Pair)).to.not.equal(context.getBean(Pair));
  });

  it('converts what it gives to a plain field through the setter that Java has, as an expression does', async () => {
    const context = await start(`<bean id="p" class="kit.Person"/>
      ${invoking('p:targetObject-ref="p" p:targetMethod="setAge"', '<value>7</value>')}
      <bean class="kit.Box" c:_0="#{{p.setActive('on'), p.score = '1.5'}}"/>`);
    expect(context.getBean('p')).to.include({ age: 7, active: true, score: 1.5 });
  });

  it('waits for a promise', async () => {
    const context = await start(invoking('p:staticMethod="node:timers/promises.setImmediate"', '<value>done</value>'));
    expect(context.getBean('made')).to.equal('done');
  });

  it("knows Java's methods, so that a file can set system properties", async () => {
    const props = '<props><prop key="stage">test</prop></props>';
    const context = await start(invoking('p:targetObject="#{@systemProperties}" p:targetMethod="putAll"', props));
    expect(context.getEnvironment().getProperty('stage')).to.equal('test');
  });

  it('refuses a misspelt method or a wrong number of arguments at the start', async () => {
    const faultOf = (method) =>
      onlyFaultOf(() => start(invoking(`p:staticMethod="kit.Maker.${method}" p:singleton="false"`)));
    expect(await faultOf('anounce')).to.include({ code: 'unknown-method', line: 2, hint: 'did you mean "announce"?' });
    expect((await faultOf('announce')).message).to.include('0 arguments');
  });
});

describe('an object factory', () => {
  it('gives a new prototype at each call', async () => {
    const context = await start(`<bean id="p" class="kit.Person" scope="prototype" p:name="Ann"/>
      <bean id="people" class="${CONFIG}.ObjectFactoryCreatingFactoryBean" p:targetBeanName="p"/>`);
    const people = context.getBean('people');
    expect(people.getObject()).to.include({ name: 'Ann' }).and.not.equal(people.get());
  });
});

describe('a conversion service from a factory bean', () => {
  it('converts with its converters', async () => {
    class PairConverter {
      static beanTypes = { methods: { convert: { returns: Pair } } };
      convert(text) {
        return new Pair(text, text.length);
      }
    }
    class Holder {
      static beanTypes = { properties: { pair: Pair } };
    }
    const context = await start(
      `<bean id="holder" class="Holder" p:pair="abc"/>
       <bean id="conversionService" class="org.springframework.context.support.ConversionServiceFactoryBean">
         <property name="converters"><list><bean class="PairConverter"/></list></property>
       </bean>`,
      { PairConverter, Holder },
    );
    expect(context.getBean('holder').pair).to.deep.equal(new Pair('abc', 3));
  });
});

describe('a resource bean', () => {
  it("is looked for on the context's class path", async () => {
    const context =
      await start(`<bean id="r" class="org.springframework.core.io.ClassPathResource" c:_0="a.properties"/>
      <bean id="read" class="${CONFIG}.PropertiesFactoryBean" p:location-ref="r"/>`);
    expect([context.getBean('r').text(), context.getBean('read')]).to.deep.equal(['a=1', { a: '1' }]);
  });
});

describe('a task executor', () => {
  const executor = async (kind, attributes = '') =>
    (await start(`<bean id="e" class="org.springframework.core.task.${kind}TaskExecutor" ${attributes}/>`)).getBean(
      'e',
    );

  it('of the synchronous kind runs a task at once', async () => {
    expect((await executor('Sync')).execute({ run: () => 'ran' })).to.equal('ran');
  });

  it('of the asynchronous kind runs no more tasks at a time than its limit', async () => {
    const limited = await executor('SimpleAsync', 'p:concurrencyLimit="2"');
    const counts = [];
    let running = 0;
    const task = async () => {
      counts.push(++running);
      await sleep(5);
      running--;
    };
    await Promise.all(Array.from({ length: 5 }, () => limited.submit(task)));
    expect([counts.length, Math.max(...counts)]).to.deep.equal([5, 2]);
  });
});
