import { expect } from 'chai';
import { join } from 'node:path';
import { setImmediate as later } from 'node:timers/promises';
import * as kit from '../../fixtures/kit.mjs';
import { advisedOf, currentProxy, isProxy } from '../../lib/aop/index.js';
import { loadContext } from '../../lib/index.js';
import { describeAdvice } from '../../lib/spring/aop/describe-advice.js';
import { analyze } from '../../lib/tools/analysis.js';
import { beansXml, failureOf, folderWith, startXml } from '../support/app.js';
import { printedBy, recorded } from '../support/recorded.js';

const AOP = 'org.springframework.aop';

class Greeter {
  static made = 0;
  static beanAnnotations = { methods: { greet: { Timed: 'greetings' } } };
  peer = null;
  count = 0;

  constructor() {
    Greeter.made++;
  }
  greet(name) {
    this.count++;
    return `hello ${name}`;
  }
  viaProxy(name) {
    return currentProxy().greet(name);
  }
  async fail(error) {
    throw error;
  }
  warmUp() {
    return later();
  }
}

class Tag {
  label = 't';
  peer = null;
  invoke(call) {
    return `${this.label}(${call.proceed()})`;
  }
  ready() {
    return later();
  }
}

class Watcher {
  static beanTypes = { methods: { rangeOnly: { args: { point: undefined, error: RangeError } } } };
  seen = [];
  peer = null;
  all(point, result, name, timed) {
    this.seen.push([point.method, result, name, timed]);
  }
  byName(name, value) {
    this.seen.push([name, value]);
  }
  rangeOnly(point, error) {
    this.seen.push(error.message);
  }
}

class Lock {
  isLocked = false;
  toggle() {
    return (this.isLocked = !this.isLocked);
  }
}

const classes = { Greeter, Tag, Watcher, Lock, kit };
const app = (xml, options) => startXml(xml, { classes, ...options });
const GREETER = '<bean id="greeter" class="Greeter"/>';
const TAG = '<bean id="tag" class="Tag"/>';
const config = (body, attributes = '') => `<aop:config ${attributes}>${body}</aop:config>`;
const tagging = (pointcut = 'execution(* greet(..))') => `<aop:advisor advice-ref="tag" pointcut="${pointcut}"/>`;
const watching = (advice) =>
  `<bean id="watcher" class="Watcher"/>${config(`<aop:aspect ref="watcher">${advice}</aop:aspect>`)}`;
const greeting = (context, name = 'greeter') => context.getBean(name).greet('Ann');

