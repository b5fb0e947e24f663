// The expected values are what Spring 4.3.30 gives for the same definitions.
import { expect } from 'chai';
import { failureOf } from '../support/app.js';
import { AOP, Greeter, app, GREETER, TAG, config, tagging, greeting } from '../support/aspects.js';

const INNER = '<bean id="p" class="Tag" p:label="p"/>';
const proxy = (attributes, body = '', id = 'proxy') =>
  `<bean id="${id}" class="${AOP}.framework.ProxyFactoryBean" p:interceptorNames="p" ${attributes}>${body}</bean>`;
const advising = (pointcut) => INNER + TAG + config(tagging(pointcut));
const SCOPED = '<bean id="greeter" class="Greeter" scope="prototype"><aop:scoped-proxy/></bean>';

describe('a proxy of a proxy', () => {
  for (const [pointcut, expected] of [
    ['execution(* greet(..))', 't(p(t(hello Ann)))'],
    ['within(Greeter)', 'p(t(hello Ann))'],
    ['within(*Greeter)', 'p(t(hello Ann))'],
    ['within(Greeter+)', 't(p(t(hello Ann)))'],
    ['within(Greet*)', 't(p(t(hello Ann)))'],
    ['within(Greeter) or execution(* fail(..))', 'p(t(hello Ann))'],
    ['execution(* greet(..)) and !within(Greeter)', 't(p(hello Ann))'],
  ]) {
    it(`gives ${expected} under ${pointcut}`, async () => {
      const context = await app(GREETER + proxy('p:target-ref="greeter"') + advising(pointcut));
      expect(greeting(context, 'proxy')).to.equal(expected);
    });
  }

  it('is not advised again where its target is a scoped proxy', async () => {
    const context = await app(SCOPED + proxy('p:target-ref="greeter"') + advising());
    expect(greeting(context, 'proxy')).to.equal('p(t(hello Ann))');
  });

  it('is found by type, though its target is declared later', async () => {
    const context = await app(
      proxy('p:targetName="proxy"', '', 'outer') + proxy('p:targetName="greeter"') + SCOPED + INNER,
    );
    expect(context.getBeanNamesForType(Greeter)).to.include.members(['outer', 'proxy']);
  });

  it('has the class of a scoped proxy that its target source names', async () => {
    const source = `<property name="targetSource">
      <bean class="${AOP}.target.SimpleBeanTargetSource" p:targetBeanName="greeter"/></property>`;
    const holder = '<bean id="holder" class="Tag" p:peer-ref="proxy"/>';
    const context = await app(holder + proxy('', source) + SCOPED + INNER);
    expect(context.getBean('holder').peer).to.be.instanceOf(Greeter);
  });
});

describe('a ProxyFactoryBean whose target refers to it', () => {
  const target = (attributes = '') => `<bean id="greeter" class="Greeter" p:peer-ref="proxy" ${attributes}/>`;

  it('is advised, as its target is', async () => {
    const context = await app(target() + proxy('p:target-ref="greeter"') + advising());
    expect([greeting(context), greeting(context, 'proxy')]).to.deep.equal(['t(hello Ann)', 't(p(t(hello Ann)))']);
  });

  it('gives both the same proxy if it is asked first, and only names its target', async () => {
    const context = await app(proxy('p:targetName="greeter"') + target('lazy-init="true"') + advising());
    expect(context.getBean('proxy')).to.equal(context.getBean('greeter').peer);
    expect(greeting(context, 'proxy')).to.equal('t(p(t(hello Ann)))');
  });

  it('reports the cycle if it is asked first, and holds its target', async () => {
    const { code, message } = await failureOf(app(proxy('p:target-ref="greeter"') + target() + INNER));
    expect(code).to.equal('circular-reference');
    expect(message).to.include('proxy → greeter → proxy');
  });

  it('reports the cycle if its target is a prototype', async () => {
    const context = await app(proxy('p:targetName="greeter"') + target('scope="prototype"') + INNER);
    expect((await failureOf(() => context.getBean('proxy'))).code).to.equal('circular-reference');
  });
});

describe('a bean with a replaced method', () => {
  const REPLACED = `<bean id="replacer" class="kit.Replacer"/>
    <bean id="greeter" class="kit.Service"><replaced-method name="greet" replacer="replacer"/></bean>`;
  const isAdvised = async (xml) => greeting(await app(REPLACED + xml)).startsWith('t(');

  it('is in the package of its class, and counts as a subclass', async () => {
    const patterns = ['kit.S*', 'kit.Service+', 'kit.Service', 'kit.*Service'];
    const answers = await Promise.all(patterns.map((each) => isAdvised(advising(`within(${each})`))));
    expect(answers).to.deep.equal([true, true, false, false]);
  });

  it("has its class's name in a regular expression", async () => {
    const advisor = `<bean class="${AOP}.support.RegexpMethodPointcutAdvisor" p:pattern="kit.Service.greet" p:advice-ref="tag"/>`;
    expect(await isAdvised(TAG + config('') + advisor)).to.equal(true);
  });
});
