import { expect } from 'chai';
import { advisedOf } from '../../lib/core/aop/index.js';
import { failureOf } from '../support/app.js';
import { printedBy } from '../support/recorded.js';
import { AOP, Greeter, app, GREETER, TAG, greeting } from '../support/aspects.js';

describe("twins of Spring's AOP classes", () => {
  const proxyBean = (attributes, body = '') =>
    `<bean id="proxy" class="${AOP}.framework.ProxyFactoryBean" ${attributes}>${body}</bean>`;
  const sourced = (name, attributes = '') =>
    proxyBean(
      '',
      `<property name="targetSource">
        <bean class="${AOP}.target.${name}" p:targetBeanName="greeter" ${attributes}/></property>`,
    );
  const CREATOR = `<bean class="${AOP}.framework.autoproxy.DefaultAdvisorAutoProxyCreator"/>`;

  it('ProxyFactoryBean takes its target from the last name, and all advice that a star stands for', async () => {
    const tags =
      '<bean id="tag1" class="Tag" p:label="1"/><bean id="tag2" class="Tag" p:label="2" init-method="ready"/>';
    const context = await app(proxyBean('p:interceptorNames="tag*,greeter" p:frozen="true"') + tags + GREETER);
    expect(greeting(context, 'proxy')).to.equal('1(2(hello Ann))');
    expect(context.getBeanNamesForType(Greeter)).to.deep.equal(['proxy', 'greeter']);
    expect(advisedOf(context.getBean('proxy')).isFrozen()).to.equal(true);
  });

  it('ProxyFactoryBean makes a new proxy of a new target each time, if it is no singleton', async () => {
    const context = await app(
      `${proxyBean('p:targetName="greeter" p:singleton="false"')}
      <bean id="greeter" class="Greeter" scope="prototype"/>`,
    );
    greeting(context, 'proxy');
    expect(context.getBean('proxy').count).to.equal(0);
  });

  it('DebugInterceptor counts the calls that it lets through', async () => {
    const debug = `<bean id="debug" class="${AOP}.interceptor.DebugInterceptor"/>`;
    const context = await app(proxyBean('p:interceptorNames="debug,greeter"') + debug + GREETER);
    expect([greeting(context, 'proxy'), greeting(context, 'proxy')]).to.deep.equal(['hello Ann', 'hello Ann']);
    const interceptor = context.getBean('debug');
    expect(interceptor.count).to.equal(2);
    interceptor.resetCount();
    expect(interceptor.count).to.equal(0);
  });

  it('a lazy target is built at the first call, which waits for it if it can', async () => {
    const context = await app(
      `${sourced('LazyInitTargetSource')}<bean id="greeter" class="Greeter" lazy-init="true" init-method="warmUp"/>`,
    );
    const proxy = context.getBean('proxy');
    expect(context.beanFactory.containsSingleton('greeter')).to.equal(false);
    expect(await proxy.fail('reached').catch((thrown) => thrown)).to.equal('reached');
  });

  it('a pool reuses prototypes, destroys them at the end, and refuses a singleton', async () => {
    const pool = sourced('CommonsPool2TargetSource', 'p:maxSize="1"');
    const lines = await printedBy(async () => {
      const context = await app(
        `${pool}<bean id="greeter" class="kit.Step" c:_0="s" scope="prototype" destroy-method="close"/>`,
      );
      context.getBean('proxy').open();
      context.getBean('proxy').open();
      await context.close();
    });
    expect(lines).to.deep.equal(['new s', 'open s', 'open s', 'close s']);
    expect((await failureOf(app(pool + GREETER))).message).to.contain('must be a prototype');
  });

  it("DefaultAdvisorAutoProxyCreator applies every kind of advisor, a user's own and a parent's too", async () => {
    class Own {
      getPointcut() {
        return 'execution(* greet(..))';
      }
      getAdvice() {
        return (call) => `own(${call.proceed()})`;
      }
    }
    const advisor = (name, label, attributes) =>
      `<bean class="${AOP}.${name}" ${attributes}><property name="advice">
      <bean class="Tag" p:label="${label}" init-method="ready"/></property></bean>`;
    const parent = await app('<bean class="Own"/>', { classes: { Own } });
    const xml = `${GREETER}<bean id="second" class="Greeter"/>${CREATOR}
      ${advisor('support.RegexpMethodPointcutAdvisor', 'regexp', 'p:pattern="Greeter\\.gr.*" p:order="2"')}
      ${advisor('support.NameMatchMethodPointcutAdvisor', 'name', 'p:mappedNames="x, gree*" p:order="1"')}
      ${advisor('support.NameMatchMethodPointcutAdvisor', 'never', 'p:mappedName="x"')}
      ${advisor('aspectj.AspectJExpressionPointcutAdvisor', 'expression', 'p:expression="execution(* greet(*))"')}`;
    for (const parallel of [false, true]) {
      const context = await app(xml, { parent, parallel });
      for (const name of ['greeter', 'second'])
        expect(greeting(context, name)).to.equal('name(regexp(expression(own(hello Ann))))');
    }
  });

  it('DefaultAdvisorAutoProxyCreator takes advice that is defined ahead of its advisor', async () => {
    const advisor = `<bean class="${AOP}.support.DefaultPointcutAdvisor" c:advice-ref="tag"/>`;
    const holder =
      '<bean id="tag" class="Tag"><property name="peer"><bean class="java.lang.Object"/></property></bean>';
    expect(greeting(await app(holder + GREETER + CREATOR + advisor, { onWarning: () => undefined }))).to.equal(
      't(hello Ann)',
    );
  });

  it('report an interceptor that does not exist where it is named', async () => {
    const names = '\n<property name="interceptorNames" value="tag, none"/>';
    const creator = `<bean class="${AOP}.framework.autoproxy.BeanNameAutoProxyCreator">${names}</bean>`;
    for (const bean of [creator, proxyBean('', names)]) {
      expect((await failureOf(app(TAG + bean))).diagnostics[0]).to.include({
        code: 'missing-bean',
        subject: 'none',
        line: 3,
      });
    }
  });

  it('DefaultAdvisorAutoProxyCreator warns of a bean that an advisor needs, and so cannot advise', async () => {
    const warnings = [];
    const advisor = `<bean id="all" class="${AOP}.support.NameMatchMethodPointcutAdvisor"
      p:mappedName="greet" p:advice-ref="tag"/>`;
    await app(`${CREATOR}${advisor}<bean id="tag" class="Tag" p:peer-ref="greeter"/>${GREETER}`, {
      onWarning: (each) => warnings.push(each),
    });
    expect(warnings.map(({ code, subject }) => [code, subject])).to.deep.equal([['not-advised', 'greeter']]);
  });
});