describe('aop:config', () => {
  it("runs an aspect's advice in Spring's order, however it is declared", async () => {
    const elements = {
      b: 'before method="before"',
      a: 'after method="after"',
      o: 'around method="around"',
      r: 'after-returning method="returned" returning="result"',
      t: 'after-throwing method="threw" throwing="error"',
    };
    const cases = recorded('advice-order.txt');
    const aspects = cases.map(([name]) => {
      const advice = [...name].map((letter) => `<aop:${elements[letter]} pointcut="bean(${name})"/>`);
      return `<aop:aspect ref="aspect">${advice.join('')}</aop:aspect>`;
    });
    const beans = cases.map(([name]) => `<bean id="${name}" class="kit.Service"/>`);
    const context = await app(`<bean id="aspect" class="kit.Aspect"/>${beans.join('')}${config(aspects.join(''))}`);
    const verbs = async (action) => (await printedBy(action)).map((line) => line.split(' ')[1]).join(' ');
    for (const [name, expected] of cases) {
      const service = context.getBean(name);
      const ran = [await verbs(() => service.greet('A')), await verbs(() => expect(() => service.fail()).to.throw())];
      expect(ran.join(' | '), name).to.equal(expected);
    }
  });

  it("nests advisors by their order, or else by their advice's", async () => {
    class Ranked extends Tag {
      getOrder() {
        return 2;
      }
    }
    const advisors = ['last"', 'ranked"', 'first" order="1"'].map(
      (rest) => `<aop:advisor pointcut="bean(greeter)" advice-ref="${rest}/>`,
    );
    const tags =
      '<bean id="last" class="Tag" p:label="z"/><bean id="ranked" class="Ranked" p:label="r"/><bean id="first" class="Tag" p:label="a"/>';
    expect(
      greeting(await app(GREETER + tags + config(advisors.join('')), { classes: { ...classes, Ranked } })),
    ).to.equal('a(r(z(hello Ann)))');
  });

  it('waits for an aspect whose order it needs', async () => {
    class Ranked extends Tag {
      order = 1;
    }
    const advisors = `${tagging()}<aop:aspect ref="ranked"><aop:around method="invoke" pointcut="bean(greeter)"/></aop:aspect>`;
    const ranked = '<bean id="ranked" class="Ranked" p:label="r" init-method="ready"/>';
    const context = await app(GREETER + TAG + ranked + config(advisors), { classes: { ...classes, Ranked } });
    expect(greeting(context)).to.equal('r(t(hello Ann))');
  });

  it('wraps neither a bean that nothing matches, nor advice, nor an aspect', async () => {
    const advice = watching('<aop:before method="all" pointcut="execution(* *(..)) and !bean(lock)"/>');
    const context = await app(`${GREETER}${TAG}<bean id="lock" class="Lock"/>${advice}${config(tagging())}`);
    expect(['greeter', 'lock', 'tag', 'watcher'].filter((name) => isProxy(context.getBean(name)))).to.deep.equal([
      'greeter',
    ]);
  });

  it('proxies a bean in a cycle once, with the fields that it gets later', async () => {
    const beans = '<bean id="a" class="Greeter" p:peer-ref="b"/><bean id="b" class="Greeter" p:peer-ref="a"/>';
    const byName = `<bean class="${AOP}.framework.autoproxy.BeanNameAutoProxyCreator" p:beanNames="a" p:interceptorNames="tag"/>`;
    const context = await app(beans + TAG + byName + config(tagging()));
    expect(context.getBean('b').peer).to.equal(context.getBean('a'));
    expect([greeting(context, 'a'), greeting(context, 'b')]).to.deep.equal(['t(t(hello Ann))', 't(hello Ann)']);
  });

  it('advises prototypes, inner beans, products, and what the advice itself depends on', async () => {
    const context = await app(`
      <bean id="tag" class="Tag" p:peer-ref="greeter"/>${GREETER}${config(tagging())}
      <bean id="fresh" class="Greeter" scope="prototype"><property name="peer"><bean class="Greeter"/></property></bean>
      <bean id="person" class="kit.PersonFactory" p:name="Bo"/>`);
    await printedBy(() => expect(greeting(context, 'person')).to.equal('t(Bo greets Ann)'));
    const greeters = [context.getBean('fresh'), context.getBean('fresh').peer, context.getBean('tag').peer];
    expect(greeters.map((each) => each.greet('Ann'))).to.deep.equal(Array(3).fill('t(hello Ann)'));
    expect(context.getBean('fresh').count).to.equal(0);
  });

  it('gives the advice the join point, the result and what is bound, by position or by name', async () => {
    const context = await app(
      GREETER +
        watching(`
      <aop:pointcut id="named" expression="execution(* greet(..)) and args(who)"/>
      <aop:after-returning method="all" pointcut="named(x) and @annotation(timed)"/>
      <aop:after-returning method="byName" returning="value" pointcut="named(name)"/>
      <aop:after-returning method="byName" returning="r" arg-names="r, who" pointcut-ref="named"/>`),
    );
    greeting(context);
    expect(context.getBean('watcher').seen).to.deep.equal([
      ['greet', 'hello Ann', 'Ann', 'greetings'],
      ['Ann', 'hello Ann'],
      ['hello Ann', 'Ann'],
    ]);
  });

  it('runs after-throwing advice only for errors of the type that it declares', async () => {
    const context = await app(
      GREETER + watching('<aop:after-throwing method="rangeOnly" throwing="error" pointcut="bean(greeter)"/>'),
    );
    await Promise.allSettled(
      [new TypeError('type'), new RangeError('range')].map((error) => context.getBean('greeter').fail(error)),
    );
    expect(context.getBean('watcher').seen).to.deep.equal(['range']);
  });

  it('exposes the proxy, and takes placeholders in a pointcut', async () => {
    const context = await app(GREETER + TAG + config(tagging('execution(* ${method}(..))'), 'expose-proxy="true"'), {
      properties: { method: 'greet' },
    });
    expect(context.getBean('greeter').viaProxy('Ann')).to.equal('t(hello Ann)');
  });

  it('declares parents, with state for each target or one shared delegate', async () => {
    const parents = (how) => `${GREETER}<bean id="other" class="Greeter"/><bean id="lock" class="Lock"/>${TAG}
      ${config(`${tagging('this(Lockable) and execution(* greet(..))')}<aop:aspect><aop:declare-parents types-matching="Greeter+" implement-interface="com.acme.Lockable" ${how}/></aop:aspect>`)}`;
    for (const [how, expected] of [
      ['default-impl="Lock"', [true, true]],
      ['delegate-ref="lock"', [true, false]],
    ]) {
      const context = await app(parents(how));
      expect(['greeter', 'other'].map((name) => context.getBean(name).toggle())).to.deep.equal(expected);
      expect(greeting(context)).to.equal('t(hello Ann)');
    }
  });

  it('is written in YAML with the key aop', async () => {
    const yaml = `
      beans: { greeter: { class: Greeter }, tag: { class: Tag } }
      aop:
        pointcuts: { greetings: execution(* greet(..)) }
        aspects:
          - ref: tag
            advice: [{ around: invoke, pointcutRef: greetings }]
          - declareParents: [{ typesMatching: Greeter, defaultImpl: Lock }]`;
    const context = await loadContext(join(folderWith({ 'beans.yaml': yaml }), 'beans.yaml'), { classes });
    expect([greeting(context), context.getBean('greeter').toggle()]).to.deep.equal(['t(hello Ann)', true]);
  });

  it('still advises a first call that comes while the context closes', async () => {
    let said;
    class Leaver {
      peer = null;
      onBeanDestroy() {
        said = this.peer.greet('Ann');
      }
    }
    const context = await app(`<bean class="Leaver" p:peer-ref="greeter"/>${GREETER}${TAG}${config(tagging())}`, {
      classes: { ...classes, Leaver },
    });
    await context.close();
    expect(said).to.equal('t(hello Ann)');
  });

  for (const [what, element, code, words] of [
    ['a broken pointcut', tagging('execution(* greet(..)'), 'invalid-pointcut', 'expected ")"'],
    ['a class that does not exist', tagging('within(kit.Servce)'), 'invalid-pointcut', 'did you mean "kit.Service"?'],
    ['missing advice', '<aop:advisor advice-ref="tga" pointcut="bean(a)"/>', 'missing-bean', 'did you mean "tag"'],
    ['a missing pointcut', '<aop:advisor advice-ref="tag" pointcut-ref="none"/>', 'missing-bean', '"none"'],
    ['no pointcut', '<aop:advisor advice-ref="tag"/>', 'invalid-definition', 'either "pointcut" or "pointcut-ref"'],
    [
      'a bean that is no advice',
      '<aop:advisor advice-ref="service" pointcut="bean(a)"/>',
      'invalid-advice',
      '"service"',
    ],
    [
      'a missing aspect',
      '<aop:aspect ref="none"><aop:before method="a" pointcut="bean(a)"/></aop:aspect>',
      'missing-bean',
      '"none"',
    ],
    [
      'a missing method',
      '<aop:aspect ref="tag"><aop:around method="invok" pointcut="bean(a)"/></aop:aspect>',
      'unknown-method',
      '"invoke"?',
    ],
    ['an unknown element', '<aop:aspect ref="tag"><aop:befor/></aop:aspect>', 'unknown-element', '"before"?'],
  ]) {
    it(`reports ${what} at its line`, async () => {
      const error = await failureOf(app(`${TAG}<bean id="service" class="kit.Service"/>${config(`\n${element}\n`)}`));
      expect(error.diagnostics.map((each) => [each.code, each.line])).to.deep.equal([[code, 3]]);
      expect(error.message).to.contain(words);
    });
  }
});

