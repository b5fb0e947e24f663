import { expect } from 'chai';
import { join } from 'node:path';
import { findDecorator, NameMatchMethodPointcut, registerAdvisor } from '../../lib/aop.js';
import { validate } from '../../lib/index.js';
import { analyze } from '../../lib/tools/analysis.js';
import { inspect } from '../../lib/tools/analysis/inspection.js';
import { AdviceMap } from '../../lib/tools/graph/advice.js';
import { advisedText } from '../../lib/tools/graph/appearance.js';
import { beansXml, folderWith, startXml } from '../support/app.js';
import { AOP, GREETER, Greeter, TAG, app, classes, config, greeting, tagging, watching } from '../support/aspects.js';

const adviceIn = async (analysis) => (await inspect(analysis)).advice;

describe('before-advice that gives a promise', () => {
  it("is a warning of the context's where the method cannot wait", async () => {
    class Check {
      async before() {}
    }
    class Till {
      open() {}
    }
    const warnings = [];
    const body = `<bean id="till" class="Till"/><bean id="check" class="Check"/>
      <aop:config><aop:advisor advice-ref="check" pointcut="bean(till)"/></aop:config>`;
    const context = await startXml(body, { classes: { Check, Till }, onWarning: ({ code }) => warnings.push(code) });
    context.getBean('till').open();
    expect(warnings).to.deep.equal(['unawaited-advice']);
  });
});
const fileWith = (xml) => join(folderWith({ 'beans.xml': beansXml(xml) }), 'beans.xml');
const proxyOf = (id, target, names) => `<bean id="${id}" class="${AOP}.framework.ProxyFactoryBean"
  p:interceptorNames="${names}"><property name="target"><bean class="${target}"/></property></bean>`;
const byName = (names) =>
  `<bean id="named" class="${AOP}.support.NameMatchMethodPointcutAdvisor" p:advice-ref="tag" p:mappedNames="${names}"/>`;

describe('the advice that the tools see', () => {
  it('is told for each bean from the outermost in, with no bean built', async () => {
    Greeter.made = 0;
    const file = fileWith(`${GREETER}${TAG}${proxyOf('proxy', 'Lock', 'tag')}
      ${watching('<aop:before method="all" pointcut="execution(* *(String))"/>')}
      ${config('<aop:advisor id="first" advice-ref="tag" order="1" pointcut="execution(* greet(..))"/>')}`);
    const applied = await adviceIn(await analyze(file, { classes }));
    expect(applied.map((each) => [each.bean, each.method, each.advisor.adviceBean.name, each.isConditional])).to.eql([
      ['proxy', 'toggle', 'tag', false],
      ['greeter', 'greet', 'tag', false],
      ['greeter', 'greet', 'watcher', true],
      ['greeter', 'viaProxy', 'watcher', true],
      ['greeter', 'fail', 'watcher', true],
    ]);
    expect([applied[1].advisorName, Greeter.made]).to.eql(['first', 0]);
  });

  it('leaves out an advisor that only a start can read, which the start still applies', async () => {
    const xml = `${GREETER}${TAG}${config(tagging("#{'execution(* gr' + 'eet(..))'}"))}`;
    expect(await adviceIn(await analyze(fileWith(xml), { classes }))).to.eql([]);
    expect(greeting(await app(xml))).to.equal('t(hello Ann)');
  });

  it('includes an advisor that is given constructor arguments', async () => {
    const xml = `${GREETER}${TAG}${config('')}
      <bean id="greets" class="${AOP}.support.NameMatchMethodPointcut" c:_0="greet"/>
      <bean class="${AOP}.support.DefaultPointcutAdvisor" c:_0-ref="greets" c:_1-ref="tag"/>`;
    const applied = await adviceIn(await analyze(fileWith(xml), { classes }));
    expect(applied.map(({ bean, method }) => `${bean}.${method}`)).to.eql(['greeter.greet']);
    expect(greeting(await app(xml))).to.equal('t(hello Ann)');
  });

  it("takes a pointcut of the user's own class from the built advisor", async () => {
    class Greets extends NameMatchMethodPointcut {
      matchesMethod({ name }) {
        return name === 'greet';
      }
    }
    const advisor = config('<aop:advisor advice-ref="tag" pointcut-ref="own"/>');
    const context = await app(`${GREETER}${TAG}<bean id="own" class="Greets"/>${advisor}`, {
      classes: { ...classes, Greets },
    });
    expect(greeting(context)).to.equal('t(hello Ann)');
  });
});

