import { expect } from 'chai';
import { join } from 'node:path';
import { setImmediate as later } from 'node:timers/promises';
import { isProxy } from '../../lib/core/aop/index.js';
import { loadContext } from '../../lib/index.js';
import { failureOf, folderWith } from '../support/app.js';
import { printedBy, recorded } from '../support/recorded.js';
import {
  AOP,
  Greeter,
  Lock,
  Tag,
  classes,
  app,
  GREETER,
  TAG,
  config,
  tagging,
  watching,
  greeting,
} from '../support/aspects.js';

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
    const tags = `<bean id="last" class="Tag" p:label="z"/><bean id="ranked" class="Ranked" p:label="r"/>
      <bean id="first" class="Tag" p:label="a"/>`;
    expect(
      greeting(await app(GREETER + tags + config(advisors.join('')), { classes: { ...classes, Ranked } })),
    ).to.equal('a(r(z(hello Ann)))');
  });

  it('waits for an aspect whose order it needs', async () => {
    class Ranked extends Tag {
      order = 1;
    }
    const advisors = `${tagging()}<aop:aspect ref="ranked">
      <aop:around method="invoke" pointcut="bean(greeter)"/></aop:aspect>`;
    const ranked = '<bean id="ranked" class="Ranked" p:label="r" init-method="ready"/>';
    const context = await app(GREETER + TAG + ranked + config(advisors), { classes: { ...classes, Ranked } });
    expect(greeting(context)).to.equal('r(t(hello Ann))');
  });

  it('may come first in a file, with a named pointcut', async () => {
    const named =
      '<aop:pointcut id="all" expression="bean(greeter)"/><aop:advisor advice-ref="tag" pointcut-ref="all"/>';
    expect(greeting(await app(config(named) + TAG + GREETER))).to.equal('t(hello Ann)');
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
    const byName = `<bean class="${AOP}.framework.autoproxy.BeanNameAutoProxyCreator"
      p:beanNames="a" p:interceptorNames="tag"/>`;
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
      ${config(`${tagging('this(Lockable) and execution(* greet(..))')}<aop:aspect>
      <aop:declare-parents types-matching="Greeter+" implement-interface="com.acme.Lockable" ${how}/></aop:aspect>`)}`;
    for (const [how, expected] of [
      ['default-impl="Lock"', [true, true]],
      ['delegate-ref="lock"', [true, false]],
    ]) {
      const context = await app(parents(how));
      expect(['greeter', 'other'].map((name) => context.getBean(name).toggle())).to.deep.equal(expected);
      expect(greeting(context)).to.equal('t(hello Ann)');
    }
  });

  it('lets a bean be named where its declared parent is wanted, and no other bean', async () => {
    class Door {
      static beanTypes = { properties: { lock: Lock } };
      lock = null;
    }
    const door = (lock) =>
      app(
        `${GREETER}${TAG}<bean id="door" class="Door" p:lock-ref="${lock}"/>
        ${config('<aop:aspect><aop:declare-parents types-matching="Greeter+" implement-interface="Lock" default-impl="Lock"/></aop:aspect>')}`,
        { classes: { ...classes, Door }, onWarning() {} },
      );
    const context = await door('greeter');
    expect(context.getBean('door').lock).to.equal(context.getBean('greeter', Lock));
    expect(await failureOf(() => door('tag'))).to.include({ code: 'type-mismatch' });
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