describe('aop:scoped-proxy', () => {
  const REQUEST_BEAN = '<bean id="greeter" class="Greeter" scope="request"><aop:scoped-proxy/></bean>';

  it("lets a singleton hold each request's own bean, also by autowiring", async () => {
    class Holder {
      static beanTypes = { args: { greeter: Greeter, all: [Greeter] } };
      constructor(greeter, all) {
        Object.assign(this, { greeter, all });
      }
    }
    const context = await app(
      `<bean id="holder" class="Holder" autowire="constructor"/>${REQUEST_BEAN}${TAG}${config(tagging())}`,
      { classes: { ...classes, Holder } },
    );
    const { greeter, all } = context.getBean('holder');
    const serve = (times) =>
      context.getBean('requestScope').run(async () => {
        for (let i = 0; i < times; i++) expect(await later(greeter.greet('Ann'))).to.equal('t(hello Ann)');
        return greeter.count;
      });
    expect(await Promise.all([serve(1), serve(3)])).to.deep.equal([1, 3]);
    expect([all.length, greeter instanceof Greeter]).to.deep.equal([1, true]);
    expect((await failureOf(() => greeter.greet('Ann'))).code).to.equal('scope-not-active');
  });

  it('works on an inner bean, and builds nothing until it is used', async () => {
    Greeter.made = 0;
    const inner = '<bean class="Greeter" scope="prototype"><aop:scoped-proxy/></bean>';
    const context = await app(`<bean id="tag" class="Tag"><property name="peer">${inner}</property></bean>`);
    expect(Greeter.made).to.equal(0);
    expect([context.getBean('tag').peer.greet('Ann'), Greeter.made]).to.deep.equal(['hello Ann', 1]);
  });
});