describe('an advisor that an extension registers', () => {
  class Timer {
    unit = 's';
    static declareAop(bean) {
      const unit = bean.property('unit', String);
      return { kind: 'advice', label: (method) => `${findDecorator(method, 'Timed')} in ${unit}` };
    }
    interceptorFor(method) {
      const name = findDecorator(method, 'Timed');
      return (call) => `${name}: ${call.proceed()}`;
    }
  }
  class Loud extends Greeter {
    greet(name) {
      return super.greet(name).toUpperCase();
    }
  }
  const timing = {
    parse: (_, { registry }) => registerAdvisor(registry, { id: 'timing', adviceBean: 'timer', decorator: 'Timed' }),
  };
  const options = { classes: { Timer, Loud }, namespaceHandlers: { 'urn:timing': timing } };
  const TIMER = '<bean id="timer" class="Timer" p:unit="ms"/><t:on xmlns:t="urn:timing"/>';
  const xml = `<bean id="greeter" class="Loud"/>${TIMER}`;

  it('switches auto-proxying on, and reaches a method that overrides a decorated one', async () => {
    expect(greeting(await app(xml, options))).to.equal('greetings: HELLO ANN');
  });

  it('labels each method for rules, graph and explain', async () => {
    const analysis = await analyze(fileWith(xml), options);
    expect(
      (await adviceIn(analysis)).map(({ advisorName, bean, method, label }) => [advisorName, bean, method, label]),
    ).to.eql([['timing', 'greeter', 'greet', 'greetings in ms']]);
    const uses = (await AdviceMap.of(analysis)).usesOf('greeter', { where: () => ({}) });
    expect(uses.map(advisedText)).to.eql(['greet() (greetings in ms)']);
  });

  it("tells the extension's own rule which methods it reaches", async () => {
    function* reached(inspection) {
      for (const { bean, method, label } of inspection.advice)
        yield { code: 'timed', message: `${method}: ${label}`, bean };
    }
    const findings = await validate(fileWith(xml), { ...options, extensions: [{ name: 'timing', rules: [reached] }] });
    expect(findings.map(({ code, message }) => [code, message])).to.eql([['timed', 'greet: greetings in ms']]);
  });

  it('may have a pointcut, which validate checks like any other', async () => {
    const by = (pointcut) => ({
      classes: { ...classes, Timer },
      namespaceHandlers: {
        'urn:timing': {
          parse: (_, { registry }) => registerAdvisor(registry, { id: 'a', adviceBean: 'timer', pointcut }),
        },
      },
    });
    expect(greeting(await app(GREETER + TIMER, by('execution(* greet(..))')))).to.equal('greetings: hello Ann');
    const findings = await validate(fileWith(GREETER + TIMER), by('execution(* gret(..))'));
    expect(findings.map(({ code }) => code)).to.eql(['unmatched-pointcut']);
  });

  it('is not reported where no method has its decorator', async () => {
    expect(await validate(fileWith(TIMER), options)).to.eql([]);
  });
});

describe('validate, on advice that would never run', () => {
  const findings = async (xml) => await validate(fileWith(`${GREETER}${TAG}${xml}`), { classes });
  const idle = async (xml) =>
    (await findings(xml)).filter(({ code }) => code === 'unmatched-pointcut').map(({ message }) => message);

  it('reports a pointcut that matches nothing, and the errors of a start', async () => {
    const found = await findings(`${config(`\n${tagging('execution(* gret(..))')}`)}
      ${watching('<aop:before method="none" pointcut="bean(greeter)"/>')}`);
    expect(found.map(({ code, line }) => [code, line])).to.have.deep.members([
      ['unknown-method', 4],
      ['unmatched-pointcut', 3],
    ]);
  });

  it('reports the idle branch of a pointcut once, through a named pointcut too', async () => {
    const text = 'bean(greeter) and writes()';
    const named = '<aop:pointcut id="writes" expression="execution(* greet(..)) or execution(* save(..))"/>';
    expect(await idle(config(named + tagging(text) + tagging(text)))).to.eql([
      `"execution(* save(..))" in the pointcut "${text}" matches no method of any bean`,
    ]);
  });

  it('says nothing of branches that all match, nor of what is only excluded', async () => {
    const text = '(execution(* greet(..)) or execution(* fail(..))) and not (bean(a) or bean(b))';
    expect(await idle(config(tagging(text)))).to.eql([]);
  });

  it("reports a ProxyFactoryBean's advisor for each target that it misses", async () => {
    expect(await idle(byName('greet') + proxyOf('a', 'Greeter', 'named') + proxyOf('b', 'Lock', 'named'))).to.eql([
      'the pointcut "methods named greet" matches no method of Lock, the target of "b"',
    ]);
  });

  it('reports a method name that none of the targets has', async () => {
    const proxies = proxyOf('a', 'Greeter', 'named') + proxyOf('b', 'Lock', 'named');
    const [message, ...others] = await idle(byName('greet,toggle,save*') + proxies);
    expect([message.split(' in the pointcut')[0], others]).to.eql(['"methods named save*"', []]);
  });

  it("reports a BeanNameAutoProxyCreator's idle pattern, and an advisor that misses all its beans", async () => {
    const creator = `<bean class="${AOP}.framework.autoproxy.BeanNameAutoProxyCreator"
      p:beanNames="greet*,*Dao" p:interceptorNames="named"/>`;
    expect(await idle(creator + byName('save'))).to.have.members([
      '"*Dao" in beanNames matches no bean that can be advised',
      'the pointcut "methods named save" matches no method of the beans that it is applied to',
    ]);
  });
});