describe("twins of Spring's AOP classes", () => {
  const proxyBean = (attributes, body = '') =>
    `<bean id="proxy" class="${AOP}.framework.ProxyFactoryBean" ${attributes}>${body}</bean>`;
  const sourced = (name, attributes = '') =>
    proxyBean(
      '',
      `<property name="targetSource"><bean class="${AOP}.target.${name}" p:targetBeanName="greeter" ${attributes}/></property>`,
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
      `${proxyBean('p:targetName="greeter" p:singleton="false"')}<bean id="greeter" class="Greeter" scope="prototype"/>`,
    );
    greeting(context, 'proxy');
    expect(context.getBean('proxy').count).to.equal(0);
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
      `<bean class="${AOP}.${name}" ${attributes}><property name="advice"><bean class="Tag" p:label="${label}" init-method="ready"/></property></bean>`;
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
    const advisor = `<bean id="all" class="${AOP}.support.NameMatchMethodPointcutAdvisor" p:mappedName="greet" p:advice-ref="tag"/>`;
    await app(`${CREATOR}${advisor}<bean id="tag" class="Tag" p:peer-ref="greeter"/>${GREETER}`, {
      onWarning: (each) => warnings.push(each),
    });
    expect(warnings.map(({ code, subject }) => [code, subject])).to.deep.equal([['not-advised', 'greeter']]);
  });
});

describe('the advice that the tools see', () => {
  async function survey(xml) {
    return describeAdvice(
      (await analyze(join(folderWith({ 'beans.xml': beansXml(xml) }), 'beans.xml'), { classes })).linker,
    );
  }

  it('is told for each bean from the outermost in, with no bean built', async () => {
    Greeter.made = 0;
    const { byBean, diagnostics } = await survey(`
      ${GREETER}${TAG}${watching('<aop:before method="all" pointcut="execution(* *(String))"/>')}
      ${config('<aop:advisor advice-ref="tag" order="1" pointcut="execution(* greet(..))"/>')}
      <bean id="proxy" class="${AOP}.framework.ProxyFactoryBean" p:interceptorNames="tag"><property name="target"><bean class="Lock"/></property></bean>`);
    const told = (name) =>
      byBean.get(name).map(({ bean, kind, methods, isConditional }) => [bean, kind, methods.join(), isConditional]);
    expect(told('greeter')).to.deep.equal([
      ['tag', 'interceptor', 'greet', false],
      ['watcher', 'before', 'greet,viaProxy,fail', true],
    ]);
    expect(told('proxy')).to.deep.equal([['tag', 'interceptor', 'toggle', false]]);
    expect([[...byBean.keys()].sort(), diagnostics, Greeter.made]).to.deep.equal([['greeter', 'proxy'], [], 0]);
  });

  it('comes with a warning for a pointcut that matches nothing, and the errors of a start', async () => {
    const { diagnostics } = await survey(`${GREETER}${TAG}${config(`\n${tagging('execution(* gret(..))')}`)}
      ${watching('<aop:before method="none" pointcut="bean(greeter)"/>')}`);
    expect(diagnostics.map(({ code, line }) => [code, line])).to.deep.equal([
      ['unknown-method', 4],
      ['unmatched-pointcut', 3],
    ]);
  });
});
